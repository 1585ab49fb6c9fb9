// `%word` as a regular expression, since errors are worded when the rules can no longer be called. Where `%word`
// matches, this matches the same text. It may also match where a greedy repetition leaves `%word` nothing to go on with.
import type { CharClass, Expr } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { countOf } from "../core/terms.js";
import { childrenOf, nodesOf } from "../core/traverse.js";

/** That of the grammar itself or of one that it extends, but not of one that it imports. */
export function wordPatternOf(grammar: Grammar): RegExp | undefined {
  const rule = grammar.wordRules?.find((name) =>
    grammar.scopes.at(-1)?.files.includes(ruleNamed(grammar, name).origin.span.file),
  );
  if (rule === undefined) return undefined;
  let ignoresCase = false;

  function sourceOf(expr: Expr): string {
    const inner = (): string[] => childrenOf(expr).map(sourceOf);
    switch (expr.kind) {
      case "literal":
        return Array.from(expr.text, (char) => (expr.folding ? anyCase(char) : escaped(char))).join("");
      case "class":
        return classSource(expr);
      case "pattern":
        ignoresCase ||= expr.flags.includes("i");
        return `(?:${expr.source.kind === "constant" ? String(expr.source.value) : ""})`;
      case "call":
        return sourceOf(ruleNamed(grammar, expr.rule).body);
      case "choice":
        return `(?:${inner().join("|")})`;
      case "lookahead":
        return `(?${expr.direction === "ahead" ? "=" : "!"}${inner().join("")})`;
      case "repeat": {
        const [item = "", separator] = inner();
        const [min = 0, max] = [countOf(expr.min), expr.max && countOf(expr.max)];
        const isAtom = nodesOf(expr.item).length === 1 && expr.item.kind === "class";
        if (separator === undefined || max === 0) return (isAtom ? item : `(?:${item})`) + times(min, max);
        return `(?:${item}(?:${separator}${item})${times(Math.max(0, min - 1), max && max - 1)})${min > 0 ? "" : "?"}`;
      }
      default:
        return inner().join("");
    }
  }

  const source = sourceOf(ruleNamed(grammar, rule).body);
  try {
    return new RegExp(source, ignoresCase ? "iuy" : "uy");
  } catch {
    // A `re` inside it needs the flag `v`, or names a group twice.
    return /[\p{ID_Start}_]\p{ID_Continue}*/uy;
  }
}

/** Outside a class. */
export function escaped(char: string): string {
  if (/[$()*+./?[\\\]^{|}]/.test(char)) return `\\${char}`;
  return /[ -~]/.test(char) ? char : `\\u{${char.codePointAt(0)?.toString(16)}}`;
}

function anyCase(char: string): string {
  const spellings = new Set([char, char.toLowerCase(), char.toUpperCase()].filter((one) => one.length === char.length));
  return `[${[...spellings].map(escaped).join("")}]`;
}

function times(min: number, max: number | undefined): string {
  return max === undefined && min < 2 ? (min === 0 ? "*" : "+") : `{${min},${max ?? ""}}`;
}

function classSource({ set, beyondAscii }: CharClass): string {
  const char = (code: number): string => escaped(String.fromCodePoint(code)).replace("-", "\\-");
  const ranges = set
    .filter(([first]) => !beyondAscii || first < 0x80)
    .map(([first, last]) => [first, beyondAscii ? Math.min(last, 0x7f) : last] as const)
    .map(([first, last]) => (first === last ? char(first) : `${char(first)}-${char(last)}`));
  const listed = `[${ranges.join("")}]`;
  return beyondAscii ? `(?:${listed}|(?![\\0-\\x7f])${beyondAscii.source})` : listed;
}
