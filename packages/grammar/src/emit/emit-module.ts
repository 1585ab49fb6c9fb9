// Lays a module out for its reader. It offers more than is needed, and `output/select.ts` keeps what the exports reach.
import type { Grammar } from "../core/grammar.js";
import type { Span } from "../diagnostics.js";
import { constant, name, type, UNDEFINED } from "../js/build.js";
import { declaredBy, namesNeededBy } from "../js/item-names.js";
import type { Item } from "../js/module.js";
import { comment } from "../js/text.js";
import { alias } from "../js/types.js";
import { parseFeature } from "./api.js";
import { editingFeature } from "./editing.js";
import { Emission, type EmitSettings } from "./emission.js";
import type { Feature, RunVariable } from "./host.js";
import { moduleCodeOf, needsAtLoad } from "./module-code.js";
import { runVariables, stateVariables } from "./pass.js";
import { ruleFunctions } from "./rules.js";
import { runtimeItems } from "./runtime-parts.js";
import { streamFeature } from "./stream.js";

/** What a module may export, in the order of the file. Each gives nothing unless the grammar or a setting asks for it. */
const FEATURES: readonly ((emission: Emission) => Feature | undefined)[] = [
  parseFeature,
  streamFeature,
  editingFeature,
];

const VARIABLES_A_LINE = 5;

export function emitModule(grammar: Grammar, settings: EmitSettings): Item[] {
  const emission = new Emission(grammar, settings);
  const features = FEATURES.flatMap((make) => make(emission) ?? []);
  const api = features.flatMap((feature) => feature.api);
  const closing = features.flatMap((feature) => feature.closing ?? []);
  const rules = rulesAndCode(emission);
  const states = stateVariables(emission);
  const helpers = [emission.input.reader, ...emission.sharedDeclarations];
  const runtime = runtimeItems(settings.runtime);

  // Each driver sets just the variables that something it reaches reads.
  const offered = runVariables(emission);
  const withInitial = (one: RunVariable): Item => constant(name(one.name), one.initial ?? UNDEFINED);
  const reachable = [...offered.map(withInitial), ...rules, ...helpers, ...runtime];
  const set = new Set<RunVariable>();
  const drivers = features.flatMap((feature) => {
    const roots = [...feature.api, ...(feature.closing ?? []), ...states.map(withInitial), ...feature.drivers([])];
    const needed = namesNeededBy(roots, reachable);
    const own = offered.filter((one) => needed.has(one.name));
    for (const one of own) set.add(one);
    return feature.drivers([...own, ...states]);
  });
  const variables = [...offered.filter((one) => set.has(one)), ...states];

  const head = [...settings.typing.aliases.map((one) => alias(one.name, one.type, one.exported)), ...api];
  const tail = [
    heading("The rules."),
    ...rules,
    heading("The parse under way."),
    ...declarationsOf(variables),
    ...drivers,
    ...helpers,
    heading("The parts of pcgen's runtime that this parser uses."),
    ...runtime,
    ...closing,
  ];
  const { imports, rest } = moduleCodeOf(settings);
  const code = [heading("The grammar's own code."), ...rest];
  // Code that parses as the module loads must wait until all else is there.
  const isLast = needsAtLoad([...imports, ...rest], [...api, ...tail].flatMap(declaredBy));
  const items = [...head, ...(isLast ? [...tail, ...code] : [...code, ...tail])];
  const isImport = ({ kind }: Item): boolean => kind === "import";
  return [...items.filter(isImport), ...imports, ...items.filter((item) => !isImport(item))];
}

function declarationsOf(variables: readonly RunVariable[]): Item[] {
  const all = variables.map((one) => ({ name: one.name, type: type(one.type) }));
  const starts = [...all.keys()].filter((index) => index % VARIABLES_A_LINE === 0);
  return starts.map((start) => ({ kind: "variables", variables: all.slice(start, start + VARIABLES_A_LINE) }));
}

function heading(text: string): Item {
  return { kind: "heading", comment: comment(text) };
}

/** In the order in which the grammar has them, so that an action follows its rule. Built-in rules are last. */
function rulesAndCode(emission: Emission): Item[] {
  const { grammar, routines } = emission;
  const files = grammar.scopes.flatMap((scope) => scope.files).reverse();
  const rank = ({ file }: Span): number => files.indexOf(file);
  const [own, builtin, probes]: [(Item & { span: Span })[], Item[], Item[]] = [[], [], []];
  for (const rule of grammar.rules.values()) {
    const { kind, span, text } = rule.origin;
    for (const [index, declaration] of ruleFunctions(emission, rule).entries()) {
      (kind === "builtin" ? builtin : kind === "probe" ? probes : own).push({
        ...declaration,
        span,
        comment: index === 0 && kind !== "probe" ? comment(text) : undefined,
      });
    }
  }
  const written = [...own, ...routines.functions].sort(
    (a, b) => rank(a.span) - rank(b.span) || a.span.start - b.span.start,
  );
  return [
    ...written,
    ...builtin,
    ...(probes.length > 0
      ? [heading("The rules again, telling `repair` and `complete` what they try."), ...probes]
      : []),
  ];
}
