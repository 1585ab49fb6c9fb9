import { anyItem, choice, expectation, opaque, token } from "../core/build.js";
import { setOf, subtract } from "../core/char-set.js";
import type { Expr, Literal, Tag } from "../core/expressions.js";
import type { BuiltinCall } from "./builtin-call.js";
import { quotation } from "./describe.js";
import { literal } from "./expressions.js";
import { keywordIfWord } from "./word-boundary.js";
import { computedKeyword, withBoundary } from "./words.js";

function textAt(call: BuiltinCall, index: number, ignoreCase: boolean): Literal | Tag {
  const text = call.text(index);
  if (text === undefined) return { kind: "tag", span: call.span, text: call.term(index), ignoreCase };
  return literal(call.lowering, call.span, { text, bytes: call.value(index).bytes }, ignoreCase);
}

/** Records its text where it fails, and is a keyword if `%word` makes it one. */
function lowerText(call: BuiltinCall, text: Literal | Tag): Expr {
  const { words } = call;
  if (text.kind === "literal") return keywordIfWord(words, text);
  return opaque(words ? computedKeyword(call, words, text) : text, expectation("literal", text.text));
}

export function tag(call: BuiltinCall, ignoreCase: boolean): Expr {
  return token(call.skip, lowerText(call, textAt(call, 0, ignoreCase)));
}

export function keyword(call: BuiltinCall, ignoreCase: boolean): Expr {
  const words = call.lowering.wordsOf(call.written.site.scope.skipOf);
  if (!words) return call.expand(`unicode_${call.name}`);
  const bounded = withBoundary(call, words, textAt(call, 0, ignoreCase));
  return token(call.skip, opaque(bounded, expectation("literal", call.term(0))));
}

export function stringIn(call: BuiltinCall, ignoreCase: boolean): Expr {
  const { span, indexes } = call;
  const literals = indexes.map((index) => textAt(call, index, ignoreCase)).filter((text) => text.kind === "literal");
  // Where the lengths are known only to the parser, it puts the strings in order.
  const all = { kind: "tuple", items: indexes.map((index) => call.term(index)) } as const;
  const longestFirst =
    literals.length === indexes.length
      ? literals.sort((a, b) => b.units.length - a.units.length)
      : indexes.map((index): Tag => ({
          kind: "tag",
          span,
          text: call.formula(`$nthLongest(all, ${index})`, { all }),
          ignoreCase,
        }));
  return token(
    call.skip,
    choice(
      span,
      longestFirst.map((text) => lowerText(call, text)),
    ),
  );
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
  return token(call.skip, opaque({ kind: "pattern", span: call.span, source: call.term(0), flags }, quotation(name)));
}
