import { analyze, type Facts } from "../analyze/facts.js";
import { reachable, reversed } from "../analyze/graph.js";
import type { Call, CharClass, Repeat } from "../core/expressions.js";
import type { Entry, Grammar } from "../core/grammar.js";
import { calleeOf, nodesOf } from "../core/traverse.js";
import { UniqueNames } from "../core/unique-names.js";
import { binary, call, literal, name, UNDEFINED } from "../js/build.js";
import type { Declaration, Expression, Name } from "../js/tree.js";
import type { ModuleCode } from "../link/module-code.js";
import type { Typing } from "../types/typing.js";
import type { Host, RunVariable } from "./host.js";
import { type Input, inputFor } from "./input.js";
import { DEPTH, functionName } from "./names.js";
import { Routines } from "./routines.js";
import { listsToAbridge } from "./turns.js";

export interface EmitSettings {
  /** The core before it was pruned and optimized. Names come from it, so that they do not hang on what is inlined. */
  readonly written: Grammar;
  readonly typing: Typing;
  readonly moduleCode: ModuleCode;
  /** Where the output will be kept. */
  readonly folder: string;
  /** Whether to pass over what cannot match by looking at the next character. */
  readonly shortcuts: boolean;
  readonly runtime: string | undefined;
  readonly host?: HostFactory | undefined;
}

/** `grammar` is the core as it is emitted. */
export type HostFactory = (grammar: Grammar, settings: EmitSettings) => Host;

/** What all the functions of one module share. */
export class Emission {
  readonly grammar: Grammar;
  readonly settings: EmitSettings;
  readonly moduleCode: ModuleCode;
  readonly facts: Facts;
  readonly input: Input;
  readonly routines: Pick<Host, "functions" | "call">;
  readonly host: Host | undefined;
  /** The classes whose failures are recorded. */
  readonly recordedClasses: readonly CharClass[];
  /** The rules that may run inside a window, where one index stands for many places. */
  readonly windowed: ReadonlySet<string>;
  readonly listsToAbridge: ReadonlySet<Repeat>;
  /** The module-level variables that belong to one run, besides those that every parser has. */
  readonly perRun = new Map<string, RunVariable>();
  readonly #kinds: ReadonlySet<string>;
  readonly #calls: readonly Call[];
  readonly #needDepth: ReadonlySet<string>;
  readonly #shared = new Map<string, Declaration & { variable: Name }>();
  readonly #names = new UniqueNames();

  constructor(grammar: Grammar, settings: EmitSettings) {
    this.grammar = grammar;
    this.settings = settings;
    this.moduleCode = settings.moduleCode;
    this.facts = analyze(grammar);
    this.input = inputFor(grammar);
    this.host = settings.host?.(grammar, settings);
    this.routines = this.host ?? new Routines(grammar, settings, this.input);
    const nodes = [...grammar.rules.values()].flatMap((rule) => nodesOf(rule.body));
    this.#kinds = new Set(nodes.map((node) => (node.kind === "report" ? node.how : node.kind)));
    this.#calls = nodes.filter((node) => node.kind === "call").filter((node) => node.args.length > 0);
    this.recordedClasses = nodes.filter((node) => node.kind === "class").filter((node) => node.expected);
    const inWindows = nodes.flatMap((node) => (node.kind === "window" ? nodesOf(node.inner) : []));
    this.windowed = reachable(
      this.facts.calls,
      inWindows.flatMap((node) => calleeOf(node) ?? []),
    );
    this.listsToAbridge = listsToAbridge(grammar, this.facts, this.windowed);
    this.#needDepth = reachable(reversed(this.facts.calls), this.facts.recursive);
  }

  has(kind: "recover" | "context" | "window"): boolean {
    return this.#kinds.has(kind);
  }

  /** Whether the rule is told how many calls of recursive rules are active. */
  needsDepth(rule: string): boolean {
    return this.#needDepth.has(rule);
  }

  /** Known only where each call passes a number that is written out, as those of `precedence` do. */
  parameterType(rule: string, index: number): "number" | undefined {
    const args = this.#calls.filter((one) => one.rule === rule).map((one) => one.args[index]);
    return args.every((arg) => arg?.kind === "constant" && typeof arg.value === "number") ? "number" : undefined;
  }

  /** Whether an index may differ from the offset in the original input. */
  get mapsIndexes(): boolean {
    return this.has("window") || this.input.streams || this.grammar.exports.includes("repair");
  }

  /** An entry has no caller, so it passes `isOutermost`. */
  call(rule: string, pos: Expression, args: readonly Expression[] = [], isOutermost: boolean = false): Expression {
    const step = Number(this.facts.recursive.has(rule));
    const depth = isOutermost ? literal(step) : step > 0 ? binary(DEPTH, "+", literal(step)) : DEPTH;
    return call(functionName(rule), pos, ...(this.needsDepth(rule) ? [depth] : []), ...args);
  }

  enter({ rule, leadingSkip }: Entry, pos: Expression): Expression {
    return this.call(rule, leadingSkip ? this.call(leadingSkip, pos, [], true) : pos, [], true);
  }

  /** Declares a variable that belongs to one run. */
  perRunVariable(variable: string, type: string, initial: Expression = UNDEFINED): Name {
    this.perRun.set(variable, { name: variable, type, initial });
    return name(variable);
  }

  /** A name at module level that nothing else has. */
  uniqueName(hint: string): string {
    return this.#names.take(hint);
  }

  /**
   * Declares a constant at module level, once for each kind (the start of its `hint`) and `key`. It stands before the
   * runtime, so its value may call the runtime's functions, but cannot use a class or a constant of it.
   */
  share(hint: string, key: string, value: () => Expression): Name {
    const identity = `${hint.split("$")[0]} ${key}`;
    const known = this.#shared.get(identity);
    if (known) return known.variable;
    const variable = name(this.uniqueName(hint));
    this.#shared.set(identity, { kind: "const", variable, value: value() });
    return variable;
  }

  get sharedDeclarations(): (Declaration & { variable: Name })[] {
    return [...this.#shared.values()].sort((a, b) => (a.variable.name < b.variable.name ? -1 : 1));
  }
}
