// Writes the module in which TypeScript is asked about one piece of a grammar's code. That piece comes last, just as it
// is written, so that however unfinished it is, it spoils nothing else.
import { textOf } from "../diagnostics.js";
import { ModuleText } from "../types/module-text.js";
import { HELPER_TYPES, surroundings } from "../types/surroundings.js";
import type { Typed } from "./examination.js";
import type { Snippet } from "./name-index.js";
import type { Reading } from "./reading.js";
import { startsAlike, typeOfValue } from "./type-text.js";

export interface CodeModule {
  readonly text: ModuleText<never>;
  /** Where the snippet starts in the text. */
  readonly start: number;
}

const PEGGY_HELPERS = {
  text: "() => string",
  offset: "() => number",
  range: "() => { source: unknown; start: number; end: number }",
  location: '() => { source: unknown } & Record<"start" | "end", { offset: number; line: number; column: number }>',
  error: "(message: string, location?: unknown) => never",
  expected: "(description: string, location?: unknown) => never",
  input: "string",
};

/** A label whose type is not known is `any`. */
export function writeCodeModule(snippet: Snippet, reading: Reading, typed: Typed | undefined): CodeModule {
  const text = new ModuleText<never>();
  const { setting, types } = typed?.findings ?? {};
  const blocks = setting
    ? setting.moduleCode.blocksFor(setting.folder).map(({ code, edits }) => ({ span: code.span, edits }))
    : reading.index.snippets
        .filter(({ span, form }) => form === "module" && span.file === reading.file)
        .map(({ span }) => ({ span, edits: [] }));

  // What unfinished code gives adds nothing to a union, so the labels of a recursive rule keep their other members.
  text.write("type $Pending = never;\n");
  for (const { name, type } of types?.aliases.values() ?? []) text.write(`type ${name} = ${type};\n`);
  text.write(
    setting && types
      ? surroundings(setting, types.print)
      : "export {};\ntype $Matched = string;\ntype ParseOptions = any;\n",
  );
  for (const { span, edits } of blocks.filter((block) => !startsAlike(block.span, snippet.span))) {
    text.copy(textOf(span), span, edits);
    text.write("\n;\n");
  }

  const [opening, closing] = wrapperOf(snippet, reading, typed);
  text.write(opening);
  const start = text.text.length;
  text.copy(textOf(snippet.span), snippet.span);
  text.write(`\n${closing}\n`);
  return { text, start };
}

function wrapperOf(
  { span, form, values }: Snippet,
  { dialect, index }: Reading,
  typed: Typed | undefined,
): [string, string] {
  if (form === "module") return ["", ""];
  if (form === "type") return ["type $Declared = ", ";"];
  // This one helper gives way to a name of the module code.
  const hasOwnWarn = index.mentions.some(({ meaning }) => meaning.kind === "code" && meaning.name === "warn");
  const helpers = Object.entries(dialect === "peggy" ? PEGGY_HELPERS : HELPER_TYPES);
  const parameters = new Map<string, string>([
    ...helpers.filter(([name]) => !(hasOwnWarn && name === "warn")),
    ["options", "ParseOptions"],
    ...values.map((value): [string, string] => [value.name, typeOfValue(value, typed) ?? "any"]),
  ]);
  const head = `(function (${[...parameters].map(([name, type]) => `${name}: ${type}\n`).join(", ")})`;

  const { setting, types } = typed?.findings ?? {};
  const use = [...(setting?.equations.uses.values() ?? [])].find(({ routine }) => startsAlike(routine.code.span, span));
  const returns = types && use?.demand ? types.print(use.demand.shape) : "unknown";
  if (types && use?.applied) {
    const applied = use.applied.map((shape, index) => `arg${index + 1}: ${types.print(shape)}`);
    return [`${head}: (${applied.join(", ")}) => ${returns} { return (`, "); });"];
  }
  return form === "body" ? [`${head}: ${returns} {`, "});"] : [`${head}: ${returns} { return (`, "); });"];
}
