// The outline of a `.peg` grammar: its own rules, `%skip` and `%word`, then the rules of other files that those use.
import type { SourceFile } from "../diagnostics.js";
import { homeOf, pcgenTrack } from "../diagram/from-pcgen.js";
import { calleeOf, type Home, parameterOf } from "../resolve/lookup.js";
import type { Resolved } from "../resolve/resolve.js";
import type { Definition } from "../resolve/unit.js";
import { spanIn } from "../syntax/read-syntax.js";
import type { Argument, Declaration, Range, ReferenceExpression } from "../syntax/tree.js";
import { nodesIn } from "../syntax/walk.js";
import { readComments } from "./comments.js";
import { type Entry, type Example, Ids, type Outline } from "./outline.js";

export function pcgenOutline({ file: main, root, units }: Resolved): Outline {
  const ids = new Ids<Definition>();
  const idOf = (rule: Definition): string => ids.of(rule, rule.declaration.name.name);
  const declarations = new Map(units.flatMap((unit) => unit.sources).map((one) => [one.file, one.declarations]));
  const comments = new Map([...declarations].map(([file, all]) => [file, readComments(file.text, all)]));
  const commentsAt = (file: SourceFile, range: Range): Pick<Entry, "preamble" | "comment"> =>
    comments.get(file)?.at(range) ?? { preamble: [], comment: "" };

  function usesOf(declaration: Declaration, home: Home): string[] {
    const parameters = declaration.kind === "rule" ? declaration.parameters.map(({ name }) => name.name) : [];
    const calls = nodesIn(declaration)
      .filter((node) => node.kind === "reference")
      .sort((a, b) => a.start - b.start);
    const values = new Set(calls.flatMap((call) => valueArgumentsOf(call, home)));
    const callees = calls
      .filter((call) => !values.has(call) && (call.args.length > 0 || !parameters.includes(call.name.name)))
      .map((call) => calleeOf(call, home));
    return [...new Set(callees.flatMap((callee) => (callee?.kind === "rule" ? [idOf(callee)] : [])))];
  }

  function ruleEntry(rule: Definition): Entry {
    const { declaration, file } = rule;
    const parameters = declaration.parameters.map(({ name }) => name.name).join(", ");
    return {
      id: idOf(rule),
      name: declaration.name.name + (parameters && `(${parameters})`),
      displayName: declaration.displayName?.text,
      span: spanIn(file, declaration.name),
      ...commentsAt(file, declaration),
      track: pcgenTrack(declaration.body, homeOf(rule), idOf),
      uses: usesOf(declaration, homeOf(rule)),
      examples: examplesOf(rule),
    };
  }

  function directiveEntries(kind: "skip" | "word"): Entry[] {
    const file = root[kind]?.file;
    const declaration = file && declarations.get(file)?.find((one) => one.kind === kind);
    if (!file || !declaration || !("expression" in declaration)) return [];
    const home = { file, unit: root, definition: undefined };
    const entry: Entry = {
      id: `${kind}-directive`,
      name: `%${kind}`,
      displayName: kind === "skip" ? "may stand between tokens" : "a word, which no keyword may run into",
      span: spanIn(file, declaration),
      ...commentsAt(file, declaration),
      track: pcgenTrack(declaration.expression, home, idOf),
      uses: usesOf(declaration, home),
      examples: [],
    };
    return [entry];
  }

  const own = root.definitions.filter((rule) => root.rules.get(rule.declaration.name.name) === rule);
  own.forEach(idOf);
  const directives = [...directiveEntries("skip"), ...directiveEntries("word")];
  const rules = Array.from(ids.rules(), ruleEntry);
  return { introduction: comments.get(main)?.introduction ?? "", entries: [...directives, ...rules] };
}

/** A name among these is a label or a state variable, even if a rule has it too. */
function valueArgumentsOf(call: ReferenceExpression, home: Home): readonly Argument[] {
  const callee = calleeOf(call, home);
  return callee ? call.args.filter((_, index) => parameterOf(callee, index).kind !== "parser") : [];
}

/** A base's examples may not hold for a grammar that changes it, so only those of the last file count. */
function examplesOf(rule: Definition): Example[] {
  const { tests, rules, files } = rule.unit;
  return tests
    .filter(({ declaration, file }) => file === files.at(-1) && rules.get(declaration.rule.name) === rule)
    .map(({ declaration: { input, value }, file: { text } }) => ({
      input: text.slice(input.start, input.end),
      value: value ? text.slice(value.start, value.end).trim() : undefined,
    }));
}
