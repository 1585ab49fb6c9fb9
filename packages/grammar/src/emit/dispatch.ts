// Ways to pass over what cannot begin with the next character. From the index at which failures are recorded, all
// that could record one is tried anyway, so that no shortcut can change an error.
import { neverMoves } from "../analyze/outcomes.js";
import { type CharSet, overlaps, sizeOf } from "../core/char-set.js";
import type { Expr } from "../core/expressions.js";
import { countOf } from "../core/terms.js";
import { isEverything, unitTest } from "./char-tests.js";
import { any, compare, type Condition, negate } from "./conditions.js";
import { isLeaf } from "./leaves.js";
import { soleStopOf } from "./scan.js";
import type { Fail, Writer } from "./writer.js";

/** A choice with more alternatives than this is worth one test for all of them. */
const MAX_UNGUARDED_ALTERNATIVES = 3;
const MIN_GROUPED_ALTERNATIVES = 12;
const MAX_VALUES_OF_A_CASE = 10;

export interface Branch {
  readonly units: CharSet;
  readonly alternatives: Expr[];
}

/** Names the next unit, for several tests to share. A stream must not look at one that no test may need. */
export function readNext(out: Writer): string | undefined {
  const { input, settings } = out.emission;
  return settings.shortcuts && input.kind !== "tokens" && !input.streams
    ? out.constant("c", out.emission.input.next)
    : undefined;
}

/**
 * The leading alternatives, sorted by the units that they begin with, if they are enough for a `switch`. That never
 * tries them all, so it takes only those that record nothing; and no unit may lead to two branches.
 */
export function branchesOf({ emission }: Writer, alternatives: readonly Expr[]): Branch[] {
  const branches: Branch[] = [];
  for (const alternative of alternatives) {
    const { units, orEnd, otherwise } = emission.facts.first(alternative);
    const size = sizeOf(units);
    if (
      otherwise !== "fails" ||
      orEnd ||
      emission.facts.effects(alternative).records ||
      size === 0 ||
      size > MAX_VALUES_OF_A_CASE
    )
      break;
    const branch = branches.find((other) => overlaps(other.units, units));
    if (!branch) branches.push({ units, alternatives: [alternative] });
    else if (String(branch.units) === String(units)) branch.alternatives.push(alternative);
    else break;
  }
  return branches.length > MAX_UNGUARDED_ALTERNATIVES ? branches : [];
}

/** Runs of alternatives that are passed over with one test: all of an optional choice, or parts of a long one. */
export function groupsOf(alternatives: readonly Expr[], isOptional: boolean): (readonly Expr[])[] {
  const { length } = alternatives;
  const size =
    length >= MIN_GROUPED_ALTERNATIVES
      ? Math.ceil(Math.sqrt(length)) + 1
      : isOptional && length > MAX_UNGUARDED_ALTERNATIVES
        ? length
        : 1;
  return Array.from({ length: Math.ceil(length / size) }, (_, index) =>
    alternatives.slice(index * size, (index + 1) * size),
  );
}

/** A test that is false only where trying `expr` would fail unnoticed, if one is worth making. */
export function guardFor(out: Writer, expr: Expr, next: string | undefined): Condition | undefined {
  const { emission } = out;
  if (!emission.settings.shortcuts || emission.input.kind === "tokens" || failsAtOnce(expr)) return undefined;
  const { units, orEnd, otherwise } = emission.facts.first(expr);
  if (otherwise !== "fails" || isEverything(units) || (emission.input.streams && !readsFirst(expr))) return undefined;
  const c = next ?? out.constant("c", emission.input.next);
  return any([
    ...(units.length > 0 ? [unitTest(emission, units, c)] : []),
    ...(orEnd ? [compare(c, "<", 0)] : []),
    negate(compare("pos", "<", "$from")),
  ]);
}

/** Does the skipping that `expr` begins with, and leaves unless the rest may match. Gives that rest, and the unit at it. */
export function approach(out: Writer, expr: Expr, leave: Fail): { rest: Expr; next: string | undefined } {
  if (expr.kind === "token" && !out.emission.facts.nullable(expr)) {
    out.add(`pos = ${out.emission.call(expr.skip, "pos")};`);
    return approach(out, expr.expr, leave);
  }
  const next = readNext(out);
  const guard = guardFor(out, expr, next);
  if (guard) out.when(negate(guard), leave());
  return { rest: expr, next };
}

/** Whether the expression's own first step is as cheap as a guard, or is skipping, which a guard cannot see past. */
function failsAtOnce(expr: Expr): boolean {
  switch (expr.kind) {
    case "literal":
    case "class":
    case "token":
      return true;
    case "lookahead":
      return isLeaf(expr.expr);
    case "sequence": {
      const first = expr.items.find((item) => item.expr.kind !== "offset" || item.expr.skip);
      return first !== undefined && failsAtOnce(first.expr) && !neverMoves(first.expr);
    }
    case "choice":
      return expr.alternatives.length <= MAX_UNGUARDED_ALTERNATIVES && expr.alternatives.every(failsAtOnce);
    case "repeat":
      return Boolean(countOf(expr.min)) && failsAtOnce(expr.item) && soleStopOf(expr.item) === undefined;
    case "slice":
    case "report":
      return failsAtOnce(expr.expr);
    default:
      return false;
  }
}

/** Whether the expression surely looks at the next character, whatever else holds. */
function readsFirst(expr: Expr): boolean {
  return expr.kind === "slice" || expr.kind === "report"
    ? readsFirst(expr.expr)
    : expr.kind === "choice" && expr.alternatives.slice(0, 1).every(failsAtOnce);
}
