// Keywords and long lists of words, each of which is one step.
import { wordListOf } from "../analyze/word-lists.js";
import type { Choice, Report } from "../core/expressions.js";
import { array, call, literal, TRUE } from "../js/build.js";
import type { Expression } from "../js/tree.js";
import { classObject } from "./classes.js";
import { recordsItself, stepSuffixFor, valueAfter } from "./leaves.js";
import { POS } from "./names.js";
import type { Target } from "./target.js";
import { NO_VALUE, type Value, type Writer } from "./writer.js";

/**
 * Gives nothing, and writes nothing, unless it is a literal that no character of a class may follow. If it closes a
 * block, `opened` is where that began.
 */
export function emitKeyword(
  out: Writer,
  { how, skip, expected, expr }: Report,
  { fail, want }: Target,
  opened?: Expression,
): Value | undefined {
  if (how !== "opaque" || skip || expr.kind !== "sequence" || expr.items.length !== 2) return undefined;
  const [word, boundary] = expr.items;
  const after =
    boundary?.expr.kind === "lookahead" && boundary.expr.direction === "not" ? boundary.expr.expr : undefined;
  if (word?.expr.kind !== "literal" || after?.kind !== "class" || !recordsItself(word.expr, expected)) return undefined;
  const suffix = stepSuffixFor(out, word.expr);
  const givesWord = expr.result?.kind === "variable" && expr.result.variable === word.variable;
  if (suffix === undefined || out.emission.input.kind !== "text" || (expr.result && !givesWord)) return undefined;
  if (opened && suffix) return undefined;
  const start = out.here();
  const args = [POS, literal(word.expr.text), classObject(out, after)];
  out.step(opened ? call("$closingKeyword", ...args, opened) : call(`$keyword${suffix}`, ...args), fail());
  return want && givesWord ? valueAfter(out, word.expr, start) : NO_VALUE;
}

/** The same for a choice that is a long list of words. */
export function emitWordList(out: Writer, choice: Choice, { fail, want }: Target): Value | undefined {
  const { emission } = out;
  const list = emission.settings.shortcuts ? wordListOf(choice, emission.grammar) : undefined;
  if (!list) return undefined;
  const { words, anyCase, isRecorded } = list;
  const table = emission.share(`words$${out.rule}`, JSON.stringify([words, anyCase]), () =>
    call("$words", array(words.map(literal)), ...(anyCase ? [TRUE] : [])),
  );
  const start = out.here();
  out.step(call(isRecorded ? "$oneOf" : "$among", POS, table), fail());
  return want ? emission.input.slice(start, POS, true) : NO_VALUE;
}
