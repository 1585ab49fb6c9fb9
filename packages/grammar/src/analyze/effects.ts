// What an expression may do besides consuming input, in the rules that it calls too. Errs towards "it may".
import { isPure } from "../code/purity.js";
import type { Expr, Repeat, Report } from "../core/expressions.js";
import { countOf, type State, type Term } from "../core/terms.js";
import { calleeOf, childrenOf, termsOf, termsWithin } from "../core/traverse.js";
import type { Property } from "./fixed-point.js";

export interface Effects {
  /** Runs code of the user's that could be noticed, or the tracer, or may end the parse. */
  readonly acts: boolean;
  readonly records: boolean;
  readonly fatal: boolean;
  /** Leaves recovered errors behind. */
  readonly recovers: boolean;
  readonly reads: readonly State[];
  /** The variables that may differ afterwards, whether it matches or not. */
  readonly writes: readonly State[];
}

const NONE: Effects = { acts: false, records: false, fatal: false, recovers: false, reads: [], writes: [] };

function merge(a: readonly State[], b: readonly State[]): readonly State[] {
  return b.every((state) => a.includes(state)) ? a : [...new Set([...a, ...b])];
}

function both(a: Effects, b: Effects): Effects {
  if (a === NONE) return b;
  if (b === NONE) return a;
  return {
    acts: a.acts || b.acts,
    records: a.records || b.records,
    fatal: a.fatal || b.fatal,
    recovers: a.recovers || b.recovers,
    reads: merge(a.reads, b.reads),
    writes: merge(a.writes, b.writes),
  };
}

function isUserCode(term: Term): boolean {
  if (term.kind !== "evaluate") return false;
  const { builtin, code, helpers } = term.routine;
  if (builtin) return term.routine.callsBack === true;
  return term.routine.noticeable === true || term.applyTo !== undefined || helpers.length > 0 || !isPure(code);
}

/** Whether computing the term runs code of the user's that could be noticed. */
export function termActs(term: Term): boolean {
  return termsWithin(term).some(isUserCode);
}

/** Whether the terms that the node holds itself run such code. */
export function nodeActs(expr: Expr): boolean {
  return termsOf(expr).some(isUserCode);
}

/** Whether a bound may turn out to be no count, which is a failure at the repetition's start. */
export function mayRefuseBound({ min, max }: Repeat): boolean {
  return [min, max].some((bound) => bound !== undefined && countOf(bound) === undefined);
}

/** Whether a `context` around these effects may end up in an error that is not recorded: one recovered, or `error()`'s. */
export function needsContext({ recovers, acts }: Effects): boolean {
  return recovers || acts;
}

/** Whether it records just what its expression does. */
export function keepsRecords({ how }: Report): boolean {
  return how === "context" || how === "remark";
}

/** `inner` is what the node's children and callee do. */
function around(expr: Expr, inner: Effects): Effects {
  switch (expr.kind) {
    case "literal":
    case "class":
      return expr.expected ? { ...NONE, records: true } : NONE;
    case "lookahead":
      return {
        ...inner,
        records: inner.records && expr.direction === "ahead",
        fatal: false,
        recovers: false,
        writes: [],
      };
    case "report":
      return keepsRecords(expr) ? inner : { ...inner, records: expr.expected !== undefined };
    case "repeat":
      return mayRefuseBound(expr) ? { ...inner, records: true } : inner;
    case "verify":
      return { ...inner, records: inner.records || !expr.silent };
    case "commit":
      return { ...inner, fatal: true, records: true };
    case "backtrack":
      return { ...inner, fatal: false };
    case "recover":
      return { ...inner, fatal: inner.fatal && expr.how === "or_missing", recovers: true };
    case "assign":
      return { ...NONE, writes: [expr.state] };
    case "with": {
      const others = (states: readonly State[]): State[] => states.filter((state) => state !== expr.state);
      return { ...inner, reads: others(inner.reads), writes: others(inner.writes) };
    }
    case "window":
      return { ...inner, acts: inner.acts || expr.lines };
    case "trace":
      return { ...inner, acts: true };
    default:
      return inner;
  }
}

export const effects: Property<Effects> = {
  initial: NONE,
  step(expr, of) {
    const callee = calleeOf(expr);
    const inner = childrenOf(expr).reduce((sum, child) => both(sum, of(child)), callee ? of.ofRule(callee) : NONE);
    const terms = termsOf(expr);
    const acts = terms.some(isUserCode);
    const reads = terms.flatMap((term) => (term.kind === "state" ? [term.state] : []));
    return both(around(expr, inner), acts || reads.length > 0 ? { ...NONE, acts, reads: [...new Set(reads)] } : NONE);
  },
  equal: (a, b) =>
    a.acts === b.acts &&
    a.records === b.records &&
    a.fatal === b.fatal &&
    a.recovers === b.recovers &&
    a.reads.length === b.reads.length &&
    a.writes.length === b.writes.length,
};
