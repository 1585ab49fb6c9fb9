import { analyze, type Facts } from "../analyze/facts.js";
import { reachable, reversed } from "../analyze/graph.js";
import type { Grammar } from "../core/grammar.js";
import { shortHash } from "../core/short-hash.js";
import type { State } from "../core/terms.js";
import { calleeOf, nodesOf } from "../core/traverse.js";
import { UniqueNames } from "../core/unique-names.js";
import type { ModuleCode } from "../link/module-code.js";
import type { Typing } from "../types/typing.js";
import type { Host, HostFactory } from "./host.js";
import { type Input, inputFor } from "./input.js";
import { hasPlainErrors } from "./plain.js";
import { Routines } from "./routines.js";

export interface EmitSettings {
  readonly typing: Typing;
  readonly moduleCode: ModuleCode;
  /** Where the output will be kept. */
  readonly folder: string;
  /** Whether to pass over what cannot match by looking at the next character. */
  readonly shortcuts: boolean;
  readonly runtime: string | undefined;
  readonly host?: HostFactory | undefined;
}

/** What all the functions of one module share. */
export class Emission {
  readonly grammar: Grammar;
  readonly settings: EmitSettings;
  readonly moduleCode: ModuleCode;
  readonly facts: Facts;
  readonly input: Input;
  readonly routines: Pick<Host, "functions" | "call">;
  readonly host: Host | undefined;
  /** Whether the parser uses the plain log and driver. */
  readonly isPlain: boolean;
  /** The rules that may run inside a window, where one index stands for many places. */
  readonly windowed: ReadonlySet<string>;
  /** The module-level variables that belong to one run, besides those that every parser has. */
  readonly perRun = new Map<string, { type: string; initial?: string }>();
  readonly #kinds: ReadonlySet<string>;
  readonly #needDepth: ReadonlySet<string>;
  readonly #shared = new Map<string, { name: string; own: string }>();
  readonly #names = new UniqueNames();

  constructor(grammar: Grammar, settings: EmitSettings) {
    this.grammar = grammar;
    this.settings = settings;
    this.moduleCode = settings.moduleCode;
    this.facts = analyze(grammar);
    this.input = inputFor(grammar);
    this.host = settings.host?.(grammar, settings);
    this.routines = this.host ?? new Routines(grammar, settings, this.input);
    this.isPlain = !this.host && hasPlainErrors(grammar, this.facts);
    const nodes = [...grammar.rules.values()].flatMap((rule) => nodesOf(rule.body));
    this.#kinds = new Set(nodes.map((node) => (node.kind === "report" ? node.how : node.kind)));
    const inWindows = nodes.flatMap((node) => (node.kind === "window" ? nodesOf(node.inner) : []));
    this.windowed = reachable(
      this.facts.calls,
      inWindows.flatMap((node) => calleeOf(node) ?? []),
    );
    this.#needDepth = reachable(reversed(this.facts.calls), this.facts.recursive);
  }

  has(kind: "recover" | "context" | "window"): boolean {
    return this.#kinds.has(kind);
  }

  /** Whether the rule is told how many calls of recursive rules are active. */
  needsDepth(rule: string): boolean {
    return this.#needDepth.has(rule);
  }

  /** `depth` is that of the caller. */
  call(rule: string, pos: string, args: readonly string[] = [], depth: string = "depth"): string {
    const deeper = depth === "0" ? "1" : `${depth} + 1`;
    const counted = !this.needsDepth(rule) ? [] : [this.facts.recursive.has(rule) ? deeper : depth];
    return `${functionName(rule)}(${[pos, ...counted, ...args].join(", ")})`;
  }

  /** Names a new variable that belongs to one run, and starts as `undefined`. */
  perRunVariable(hint: string, type: string): string {
    const name = this.#names.take(hint);
    this.perRun.set(name, { type });
    return name;
  }

  /** Declares something at module level once, under a name that comes from its text. */
  share(prefix: string, declare: (name: string) => string): string {
    const key = declare(prefix);
    const known = this.#shared.get(key);
    if (known) return known.name;
    const name = this.#names.take(`${prefix}$${shortHash(key)}`);
    this.#shared.set(key, { name, own: declare(name) });
    return name;
  }

  get sharedDeclarations(): { name: string; own: string }[] {
    return [...this.#shared.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}

export function functionName(rule: string): string {
  return `parse$${rule}`;
}

export function stateName(state: State): string {
  return `state$${state.name}`;
}
