import type { Expr } from "./expressions.js";
import { nodesOf } from "./traverse.js";
import { boundBy } from "./variables.js";

const BY_IDENTITY = new Set(["variable", "state", "routine"]);

/** Whether the two differ only in where they are written and in the variables that they bind themselves. */
export function isSameExpr(a: Expr, b: Expr): boolean {
  if (a.kind !== b.kind) return false;
  const boundInB = nodesOf(b).flatMap(boundBy);
  const twins = new Map<unknown, unknown>(
    nodesOf(a)
      .flatMap(boundBy)
      .map((variable, index) => [variable, boundInB[index]]),
  );

  function isSame(left: unknown, right: unknown, key?: string): boolean {
    if (twins.has(left)) return twins.get(left) === right;
    if (!isRecord(left) || !isRecord(right) || BY_IDENTITY.has(key ?? "")) return Object.is(left, right);
    const keys = new Set([...Object.keys(left), ...Object.keys(right)]);
    return [...keys].every((inner) => inner === "span" || isSame(left[inner], right[inner], inner));
  }
  return isSame(a, b);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
