// The places where the parser may give up one attempt and start another at the same offset.
import type { Expr } from "../../core/expressions.js";
import type { Grammar, Rule } from "../../core/grammar.js";
import { countOf } from "../../core/terms.js";
import { childrenOf } from "../../core/traverse.js";
import type { Mask } from "../openings.js";
import type { Rounds } from "./rounds.js";
import { Calls, type Thread, type Threads } from "./threads.js";

export interface Fork {
  readonly abandoned: Thread;
  /** Any of these may be tried next. */
  readonly retries: () => readonly Thread[];
}

export interface Forks {
  readonly ofRule: ReadonlyMap<string, readonly Fork[]>;
  /** What follows each call of the rule from inside its own recursive group. Only those calls nest. */
  afterCallsOf(rule: string): readonly Thread[];
  /** The thread's opening, with that of the callers that it may return to. */
  openingOf(thread: Thread): Mask;
}

export function findForks(
  grammar: Grammar,
  threads: Threads,
  groups: ReadonlyMap<string, readonly string[]>,
  rounds: Rounds,
): Forks {
  const names = [...grammar.rules.keys()];
  const ofRule = new Map(names.map((name): [string, Fork[]] => [name, []]));
  const afterCalls = new Map(names.map((name): [string, Thread[]] => [name, []]));
  const afterSeeds = new Set<Thread>();

  function visit(expr: Expr, rest: Thread, rule: Rule): void {
    if (threads.calls(expr) === Calls.none) return;
    const fork = (attempt: readonly Expr[], end: Thread, retries: Fork["retries"]): void => {
      ofRule.get(rule.name)?.push({ abandoned: threads.pushAll(attempt, end), retries });
    };
    switch (expr.kind) {
      case "call":
        if (groups.get(expr.rule) !== groups.get(rule.name) || !groups.has(rule.name)) return;
        if (!isOperandOfOwnLoop(expr.rule, rule)) afterCalls.get(expr.rule)?.push(rest);
        if (rounds.seeds.has(expr)) afterSeeds.add(rest);
        return;
      case "sequence":
        childrenOf(expr).reduceRight((after, item) => (visit(item, after, rule), threads.push(item, after)), rest);
        return;
      case "choice": {
        const all = expr.alternatives.map((alternative) => threads.push(alternative, rest));
        for (const [index, alternative] of expr.alternatives.entries()) {
          fork([alternative], threads.end, () => all.slice(index + 1));
          visit(alternative, rest, rule);
        }
        return;
      }
      case "repeat": {
        const { item, separator } = expr;
        const afterTurn = threads.afterTurn(expr, rest);
        if (!countOf(expr.min)) fork([item], threads.end, () => [rest]);
        if (!countOf(expr.min) || !expr.max || countOf(expr.max) !== countOf(expr.min)) {
          fork(separator ? [separator, item] : [item], threads.end, () => [rest]);
        }
        visit(item, afterTurn, rule);
        if (separator) visit(separator, threads.push(item, afterTurn), rule);
        return;
      }
      case "lookahead":
        if (expr.direction !== "behind") fork([expr.expr], threads.endOfTrial, () => [rest]);
        return visit(expr.expr, threads.endOfTrial, rule);
      case "recover":
        fork([expr.expr], threads.endOfTrial, () => [threads.push(expr.resume, rest)]);
        break;
      case "with":
        // Lines in an indented block are no lines of the block around it, so nothing inside is tried again outside.
        if (expr.state.isIndentation) return visit(expr.expr, threads.endOfTrial, rule);
        break;
      case "window":
        visit(expr.outer, rest, rule);
        return visit(expr.inner, threads.endOfTrial, rule);
    }
    for (const child of childrenOf(expr)) visit(child, rest, rule);
  }

  for (const rule of grammar.rules.values()) visit(rule.body, threads.returnFrom(rule.name), rule);

  // A round that fails to grow the match is given up for whatever follows the rule.
  for (const name of rounds.groups.keys()) {
    const all = afterCalls.get(name) ?? [];
    for (const growth of all.filter((thread) => afterSeeds.has(thread))) {
      const retries = (): Thread[] => all.filter((thread) => !afterSeeds.has(thread));
      ofRule.get(name)?.push({ abandoned: threads.pushAll(stackOf(growth), threads.end), retries });
    }
  }

  const follows = followsOf(afterCalls);
  return {
    ofRule,
    afterCallsOf: (rule) => afterCalls.get(rule) ?? [],
    openingOf: ({ opening, opensInto }) => (opensInto ? opening | (follows.get(opensInto) ?? 0n) : opening),
  };
}

/** `precedence` calls itself for an operand. Its loop then takes no operator that the inner call has tried. */
function isOperandOfOwnLoop(callee: string, caller: Rule): boolean {
  return callee === caller.name && caller.origin.purpose === "precedence";
}

function stackOf(thread: Thread): Expr[] {
  const stack: Expr[] = [];
  for (let goal = thread; "rest" in goal; goal = goal.rest) stack.push(goal.expr);
  return stack;
}

/** For each rule, the openings of all that may follow it. */
function followsOf(afterCalls: ReadonlyMap<string, readonly Thread[]>): Map<string, Mask> {
  const follows = new Map<string, Mask>();
  const lastCallees = new Map([...afterCalls.keys()].map((name): [string, string[]] => [name, []]));
  for (const [name, threads] of afterCalls) {
    const own = threads.reduce((mask, thread) => mask | thread.opening, 0n);
    follows.set(name, own);
    for (const { opensInto } of threads) if (opensInto) lastCallees.get(opensInto)?.push(name);
  }
  const pending = new Set(follows.keys());
  for (const caller of pending) {
    pending.delete(caller);
    for (const callee of lastCallees.get(caller) ?? []) {
      const before = follows.get(callee) ?? 0n;
      const after = before | (follows.get(caller) ?? 0n);
      follows.set(callee, after);
      if (after !== before) pending.add(callee);
    }
  }
  return follows;
}
