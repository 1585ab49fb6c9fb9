import { anyItem, choice, expectation, lookahead, opaque, sequence, success, token } from "../core/build.js";
import type { Expr, Item, Literal } from "../core/expressions.js";
import { constant, countOf, read, type Term, type Variable } from "../core/terms.js";
import type { Span } from "../diagnostics.js";
import { utf8Of } from "../syntax/build.js";
import type * as Tree from "../syntax/tree.js";
import { lowerClass } from "./classes.js";
import { lowerCode, lowerValue, parsedCode } from "./code.js";
import { type Lowering, type Scope, type Site, spanOf, wordsAt } from "./context.js";
import { describe, quotation } from "./describe.js";
import { keywordIfWord } from "./word-boundary.js";

/** Lowers a call. It is passed in because built-ins are made of what this file makes. */
export type LowerReference = (node: Tree.ReferenceExpression, site: Site) => Expr;

/** An expression by itself counts as a sequence of one for `text()` and its kin. */
export function lowerAlone(
  lowering: Lowering,
  node: Tree.Expression,
  place: Omit<Site, "start">,
  lowerReference: LowerReference,
): Expr {
  const site: Site = { ...place, start: {} };
  const expr = lowerNode(lowering, node, site, lowerReference);
  return lowering.tentative.around(startItems(lowering, site, expr.span), expr);
}

export function startItems(lowering: Lowering, site: Site, span: Span): Item[] {
  const { variable } = site.start;
  return variable ? [{ expr: { kind: "offset", span, skip: lowering.skipRule(site) }, variable }] : [];
}

export function literal(
  lowering: Lowering,
  span: Span,
  { text, bytes }: { readonly text: string; readonly bytes?: readonly number[] | undefined },
  ignoreCase: boolean,
): Literal {
  const units =
    lowering.input.kind === "bytes" ? (bytes ?? utf8Of(text)) : text.split("").map((char) => char.charCodeAt(0));
  return {
    kind: "literal",
    span,
    text,
    units,
    folding: ignoreCase ? "unicode" : undefined,
    expected: expectation("literal", text),
  };
}

function lowerNode(lowering: Lowering, node: Tree.Expression, site: Site, lowerReference: LowerReference): Expr {
  const { scope } = site;
  const span = spanOf(node, scope);
  const inner = (expression: Tree.Expression): Expr => lowering.lower(expression, scope, site);
  const skip = lowering.skipRule(site);
  switch (node.kind) {
    case "literal":
      return token(skip, keywordIfWord(wordsAt(lowering, site), literal(lowering, span, node, node.ignoreCase)));
    case "class":
      return token(skip, lowerClass(lowering, node, scope));
    case "any":
      return token(skip, anyItem(span, lowering.input));
    case "text": {
      const expr = lowering.lower(node.operand, scope, { ...site, skipping: false });
      return token(skip, { kind: "slice", span, expr, decode: true });
    }
    case "choice":
      return choice(span, node.alternatives.map(inner));
    case "optional": {
      const operand = inner(node.operand);
      return choice(span, [operand, success(span, lowering.tentative.absent(operand))]);
    }
    case "and":
      return sequence(span, [lookahead(span, "ahead", inner(node.operand))]);
    case "not": {
      const operand = inner(node.operand);
      return opaque(lookahead(span, "not", operand), quotation(`not ${describe(lowering, operand)}`), skip);
    }
    case "predicate": {
      const test = lowerCode(lowering, parsedCode(node.code, "body", scope), "predicate", site);
      return opaque({ kind: "predicate", span, test, wanted: node.wanted }, expectation("offset"), skip);
    }
    case "repeat":
      return lowerRepeat(lowering, node, site);
    case "sequence":
      return lowerSequence(lowering, node, { ...site, start: {} }, lowerReference);
    case "reference":
      return lowerReference(node, site);
  }
}

function lowerRepeat(lowering: Lowering, node: Tree.RepeatExpression, site: Site): Expr {
  const { scope } = site;
  const span = spanOf(node, scope);
  const before: Item[] = [];
  let min = node.min ? lowerValue(lowering, node.min, site).term : constant(0);
  if (node.min === node.max && min.kind === "evaluate") {
    const variable = { name: "count" };
    before.push({ expr: success(span, min), variable });
    min = read(variable);
  }
  const max = !node.max ? undefined : node.max === node.min ? min : lowerValue(lowering, node.max, site).term;
  const [least = 0, most = Infinity] = [countOf(min), max && countOf(max)];
  if (least > most) lowering.problems.error("bad-count", span, `The range ${least}..${most} is reversed.`);
  const item = lowering.lower(node.operand, scope, site);
  const separator = node.separator ? lowering.lower(node.separator, scope, site) : undefined;
  return lowering.tentative.around(before, { kind: "repeat", span, item, separator, min, max, collect: "array" });
}

interface LoweredItem {
  readonly written: Pick<Tree.SequenceItem, "picked" | "label">;
  readonly expr: Expr;
  readonly variable: Variable;
}

function lowerSequence(
  lowering: Lowering,
  node: Tree.SequenceExpression,
  site: Site,
  lowerReference: LowerReference,
): Expr {
  const span = spanOf(node, site.scope);
  let scope: Scope = site.scope;
  // A cut starts a new group, which is committed inside the one before it.
  const groups: LoweredItem[][] = [[]];
  for (const written of node.items) {
    if (written.kind === "cut") {
      groups.push([]);
      continue;
    }
    const expr = lowerNode(lowering, written.expression, { ...site, scope }, lowerReference);
    const variable = written.label
      ? { name: written.label.name, label: scope.unit && spanOf(written.label, scope) }
      : { name: "value" };
    groups.at(-1)?.push({ written, expr, variable });
    if (written.label) scope = { ...scope, values: new Map(scope.values).set(variable.name, { term: read(variable) }) };
  }

  const action =
    node.action && lowerCode(lowering, parsedCode(node.action, "body", scope), "action", { ...site, scope });
  const result = action ?? resultOf(lowering, groups.flat(), scope);
  const [last = [], ...earlier] = groups
    .map((group, index) => [
      ...(index === 0 ? startItems(lowering, site, span) : []),
      ...group.map(({ expr, variable }) => ({ expr, variable })),
    ])
    .reverse();
  return earlier.reduce<Expr>(
    (rest, items) =>
      lowering.tentative.around(items, { kind: "commit", span, expr: rest, skip: lowering.skipRule(site) }),
    sequence(span, last, result),
  );
}

function resultOf(lowering: Lowering, parts: readonly LoweredItem[], scope: Scope): Term | undefined {
  const picked = parts.filter((part) => part.written.picked);
  if (picked.length > 1) return { kind: "tuple", items: picked.map((part) => read(part.variable)) };
  const fields = parts.flatMap(({ written: { label }, variable }) =>
    label ? [{ name: label.name, value: read(variable), span: spanOf(label, scope) }] : [],
  );
  if (picked.length === 0 && fields.length > 0) return { kind: "fields", fields };
  return implicitResult(lowering, picked.length > 0 ? picked : parts);
}

/** The values of those items that have one. */
export function implicitResult(
  lowering: Lowering,
  items: readonly Pick<LoweredItem, "expr" | "variable">[],
): Term | undefined {
  if (items.length === 0) return undefined;
  return { kind: "tuple", items: items.map(({ expr, variable }) => lowering.tentative.read(variable, expr)) };
}
