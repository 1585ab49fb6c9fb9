// Shorter spellings that the other passes would not understand, and that therefore come last.
import { call, give, not, when } from "../../js/build.js";
import type { Block, Statement } from "../../js/tree.js";
import { mapBlocks } from "../../js/walk.js";

export function inShortForms(block: Block): Block {
  const kept: Statement[] = [];
  for (const written of block) {
    const statement = asChain(asWhile(mapBlocks(written, inShortForms)));
    const last = kept.at(-1);
    const setting = last?.kind === "expression" && last.expression.kind === "binary" ? last.expression : undefined;
    const isValue = setting?.operator === "=" && setting.left.kind === "name" && setting.left.name === "$value";
    if (isValue && statement.kind === "return" && statement.value?.kind === "local") {
      kept[kept.length - 1] = give(call("$give", statement.value, setting.right));
    } else kept.push(statement);
  }
  return kept;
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
  return first?.kind === "if" && others ? when(first.test, first.then, [others]) : undefined;
}
