// Finds the openers and closers in a grammar's sequences, and has a closer that fails remark where its opener was.
// Comments in `%skip` and searches get that in every grammar. Brackets, blocks and strings get it under `%word`.
//
// This goes by how they are usually written. Missing one costs only a note, or a message that lists what was expected.
import type { Facts } from "../analyze/facts.js";
import { neverMoves } from "../analyze/outcomes.js";
import { remarking } from "../core/build.js";
import type { Expr, Item, Literal, Remark, Report, Sequence, SkipRule } from "../core/expressions.js";
import { type Grammar, ruleNamed } from "../core/grammar.js";
import { constant, read, type Term } from "../core/terms.js";
import { mapBodies, mapChildren, nodesOf } from "../core/traverse.js";
import { literalOf, reaches, startsOf, stepsOf, takesAnyText } from "../analyze/steps.js";

/** A step that closes what an earlier item of its sequence opens. */
interface Closer {
  readonly step: Expr;
  readonly kind: Remark["kind"];
  readonly text: Term;
}

const MIRRORS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const CLOSING_WORD = /^(?:end\w*|until|done|fi|esac|od|next|wend)$/i;
const QUOTE = /["'`]$/;

export function withClosers(grammar: Grammar, facts: Facts, hasWords: boolean): Grammar {
  const skips = [...grammar.rules.values()].filter((rule) => rule.origin.kind === "skip").map((rule) => rule.body);
  const comments = startsOf(grammar, facts, skips);
  const isInComment = (node: Expr): boolean => skips.some((skip) => reaches(grammar, skip, (other) => other === node));

  /** As `literalOf`, but it also sees through a rule such as `open = "(" _`. */
  function tokenOf(step: Expr | undefined): Literal | undefined {
    const call = step?.kind === "token" ? step.expr : step;
    if (call?.kind !== "call" || facts.recursive.has(call.rule)) return literalOf(step);
    const [first, ...others] = stepsOf(ruleNamed(grammar, call.rule).body);
    return others.every((other) => facts.nullable(other)) ? tokenOf(first) : undefined;
  }

  function skipBefore(step: Expr): SkipRule | undefined {
    return [...startsOf(grammar, facts, [step])].find((node) => node.kind === "token")?.skip;
  }

  function closing(step: Expr | undefined, kind: Closer["kind"]): Closer[] {
    const tag = step?.kind === "tag" && step.text.kind === "variable" ? step.text : undefined;
    return step ? [{ step, kind, text: tag ?? constant(tokenOf(step)?.text ?? "") }] : [];
  }

  /** The closers of what `opener` begins, among the steps that come after it. */
  function closersOf(node: Sequence, opener: Expr, rest: readonly Expr[], isFirst: boolean): Closer[] {
    const text = tokenOf(opener)?.text ?? "";
    const kind = comments.has(node) ? "comment" : QUOTE.test(text) ? "string" : "text";
    const search = isFirst && text ? rest.find(isSearch) : undefined;
    if (search) return [{ step: search, kind: kind === "comment" ? kind : "search", text: search.remark.text }];

    const inside = rest.findIndex((step) => takesAnyText(grammar, step));
    // In `'"' char* '"'`, a `char` may hold code that is spaced again.
    const isQuoted = rest[0]?.kind === "repeat" && QUOTE.test(text) && text.endsWith(tokenOf(rest[1])?.text ?? " ");
    const closers =
      inside < 0 ? rest.slice(1, isQuoted ? 2 : 0) : rest.slice(inside + 1).filter((step) => facts.fallible(step));
    if (isFirst && text && kind === "comment") {
      if (closers.length === 0) return closing(rest.find(mayRunOut), "opening");
      return closers.map((step) => ({
        step,
        kind,
        text: constant((closers.length === 1 && tokenOf(step)?.text) || ""),
      }));
    }
    const isDelimiter = text ? !tokenOf(opener)?.isKeyword : isQuoteClass(opener);
    const [closer] = closers;
    const isClosed = isDelimiter && closer !== undefined && (tokenOf(closer) !== undefined || closer.kind === "tag");
    if (isClosed && opener.kind !== "token" && (isFirst || kind === "string") && (hasWords || isInComment(node))) {
      const isLine = /^[\r\n]/.test(tokenOf(closer)?.text ?? "");
      return isLine ? [] : closing(closer, text ? kind : "string");
    }
    if (!hasWords || kind === "comment" || rest.some(isSearch)) return [];
    if (text && !tokenOf(opener)?.isKeyword) return closing(mirrorOf(text, rest), "bracket");
    const isLeading = isFirst && beginsWithKeyword(opener);
    return isLeading
      ? closing(
          rest.findLast((step) => endsBlock(step, [opener, ...rest])),
          "bracket",
        )
      : [];
  }

  function mayRunOut(step: Expr): boolean {
    return facts.fallible(step) && takesAnyText(grammar, step);
  }

  function mirrorOf(opener: string, steps: readonly Expr[]): Expr | undefined {
    const mirror = [...opener].map((char) => MIRRORS[char]).find(Boolean);
    let depth = 0;
    return steps.find((step) => {
      const text = tokenOf(step)?.text;
      if (text === opener) depth++;
      return mirror && text?.endsWith(mirror) && depth-- === 0;
    });
  }

  function beginsWithKeyword(step: Expr): boolean {
    const leaves = [...startsOf(grammar, facts, [step])].filter(
      (node) => node.kind === "literal" || node.kind === "class",
    );
    return !facts.nullable(step) && leaves.every((leaf) => leaf.kind === "literal" && leaf.isKeyword);
  }

  /** A keyword that says so, or one that ends the sequence right after a list. */
  function endsBlock(step: Expr, steps: readonly Expr[]): boolean {
    const keyword = tokenOf(step);
    const before = steps[steps.indexOf(step) - 1];
    if (!keyword?.isKeyword || !before || tokenOf(before)) return false;
    const list = before.kind === "call" ? stepsOf(ruleNamed(grammar, before.rule).body)[0] : before;
    return CLOSING_WORD.test(keyword.text) || (step === steps.at(-1) && list?.kind === "repeat");
  }

  function marked(node: Sequence): Sequence {
    const steps = node.items.map(({ expr }) => stepsOf(expr));
    const first = steps.findIndex((own) => own.some((step) => !facts.nullable(step)));
    const pairs = steps.map(([opener, ...others], index) =>
      opener && others.length === 0 ? closersOf(node, opener, steps.slice(index + 1).flat(), index === first) : [],
    );
    return pairs.reduceRight((sum, closers, index) => withRemarks(sum, index, steps[index]?.[0], closers), node);
  }

  /** The place is noted after a literal, where that costs no skipping. */
  function withRemarks(node: Sequence, index: number, opener: Expr | undefined, closers: readonly Closer[]): Sequence {
    if (!opener || closers.length === 0) return node;
    const back = literalOf(opener)?.units.length;
    const variable = { name: "opened" };
    const place: Item = {
      expr: { kind: "offset", span: opener.span, skip: back ? undefined : skipBefore(opener) },
      variable,
    };
    const items = closers.reduce((some, { step, kind, text }) => {
      const remark = { kind, text, from: read(variable), back };
      const by = isSearch(step)
        ? { ...step, remark }
        : step.kind === "token"
          ? { ...step, expr: remarking(step.expr, remark) }
          : remarking(step, remark, skipBefore(step));
      return some.map((item) => ({ ...item, expr: replaced(item.expr, step, by) }));
    }, node.items);
    return { ...node, items: items.toSpliced(back ? index + 1 : index, 0, place) };
  }

  /** Outermost first, so that each node is still the one that was written when it is looked at. */
  function mark(node: Expr): Expr {
    if (neverMoves(node)) return node;
    return mapChildren(node.kind === "sequence" ? marked(node) : node, mark);
  }

  return mapBodies(grammar, (body, { origin }) => (origin.kind === "builtin" ? body : mark(body)));
}

function isSearch(step: Expr): step is Report & { remark: Remark } {
  return step.kind === "report" && step.remark?.kind === "search";
}

/** As in `quote:["'] … tag(quote)`. */
function isQuoteClass(step: Expr): boolean {
  return (
    step.kind === "class" && step.set.every(([first, last]) => first === last && QUOTE.test(String.fromCharCode(first)))
  );
}

/** Keeps every node that does not hold `old`, so that other closers can still be found. */
function replaced(expr: Expr, old: Expr, by: Expr): Expr {
  if (expr === old) return by;
  return nodesOf(expr).includes(old) ? mapChildren(expr, (child) => replaced(child, old, by)) : expr;
}
