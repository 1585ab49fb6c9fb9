import type { Facts } from "../analyze/facts.js";
import type { Rounds } from "../analyze/memoization/rounds.js";
import type { Expr } from "../core/expressions.js";
import type { Grammar, Rule } from "../core/grammar.js";
import { type Problems, quoteText, type Span, textOf } from "../diagnostics.js";
import type { UserCode } from "./user-code.js";

export interface Settings {
  readonly memo: "auto" | "all" | "none";
  readonly dialect: "pcgen" | "peggy";
  /** Whether to look for what deserves a warning too. */
  readonly warns: boolean;
  /** Makes alternatives share what they begin with, as far as the optimizer will. */
  shareStarts(grammar: Grammar): Grammar;
}

/** What every check is given. */
export interface Context {
  readonly grammar: Grammar;
  readonly facts: Facts;
  readonly settings: Settings;
  readonly problems: Problems;
  /** The rules that a parse can reach. Others may be specialized in a way that nothing asks for. */
  readonly reached: readonly Rule[];
  /** The left recursion that the grammar surely has. */
  readonly rounds: Rounds;
  /** The code in the rules that are reached. */
  readonly userCode: readonly UserCode[];
}

/** The same for every specialization of what is written there. */
export function placeOf({ file, start, end }: Span): string {
  return `${file.path}:${start}:${end}`;
}

export function sameSpan(a: Span, b: Span): boolean {
  return a.file === b.file && a.start === b.start && a.end === b.end;
}

export function encloses(outer: Span, inner: Span): boolean {
  return inner.file === outer.file && inner.start >= outer.start && inner.end <= outer.end;
}

/** Whether `inner` is written inside `outer`, which what a built-in expands to is not: it shares the call's span. */
export function isWrittenInside(inner: Expr, outer: Expr): boolean {
  return encloses(outer.span, inner.span) && !sameSpan(inner.span, outer.span);
}

export function quote(span: Span): string {
  return quoteText(textOf(span));
}

export function nameOf(rule: Rule): string {
  return `\`${rule.origin.name}\``;
}

/** Holds back a warning about a place until every specialization of it has deserved one. */
export class Unanimous {
  readonly #warnings = new Map<string, (() => void) | undefined>();

  vote(place: string, warn: (() => void) | undefined): void {
    if (!warn || !this.#warnings.has(place)) this.#warnings.set(place, warn);
  }

  report(): void {
    for (const warn of this.#warnings.values()) warn?.();
  }
}
