// Lowers the rules that a parse can reach.
import { expectation, opaque } from "../core/build.js";
import type { Expr } from "../core/expressions.js";
import { EXPORTS, type Grammar, type Rule } from "../core/grammar.js";
import { constant, type Routine } from "../core/terms.js";
import { UniqueNames } from "../core/unique-names.js";
import { type Problems, type Span, textOf } from "../diagnostics.js";
import type { CompileOptions } from "../options.js";
import { spanIn } from "../syntax/read-syntax.js";
import { dependenciesOf } from "./dependencies.js";
import { callGrammar, callModule } from "./libraries.js";
import { lowerExpression } from "./lower-expressions.js";
import { ClassMerger } from "./merge-classes.js";
import type { Imported, Names } from "./names.js";
import type * as Tree from "./tree.js";
import { nodesOf } from "./tree.js";
import { type Plan, UnitCode } from "./unit-code.js";
import type { Library, Unit } from "./units.js";

/** The core, and what its module needs besides. */
export interface Lowered {
  readonly grammar: Grammar;
  /** That of the main grammar is last. */
  readonly codes: readonly UnitCode[];
  readonly plans: ReadonlyMap<Routine, Plan & { readonly home: UnitCode }>;
}

interface Home {
  readonly code: UnitCode;
  readonly names: Names;
  readonly merger: ClassMerger;
}

type Definition = Tree.Rule | Imported;

export class Lowering {
  readonly #options: CompileOptions;
  readonly #homes = new Map<Unit, Home>();
  readonly #plans = new Map<Routine, Plan & { home: UnitCode }>();
  readonly #unique = new UniqueNames();
  /** Grows while it is worked through. */
  readonly #wanted = new Map<Definition, { name: string; home: Home }>();

  constructor(units: ReadonlyMap<Unit, Names>, options: CompileOptions, problems: Problems) {
    this.#options = options;
    for (const [unit, names] of units) {
      this.#homes.set(unit, { code: new UnitCode(unit, problems), names, merger: new ClassMerger(names) });
    }
  }

  lower(main: Unit, starts: readonly string[]): Lowered {
    const entries = starts.map((name) => ({ name, rule: this.#want(name, this.#homeOf(main)) }));
    const rules: Rule[] = [];
    for (const [definition, { name, home }] of this.#wanted) rules.push(this.#rule(definition, name, home));
    const codes = [...this.#homes.values()].map(({ code }) => code);
    const rank = ({ origin }: Rule): number => codes.findIndex(({ unit }) => unit.file === origin.span.file);
    rules.sort((a, b) => rank(b) - rank(a) || a.origin.span.start - b.origin.span.start);
    const grammar: Grammar = {
      file: main.file,
      input: { kind: "text" },
      rules: new Map(rules.map((rule) => [rule.name, rule])),
      entries,
      states: [],
      budget: this.#options.budget,
      exports: EXPORTS.filter((name) => this.#options.exports?.includes(name)),
      optionTypes: [],
      scopes: codes.map(({ unit, moduleCode }) => {
        const dependencies = dependenciesOf(unit.file, unit.id, this.#options);
        const files = dependencies ? [dependencies.span.file, unit.file] : [unit.file];
        return { files, blocks: [dependencies, moduleCode].filter((block) => block !== undefined) };
      }),
    };
    return { grammar, codes, plans: this.#plans };
  }

  #homeOf(unit: Unit): Home {
    const home = this.#homes.get(unit);
    if (!home) throw new Error(`${unit.file.path} was not loaded.`);
    return home;
  }

  /** The name in the core of a rule, which will be lowered. */
  #want(written: string, home: Home): string {
    const definition = home.names.rules.get(written);
    if (!definition) throw new Error(`The rule ${written} was checked, but is missing.`);
    const name = this.#wanted.get(definition)?.name ?? this.#unique.take(written, home.code.unit.id);
    this.#wanted.set(definition, { name, home });
    return name;
  }

  #rule(definition: Definition, name: string, home: Home): Rule {
    const { memo, savepoints, trace } = this.#options;
    const { file } = home.code.unit;
    const written = definition.name.name;
    const span = spanIn(file, definition.name);
    const isOwn = "body" in definition;
    const body = isOwn ? this.#body(definition, name, home) : this.#import(definition.library, definition.rule, span);
    const text = isOwn ? outlineOf(definition, home.code.unit) : `import ${written}`;
    return {
      name,
      parameters: [],
      body: trace ? { kind: "trace", span, expr: body, name: constant(written), console: false } : body,
      hasValue: true,
      memoized: memo === "all" || (savepoints?.includes(written) ?? false),
      origin: { kind: "user", name: written, span, text, exportsType: false, calls: [] },
    };
  }

  #body({ body, displayName }: Tree.Rule, owner: string, home: Home): Expr {
    const expr = lowerExpression(body, {
      owner,
      code: home.code,
      merger: home.merger,
      lightens: this.#options.optimize !== false && !this.#options.trace,
      register: (routine, plan) => this.#plans.set(routine, { ...plan, home: home.code }),
      call: (node, span) => {
        if (node.kind === "reference") return this.#call(this.#traced(node.name, home), home, span);
        const library = home.names.namespaces.get(node.namespace.name);
        if (!library) throw new Error(`The module ${node.namespace.name} was checked, but is missing.`);
        return this.#import(library, node.rule, span);
      },
    });
    return displayName ? opaque(expr, expectation("other", displayName.text)) : expr;
  }

  #call(written: string, home: Home, span: Span): Expr {
    return { kind: "call", span, rule: this.#want(written, home), args: [] };
  }

  #import(library: Library, rule: Tree.Name | null, span: Span): Expr {
    if (library.kind === "module") return callModule(library, rule?.name, span);
    const home = this.#homeOf(library);
    const [first = ""] = home.names.rules.keys();
    return callGrammar(this.#call(rule?.name ?? first, home, span), home.code);
  }

  /** Peggy's tracer never hears of a rule that only names another. */
  #traced(written: string, { names }: Home): string {
    if (!this.#options.trace) return written;
    const passed = new Set([written]);
    let target = written;
    for (target of passed) {
      const rule = names.rules.get(target);
      if (rule && "body" in rule && !rule.displayName && rule.body.kind === "reference") passed.add(rule.body.name);
    }
    return target;
  }
}

/** The rule as written, without its actions, which have functions of their own. */
function outlineOf(rule: Tree.Rule, { file }: Unit): string {
  const actions = nodesOf(rule.body).flatMap((node) => (node.kind === "sequence" && node.action ? [node.action] : []));
  let text = textOf(spanIn(file, rule));
  for (const { start, end } of actions.sort((a, b) => b.start - a.start)) {
    text = `${text.slice(0, start - rule.start)} … ${text.slice(end - rule.start)}`;
  }
  return text;
}
