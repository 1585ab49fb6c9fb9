import { parse, parseExpression, type ParserOptions } from "@babel/parser";
import type { Node } from "@babel/types";
import { type Details, textOf, type Problems, type Span } from "../diagnostics.js";
import type { Code } from "./code.js";
import { adviceOnBraces } from "./misplaced-braces.js";
import { findReferences } from "./references.js";
import { descendants, rangeOf } from "./walk.js";

type Language = "typescript" | "javascript";

/** Throws Babel's `SyntaxError`. */
export function parseTree(text: string, form: Code["form"], language: Language = "typescript"): Node {
  const options: ParserOptions = {
    // Unlike a module, the body of a function may declare a function twice.
    sourceType: form === "body" && language === "javascript" && !text.includes("import") ? "script" : "module",
    strictMode: true,
    plugins: language === "typescript" ? ["typescript", "decorators"] : [],
    attachComment: false,
    allowReturnOutsideFunction: form === "body",
    // Another block may declare the name.
    allowUndeclaredExports: true,
  };
  return form === "expression" ? parseExpression(text, options) : parse(text, options).program;
}

/** Parses the code at `span`, which leaves out its braces. Gives nothing if it reported an error. */
export function parseCode(
  span: Span,
  form: Code["form"],
  problems: Problems,
  language: Language = "typescript",
): Code | undefined {
  const text = textOf(span);
  const report = (start: number, end: number, message: string, details?: Details): undefined => {
    problems.error(
      "code-syntax",
      { file: span.file, start: span.start + start, end: span.start + end },
      message,
      details,
    );
  };
  try {
    const tree = parseTree(text, form, language);
    const misplaced = form === "module" ? undefined : findMisplaced(tree, text);
    if (misplaced) return report(misplaced.start, misplaced.end, misplaced.message);
    return {
      form,
      language,
      text,
      span,
      tree,
      references: findReferences(tree, text, form, language === "javascript"),
    };
  } catch (error) {
    if (error instanceof RangeError) return report(0, 0, "This code is nested too deeply.");
    if (!(error instanceof SyntaxError && "pos" in error && typeof error.pos === "number")) throw error;
    const start = Math.min(error.pos, text.length);
    const found = /^(?:[\p{ID_Continue}$]+|\S)/u.exec(text.slice(start))?.[0] ?? "";
    const name = language === "typescript" ? "TypeScript" : "JavaScript";
    const advice = adviceOnBraces(span, form, (other) => isWellFormed(other, "expression", language));
    return report(
      start,
      start + found.length,
      `Syntax error in ${name} code: ${explain(error.message, found)}.`,
      advice,
    );
  }
}

/** Stands in for code with a mistake. As an expression it is a name, which may pass for a value or a function. */
export function unfinishedCode(span: Span, form: Code["form"]): Code {
  const text = { body: "return $unfinished;", expression: "$unfinished", module: "" }[form];
  return { form, text, span, tree: parseTree(text, form), references: [], isUnfinished: true };
}

export function isWellFormed(text: string, form: Code["form"], language: Language = "typescript"): boolean {
  try {
    parseTree(text, form, language);
    return true;
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return false;
    throw error;
  }
}

function explain(babelMessage: string, found: string): string {
  const message = babelMessage.replace(/\.? \(\d+:\d+\)$/, "");
  const what = found === "" ? "end of code" : JSON.stringify(found);
  const expected = /^Unexpected token, expected (.+)$/.exec(message)?.[1];
  if (expected) return `expected ${expected} but found ${found === "" ? "the " : ""}${what}`;
  if (message.includes("input is empty")) return "expected an expression";
  if (/^Unexpected token$|parseExpression|parser plugin/.test(message)) return `unexpected ${what}`;
  return message.charAt(0).toLowerCase() + message.slice(1);
}

/** What a module may hold but the plain function that this code becomes may not. */
function findMisplaced(tree: Node, text: string): { start: number; end: number; message: string } | undefined {
  if (!/\b(?:await|import|export)\b/.test(text)) return undefined;
  for (const node of descendants(tree, (inner) => !("async" in inner && inner.async))) {
    if (node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await)) {
      return { ...rangeOf(node), message: "`await` cannot be used here: parsing is synchronous." };
    }
    if (/^(?:Import|Export\w+|TSImportEquals)Declaration$/.test(node.type) && isStatementOf(tree, node)) {
      return { ...rangeOf(node), message: "Imports and exports belong in the grammar's module code." };
    }
  }
  return undefined;
}

function isStatementOf(tree: Node, node: Node): boolean {
  return tree.type === "Program" && tree.body.some((statement) => statement === node);
}
