// Finds the openers and closers in a grammar's sequences, and has a closer that fails remark where its opener was.
// Comments in `%skip` and searches get that in every grammar. Brackets, blocks and strings get it under `%word`.
//
// This goes by how they are usually written. Missing one costs only a note, or a message that lists what was expected.
import type { Facts } from "../analyze/facts.js";
import { neverMoves } from "../analyze/outcomes.js";
import { remarking } from "../core/build.js";
import type { Expr, Item, Literal, Remark, Report, Sequence, SkipRule } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { constant, read, type Term } from "../core/terms.js";
import { mapBodies, mapChildren, nodesOf } from "../core/traverse.js";
import { literalOf, nodesReachedBy, startsOf, stepsOf, takesAnyText } from "../analyze/steps.js";

/** A step that closes what an earlier item of its sequence opens. */
interface Closer {
  readonly step: Expr;
  readonly kind: Remark["kind"];
  readonly text: Term;
}

const MIRRORS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const CLOSING_WORD = /^(?:end\w*|until|done|fi|esac|od|next|wend)$/i;
const QUOTE = /["'`]$/;

export function withClosers(grammar: Grammar, facts: Facts, hasWords: boolean): Grammar {
  const skips = [...grammar.rules.values()].filter((rule) => rule.origin.kind === "skip").map((rule) => rule.body);
  const comments = startsOf(grammar, facts, skips);
  const inComments = nodesReachedBy(grammar, skips);

  /** As `literalOf`, but it also sees through a rule such as `open = "(" _`. */
  function tokenOf(step: Expr | undefined): Literal | undefined {
    const call = step?.kind === "token" ? step.expr : step;
    if (call?.kind !== "call" || facts.recursive.has(call.rule)) return literalOf(step);
    const [first, ...others] = stepsOf(ruleNamed(grammar, call.rule).body);
    return others.every((other) => facts.nullable(other)) ? tokenOf(first) : undefined;
  }

  function skipBefore(step: Expr): SkipRule | undefined {
    return [...startsOf(grammar, facts, [step])].find((node) => node.kind === "token")?.skip;
  }

  function closing(step: Expr | undefined, kind: Closer["kind"]): Closer[] {
    // A built-in has its own remark.
    const isTaken = step?.kind === "report" && step.remark !== undefined;
    return step && !isTaken ? [{ step, kind, text: constant(tokenOf(step)?.text ?? "") }] : [];
  }

  /** The closers of what `opener` begins, among the steps that come after it. */
  function closersOf(node: Sequence, opener: Expr, rest: readonly Expr[], isFirst: boolean): Closer[] {
    const literal = tokenOf(opener);
    const search = rest.find(isSearch);
    if (search) {
      const kind = comments.has(node) ? "comment" : "search";
      return isFirst && literal ? [{ step: search, kind, text: search.remark.text }] : [];
    }
    if (comments.has(node)) return isFirst && literal ? commentClosers(rest) : [];
    const quoted = hasWords || inComments.has(node) ? textCloser(opener, rest, isFirst) : [];
    if (!hasWords || quoted.length > 0) return quoted;
    if (literal && !literal.isKeyword) return closing(mirrorOf(literal.text, rest), "bracket");
    const steps = isFirst && beginsWithKeyword(opener) ? [opener, ...rest] : [];
    return closing(
      steps.findLast((step) => endsBlock(step, steps)),
      "bracket",
    );
  }

  /** The steps that may fail after the first that takes any text. */
  function afterText(steps: readonly Expr[]): Expr[] {
    const inside = steps.findIndex((step) => takesAnyText(grammar, facts, step));
    return inside < 0 ? [] : steps.slice(inside + 1).filter((step) => facts.fallible(step));
  }

  function commentClosers(rest: readonly Expr[]): Closer[] {
    const closers = afterText(rest);
    if (closers.length === 1) return closing(closers[0], "comment");
    if (closers.length > 1) return closers.map((step) => ({ step, kind: "comment", text: constant("") }));
    const holdsText = (step: Expr): boolean =>
      [...nodesReachedBy(grammar, [step])].some((node) => node.kind === "repeat" && takesAnyText(grammar, facts, node));
    return closing(
      rest.find((step) => facts.fallible(step) && holdsText(step)),
      "opening",
    );
  }

  function textCloser(opener: Expr, rest: readonly Expr[], isFirst: boolean): Closer[] {
    const [inside, next] = rest;
    const [closer] = afterText(rest);
    const [open, close] = [tokenOf(opener), tokenOf(closer)];
    const isQuoted = inside?.kind === "repeat" && isQuote(opener) && open?.text === tokenOf(next)?.text;
    if (isQuote(opener)) return closing(isQuoted ? next : closer, "string");
    const isDelimited =
      isFirst && open && !open.isKeyword && opener.kind !== "token" && close && !/^[\r\n]/.test(close.text);
    return isDelimited ? closing(closer, "text") : [];
  }

  function mirrorOf(opener: string, steps: readonly Expr[]): Expr | undefined {
    const mirror = [...opener].map((char) => MIRRORS[char]).find(Boolean);
    let depth = 0;
    return steps.find((step) => {
      const text = tokenOf(step)?.text;
      if (text === opener) depth++;
      return mirror && text?.endsWith(mirror) && depth-- === 0;
    });
  }

  function beginsWithKeyword(step: Expr): boolean {
    const leaves = [...startsOf(grammar, facts, [step])].filter(
      (node) => node.kind === "literal" || node.kind === "class",
    );
    return !facts.nullable(step) && leaves.every((leaf) => leaf.kind === "literal" && leaf.isKeyword);
  }

  /** A keyword that says so, or one that ends the sequence right after a list. */
  function endsBlock(step: Expr, steps: readonly Expr[]): boolean {
    const keyword = tokenOf(step);
    const before = steps[steps.indexOf(step) - 1];
    if (!keyword?.isKeyword || !before || tokenOf(before)) return false;
    const list = before.kind === "call" ? stepsOf(ruleNamed(grammar, before.rule).body)[0] : before;
    return CLOSING_WORD.test(keyword.text) || (step === steps.at(-1) && list?.kind === "repeat");
  }

  function marked(node: Sequence): Sequence {
    const steps = node.items.map(({ expr }) => stepsOf(expr));
    const first = steps.findIndex((own) => own.some((step) => !facts.nullable(step)));
    const pairs = steps.map(([opener, ...others], index) =>
      opener && others.length === 0 ? closersOf(node, opener, steps.slice(index + 1).flat(), index === first) : [],
    );
    return pairs.reduceRight((sum, closers, index) => withRemarks(sum, index, steps[index]?.[0], closers), node);
  }

  /** The place is noted after a literal, where that costs no skipping. */
  function withRemarks(node: Sequence, index: number, opener: Expr | undefined, closers: readonly Closer[]): Sequence {
    if (!opener || closers.length === 0) return node;
    const back = literalOf(opener)?.units.length;
    const variable = { name: "opened" };
    const place: Item = {
      expr: { kind: "offset", span: opener.span, skip: back ? undefined : skipBefore(opener) },
      variable,
    };
    const items = closers.reduce((some, { step, kind, text }) => {
      const remark = { kind, text, from: read(variable), back };
      const by = isSearch(step)
        ? { ...step, remark }
        : step.kind === "token"
          ? { ...step, expr: remarking(step.expr, remark) }
          : remarking(step, remark, skipBefore(step));
      return some.map((item) => ({ ...item, expr: replaced(item.expr, step, by) }));
    }, node.items);
    return { ...node, items: items.toSpliced(back ? index + 1 : index, 0, place) };
  }

  /** Outermost first, so that each node is still the one that was written when it is looked at. */
  function mark(node: Expr): Expr {
    if (neverMoves(node)) return node;
    return mapChildren(node.kind === "sequence" ? marked(node) : node, mark);
  }

  return mapBodies(grammar, (body, { origin }) => (origin.kind === "builtin" ? body : mark(body)));
}

function isSearch(step: Expr): step is Report & { remark: Remark } {
  return step.kind === "report" && step.remark?.kind === "search";
}

/** One quote, or a choice of them as in `quote:["'] … tag(quote)`. */
function isQuote(step: Expr): boolean {
  if (step.kind === "choice") return step.alternatives.every(isQuote);
  if (step.kind !== "class") return QUOTE.test(literalOf(step)?.text ?? "");
  return step.set.every(([first, last]) => first === last && QUOTE.test(String.fromCharCode(first)));
}

/** Keeps every node that does not hold `old`, so that other closers can still be found. */
function replaced(expr: Expr, old: Expr, by: Expr): Expr {
  if (expr === old) return by;
  return nodesOf(expr).includes(old) ? mapChildren(expr, (child) => replaced(child, old, by)) : expr;
}
