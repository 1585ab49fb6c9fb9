// `node(type, p)`: one object literal with the type, `p`'s labels and the span.
import { sequence } from "../core/build.js";
import type { Expr } from "../core/expressions.js";
import { type Field, type Fields, read, type Term } from "../core/terms.js";
import { mapChildren } from "../core/traverse.js";
import type { BuiltinCall } from "./builtin-call.js";

const OWN_MEMBERS = ["type", "start", "end"];

/** These give the value of what is inside them, and end where it ends. */
const WRAPPERS: readonly Expr["kind"][] = ["token", "report", "commit", "backtrack", "with", "trace"];

/** The node that ends here, and began at the index `from`. */
export function nodeOf(call: BuiltinCall, members: readonly Field[], from: Term): Fields {
  for (const { name, span = call.span } of members.filter((member) => OWN_MEMBERS.includes(member.name))) {
    call.lowering.problems.error(
      "reserved-name",
      span,
      `A node has its own \`${name}\`, so no label in it can be called that.`,
      {
        hints: [`Rename the label, for example to \`${{ type: "kind", start: "from" }[name] ?? "to"}\`.`],
      },
    );
  }
  const start = call.formula("$origin($run, Math.min(from, $pos))", { from });
  const end = call.formula("$origin($run, $pos)", {});
  const fields = members.map(({ name, value }) => ({ name, value }));
  return {
    kind: "fields",
    fields: [
      { name: "type", value: call.term(0) },
      ...fields,
      { name: "start", value: start },
      { name: "end", value: end },
    ],
  };
}

export function node(call: BuiltinCall): Expr {
  const { lowering, span, skip } = call;
  const from = { name: "from" };

  function build(expr: Expr): Expr {
    if (!hasLabels(expr)) {
      const variable = { name: "value" };
      const members = [{ name: "value", value: lowering.tentative.read(variable, expr) }];
      return sequence(expr.span, [{ expr, variable }], nodeOf(call, members, read(from)));
    }
    if (expr.kind !== "sequence") return mapChildren(expr, build);
    if (expr.result?.kind === "fields") return { ...expr, result: nodeOf(call, expr.result.fields, read(from)) };
    const last = expr.items.length - 1;
    return {
      ...expr,
      items: expr.items.map((item, index) => (index === last ? { ...item, expr: build(item.expr) } : item)),
    };
  }
  return lowering.tentative.around([{ expr: { kind: "offset", span, skip }, variable: from }], build(call.parser(1)));
}

/** Whether the expression's value is the object of a sequence's labels, in one of its alternatives at least. */
function hasLabels(expr: Expr): boolean {
  if (expr.kind === "choice") return expr.alternatives.some(hasLabels) && !expr.alternatives.some(isAbsence);
  if (expr.kind !== "sequence") return WRAPPERS.includes(expr.kind) && "expr" in expr && hasLabels(expr.expr);
  const { result, items } = expr;
  if (result?.kind === "fields") return result.fields.some((field) => field.span);
  const last = items.at(-1);
  return result?.kind === "variable" && last?.variable === result.variable && hasLabels(last.expr);
}

/** What an option gives where it does not match. */
function isAbsence(expr: Expr): boolean {
  return expr.kind === "sequence" && expr.items.length === 0;
}
