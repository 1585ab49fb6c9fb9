import { type Export, EXPORTS, type InputKind } from "../core/grammar.js";
import type { Problems, Span } from "../diagnostics.js";
import { didYouMean } from "./suggest.js";

/** What `%export` and the options ask for, each once and in a fixed order. */
export function exportsOf(
  asked: readonly { name: string; span: Span }[],
  input: InputKind,
  problems: Problems,
): Export[] {
  for (const { name, span } of asked) {
    if (!EXPORTS.some((known) => known === name)) {
      problems.error("bad-option", span, `\`%export\` takes \`repair\` and \`complete\`, not \`${name}\`.`, {
        hints: [...didYouMean(name, EXPORTS), "To start parsing from a rule, name it in `%start`."].slice(0, 1),
      });
    } else if (input.kind !== "text") {
      problems.error(
        "wrong-input",
        span,
        `\`${name}\` edits text, so it is not available when the input is ${input.kind}.`,
        {
          hints: ["To go on after a mistake, use `recover` or `resume`."],
        },
      );
    }
  }
  return EXPORTS.filter((known) => asked.some(({ name }) => name === known));
}
