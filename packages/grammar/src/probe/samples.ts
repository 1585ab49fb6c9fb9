// The shortest texts that an expression matches. Predicates and lookaheads are taken to hold, so a sample may be refused.
import type { Property } from "../analyze/fixed-point.js";
import { outlineOf } from "../analyze/pattern.js";
import { contains } from "../core/char-set.js";
import type { CharClass, Expr } from "../core/expressions.js";
import { countOf } from "../core/terms.js";

/** Each is missing where there is no such text. */
export interface Samples {
  readonly shortest: string | undefined;
  readonly notEmpty: string | undefined;
}

const NONE: Samples = { shortest: undefined, notEmpty: undefined };
const EMPTY: Samples = { shortest: "", notEmpty: undefined };
/** Nested counts multiply, and a sample ends up in the parser. */
const MAX_LENGTH = 200;
/** What reads best as a made-up name, number or gap comes first. */
const PREFERRED = "x0a1XA_ \n";

function just(text: string): Samples {
  return text.length > MAX_LENGTH ? NONE : { shortest: text, notEmpty: text || undefined };
}

function shorter(a: string | undefined, b: string | undefined): string | undefined {
  return a === undefined || (b !== undefined && b.length < a.length) ? b : a;
}

function either(a: Samples, b: Samples): Samples {
  return { shortest: shorter(a.shortest, b.shortest), notEmpty: shorter(a.notEmpty, b.notEmpty) };
}

function andThen(a: Samples, b: Samples): Samples {
  if (a.shortest === undefined || b.shortest === undefined) return NONE;
  return a.shortest + b.shortest === "" ? either(a, b) : just(a.shortest + b.shortest);
}

function characterOf({ set, beyondAscii }: CharClass): Samples {
  const preferred = [...PREFERRED].find((char) => contains(set, char.charCodeAt(0)));
  if (preferred) return just(preferred);
  const [first] = set.find(([, last]) => last > 0x20) ?? set[0] ?? [];
  if (first === undefined) return NONE;
  const code = contains(set, Math.max(first, 0x21)) ? Math.max(first, 0x21) : first;
  if (code < 0x80 || !beyondAscii) return just(String.fromCodePoint(code));
  const matcher = new RegExp(beyondAscii.source, beyondAscii.flags.replace(/[gy]/g, ""));
  for (let other = code; other < 0x20000; other++) {
    if (matcher.test(String.fromCodePoint(other))) return just(String.fromCodePoint(other));
  }
  return NONE;
}

export const samples: Property<Samples> = {
  initial: NONE,
  step(expr: Expr, of) {
    switch (expr.kind) {
      case "literal":
        return just(expr.text);
      case "class":
        return characterOf(expr);
      case "tag":
        return expr.text.kind === "constant" ? just(String(expr.text.value)) : EMPTY;
      case "pattern":
        return of(outlineOf(expr));
      case "offset":
      case "predicate":
      case "assign":
      case "lookahead":
        return EMPTY;
      case "call":
        return of.ofRule(expr.rule);
      case "sequence":
        return expr.items.map((item) => of(item.expr)).reduce(andThen, EMPTY);
      case "choice":
        return expr.alternatives.map((alternative) => of(alternative)).reduce(either, NONE);
      case "repeat": {
        const [item, least] = [of(expr.item), countOf(expr.min) ?? 0];
        const later = expr.separator ? andThen(of(expr.separator), item) : item;
        if (least === 0) return either(EMPTY, item);
        return Array.from({ length: Math.min(least - 1, MAX_LENGTH) }, () => later).reduce(andThen, item);
      }
      case "window":
        return either(expr.lines ? NONE : of(expr.inner), of(expr.outer));
      default:
        return of(expr.expr);
    }
  },
  // Texts of one length could take turns for ever.
  equal: (a, b) => a.shortest?.length === b.shortest?.length && a.notEmpty?.length === b.notEmpty?.length,
};
