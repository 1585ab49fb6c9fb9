// A head start for loops like `[^"]*`, `(!"*/" .)*` and `(!tag(delimiter) [^\r\n])*`, which take nearly every character. The engine's
// own search passes over those that surely match, and leaves each other one to an ordinary turn.
//
// Precondition: nothing counts or collects the turns. A turn that matches then does nothing but move on.
import { ANY_CHAR, subtract } from "../core/char-set.js";
import type { Expr, Repeat } from "../core/expressions.js";
import type { Term, Variable } from "../core/terms.js";
import { all, assign, call, literal } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block, Expression } from "../js/tree.js";
import { POS } from "./names.js";
import { typedTerm } from "./terms.js";
import type { Fail, Writer } from "./writer.js";

/** Each is searched for by itself, which pays only while they are few. */
const MAX_STOPS = 3;

/** The character that the class lacks, if it lacks just one. */
export function soleStopOf(item: Expr): string | undefined {
  const stops = stopsOf(item);
  return stops?.length === 1 ? stops : undefined;
}

/** The index at which the text next stands, or the end. */
export function searchFor(text: string): Expression {
  return call("$upTo", POS, literal(text));
}

/** Writes the start of a turn. `moved` must follow each change of `pos`. */
export function emitScan(out: Writer, { item, separator }: Repeat, moved: Block, leave: Fail): void {
  const { emission } = out;
  if (!emission.settings.shortcuts || emission.input.kind !== "text" || separator) return;
  const parts = item.kind === "sequence" && !item.result ? item.items.map(({ expr }) => expr) : [item];
  const stops = stopsOf(parts.pop());
  const tag = parts.length === 1 ? parts.map(refusedTag)[0] : undefined;
  const stop =
    parts.length === 0 && stops?.length === 1
      ? stops
      : parts.length === 1 && stops === ""
        ? parts.map(refusedText)[0]
        : undefined;
  if (stop !== undefined) {
    out.add(assign(POS, searchFor(stop)), ...moved);
  } else if (stops !== undefined && tag && !emission.has("window")) {
    // A scanner keeps to one input, which a window would replace.
    const codes = Array.from(stops, (one) => one.charCodeAt(0));
    const shared = emission.perRunVariable(`scanner$${codes.join("_")}`, "$Scanner | undefined");
    const scanner = out.constant("scanner", js`${shared} ??= new $Scanner($input, ${literal(stops)})`);
    out.add(assign(POS, js`${scanner}.next(${POS}, ${typedTerm(out, tag, "string")})`), ...moved);
    out.when(all(js`${scanner}.isAtStop`, js`!$log`), leave());
  }
}

/** The few characters that a class lacks, if it is such a class. */
function stopsOf(expr: Expr | undefined): string | undefined {
  if (expr?.kind !== "class" || expr.beyondAscii) return undefined;
  const lacks = subtract(expr.codePoints ? ANY_CHAR : [[0, 0xffff]], expr.set);
  if (lacks.some(([first, last]) => last >= 0xd800 || last - first >= MAX_STOPS)) return undefined;
  const codes = lacks.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, index) => first + index));
  return codes.length <= MAX_STOPS ? String.fromCharCode(...codes) : undefined;
}

/** The text of `!"text"`, unless it begins with the second half of a pair, and so could be found inside a character. */
function refusedText(expr: Expr): string | undefined {
  if (expr.kind === "report") return isSilentOnMatch(expr) ? refusedText(expr.expr) : undefined;
  const text = expr.kind === "lookahead" && expr.direction === "not" ? expr.expr : undefined;
  return text?.kind === "literal" && !text.folding && /^[^\udc00-\udfff]/.test(text.text) ? text.text : undefined;
}

/** The text of `!tag(text)`, if that is all that the expression is, and reading the text runs no code. */
function refusedTag(expr: Expr): Term | undefined {
  if (expr.kind === "report") return isSilentOnMatch(expr) ? refusedTag(expr.expr) : undefined;
  return expr.kind === "lookahead" && expr.direction === "not" ? textOf(expr.expr, new Map()) : undefined;
}

function isSilentOnMatch({ how, skip, expected }: Extract<Expr, { kind: "report" }>): boolean {
  return how === "opaque" && !skip && expected?.text.kind !== "evaluate";
}

function textOf(expr: Expr, bound: Map<Variable, Term>): Term | undefined {
  if (expr.kind === "report") return isSilentOnMatch(expr) ? textOf(expr.expr, bound) : undefined;
  if (expr.kind === "tag") return expr.ignoreCase ? undefined : steady(expr.text, bound);
  if (expr.kind !== "sequence") return undefined;
  // The argument of a built-in is named before it is used.
  for (const { expr: named, variable } of expr.items.slice(0, -1)) {
    const term = named.kind === "sequence" && named.items.length === 0 && named.result && steady(named.result, bound);
    if (!term || !variable) return undefined;
    bound.set(variable, term);
  }
  const last = expr.items.at(-1);
  return last && textOf(last.expr, bound);
}

function steady(term: Term, bound: ReadonlyMap<Variable, Term>): Term | undefined {
  if (term.kind === "variable") return bound.get(term.variable) ?? term;
  return term.kind === "state" ? term : undefined;
}
