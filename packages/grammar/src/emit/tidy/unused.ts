import { run } from "../../js/build.js";
import type { Block, Expression, Statement } from "../../js/tree.js";
import { expressionOf, hasCall, mapBlocks, visit, visitStatements } from "../../js/walk.js";
import { POS } from "../names.js";

/** The local that the statement only sets, and the value. */
function settingOf(statement: Statement): { variable: Expression; value: Expression | undefined } | undefined {
  if ("variable" in statement) return { variable: statement.variable, value: statement.value };
  if (statement.kind !== "expression" || statement.expression.kind !== "binary") return undefined;
  const { operator, left, right } = statement.expression;
  return operator === "=" && left.kind === "local" && left !== POS ? { variable: left, value: right } : undefined;
}

/** How often each local is read. */
export function readsIn(block: Block): Map<Expression, number> {
  const counts = new Map<Expression, number>();
  visitStatements(block, (statement) => {
    const expression = settingOf(statement)?.value ?? expressionOf(statement);
    if (expression)
      visit(expression, (inner) => inner.kind === "local" && counts.set(inner, (counts.get(inner) ?? 0) + 1));
  });
  return counts;
}

/** Drops the locals that nothing reads, and then those that only they read. */
export function withoutUnusedLocals(body: Block): Block {
  const counts = readsIn(body);
  let dropped = 0;
  const drop = (block: Block): Block =>
    block.flatMap((statement) => {
      const { variable, value } = settingOf(statement) ?? {};
      if (!variable || counts.has(variable)) return mapBlocks(statement, drop);
      dropped++;
      const acts = "variable" in statement ? statement.acts : hasCall([statement]);
      return acts && value ? run(value) : [];
    });
  const kept = drop(body);
  return dropped > 0 ? withoutUnusedLocals(kept) : kept;
}
