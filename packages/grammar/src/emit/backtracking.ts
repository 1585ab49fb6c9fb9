import { neverMoves } from "../analyze/outcomes.js";
import type { Effects } from "../analyze/effects.js";
import type { Expr, SkipRule } from "../core/expressions.js";
import { countOf } from "../core/terms.js";
import { stateName } from "./emission.js";
import { compare, negate } from "./conditions.js";
import type { Statement } from "./statements.js";
import type { Fail, Writer } from "./writer.js";

/** The places that hold what the effects may change. */
export function placesOf({ writes, recovers }: Pick<Effects, "writes" | "recovers">): string[] {
  return [...writes.map(stateName).sort(), ...(recovers ? ["$run.errors"] : [])];
}

export function nameFor(place: string): string {
  return place === "$input" ? "outer" : place.replace(/^state\$|^\$run\.|\$/g, "");
}

/** Remembers what the places hold now, and gives the statements that put it back. */
export function save(out: Writer, places: readonly string[]): string[] {
  return places.map((place) => `${place} = ${place === "pos" ? out.here() : out.constant(nameFor(place), place)};`);
}

/** What must be put back after `expr` has failed. */
export function changedByFailure(out: Writer, expr: Expr): string[] {
  return [...(staysOnFailure(out, expr) ? [] : ["pos"]), ...placesOf(out.emission.facts.effects(expr))];
}

/** Whether the code for `expr` leaves `pos` alone when it fails in the ordinary way. May err towards false. */
export function staysOnFailure(out: Writer, expr: Expr): boolean {
  const { fallible } = out.emission.facts;
  switch (expr.kind) {
    case "literal":
    case "class":
    case "tag":
    case "pattern":
    case "predicate":
    case "lookahead":
      return true;
    case "sequence": {
      const firstToMove = expr.items.findIndex((item) => !neverMoves(item.expr));
      const upToThat = firstToMove < 0 ? expr.items : expr.items.slice(0, firstToMove + 1);
      return (
        upToThat.every((item) => staysOnFailure(out, item.expr)) &&
        !expr.items.slice(upToThat.length).some((item) => fallible(item.expr))
      );
    }
    case "choice":
      return expr.alternatives.slice(-1).every((last) => staysOnFailure(out, last));
    case "repeat":
      return (countOf(expr.min) ?? 2) <= 1 && !out.emission.facts.nullable(expr.item) && staysOnFailure(out, expr.item);
    case "slice":
    case "report":
    case "with":
      return staysOnFailure(out, expr.expr);
    default:
      return !fallible(expr);
  }
}

/** Leaves, if `expr` has just failed fatally. */
export function passOnFatal(out: Writer, expr: Expr, fail: Fail): void {
  if (out.emission.facts.effects(expr).fatal) out.when(negate(compare("$run.fatalAt", "<", 0)), fail());
}

export function stopFatal(out: Writer, expr: Expr): Statement[] {
  return out.emission.facts.effects(expr).fatal ? ["$run.fatalAt = -1;"] : [];
}

/** Names the index at which what follows starts, after skipping. `forLog` spares that work where there is no log. */
export function anchor(out: Writer, skip: SkipRule | undefined, forLog: boolean): string {
  if (skip === undefined) return out.here();
  const call = out.emission.call(skip, "pos");
  const restore = save(out, placesOf(out.emission.facts.effects.ofRule(skip)));
  const name = out.constant("start", forLog ? `$log ? ${call} : pos` : call);
  out.add(restore);
  return name;
}
