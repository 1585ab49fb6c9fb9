import type { Code } from "../code/code.js";
import { descendants, rangeOf } from "../code/walk.js";
import type { CodeFunction, Item } from "../js/module.js";
import { spanIn } from "../link/bindings.js";
import { OutputError } from "./output-error.js";

/** Refuses code that only an ES module may hold, with which a CommonJS file would not even load. */
export function checkCommonJs(parts: readonly (Item | CodeFunction["body"][number])[]): void {
  for (const part of parts) {
    if (part.kind === "code") checkCommonJs(part.body);
    if (part.kind === "module code" || part.kind === "inserted") checkCode(part.code.source);
  }
}

function checkCode(code: Code): void {
  if (!/\b(?:meta|await)\b/.test(code.text)) return;
  const meta = descendants(code.tree).find((node) => node.type === "MetaProperty" && node.meta.name === "import");
  const waits = descendants(code.tree, (node) => !("params" in node)).find(
    (node) => node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await),
  );
  const node = meta ?? waits;
  if (!node) return;
  throw new OutputError(`A CommonJS parser cannot use ${meta ? "`import.meta`" : "`await` outside a function"}.`, {
    span: spanIn(code, rangeOf(node)),
    hint: "Generate an ES module, with --format mjs.",
  });
}
