// Whether at most one of several expressions can match at any place. Errs towards "several may".
//
// Each is tried on every short text, one more unit at a time, until just one is left that may match. The others then
// fail within that text, run no code, and record only plain expectations, which lie before the end of any match.
import { BEYOND_ASCII, contains, overlaps } from "../core/char-set.js";
import type { CharClass, Expr, Literal, SkipRule } from "../core/expressions.js";
import { spellingsOf } from "../core/folding.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { childrenOf } from "../core/traverse.js";
import { nodeActs } from "./effects.js";
import type { Facts } from "./facts.js";
import { type Fact, solve } from "./fixed-point.js";

const MAX_UNITS = 6;
/** Stands for the end of input, and for every unit past ASCII. */
const OTHER = -1;
const UNITS = [OTHER, ...Array.from({ length: 128 }, (_, unit) => unit)];

/** The index at which a match surely ends, or one of the two below. */
type Outcome = number;
const FAILS = -1;
const UNKNOWN = -2;

/** `skip` is what all of them pass over before they read anything. */
export type ExclusionTest = (exprs: readonly Expr[], skip: SkipRule | undefined) => boolean;

export function exclusionTest(grammar: Grammar, facts: Facts): ExclusionTest {
  const shortest = solve(grammar, { initial: 0, step: shortestMatch }, facts.calls);
  return (exprs, skip) => {
    function differAfter(text: readonly number[], rivals: readonly Expr[]): boolean {
      if (rivals.length <= 1) return true;
      if (text.includes(OTHER) || rivals.some((rival) => shortest(rival) <= text.length)) return false;
      return UNITS.every((unit) => {
        const longer = [...text, unit];
        const outcomeOf = trial(longer, skip, grammar, facts);
        const left = rivals.filter((rival) => outcomeOf(rival) !== FAILS);
        return differAfter(longer, left);
      });
    }
    const skipping = skip === undefined ? undefined : facts.effects.ofRule(skip);
    const isSteady = !skipping || !(skipping.acts || skipping.recovers || skipping.writes.length > 0);
    return exprs.length <= 1 || (grammar.input.kind !== "tokens" && isSteady && differAfter([], exprs));
  };
}

/** How many units a match has at least, up to `MAX_UNITS`. */
function shortestMatch(expr: Expr, of: Fact<number>): number {
  const lengths = childrenOf(expr).map((child) => of(child));
  const [first = 0] = lengths;
  switch (expr.kind) {
    case "literal":
      return Math.min(expr.folding ? expr.text.replace(/[^ -~]/g, "").length : expr.units.length, MAX_UNITS);
    case "class":
      return 1;
    case "call":
      return of.ofRule(expr.rule);
    case "sequence":
      return Math.min(
        lengths.reduce((sum, length) => sum + length, 0),
        MAX_UNITS,
      );
    case "choice":
      return Math.min(...lengths, MAX_UNITS);
    case "repeat":
      return countOf(expr.min) ? first : 0;
    case "lookahead":
    case "recover":
      return 0;
    default:
      return first;
  }
}

/** Tries expressions on an input that begins with `text`, once `skip` has been passed over. */
function trial(
  text: readonly number[],
  skip: SkipRule | undefined,
  grammar: Grammar,
  facts: Facts,
): (expr: Expr) => Outcome {
  function readLiteral(literal: Literal, at: number): Outcome {
    const spellings = spellingsOf(literal, grammar.input);
    if (!spellings) return UNKNOWN;
    return spellings.reduce((end, set) => (end < 0 ? end : readOne(set, end)), at);
  }

  function readOne(set: CharClass["set"], at: number): Outcome {
    const unit = text[at];
    if (unit === undefined || (unit === OTHER && overlaps(set, BEYOND_ASCII))) return UNKNOWN;
    return contains(set, unit) ? at + 1 : FAILS;
  }

  function callRule(name: string, at: number, skipped: boolean): Outcome {
    return facts.leftRecursive.has(name) ? UNKNOWN : run(ruleNamed(grammar, name).body, at, skipped);
  }

  /** `skipped` is false outside a token, where index 0 stands for the place before the skipping. */
  function run(expr: Expr, at: number, skipped: boolean): Outcome {
    const isBeforeSkipping = at === 0 && !skipped;
    const ownSkip = "skip" in expr ? expr.skip : undefined;
    const start =
      ownSkip === undefined || (at === 0 && ownSkip === skip) ? at : at > 0 ? callRule(ownSkip, at, true) : -1;
    const wording = "expected" in expr ? expr.expected?.type : undefined;
    if (start < 0 || start >= text.length || wording === "message" || wording === "cause") return UNKNOWN;
    if (expr.kind !== "sequence" && expr.kind !== "verify" && nodeActs(expr)) return UNKNOWN;
    switch (expr.kind) {
      case "literal":
        return isBeforeSkipping ? UNKNOWN : readLiteral(expr, at);
      case "class":
        return isBeforeSkipping ? UNKNOWN : readOne(expr.set, at);
      case "offset":
        return at;
      case "call":
        return callRule(expr.rule, at, skipped);
      case "token": {
        const end = run(expr.expr, start, true);
        return end === start ? at : end;
      }
      case "sequence": {
        const end = expr.items.reduce((next, item) => (next < 0 ? next : run(item.expr, next, skipped)), at);
        return end >= 0 && nodeActs(expr) ? UNKNOWN : end;
      }
      case "choice":
        return expr.alternatives.reduce((end, one) => (end === FAILS ? run(one, at, skipped) : end), FAILS);
      case "repeat": {
        const min = countOf(expr.min);
        if (min === undefined || expr.separator || expr.max) return UNKNOWN;
        for (let end = at, turns = 0; ; turns++) {
          const next = run(expr.item, end, skipped);
          if (next === FAILS) return turns < min ? FAILS : end;
          if (next <= end) return UNKNOWN;
          end = next;
        }
      }
      case "lookahead": {
        const end = expr.direction === "behind" ? UNKNOWN : run(expr.expr, at, skipped);
        return end === UNKNOWN ? end : end >= 0 === (expr.direction === "ahead") ? at : FAILS;
      }
      case "verify":
        return run(expr.expr, at, skipped) === FAILS ? FAILS : UNKNOWN;
      case "report":
        return expr.how === "explain" ? UNKNOWN : run(expr.expr, at, skipped);
      case "slice":
      case "backtrack":
        return run(expr.expr, at, skipped);
      default:
        return UNKNOWN;
    }
  }
  return (expr) => run(expr, 0, skip === undefined);
}
