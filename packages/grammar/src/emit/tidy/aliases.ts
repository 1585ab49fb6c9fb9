// The emitter saves an index wherever it may need it, so one index often has several names. This keeps the first.
import type { Block, Expression, Statement } from "../../js/tree.js";
import { expressionOf, mapBlocks, mapOperands, visitExpressions, withExpression } from "../../js/walk.js";
import { POS } from "../names.js";
import { assignmentIn, restoredFrom, runBy } from "./forms.js";
import { maySet } from "./position.js";

export function withoutAliases(body: Block): Block {
  const aliases = new Map<Expression, Expression>();
  const renamed = (expression: Expression): Expression =>
    expression.kind === "local" ? (aliases.get(expression) ?? expression) : mapOperands(expression, renamed);

  /** `here` equals `pos`, and stays as it is while the block reads it. */
  function clean(block: Block, here: Expression | undefined): Block {
    const lastSet = lastSettings(block);
    /** A `let` that equals `pos`. */
    let mark: Expression | undefined;
    return block.flatMap((written, index): Statement | [] => {
      const own = expressionOf(written);
      const statement = own ? withExpression(written, renamed(own)) : written;
      if (here && restoredFrom(statement) === here) return [];
      if (statement.kind === "const" && statement.value?.kind === "local") {
        const isSteady = statement.value !== POS && (lastSet.get(statement.value) ?? -1) < index;
        const same = statement.value === POS ? here : isSteady ? statement.value : undefined;
        if (same) return (aliases.set(statement.variable, same), []);
        if (statement.value === POS) here = statement.variable;
      }
      const before = statement.kind === "block" || !setsPos(statement) ? here : mark && keptLevel(statement, mark);
      if (here && maySet(statement, POS)) here = undefined;
      mark = statement.kind === "let" && statement.value === POS ? statement.variable : undefined;
      return mapBlocks(statement, (inner) => clean(inner, before));
    });
  }
  return clean(body, undefined);
}

/** The mark, if the statement is a loop that changes it only as each turn ends, to `pos`. */
function keptLevel(statement: Statement, mark: Expression): Expression | undefined {
  if (statement.kind !== "loop" || statement.test) return undefined;
  const last = assignmentIn(runBy(statement.body.at(-1)));
  const isLevel = last?.left === mark && last.right === POS;
  return isLevel && !lastSettings(statement.body.slice(0, -1)).has(mark) ? mark : undefined;
}

/** Whether `pos` may have moved by the time that one of the statement's blocks begins. */
function setsPos(statement: Statement): boolean {
  return (
    statement.kind === "loop" ||
    maySet(
      mapBlocks(statement, () => []),
      POS,
    )
  );
}

/** For each variable that the block sets, the index of the last statement that does. */
function lastSettings(block: Block): Map<Expression, number> {
  const last = new Map<Expression, number>();
  block.forEach((statement, index) =>
    visitExpressions([statement], (inner) => {
      if (inner.kind === "binary" && /^[-+]?=$/.test(inner.operator)) last.set(inner.left, index);
    }),
  );
  return last;
}
