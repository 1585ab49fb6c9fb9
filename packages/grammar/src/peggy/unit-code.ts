// The code of one grammar file, and what each piece of it needs from the parse.
import type { Node } from "@babel/types";
import type { Code, Reference } from "../code/code.js";
import { returnedExpression } from "../code/inspect.js";
import { parseCode } from "../code/parse-code.js";
import { findReferences } from "../code/references.js";
import { descendants, rangeOf } from "../code/walk.js";
import { Problems } from "../diagnostics.js";
import { spanIn as spanInCode } from "../link/bindings.js";
import { spanIn } from "../syntax/read-syntax.js";
import { type FixedFunctions, fixedFunctions } from "./read-slots.js";
import type * as Tree from "./tree.js";
import { nodesOf } from "./tree.js";
import type { Unit } from "./units.js";

/** The functions that tell code where it is running. */
export const HELPERS: readonly string[] = ["text", "offset", "range", "location", "error", "expected"];
export const PARSE_ARGUMENTS: readonly string[] = ["input", "options"];

/** The private names of Peggy's parsers that grammars are known to read, and what stands for each. */
export const INTERNALS: ReadonlyMap<string, string> = new Map([
  ["peg$currPos", "peg$session.end"],
  ["peg$savedPos", "peg$session.start"],
  ["peg$computeLocation", "peg$session.location"],
  ["peg$computePosDetails", "peg$session.position"],
  ["peg$SyntaxError", "$PeggySyntaxError"],
  ["peg$parse", "parse"],
]);

/** How one action, predicate or count is run. */
export interface Plan {
  /** Whether it is made anew for each parse, where it sees the initializer's variables and the helpers. */
  readonly scoped: boolean;
  /** Whether a helper may be called from somewhere else while it runs, which must then be told its place. */
  readonly sharesPlace: boolean;
  /** The calls such as `text()` that are answered from the function's own arguments. */
  readonly directCalls: readonly { readonly name: string; readonly start: number; readonly end: number }[];
  /** The calls `label.join("")` of labels that were joined while they were matched. */
  readonly joins: readonly (Tree.Range & { readonly label: string })[];
  /** Whether anybody could tell when, or whether, it ran. */
  readonly noticeable: boolean;
}

export class UnitCode {
  readonly unit: Unit;
  readonly moduleCode: Code | undefined;
  readonly initializer: Code | undefined;
  /** What the initializer declares. */
  readonly declared: ReadonlySet<string>;
  /** Every label in the file. */
  readonly labels: ReadonlySet<string>;
  readonly functions: FixedFunctions;
  /** False only if no code is scoped. */
  readonly needsScope: boolean;
  readonly #parsed = new Map<number, Code | undefined>();
  /** Whether a helper may be called by other code than that which names it. */
  readonly #helpersEscape: boolean;
  readonly #problems: Problems;

  constructor(unit: Unit, problems: Problems) {
    this.unit = unit;
    this.#problems = problems;
    const { moduleCode, initializer, rules } = unit.tree;
    this.moduleCode = moduleCode ? this.at(moduleCode, "module") : undefined;
    this.initializer = initializer ? this.at(initializer, "body") : undefined;
    this.declared = new Set(this.initializer ? this.#declaredBy(this.initializer) : []);

    const nodes = rules.flatMap((rule) => nodesOf(rule.body));
    const items = nodes.flatMap((node) => (node.kind === "sequence" ? node.items : []));
    this.labels = new Set(items.flatMap(({ label }) => label?.name ?? []));

    // Mistakes in code are reported only once its rule is reached, as Peggy drops the other rules unread.
    const pieces = nodes.flatMap(codeIn);
    const codes = pieces.flatMap(([range, form]) => this.#parse(range, form, new Problems()) ?? []);
    this.functions = fixedFunctions(this.initializer, codes, this.labels);
    const loose = codes.flatMap((code) => this.#split(code, []).others);
    this.#helpersEscape =
      (this.initializer?.references.some(({ name }) => this.#tellsPlace(name)) ?? false) ||
      codes.some((code) => this.#letsHelperEscape(code));
    this.needsScope = this.initializer !== undefined || loose.some(({ name }) => this.#isOfParse(name));
  }

  /** Gives nothing if it reported an error. */
  at(range: Tree.Range, form: Code["form"]): Code | undefined {
    const code = this.#parsed.get(range.start) ?? this.#parse(range, form, this.#problems);
    if (code && form !== "module") checkInternals(code, this.#problems);
    return code;
  }

  planFor(code: Code, labels: readonly string[]): Omit<Plan, "joins"> {
    const { directCalls, others } = this.#split(code, labels);
    const noticeable = !onlyBuilds(returnedExpression(code), labels);
    return {
      scoped: others.some(({ name }) => this.#isOfParse(name)),
      sharesPlace: (noticeable && this.#helpersEscape) || others.some(({ name }) => this.#tellsPlace(name)),
      directCalls,
      noticeable,
    };
  }

  /** Peggy copies code unread, so some grammars hold TypeScript. */
  #parse(range: Tree.Range, form: Code["form"], problems: Problems): Code | undefined {
    const span = spanIn(this.unit.file, range);
    const code =
      parseCode(span, form, new Problems(), "javascript") ??
      parseCode(span, form, new Problems(), "typescript") ??
      parseCode(span, form, problems, "javascript");
    this.#parsed.set(range.start, code);
    return code;
  }

  #declaredBy(code: Code): string[] {
    const declarations = findReferences(code.tree, code.text, "module").filter(({ declares }) => declares);
    // A `var` is the one declaration that may repeat a parameter, and the one that counts as a use too.
    const uses = new Set(code.references.map(({ start }) => start));
    for (const reference of declarations) {
      if (!PARSE_ARGUMENTS.includes(reference.name) || uses.has(reference.start)) continue;
      const message = `\`${reference.name}\` is already declared: it is an argument of \`parse\`.`;
      this.#problems.error("unsupported-code", spanInCode(code, reference), message);
    }
    return declarations.map(({ name }) => name);
  }

  #tellsPlace(name: string): boolean {
    return (HELPERS.includes(name) && !this.declared.has(name)) || INTERNALS.has(name) || name === "eval";
  }

  #isOfParse(name: string): boolean {
    return this.#tellsPlace(name) || this.declared.has(name) || PARSE_ARGUMENTS.includes(name);
  }

  #letsHelperEscape(code: Code): boolean {
    const called = new Set(callsIn(code).map(({ start }) => start));
    return code.references.some(({ name, start }) => this.#tellsPlace(name) && !called.has(start));
  }

  /** The code's uses of names that are not labels. */
  #split(code: Code, labels: readonly string[]): { directCalls: Plan["directCalls"]; others: Reference[] } {
    const free = code.references.filter(({ name, isType }) => !isType && !labels.includes(name));
    const helpers = free.filter(({ name }) => /^(?:text|offset|range|location)$/.test(name) && this.#tellsPlace(name));
    const calls = helpers.length > 0 ? callsIn(code).filter((call) => call.isBare) : [];
    const directCalls = helpers.flatMap(({ name, start }) =>
      calls.filter((call) => call.start === start).map(({ end }) => ({ name, start, end })),
    );
    return { directCalls, others: free.filter(({ start }) => !directCalls.some((call) => call.start === start)) };
  }
}

export function formOf(bound: Tree.Bound): Code["form"] {
  return bound.kind === "name" ? "expression" : "body";
}

export function codeIn(node: Tree.Expression): [Tree.Range, Code["form"]][] {
  if (node.kind === "predicate") return [[node.code, "body"]];
  if (node.kind === "sequence") return node.action ? [[node.action, "body"]] : [];
  if (node.kind !== "repeat") return [];
  return [node.min, node.max].flatMap((bound) =>
    !bound || bound === "max" || bound.kind === "number" ? [] : [[bound, formOf(bound)]],
  );
}

/** The calls of a name that the code makes itself, and not in a function or class that it creates. */
function callsIn(code: Code): { start: number; end: number; isBare: boolean }[] {
  return descendants(code.tree, (node) => !("params" in node) && node.type !== "ClassBody").flatMap((node) =>
    node.type === "CallExpression" && node.callee.type === "Identifier"
      ? { ...rangeOf(node), isBare: node.arguments.length === 0 }
      : [],
  );
}

/** Stricter than `isPure`: here other code may change a variable, or a value that an operator would look into. */
function onlyBuilds(node: Node | null | undefined, labels: readonly string[]): boolean {
  switch (node?.type) {
    case "Identifier":
      return labels.includes(node.name) || node.name === "undefined";
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
      return true;
    case "ArrayExpression":
      return node.elements.every((element) => onlyBuilds(element, labels));
    case "ObjectExpression":
      return node.properties.every(
        (one) => one.type === "ObjectProperty" && !one.computed && onlyBuilds(one.value, labels),
      );
    default:
      return false;
  }
}

function checkInternals(code: Code, problems: Problems): void {
  const internals = code.references.filter(({ name }) => name.startsWith("peg$"));
  const assigned = (internals.length > 0 ? descendants(code.tree) : []).map((node) =>
    node.type === "AssignmentExpression"
      ? node.left.start
      : node.type === "UpdateExpression"
        ? node.argument.start
        : -1,
  );
  for (const reference of internals) {
    const isKnown = INTERNALS.has(reference.name);
    if (isKnown && !assigned.includes(reference.start)) continue;
    const message = `\`${reference.name}\` is private to Peggy's parsers, and cannot be ${isKnown ? "changed" : "used"} here.`;
    problems.error("unsupported-code", spanInCode(code, reference), message, {
      hints: ["Code can find its place with `offset()`, `range()` and `location()`, and skip input with `.|{ … }|`."],
    });
  }
}
