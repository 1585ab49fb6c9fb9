// Shorter spellings that the other passes would not understand, and that therefore come last.
import { any, assign, call, give, not, when } from "../../js/build.js";
import type { Block, Expression, Statement } from "../../js/tree.js";
import { mapBlocks } from "../../js/walk.js";
import { POS } from "../names.js";
import { assignmentIn, count, destinationOf, runBy } from "./forms.js";

/** Around a call with so many arguments, `$give` would take more lines and more of the stack than it saves. */
const MANY_ARGUMENTS = 4;

export function inShortForms(block: Block): Block {
  const kept: Statement[] = [];
  for (const written of block) {
    const statement = asChain(asWhile(mapBlocks(written, inShortForms)));
    const [before, own] = [kept.at(-1), statement].map((one) => assignmentIn(runBy(one)));
    const value = before?.left.kind === "name" && before.left.name === "$value" ? before.right : undefined;
    if (value && !isLong(value) && statement.kind === "return" && statement.value?.kind === "local") {
      const end = statement.value === POS && count(value, POS) === 0 ? destinationOf(kept.at(-2)) : undefined;
      kept.splice(end ? -2 : -1, 2, give(call("$give", end ?? statement.value, value)));
    } else if (before?.left === POS && own?.left.kind === "local" && own.right === POS) {
      kept[kept.length - 1] = assign(own.left, before);
    } else kept.push(statement);
  }
  return kept;
}

function isLong(value: Expression): boolean {
  return value.kind === "conditional"
    ? isLong(value.otherwise)
    : value.kind === "call" && value.args.length >= MANY_ARGUMENTS;
}

function asWhile(loop: Statement): Statement {
  if (loop.kind !== "loop" || loop.test) return loop;
  const [first, ...body] = loop.body;
  const exit = first?.kind === "if" && first.otherwise.length === 0 ? first : undefined;
  const [jump] = exit?.then ?? [];
  return exit && jump?.kind === "break" && jump.label === loop.label ? { ...loop, test: not(exit.test), body } : loop;
}

/** `else { if (a) return; b; }` as `else if (a) return; else b;`, so that alternatives do not step ever further in. */
function asChain(statement: Statement): Statement {
  const chained = statement.kind === "if" ? chainOf(statement.otherwise) : undefined;
  return statement.kind === "if" && chained ? { ...statement, otherwise: [chained] } : statement;
}

function chainOf([first, ...rest]: Block): Statement | undefined {
  if (rest.length === 0) return first && !("variable" in first) ? first : undefined;
  const [exit] = first?.kind === "if" && first.otherwise.length === 0 ? first.then : [];
  const others = exit?.kind === "break" || exit?.kind === "return" ? chainOf(rest) : undefined;
  if (first?.kind !== "if" || !others) return undefined;
  const [next] = others.kind === "if" ? others.then : [];
  const isSameExit = exit?.kind === "break" && next?.kind === "break" && exit.label === next.label;
  return others.kind === "if" && isSameExit
    ? when(any(first.test, others.test), first.then, others.otherwise)
    : when(first.test, first.then, [others]);
}
