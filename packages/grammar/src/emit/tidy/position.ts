// After a failure the emitter puts `pos` back. Mostly the next step can start from the saved index instead, or `pos`
// is not read again.
import { binary } from "../../js/build.js";
import type { Block, Expression, Label, Statement } from "../../js/tree.js";
import {
  blocksOf,
  expressionOf,
  leaves,
  mapBlocks,
  mapOperands,
  operandsOf,
  visit,
  visitExpressions,
  withExpression,
} from "../../js/walk.js";
import { POS } from "../names.js";
import { restoredFrom } from "./forms.js";

export function withoutNeedlessMoves(body: Block): Block {
  return withoutDeadMoves(fromSavedIndex(body, undefined), false, new Map()).block;
}

function sets(expression: Expression, variable: Expression): boolean {
  return expression.kind === "binary" && /^[-+]?=$/.test(expression.operator) && expression.left === variable;
}

/** Whether control can come out at the statement's end, or jump elsewhere in the function, with the variable changed. */
export function maySet(statement: Statement, variable: Expression): boolean {
  let found = false;
  const own = expressionOf(statement);
  if (own) visit(own, (inner) => (found ||= sets(inner, variable)));
  const blocks = blocksOf(statement).filter((block) => statement.kind !== "if" || !leaves(block));
  for (const block of blocks) visitExpressions(block, (inner) => (found ||= sets(inner, variable)));
  return found;
}

/** Reads the local in place of `pos`, for as long as the two are known to be equal. */
function fromSavedIndex(block: Block, known: Expression | undefined): Block {
  return block.flatMap((written) => {
    const restored = restoredFrom(written);
    if (restored) {
      const isNeedless = restored === known;
      known = restored;
      return isNeedless ? [] : written;
    }
    const before = known;
    if (written.kind === "loop") known = undefined;
    const replace = (expression: Expression): Expression => {
      if (expression === POS) return known ?? POS;
      if (expression.kind !== "binary" || !sets(expression, POS)) return mapOperands(expression, replace);
      const right = replace(expression.right);
      const moved =
        known && expression.operator === "+=" ? binary(POS, "=", binary(known, "+", right)) : { ...expression, right };
      known = undefined;
      return moved;
    };
    const own = expressionOf(written);
    const statement = own ? withExpression(written, replace(own)) : written;
    const inner = known;
    known = before && !maySet(written, POS) && !maySet(written, before) ? before : undefined;
    return mapBlocks(statement, (body) => fromSavedIndex(body, inner));
  });
}

/** Goes backwards. `isRead` says whether `pos` is read after the block, and `afterLabels` the same after each jump. */
function withoutDeadMoves(
  block: Block,
  isRead: boolean,
  afterLabels: Map<Label, boolean>,
): { block: Block; isRead: boolean } {
  const kept: Statement[] = [];
  for (const written of block.toReversed()) {
    if (!isRead && restoredFrom(written)) continue;
    if ("label" in written && written.kind !== "break") afterLabels.set(written.label, isRead);
    const isReadAfter = isRead || written.kind === "loop";
    const reads: boolean[] = [];
    const statement = mapBlocks(written, (body) => {
      const inner = withoutDeadMoves(body, isReadAfter, afterLabels);
      reads.push(inner.isRead);
      return inner.block;
    });
    if (written.kind === "break") isRead = afterLabels.get(written.label) ?? true;
    else if (written.kind === "return") isRead = false;
    else if (reads.length > 0) isRead = reads.includes(true) || (written.kind === "switch" && isRead);
    const own = expressionOf(statement);
    const trimmed = own && !isRead && statement.kind === "if" ? withoutLastMove(own) : own;
    if (trimmed) isRead = readsBeforeSetting(trimmed, isRead);
    kept.push(trimmed ? withExpression(statement, trimmed) : statement);
  }
  return { block: kept.reverse(), isRead };
}

/** `(pos = step) < 0` as `step < 0`. */
function withoutLastMove(test: Expression): Expression {
  if (test.kind !== "binary" || test.left.kind !== "binary" || !sets(test.left, POS)) return test;
  return { ...test, left: test.left.right };
}

function readsBeforeSetting(expression: Expression, isReadAfter: boolean): boolean {
  if (expression === POS) return true;
  if (expression.kind === "binary" && expression.operator === "=" && expression.left === POS) {
    return readsBeforeSetting(expression.right, false);
  }
  const mayPassOver =
    expression.kind === "conditional" ||
    (expression.kind === "binary" && /^(?:&&|\|\||\?\?)/.test(expression.operator));
  return operandsOf(expression).reduceRight(
    (isRead, operand, index) => readsBeforeSetting(operand, isRead) || (mayPassOver && index > 0 && isRead),
    isReadAfter,
  );
}
