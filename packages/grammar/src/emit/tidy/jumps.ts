// Drops unreachable code, and turns labelled blocks into plain `if`s where that reads better.
import { all, any, FALSE, not, TRUE, when } from "../../js/build.js";
import type { Block, Expression, Label, Statement } from "../../js/tree.js";
import { jumpsTo, leaves, mapBlocks, visit } from "../../js/walk.js";

/** A block with more ways out than this keeps its label instead of becoming nested `if`s. */
const MAX_NESTED_TESTS = 2;

/** Without `nests`, only the blocks that nothing jumps to go. */
export function withoutJumps(block: Block, nests: boolean): Statement[] {
  const kept: Statement[] = [];
  for (const written of block) {
    const statement = mapBlocks(written, (inner) => withoutJumps(inner, nests));
    if (statement.kind === "if") kept.push(...plainIf(statement.test, statement.then, statement.otherwise));
    else if (statement.kind !== "block") kept.push(statement);
    else if (jumpsTo(statement.label, statement.body) === 0) kept.push(...statement.body);
    else kept.push(...(nests ? plainBlock(statement.label, statement.body) : [statement]));
    if (leaves(kept)) break;
  }
  return kept;
}

function isJumpTo(label: Label, statement: Statement | undefined): boolean {
  return statement?.kind === "break" && statement.label === label;
}

function plainBlock(label: Label, body: Block): Block {
  const plain = withoutBreaks(label, joinedExits(label, body), MAX_NESTED_TESTS);
  return plain ?? [{ kind: "block", label, body: isJumpTo(label, body.at(-1)) ? body.slice(0, -1) : body }];
}

/** `if (a) break; if (b) break;` becomes one test, so that it nests only once. */
function joinedExits(label: Label, body: Block): Block {
  const isExit = (one: Statement | undefined): one is Extract<Statement, { kind: "if" }> =>
    one?.kind === "if" && one.otherwise.length === 0 && isJumpTo(label, one.then[0]);
  return body.reduce<Statement[]>((kept, statement) => {
    const last = kept.at(-1);
    if (isExit(last) && isExit(statement)) kept[kept.length - 1] = when(any(last.test, statement.test), last.then);
    else kept.push(statement);
    return kept;
  }, []);
}

function hasEffects(test: Expression): boolean {
  let found = false;
  visit(test, (inner) => (found ||= inner.kind === "call" || (inner.kind === "binary" && inner.operator === "=")));
  return found;
}

function plainIf(test: Expression, then: Block, otherwise: Block): Block {
  if (test === TRUE || test === FALSE) return test === TRUE ? then : otherwise;
  if (then.length === 0 && otherwise.length > 0) return plainIf(not(test), otherwise, []);
  if (then.length === 0 && !hasEffects(test)) return [];
  const [only] = then;
  if (only?.kind === "if" && then.length === 1 && only.otherwise.length + otherwise.length === 0) {
    return [when(all(test, only.test), only.then)];
  }
  if (leaves(then)) return [when(test, then), ...otherwise];
  if (leaves(otherwise)) return [when(not(test), otherwise), ...then];
  return [when(test, then, otherwise)];
}

/** The same statements with `else` in place of each `break`, if they are simple enough for that. */
function withoutBreaks(label: Label, body: Block, allowance: number): Block | undefined {
  const index = body.findIndex((statement) => jumpsTo(label, [statement]) > 0);
  const exit = body[index];
  if (exit === undefined) return body;
  const before = body.slice(0, index);
  if (isJumpTo(label, exit)) return before;
  if (exit.kind !== "if") return undefined;
  const after = body.slice(index + 1);
  if (after.length > 0 && (exit.otherwise.length > 0 || !leaves(exit.then))) return undefined;
  // What follows a failed test nests. What follows a match is just the next `else if`, unless something comes first.
  const isFailure = after.length > 0 && exit.then.length === 1;
  const nests = isFailure || (after[0]?.kind !== "if" && jumpsTo(label, after) > 0);
  if (nests && allowance === 0) return undefined;
  const then = withoutBreaks(label, exit.then, allowance);
  const rest = then && withoutBreaks(label, [...exit.otherwise, ...after], allowance - Number(nests));
  if (!then || !rest) return undefined;
  if (isFailure) return [...before, ...plainIf(not(exit.test), rest, then)];
  const [next] = rest;
  const isChain = rest.length === 1 && next?.kind === "if" && then.length > 0;
  return [
    ...before,
    ...(isChain || (leaves(rest) && rest.length === 1)
      ? [when(exit.test, then, rest)]
      : plainIf(exit.test, then, rest)),
  ];
}
