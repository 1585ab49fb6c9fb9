import { reachable } from "../analyze/graph.js";
import { applyEdits } from "../code/code.js";
import type { Grammar } from "../core/grammar.js";
import type { Span } from "../diagnostics.js";
import { printBlock, printFunction } from "../js/print.js";
import { comment } from "../js/text.js";
import { shieldGlobals } from "../link/shield-globals.js";
import type { Alias } from "../types/typing.js";
import { apiOf } from "./api.js";
import { Emission, type EmitSettings } from "./emission.js";
import type { EmittedModule } from "./emitted.js";
import { passOf, variablesOf } from "./pass.js";
import { ruleFunctions } from "./rules.js";
import { ownNamesIn, runtimeFor, withSteps } from "./runtime-parts.js";
import { streamOf } from "./stream.js";

type Origin = NonNullable<ReturnType<EmittedModule["origins"]["get"]>>;

/** The runtime and the variables come before the grammar's module code, which may parse as soon as it is loaded. */
export function emitModule(grammar: Grammar, settings: EmitSettings): EmittedModule {
  const emission = new Emission(grammar, settings);
  const { moduleCode, typing, folder } = settings;
  const shield = (text: string): string => shieldGlobals(text, moduleCode.declared, "grammar");

  const files = grammar.scopes.flatMap((scope) => scope.files).reverse();
  const rank = ({ file }: Span): number => files.indexOf(file);
  const written = [...grammar.rules.values()].flatMap((rule) =>
    ruleFunctions(emission, rule).map((declaration, index) => {
      const text = printFunction(declaration, { hasTypes: true });
      return {
        name: declaration.name,
        text: (index === 0 ? `${comment(rule.origin.text)}\n` : "") + shield(text),
        own: text,
        origin: { span: rule.origin.span } as Origin,
        isBuiltin: rule.origin.kind === "builtin",
      };
    }),
  );
  // Code without effects is not called where its value is unused, and statements that cannot be reached are left out.
  const sharedDeclarations = emission.sharedDeclarations.map((declaration) => ({
    name: declaration.variable.name,
    own: printBlock([declaration], { hasTypes: true }),
  }));
  const called = reachable(
    new Map([...written, ...sharedDeclarations].map(({ name, own }) => [name, wordsOf(own)])),
    wordsOf(passOf(emission, new Set()).pass + streamOf(emission, new Set()).pass),
  );
  const rules = written.filter(({ name }) => called.has(name));
  const needed = emission.routines.functions.filter(({ name }) => emission.host || called.has(name));
  const routines = needed.map(({ name, text, own, span, code }) => ({
    name,
    text,
    own,
    origin: { span, code },
    isBuiltin: false,
  }));
  const functions = [...rules, ...routines].sort((a, b) => {
    if (a.isBuiltin || b.isBuiltin) return Number(a.isBuiltin) - Number(b.isBuiltin);
    return rank(a.origin.span) - rank(b.origin.span) || a.origin.span.start - b.origin.span.start;
  });

  const shared = sharedDeclarations.filter(({ name }) => called.has(name)).map(({ own }) => own);
  const mentioned = withSteps(ownNamesIn([...functions.map(({ own }) => own), ...shared].join("\n")));
  const { variables, pass } = passOf(emission, mentioned);
  const stream = streamOf(emission, mentioned);
  const reads = mentioned.has("$at") || emission.input.streams;
  const machinery = [variables, stream.variables, ...(reads ? [emission.input.reader] : []), shared.join("\n")];
  const api = emission.host?.api ?? apiOf(emission);
  for (const name of ownNamesIn([...machinery, api, stream.api, pass, stream.pass].join("\n"))) mentioned.add(name);
  if (!emission.host) mentioned.add("ParseError");
  const aliases = aliasesFor(typing.aliases, mentioned);
  const own = new Set(["$at", ...variablesOf(emission, mentioned).map(({ name }) => name)]);

  const sections = [
    settings.runtime === undefined ? "// The parts of pcgen's runtime that this parser uses." : "",
    shieldGlobals(runtimeFor(mentioned, settings.runtime, own), moduleCode.declared),
    "// The parse under way.",
    ...machinery.map(shield),
    "// The grammar.",
    ...moduleCode.blocksFor(folder).map(({ code, edits }) => applyEdits(code.text, edits).replace(/^\s*\n|\s+$/g, "")),
    aliases.map(({ name, type, exported }) => `${exported ? "export " : ""}type ${name} = ${type};`).join("\n"),
    api,
    stream.api,
    shield(pass),
    shield(stream.pass),
    ...functions.map(({ text }) => text),
  ];
  return {
    text: `${sections.filter(Boolean).join("\n\n")}\n`,
    origins: new Map([
      ...functions.map(({ name, origin }): [string, Origin] => [name, origin]),
      ...emission.routines.functions.flatMap(({ inner = [] }) => inner.map((one): [string, Origin] => [one.name, one])),
    ]),
  };
}

/** Errs towards more, as it looks into strings and comments too. */
function wordsOf(code: string): string[] {
  return code.match(/[\w$\x80-\uffff]+/g) ?? [];
}

/** The aliases that are exported or mentioned. Adds what they mention in turn. */
function aliasesFor(aliases: readonly Alias[], mentioned: Set<string>): Alias[] {
  const byName = new Map(aliases.map((alias) => [alias.name, alias]));
  for (const alias of aliases) if (alias.exported) mentioned.add(alias.name);
  for (const name of mentioned) for (const other of ownNamesIn(byName.get(name)?.type ?? "")) mentioned.add(other);
  return aliases.filter((alias) => mentioned.has(alias.name));
}
