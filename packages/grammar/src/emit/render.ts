import type { Condition } from "./conditions.js";
import { type Case, flatten, type Label, leaves, type Statement } from "./statements.js";
import { indent } from "./text.js";
import { tidy } from "./tidy.js";
import { withoutUnused, wordsIn } from "./unused-variables.js";

/** The lines of a function's body, and the names that they mention. */
export function render(statements: readonly Statement[]): { lines: string[]; mentions: (name: string) => boolean } {
  const tidied = tidy(statements);
  const counts = wordsIn(tidied, new Map());
  const lines = print(withoutUnused(tidied, counts), undefined, new Set());
  return { lines: lines.map((line) => line.replaceAll("\0", "")), mentions: (name) => (counts.get(name) ?? 0) > 0 };
}

function print(statements: readonly Statement[], loop: Label | undefined, named: Set<Label>): string[] {
  return flatten(statements).flatMap((statement): string[] => {
    if (typeof statement === "string") return [statement];
    switch (statement.kind) {
      case "declare":
        return [statement.text];
      case "break":
        if (statement.label === loop) return ["break;"];
        named.add(statement.label);
        return [`break ${statement.label.name};`];
      case "if":
        return printIf(statement.test, print(statement.then, loop, named), statement.otherwise, loop, named);
      case "switch":
        return [
          `switch (${statement.subject}) {`,
          ...indent(statement.cases.flatMap((one) => printCase(one, named))),
          "}",
        ];
      case "block":
      case "loop": {
        const body = print(statement.body, statement.kind === "loop" ? statement.label : loop, named);
        const label = named.has(statement.label) ? `${statement.label.name}: ` : "";
        return [
          `${label}${statement.kind === "loop" ? `${statement.head ?? "for (;;)"} ` : ""}{`,
          ...indent(body),
          "}",
        ];
      }
    }
  });
}

function printCase({ values, body }: Case, named: Set<Label>): string[] {
  const heads = values.map((value, index) => `case ${value}:${index === values.length - 1 ? " {" : ""}`);
  return [...heads, ...indent([...print(body, undefined, named), ...(leaves(body) ? [] : ["break;"])]), "}"];
}

function printIf(
  test: Condition,
  then: string[],
  otherwise: Statement[],
  loop: Label | undefined,
  named: Set<Label>,
): string[] {
  const rest = print(otherwise, loop, named);
  const [line, ...more] = then;
  if (rest.length === 0 && line !== undefined && more.length === 0 && !/^(?:if|const|let) /.test(line))
    return [`if (${test.yes}) ${line}`];
  const head = [`if (${test.yes}) {`, ...indent(then)];
  const [only, ...others] = flatten(otherwise);
  if (rest.length === 0) return [...head, "}"];
  if (typeof only === "object" && only.kind === "if" && others.length === 0)
    return [...head, `} else ${rest[0]}`, ...rest.slice(1)];
  return [...head, "} else {", ...indent(rest), "}"];
}
