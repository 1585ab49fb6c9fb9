// From Peggy's expressions to the core.
import type { Code } from "../code/code.js";
import { constantOf, returnedExpression } from "../code/inspect.js";
import { choice, lookahead, opaque, sequence, success } from "../core/build.js";
import type { Expr, Item } from "../core/expressions.js";
import { joining } from "../core/folds.js";
import { constant, read, type Routine, type Term, type Variable } from "../core/terms.js";
import type { Span } from "../diagnostics.js";
import { spanIn } from "../syntax/read-syntax.js";
import { joinsOf, returnsText } from "./joins.js";
import { withoutSurrogates } from "./classes.js";
import { lowerAny, lowerClass, lowerLiteral } from "./leaves.js";
import { readersOf, withoutUnreadSlots } from "./lighten.js";
import type { ClassMerger } from "./merge-classes.js";
import { slotsRead } from "./read-slots.js";
import type * as Tree from "./tree.js";
import { formOf, type Plan, type UnitCode } from "./unit-code.js";

/** What lowering one rule needs from the rest of the grammar. */
export interface RuleContext {
  readonly code: UnitCode;
  readonly merger: ClassMerger;
  readonly owner: string;
  /** Whether to build less of a value where no code can tell. A tracer could. */
  readonly lightens: boolean;
  call(node: Tree.Reference | Tree.Member, span: Span): Expr;
  register(routine: Routine, plan: Plan): void;
}

type Labels = ReadonlyMap<string, Variable & { readonly isJoined?: boolean }>;

/** A term, and the items that must come before the input that it is about. */
interface Computed {
  readonly before: readonly Item[];
  readonly term: Term;
}

export function lowerExpression(node: Tree.Expression, context: RuleContext, labels: Labels = new Map()): Expr {
  const span = spanIn(context.code.unit.file, node);
  const lower = (inner: Tree.Expression): Expr => lowerExpression(inner, context, labels);
  switch (node.kind) {
    case "literal":
      return lowerLiteral(node, span);
    case "class":
      return lowerClass(withoutSurrogates(node), span);
    case "any":
      return lowerAny(span);
    case "reference":
    case "member":
      return context.call(node, span);
    case "sequence":
      return lowerSequence(node, span, context, labels);
    case "choice":
      return choice(span, context.merger.alternativesOf(node).map(lower));
    case "optional":
      return choice(span, [lower(node.operand), success(span, constant(null))]);
    case "text":
      return { kind: "slice", span, expr: lower(node.operand), decode: true };
    case "and":
      return sequence(span, [opaque(lookahead(span, "ahead", lower(node.operand)))], constant(undefined));
    case "not":
      return lookahead(span, "not", lower(node.operand));
    case "repeat":
      return lowerRepeat(node, span, context, labels);
    case "predicate": {
      const { before, term } = lowerCode(context.code.at(node.code, "body"), "predicate", context, labels);
      const predicate: Expr = { kind: "predicate", span, test: term, wanted: node.wanted };
      return before.length > 0 ? sequence(span, [...before, predicate]) : predicate;
    }
  }
}

function lowerSequence(node: Tree.Sequence, span: Span, context: RuleContext, outer: Labels): Expr {
  const labels = new Map(outer);
  const items = node.items.map((item) => {
    const { label, picked } = item;
    const [expr, isJoined] = lowerItem(node, item, context, labels);
    // The names with a `$` are the parser's own.
    const variable = { name: label?.name.replaceAll("$", "_") ?? "item", isJoined };
    if (label) labels.set(label.name, variable);
    return { item: { expr, variable }, picked };
  });
  const all = items.map(({ item }) => item);
  if (node.action) {
    const action = context.code.at(node.action, "body");
    if (action && returnsText(action, context.code))
      return { kind: "slice", span, expr: sequence(span, all), decode: true };
    const { before, term } = lowerCode(action, "action", context, labels);
    return sequence(span, [...before, ...all], term);
  }
  const picks = items.filter(({ picked }) => picked).map(({ item }) => item);
  const values = (picks.length > 0 ? picks : all).map(({ variable }) => read(variable));
  return sequence(span, all, values.length === 1 ? values[0] : { kind: "tuple", items: values });
}

function lowerItem(
  node: Tree.Sequence,
  item: Tree.Item,
  context: RuleContext,
  labels: Labels,
): [Expr, isJoined: boolean] {
  const { expression, label } = item;
  const expr = lowerExpression(expression, context, labels);
  const readers = context.lightens && label && readersOf(node, node.items.indexOf(item), context.code);
  if (!readers) return [expr, false];
  const joins = expression.kind === "repeat" ? readers.map((code) => joinsOf(code, label.name)) : [];
  const isOnlyJoined = joins.every(Boolean) && joins.flat().length > 0;
  if (isOnlyJoined && expr.kind === "repeat") return [joining(expr), true];
  return [withoutUnreadSlots(expr, (shape) => slotsRead(readers, label.name, shape, context.code.functions)), false];
}

function lowerRepeat(node: Tree.Repeat, span: Span, context: RuleContext, labels: Labels): Expr {
  const counts: Item[] = [];
  function boundOf(bound: Tree.Bound): Term {
    if (bound.kind === "number") return constant(Math.min(bound.value, Number.MAX_SAFE_INTEGER));
    const { before, term } = lowerCode(context.code.at(bound, formOf(bound)), "value", context, labels);
    if (term.kind === "constant") return constant(Math.max(0, Number(term.value) | 0));
    const variable = { name: "count" };
    counts.push({ expr: sequence(span, before, term), variable });
    return read(variable);
  }
  const min = node.min && node.min !== "max" ? boundOf(node.min) : undefined;
  const max = node.max ? boundOf(node.max) : undefined;
  const repeat: Expr = {
    kind: "repeat",
    span,
    item: lowerExpression(node.operand, context, labels),
    separator: node.separator ? lowerExpression(node.separator, context, labels) : undefined,
    min: (node.min === "max" ? max : min) ?? constant(0),
    max,
    collect: "array",
  };
  const variable = { name: "items" };
  return counts.length > 0 ? sequence(span, [...counts, { expr: repeat, variable }], read(variable)) : repeat;
}

function lowerCode(code: Code | undefined, role: Routine["role"], context: RuleContext, labels: Labels): Computed {
  if (!code) return { before: [], term: constant(undefined) };
  const returned = returnedExpression(code);
  const passedOn = returned?.type === "Identifier" ? labels.get(returned.name) : undefined;
  if (passedOn && role === "action") return { before: [], term: read(passedOn) };
  const known = passedOn ? undefined : constantOf(code);
  if (known) return { before: [], term: constant(known.value) };

  const used = new Set(code.references.filter(({ isType }) => !isType).map(({ name }) => name));
  const seesAll = used.has("arguments") || used.has("eval");
  const given = [...labels].filter(([name]) => seesAll || used.has(name));
  const parameters = given.map(([name]) => name);
  const plan = context.code.planFor(code, parameters);
  const start = plan.sharesPlace || plan.directCalls.length > 0 ? { name: "start" } : undefined;
  const routine: Routine = {
    owner: context.owner,
    role,
    code,
    parameters,
    helpers: start ? ["range"] : [],
    readsOptions: false,
    builtin: false,
    // The outcome of a predicate or a count is written down for the run that words an error, which must meet each again.
    noticeable: plan.noticeable || role !== "action",
    span: code.span,
  };
  const joins = given.flatMap(([label, { isJoined }]) =>
    isJoined ? (joinsOf(code, label) ?? []).map((range) => ({ ...range, label })) : [],
  );
  context.register(routine, { ...plan, joins });
  return {
    before: start ? [{ expr: { kind: "offset", span: code.span }, variable: start }] : [],
    term: { kind: "evaluate", routine, args: given.map(([, variable]) => read(variable)), start: start && read(start) },
  };
}
