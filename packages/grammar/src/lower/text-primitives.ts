import { anyItem, choice, expectation, opaque, token } from "../core/build.js";
import { setOf, subtract } from "../core/char-set.js";
import type { Expr } from "../core/expressions.js";
import type { BuiltinCall } from "./builtin-call.js";
import { literal } from "./expressions.js";

function tagAt(call: BuiltinCall, index: number, ignoreCase: boolean): Expr {
  const text = call.text(index);
  if (text !== undefined)
    return literal(call.lowering, call.span, { text, bytes: call.value(index).bytes }, ignoreCase);
  return opaque(
    { kind: "tag", span: call.span, text: call.term(index), ignoreCase },
    expectation("literal", call.term(index)),
  );
}

export function tag(call: BuiltinCall, ignoreCase: boolean): Expr {
  return token(call.skip, tagAt(call, 0, ignoreCase));
}

export function stringIn(call: BuiltinCall, ignoreCase: boolean): Expr {
  const tags = call.indexes.map((index) => tagAt(call, index, ignoreCase));
  const literals = tags.filter((expr) => expr.kind === "literal");
  if (literals.length === tags.length) {
    return token(
      call.skip,
      choice(
        call.span,
        literals.sort((a, b) => b.units.length - a.units.length),
      ),
    );
  }
  // The lengths are known only to the parser, which tries the strings in their order then.
  const all = { kind: "tuple", items: call.indexes.map((index) => call.term(index)) } as const;
  const byLength = call.indexes.map((index): Expr => {
    const text = call.formula(`$nthLongest(all, ${index})`, { all });
    return opaque({ kind: "tag", span: call.span, text, ignoreCase }, expectation("literal", text));
  });
  return token(call.skip, choice(call.span, byLength));
}

export function oneOf(call: BuiltinCall, negated: boolean): Expr {
  const text = call.text(0);
  if (text === undefined) return call.expand(`${call.name}_computed`);
  const any = anyItem(call.span, call.lowering.input);
  const listed = setOf(Array.from(text, (char) => char.codePointAt(0) ?? 0));
  const others = subtract(any.set, listed);
  const expected = expectation("other", `${negated ? "none" : "one"} of ${JSON.stringify(text)}`);
  return token(call.skip, { ...any, set: negated ? others : subtract(any.set, others), expected });
}

export function regularExpression(call: BuiltinCall, ignoreCase: boolean): Expr {
  const [written] = call.written.node.args;
  const given = written?.kind === "regex" ? written.flags : "";
  // It is anchored whatever its flags say.
  const own = given.replace(/[dgyu]/g, "") + (ignoreCase && !given.includes("i") ? "i" : "");
  const flags = own.includes("v") ? own : `${own}u`;
  const source = call.text(0);
  try {
    new RegExp(source ?? "", flags);
  } catch (error) {
    const reason = error instanceof Error ? error.message.replace(/^Invalid regular expression: [^]*: /, "") : "";
    call.lowering.problems.error(
      "bad-regex",
      call.value(0).span ?? call.span,
      `Invalid regular expression: ${reason}.`,
    );
  }
  const name =
    source === undefined ? call.formula(`"/" + source + "/${own}"`, { source: call.term(0) }) : `/${source}/${own}`;
  return token(
    call.skip,
    opaque({ kind: "pattern", span: call.span, source: call.term(0), flags }, expectation("other", name)),
  );
}
