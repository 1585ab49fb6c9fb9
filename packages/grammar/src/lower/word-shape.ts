// What `%word` matches, worked out while compiling: that decides which literals are keywords.
import { choice } from "../core/build.js";
import { contains } from "../core/char-set.js";
import type { CharClass, Expr, Literal } from "../core/expressions.js";
import type { Rule } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { childrenOf, nodesOf } from "../core/traverse.js";

export type RuleBodies = (name: string) => Rule["body"];

const WRAPPERS: readonly Expr["kind"][] = ["sequence", "slice", "report", "backtrack", "trace"];

/** The first part of the rule, or of one that it calls, whose outcome cannot be told from the text alone. */
export function undecidablePart(rule: string, bodyOf: RuleBodies, callers: readonly string[] = []): Expr | undefined {
  const active = [...callers, rule];
  for (const node of nodesOf(bodyOf(rule))) {
    if (node.kind !== "call") {
      if (!isDecidable(node)) return node;
    } else {
      const found = active.includes(node.rule) ? node : undecidablePart(node.rule, bodyOf, active);
      if (found) return found;
    }
  }
  return undefined;
}

function isDecidable(node: Expr): boolean {
  switch (node.kind) {
    case "pattern":
      return node.source.kind === "constant";
    case "repeat":
      return [node.min, node.max].every((bound) => !bound || countOf(bound) !== undefined);
    case "lookahead":
      return node.direction !== "behind";
    default:
      return ["literal", "class", "choice", "offset", ...WRAPPERS].includes(node.kind);
  }
}

/** Whether the rule, which has no undecidable part, matches all of the text. Over bytes, each character is a byte. */
export function matchesWhole(rule: string, bodyOf: RuleBodies, text: string): boolean {
  /** Gives the end of the match, or -1. */
  function match(expr: Expr, pos: number): number {
    if (pos < 0) return -1;
    switch (expr.kind) {
      case "literal": {
        const fold = (some: string): string => (expr.folding ? some.toLowerCase() : some);
        const end = pos + expr.units.length;
        return fold(text.slice(pos, end)) === fold(unitsAsText(expr)) ? end : -1;
      }
      case "class": {
        const [char] = text.slice(pos, pos + 2);
        return char !== undefined && isInClass(expr, char) ? pos + char.length : -1;
      }
      case "pattern": {
        const pattern = new RegExp(expr.source.kind === "constant" ? String(expr.source.value) : "", `${expr.flags}y`);
        pattern.lastIndex = pos;
        return pattern.test(text) ? pattern.lastIndex : -1;
      }
      case "call":
        return match(bodyOf(expr.rule), pos);
      case "choice":
        return expr.alternatives.reduce((end, alternative) => (end < 0 ? match(alternative, pos) : end), -1);
      case "lookahead":
        return match(expr.expr, pos) >= 0 === (expr.direction === "ahead") ? pos : -1;
      case "repeat": {
        const [min = 0, max = Infinity] = [countOf(expr.min), expr.max && countOf(expr.max)];
        for (let turns = 0; turns < max; turns++) {
          const end = match(expr.item, turns > 0 && expr.separator ? match(expr.separator, pos) : pos);
          if (end < 0) return turns < min ? -1 : pos;
          if (end === pos && turns > 0) break;
          pos = end;
        }
        return pos;
      }
      default:
        return childrenOf(expr).reduce((end, child) => match(child, end), pos);
    }
  }
  return text !== "" && match(bodyOf(rule), 0) === text.length;
}

export function unitsAsText({ units }: Literal): string {
  return units.map((unit) => String.fromCharCode(unit)).join("");
}

function isInClass({ set, beyondAscii }: CharClass, char: string): boolean {
  const code = char.codePointAt(0) ?? 0;
  if (beyondAscii && code > 0x7f) return new RegExp(beyondAscii.source, beyondAscii.flags).test(char);
  return contains(set, code);
}

/** For the usual kind of word, such as `[a-z] [a-z0-9]*`: what makes a word longer, here `[a-z0-9]`. */
export function continuationOf(rule: string, bodyOf: RuleBodies): Expr | undefined {
  function stepsOf(expr: Expr): readonly Expr[] {
    if (expr.kind === "call") return stepsOf(bodyOf(expr.rule));
    if (expr.kind === "offset") return [];
    return WRAPPERS.includes(expr.kind) ? childrenOf(expr).flatMap(stepsOf) : [expr];
  }

  /** The tests of which the expression is a choice, if each takes one character. */
  function charactersOf(expr: Expr): Expr[] | undefined {
    const [only, ...more] = stepsOf(expr);
    if (!only || more.length > 0) return undefined;
    if (only.kind === "class" || (only.kind === "literal" && only.units.length === 1)) {
      return [{ ...only, expected: undefined }];
    }
    const all = only.kind === "choice" ? only.alternatives.map(charactersOf) : [undefined];
    return all.every((tests) => tests !== undefined) ? all.flat() : undefined;
  }

  const steps = stepsOf(bodyOf(rule));
  const run = steps.at(-1);
  if (run?.kind !== "repeat" || run.max || run.separator) return undefined;
  const tests = charactersOf(run.item);
  return tests && steps.slice(0, -1).every(charactersOf) ? choice(run.span, tests) : undefined;
}
