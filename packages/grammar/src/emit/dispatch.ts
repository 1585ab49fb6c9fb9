// Ways to pass over what cannot begin with the next character. From the index at which failures are recorded, all
// that could record one is tried anyway, so that no shortcut can change an error.
import { neverMoves } from "../analyze/outcomes.js";
import { ASCII, type CharSet, covers, overlaps, sizeOf } from "../core/char-set.js";
import type { Expr } from "../core/expressions.js";
import { ruleNamed } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { assign, call, not } from "../js/build.js";
import type { Expression } from "../js/tree.js";
import { mayStartTest } from "./classes.js";
import { isLeaf } from "./leaves.js";
import { POS } from "./names.js";
import { soleStopOf } from "./scan.js";
import type { Next } from "./target.js";
import type { Fail, Writer } from "./writer.js";

/** A choice with more alternatives than this is worth one test for all of them. */
const MAX_UNGUARDED_ALTERNATIVES = 2;
const MIN_BRANCHES = 4;
const MIN_GROUPED_ALTERNATIVES = 16;
const MAX_VALUES_OF_A_CASE = 3;

export interface Branch {
  readonly units: CharSet;
  readonly alternatives: Expr[];
}

/** Names the next unit, for several tests to share. A stream must not look at one that no test may need. */
export function readNext(out: Writer): Next | undefined {
  const { input, settings } = out.emission;
  if (!settings.shortcuts || input.kind === "tokens" || input.streams) return undefined;
  return { unit: out.constant("c", call("$at", POS)) };
}

/**
 * The leading alternatives, sorted by the units that they begin with, if they are enough for a `switch`. That never
 * tries them all, so it takes only those that record nothing; and no unit may lead to two branches.
 */
export function branchesOf({ emission }: Writer, alternatives: readonly Expr[]): Branch[] {
  const branches: Branch[] = [];
  for (const alternative of alternatives) {
    const { units, orEnd, otherwise } = emission.facts.first(alternative);
    const isNarrow = otherwise === "fails" && !orEnd && units.length > 0 && sizeOf(units) <= MAX_VALUES_OF_A_CASE;
    if (!isNarrow || emission.facts.effects(alternative).records) break;
    const branch = branches.find((other) => overlaps(other.units, units));
    if (!branch) branches.push({ units, alternatives: [alternative] });
    else if (String(branch.units) === String(units)) branch.alternatives.push(alternative);
    else break;
  }
  return branches.length >= MIN_BRANCHES ? branches : [];
}

/** Runs of alternatives that are passed over with one test: all of an optional choice, or parts of a long one. */
export function groupsOf(alternatives: readonly Expr[], isOptional: boolean): (readonly Expr[])[] {
  const { length } = alternatives;
  const whole = isOptional && length > MAX_UNGUARDED_ALTERNATIVES ? length : 1;
  const size = length >= MIN_GROUPED_ALTERNATIVES ? Math.ceil(Math.sqrt(length)) + 1 : whole;
  return Array.from({ length: Math.ceil(length / size) }, (_, index) =>
    alternatives.slice(index * size, (index + 1) * size),
  );
}

/**
 * A test that is false only where trying `expr` would fail unnoticed, if one is worth making. Among many alternatives
 * it is worth it even before a single step.
 */
export function guardFor(out: Writer, expr: Expr, next: Next | undefined, isOneOfMany = false): Expression | undefined {
  const { emission } = out;
  if (!emission.settings.shortcuts || emission.input.kind === "tokens") return undefined;
  const { records } = emission.facts.effects(expr);
  const isWorthIt = isOneOfMany && records && next !== undefined && firstStepOf(expr).kind === "literal";
  if (failsAtOnce(expr) && !isWorthIt) return undefined;
  const first = emission.facts.first(expr);
  if (first.otherwise !== "fails" || covers(first.units, ASCII) || (emission.input.streams && !readsFirst(expr)))
    return undefined;
  const owner = expr.kind === "call" ? ruleNamed(emission.grammar, expr.rule).origin.name : out.rule;
  return mayStartTest(out, first, records, next, owner);
}

/** Does the skipping that `expr` begins with, and leaves unless the rest may match. Gives that rest, and the unit at it. */
export function approach(out: Writer, expr: Expr, leave: Fail): { rest: Expr; next: Next | undefined } {
  if (expr.kind === "token" && !out.emission.facts.nullable(expr)) {
    out.add(assign(POS, out.emission.call(expr.skip, POS)));
    return approach(out, expr.expr, leave);
  }
  const next = readNext(out);
  const guard = guardFor(out, expr, next);
  if (guard) out.when(not(guard), leave());
  return { rest: expr, next };
}

function firstStepOf(expr: Expr): Expr {
  if (expr.kind === "slice" || expr.kind === "report") return firstStepOf(expr.expr);
  const first = expr.kind === "sequence" && expr.items.find((item) => item.expr.kind !== "offset" || item.expr.skip);
  return first && !neverMoves(first.expr) ? firstStepOf(first.expr) : expr;
}

/** Whether the expression's own first step is about as cheap as a guard, or is skipping, which a guard cannot see past. */
function failsAtOnce(expr: Expr): boolean {
  const first = firstStepOf(expr);
  switch (first.kind) {
    case "literal":
    case "class":
    case "token":
      return true;
    case "lookahead":
      return isLeaf(first.expr);
    case "choice":
      return first.alternatives.length <= MAX_UNGUARDED_ALTERNATIVES && first.alternatives.every(failsAtOnce);
    case "repeat":
      return Boolean(countOf(first.min)) && failsAtOnce(first.item) && soleStopOf(first.item) === undefined;
    default:
      return false;
  }
}

/** Whether the expression surely looks at the next character, whatever else holds. */
function readsFirst(expr: Expr): boolean {
  if (expr.kind === "slice" || expr.kind === "report") return readsFirst(expr.expr);
  return expr.kind === "choice" && expr.alternatives.slice(0, 1).every(failsAtOnce);
}
