import { Problems, type SourceFile } from "../diagnostics.js";
import { codeAt } from "../resolve/code-cache.js";
import { textAt } from "../syntax/ranges.js";
import type { Argument } from "../syntax/tree.js";

/** What a node of the grammar or of its code knows about how it was written. */
const LAYOUT = new Set(["start", "end", "loc", "extra", "comments"]);

const keys = new WeakMap<Argument, string>();

/** The same for arguments that differ only in layout, which must not decide whether two calls are of one rule. */
export function argumentKey(argument: Argument, file: SourceFile): string {
  const withCode = (node: Argument): unknown => {
    // An error quotes a class as it is written.
    if (node.kind === "class") return textAt(file.text, node);
    const range =
      node.kind === "sequence" ? node.action : node.kind === "predicate" || node.kind === "code" ? node.code : null;
    return range
      ? { ...node, tree: codeAt(file, range, node.kind === "code" ? "expression" : "body", new Problems()).tree }
      : node;
  };
  const plain = (name: string, value: unknown): unknown => {
    if (LAYOUT.has(name)) return undefined;
    if (typeof value === "bigint") return `${value}n`;
    // Only the nodes of code have a `type`.
    const isNode = typeof value === "object" && value !== null && "kind" in value && !("type" in value);
    return isNode ? withCode(value as Argument) : value;
  };
  const key = keys.get(argument) ?? JSON.stringify(argument, plain);
  keys.set(argument, key);
  return key;
}
