import { nameForText } from "../core/name-for-text.js";
import type { Definition } from "../resolve/unit.js";
import type { Builtin } from "../resolve/prelude.js";
import type { Range, RuleDeclaration } from "../syntax/tree.js";
import { type Argument, isClosure } from "./context.js";

/** The rule's name, followed by those of the arguments that it is specialized for. */
export function specializedName(name: string, args: readonly Argument[]): string {
  const words = args.flatMap((argument) => {
    if (!isClosure(argument)) return argument.term.kind === "constant" ? [String(argument.term.value)] : [];
    const { expression, scope } = argument;
    return [expression.kind === "literal" ? expression.text : scope.file.text.slice(expression.start, expression.end)];
  });
  return nameWith(name, words);
}

export function nameWith(name: string, words: readonly string[]): string {
  return [name, ...words.map(nameForText)].join("$");
}

/** The rule as written, with its longer actions left out: they stand in the output anyway. */
export function ruleText({ declaration, file }: Definition | Builtin): string {
  let text = "";
  let done = declaration.start;
  for (const action of actionsOf(declaration)) {
    if (!file.text.slice(action.start, action.end).includes("\n")) continue;
    text += `${file.text.slice(done, action.start)} … `;
    done = action.end;
  }
  return text + file.text.slice(done, declaration.end);
}

function actionsOf({ body }: RuleDeclaration): Range[] {
  const alternatives = body.kind === "choice" ? body.alternatives : [body];
  return alternatives.flatMap((alternative) => (alternative.kind === "sequence" && alternative.action) || []);
}
