// What is passed over before each token: `%skip`, and the built-ins that change it.
import { choice, lookahead, opaque, sequence } from "../core/build.js";
import type { Expr, SkipRule } from "../core/expressions.js";
import { formula } from "../core/formula.js";
import { constant, read, type State } from "../core/terms.js";
import { textOf } from "../diagnostics.js";
import { type Callee, calleeOf } from "../resolve/lookup.js";
import type { Unit } from "../resolve/unit.js";
import { spanIn } from "../syntax/read-syntax.js";
import type { Argument } from "../syntax/tree.js";
import type { BuiltinCall } from "./builtin-call.js";
import { Capture } from "./capture.js";
import { type Closure, IN_TOKEN, type Lowering, type SharedName, type Site, topScope } from "./context.js";

/** One turn of the skipping at this place. */
function gapAt({ scope: { skipOf: unit }, replacement }: Omit<Site, "start">): Closure | undefined {
  // An imported file without `%skip` spells out its own whitespace.
  if (replacement && (unit.skip || unit === replacement.scope.skipOf)) return replacement;
  return unit.skip && { expression: unit.skip.expression, scope: topScope(unit, unit.skip.file, "skip") };
}

export function skipRuleAt(lowering: Lowering, site: Omit<Site, "start">): SkipRule | undefined {
  const gap = site.skipping ? gapAt(site) : undefined;
  if (!gap) return undefined;
  const span = spanIn(gap.scope.file, gap.expression);
  const isReplaced = gap === site.replacement;
  const text = isReplaced ? `skipping(${textOf(span)}, …)` : `%skip ${textOf(span)}`;
  const name: SharedName = isReplaced ? ["$skip", textOf(span)] : ["$skip"];
  return lowering.shared(
    isReplaced ? gap.key : site.scope.skipOf,
    name,
    { kind: "skip", name: "skip", span, text },
    () => {
      const item: Expr = { kind: "backtrack", span, expr: lowering.lower(gap.expression, gap.scope, IN_TOKEN) };
      return opaque({ kind: "repeat", span, item, min: constant(0), collect: "nothing", skips: true });
    },
  );
}

export function skipping(call: BuiltinCall): Expr {
  const { lowering } = call;
  const capture = new Capture(lowering.numbering);
  const { key, inner } = capture.closure(call.closure(0));
  const [label] = capture.parameters;
  if (label) {
    const span = spanIn(inner.scope.file, inner.expression);
    lowering.problems.error("argument-kind", span, `What is skipped cannot depend on \`${label.name}\`.`, {
      hints: [
        "Every rule that is called skips it, and labels do not reach there. Keep the value in a `%state` variable.",
      ],
    });
    return call.parser(1);
  }
  const { expression, scope } = call.closure(1);
  return lowering.lower(expression, scope, { skipping: true, replacement: { ...inner, key } });
}

export function skippedValues(call: BuiltinCall): Expr {
  const { lowering, span } = call;
  const gap = gapAt(call.written.site);
  const one = gap ? lowering.lower(gap.expression, gap.scope, IN_TOKEN) : choice(span, []);
  const value = { name: "value" };
  // The formula gives an array even where what is skipped has no value.
  const item = sequence(
    span,
    [{ expr: { kind: "backtrack", span, expr: one }, variable: value }],
    call.formula("value", { value: read(value) }),
  );
  return lookahead(span, "ahead", { kind: "repeat", span, item, min: constant(0), collect: "array", skips: true });
}

/** The body of a rule for skipping, in a grammar that uses `adjacent`. That keeps its own start in `state`. */
export function exceptWhereAdjacent(body: Expr, state: State): Expr {
  const { span } = body;
  const test = formula("adjacent === $origin($run, $pos)", { adjacent: { kind: "state", state } }, span, "skip");
  return choice(span, [{ kind: "predicate", span, test, wanted: true }, body]);
}

/** Whether it makes a difference to the file's rules, or to those that it imports, if they are inside a token. */
export function tellsTokensApart(unit: Unit): boolean {
  const units = new Set([unit]);
  for (const one of units) for (const imported of one.imports) units.add(imported);
  return [...units].some((one) => one.skip ?? one.word);
}

/** Whether the rule, called inside a token, may come to `spaced` or `skipped`, and so needs to know what is skipped. */
export function mayResumeSkipping(start: Callee): boolean {
  const callees = new Set([start]);
  for (const callee of callees) {
    if (callee.kind === "builtin") {
      if (["spaced", "skipped"].includes(callee.declaration.name.name)) return true;
      continue;
    }
    const pending: (Argument | null)[] = [callee.declaration.body];
    for (const node of pending) {
      if (node?.kind === "choice") pending.push(...node.alternatives);
      if (node?.kind === "sequence")
        pending.push(...node.items.map((item) => ("expression" in item ? item.expression : null)));
      if (node && "operand" in node) pending.push(node.operand, node.kind === "repeat" ? node.separator : null);
      if (node?.kind !== "reference") continue;
      pending.push(...node.args);
      const next = calleeOf(node, { file: callee.file, unit: callee.unit, definition: callee });
      if (next) callees.add(next);
    }
  }
  return false;
}
