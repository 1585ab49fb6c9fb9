// A head start for loops like `(escape / !'"""' .)*` and `(" " / comment)*`, most of whose turns take one plain
// character. One step passes over all of those, and leaves each other character to an ordinary turn.
//
// Precondition: nothing counts or collects the turns.
import { termActs } from "../analyze/effects.js";
import { ANY_CHAR, type CharSet, covers, intersect, setOf, sizeOf, subtract, union, UNITS } from "../core/char-set.js";
import type { CharClass, Choice, Expr, Repeat, Sequence } from "../core/expressions.js";
import { ruleNamed } from "../core/grammar.js";
import type { Term, Variable } from "../core/terms.js";
import { assign, call, literal } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block, Expression } from "../js/tree.js";
import { classObject, needsCodePoint } from "./classes.js";
import type { Emission } from "./emission.js";
import { POS } from "./names.js";
import { typedTerm } from "./terms.js";
import type { Fail, Writer } from "./writer.js";

const SURROGATES: CharSet = [[0xd800, 0xdfff]];

/** The characters of which an expression is sure to match just the one, running no code and changing nothing. */
interface Plain {
  readonly units: CharSet;
  /** A text, known only as the parser runs, that must not begin there. */
  readonly unless?: Term | undefined;
  /** Whether a failure may be recorded on the way. */
  readonly records?: boolean | undefined;
}

const NONE: Plain = { units: [] };

/** The character that the class lacks, if it lacks just one. */
export function soleStopOf(item: Expr): string | undefined {
  const [stop, ...others] = lackOf(item) ?? [];
  return stop && stop[0] === stop[1] && stop[0] < 0xd800 && others.length === 0
    ? String.fromCharCode(stop[0])
    : undefined;
}

/** The index at which the text next stands, or the end. The engine's own search is fastest for long stretches. */
export function searchFor(text: string): Expression {
  return call("$upTo", POS, literal(text));
}

/** Writes the start of a turn, and gives what the rest of it must try. `moved` must follow each change of `pos`. */
export function emitScan(out: Writer, { item, separator }: Repeat, moved: Block, leave: Fail): Expr {
  const { emission } = out;
  if (!emission.settings.shortcuts || emission.input.kind !== "text" || separator) return item;
  const closer = soleStopOf(item) ?? closerOf(item);
  if (closer !== undefined) return (out.add(assign(POS, searchFor(closer)), ...moved), item);

  const { units, unless, records } = plainOf(emission, item);
  // A text could be found in the middle of a pair.
  const set = covers(units, SURROGATES) && !unless ? units : subtract(units, SURROGATES);
  if (set.length === 0) return item;
  const whole = unless && refusalAndClassOf(item)?.char;
  const chars = classObject(out, whole ?? { kind: "class", span: item.span, set, codePoints: false });
  const end = unless ? call("$spanBefore", POS, chars, typedTerm(out, unless, "string")) : call("$span", POS, chars);
  out.add(assign(POS, records ? js`$log ? ${POS} : ${end}` : end), ...moved);
  // The step has taken every turn that can match, so the next one is only worth its record.
  if (whole) out.when(js`${POS} < $mark`, leave());
  if (item.kind !== "choice" || records || unless) return item;
  const isSpent = (one: Expr): boolean =>
    one.kind === "class" && !one.expected && !one.beyondAscii && covers(set, one.set);
  const [only, ...others] = item.alternatives.filter((one) => !isSpent(one));
  return only && others.length === 0 ? only : { ...item, alternatives: only ? [only, ...others] : item.alternatives };
}

function plainOf(emission: Emission, expr: Expr): Plain {
  switch (expr.kind) {
    case "literal":
      return expr.units.length === 1 && !expr.folding ? { units: subtract(setOf(expr.units), SURROGATES) } : NONE;
    case "class": {
      const known = intersect(expr.set, expr.beyondAscii ? [[0, 0x7f]] : UNITS);
      return { units: needsCodePoint(expr) ? subtract(known, SURROGATES) : known };
    }
    case "call": {
      const isPlain = expr.args.length === 0 && !emission.facts.recursive.has(expr.rule);
      return isPlain ? plainOf(emission, ruleNamed(emission.grammar, expr.rule).body) : NONE;
    }
    case "slice":
      return plainOf(emission, expr.expr);
    case "report": {
      const inner = expr.skip || expr.expected?.text.kind === "evaluate" ? NONE : plainOf(emission, expr.expr);
      return expr.how === "opaque" ? { ...inner, records: false } : inner;
    }
    case "sequence":
      return plainOfSequence(emission, expr);
    case "choice":
      return plainOfChoice(emission, expr);
    default:
      return NONE;
  }
}

/** All but its last item must be negative lookaheads. */
function plainOfSequence(emission: Emission, { items, result }: Sequence): Plain {
  const last = items.at(-1);
  if (!last || (result && termActs(result))) return NONE;
  let plain = plainOf(emission, last.expr);
  for (const { expr } of items.slice(0, -1)) {
    const refused = refusedBy(expr);
    const text = refused && textOf(refused, new Map());
    const first = refused && emission.facts.first(refused);
    if (text && text.kind !== "constant" && !plain.unless) plain = { ...plain, unless: text };
    else if (first?.otherwise === "fails") plain = { ...plain, units: subtract(plain.units, first.units) };
    else return NONE;
  }
  return plain;
}

function plainOfChoice(emission: Emission, { alternatives }: Choice): Plain {
  let plain = NONE;
  /** What the alternatives so far may begin with, and whether they record their failures. */
  let taken: CharSet = [];
  let recorded = false;
  for (const alternative of alternatives) {
    const own = plainOf(emission, alternative);
    const units = subtract(own.units, taken);
    if (sizeOf(units) > 0 && !(own.unless && plain.unless)) {
      const records = plain.records || own.records || recorded;
      plain = { units: union(plain.units, units), unless: plain.unless ?? own.unless, records };
    }
    const first = emission.facts.first(alternative);
    if (first.otherwise !== "fails") break;
    taken = union(taken, first.units);
    recorded ||= emission.facts.effects(alternative).records;
  }
  return plain;
}

function lackOf(expr: Expr): CharSet | undefined {
  return expr.kind === "class" && !expr.beyondAscii
    ? subtract(expr.codePoints ? ANY_CHAR : UNITS, expr.set)
    : undefined;
}

/** The text of `!"text" .`, unless it begins with the second half of a pair, and so could be found inside a character. */
function closerOf(item: Expr): string | undefined {
  const parts = refusalAndClassOf(item);
  const text = parts && lackOf(parts.char)?.length === 0 ? parts.refused : undefined;
  return text?.kind === "literal" && !text.folding && /^[^\udc00-\udfff]/.test(text.text) ? text.text : undefined;
}

/** The parts of `!refused [char]`. */
function refusalAndClassOf(item: Expr): { refused: Expr; char: CharClass } | undefined {
  const [refusal, char, ...others] = item.kind === "sequence" && !item.result ? item.items.map(({ expr }) => expr) : [];
  const refused = refusal && refusedBy(refusal);
  return refused && char?.kind === "class" && others.length === 0 ? { refused, char } : undefined;
}

/** What a negative lookahead refuses, if that is all that the expression is. */
function refusedBy(expr: Expr): Expr | undefined {
  if (expr.kind === "report") return isSilentOnMatch(expr) ? refusedBy(expr.expr) : undefined;
  return expr.kind === "lookahead" && expr.direction === "not" ? expr.expr : undefined;
}

function isSilentOnMatch({ how, skip, expected }: Extract<Expr, { kind: "report" }>): boolean {
  return how === "opaque" && !skip && expected?.text.kind !== "evaluate";
}

/** The text of `tag(text)`, if reading it runs no code. */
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
