// The emitter saves an index wherever it may need it, so one index often has several names. This keeps the first.
import type { Block, Expression, Statement } from "../../js/tree.js";
import { expressionOf, mapBlocks, mapOperands, visitExpressions, withExpression } from "../../js/walk.js";
import { POS } from "../names.js";
import { restoredFrom } from "./forms.js";
import { maySet } from "./position.js";

export function withoutAliases(body: Block): Block {
  const aliases = new Map<Expression, Expression>();
  const renamed = (expression: Expression): Expression =>
    expression.kind === "local" ? (aliases.get(expression) ?? expression) : mapOperands(expression, renamed);

  /** `here` is a constant that equals `pos`. */
  function clean(block: Block, here: Expression | undefined): Block {
    const lastSet = lastSettings(block);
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
      const before = here;
      if (here && maySet(statement, POS)) here = undefined;
      return mapBlocks(statement, (inner) =>
        clean(inner, statement.kind === "block" ? before : setsPos(statement) ? undefined : before),
      );
    });
  }
  return clean(body, undefined);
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
