// The forms of statement that several of the tidying passes look for.
import { binary } from "../../js/build.js";
import type { Binary, Expression, Statement } from "../../js/tree.js";
import { visit } from "../../js/walk.js";
import { POS } from "../names.js";

export function runBy(statement: Statement | undefined): Expression | undefined {
  return statement?.kind === "expression" ? statement.expression : undefined;
}

export function assignmentIn(expression: Expression | undefined): Binary | undefined {
  return expression?.kind === "binary" && expression.operator === "=" ? expression : undefined;
}

/** The right side of `pos = …`. */
export function moveIn(expression: Expression | undefined): Expression | undefined {
  const assignment = assignmentIn(expression);
  return assignment?.left === POS ? assignment.right : undefined;
}

/** Where the statement moves `pos` to, if that is all that it does. */
export function destinationOf(statement: Statement | undefined): Expression | undefined {
  const moved = runBy(statement);
  const isStep = moved?.kind === "binary" && moved.operator === "+=" && moved.left === POS;
  return isStep ? binary(POS, "+", moved.right) : moveIn(moved);
}

export function count(expression: Expression, wanted: Expression): number {
  let found = 0;
  visit(expression, (inner) => (found += Number(inner === wanted)));
  return found;
}

/** The local, if the statement is `pos = local`. */
export function restoredFrom(statement: Statement): Expression | undefined {
  const index = moveIn(runBy(statement));
  return index?.kind === "local" ? index : undefined;
}
