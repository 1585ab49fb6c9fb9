// `recover`, `resume` and `or_missing`. What `resume` needs to know of the whole grammar is added in `recovery/`.
import { anyItem, choice, lookahead, opaque, sequence, token } from "../core/build.js";
import { type CharSet, setOf, subtract, union } from "../core/char-set.js";
import type { Expr, Recover } from "../core/expressions.js";
import { constant, read } from "../core/terms.js";
import type { BuiltinCall } from "./builtin-call.js";
import { literal } from "./expressions.js";
import { callOfWord } from "./word-boundary.js";

const WORD_CHARACTERS: CharSet = union([
  [0x30, 0x39],
  [0x41, 0x5a],
  [0x5f, 0x5f],
  [0x61, 0x7a],
]);

function many(item: Expr, min = 0): Expr {
  return { kind: "repeat", span: item.span, item, min: constant(min), collect: "nothing" };
}

function nextItem({ lowering, span, skip }: BuiltinCall): Expr {
  return token(skip, anyItem(span, lowering.input));
}

function upToSync(call: BuiltinCall, step: Expr): Expr {
  return many(sequence(call.span, [lookahead(call.span, "not", call.parser(1)), step]));
}

export function recover(call: BuiltinCall): Recover {
  const { span, skip } = call;
  const expr = call.parser(0);
  const resume = opaque(upToSync(call, nextItem(call)));
  return { kind: "recover", how: "recover", span, expr, resume, fallback: call.term(2), skip };
}

export function resume(call: BuiltinCall): Recover {
  const { span, skip } = call;
  const expr = call.parser(0);
  const [failedAt, next] = [{ name: "failedAt" }, { name: "next" }];
  const test = call.formula("next < failedAt", { next: read(next), failedAt: read(failedAt) });
  const beforeFailure = sequence(span, [
    { expr: { kind: "offset", span, skip }, variable: next },
    { kind: "predicate", span, test, wanted: true },
    call.parser(3),
  ]);
  const passed = sequence(span, [
    choice(span, [many(beforeFailure, 1), call.parser(4)]),
    upToSync(call, call.parser(4)),
  ]);
  return {
    kind: "recover",
    how: "resume",
    span,
    expr,
    resume: opaque(passed),
    failedAt,
    fallback: call.term(2),
    skip,
  };
}

export function orMissing(call: BuiltinCall): Recover {
  const { span, skip } = call;
  const failedAt = { name: "failedAt" };
  const test = call.formula("failedAt <= $pos", { failedAt: read(failedAt) });
  const resume: Expr = { kind: "predicate", span, test, wanted: true };
  return {
    kind: "recover",
    how: "or_missing",
    span,
    expr: call.parser(0),
    resume,
    failedAt,
    fallback: call.term(1),
    skip,
  };
}

export function passedToken(call: BuiltinCall): Expr {
  const { lowering, span, skip } = call;
  if (lowering.input.kind === "tokens") return sequence(span, [nextItem(call)]);
  const unit = call.written.site.scope.skipOf;
  const origin = { kind: "builtin", name: "passed_token", span, text: "What resume steps over (built in)" } as const;
  const rule = lowering.shared(unit, ["passed_token"], origin, () => {
    const any = anyItem(span, lowering.input);
    const among = (set: CharSet): Expr => ({ ...any, set });
    const text = (char: string): Expr => literal(lowering, span, { text: char }, false);
    const quoted = [...`"'\``].map((quote) => {
      const plain = among(subtract(any.set, setOf([...`${quote}\\\r\n`].map((char) => char.charCodeAt(0)))));
      return sequence(span, [text(quote), many(choice(span, [plain, sequence(span, [text("\\"), any])])), text(quote)]);
    });
    const words = lowering.wordsOf(unit);
    const word = words
      ? callOfWord(words, call)
      : many(among(union(WORD_CHARACTERS, subtract(any.set, [[0, 0xbf]]))), 1);
    return sequence(span, [choice(span, [...quoted, word, any])]);
  });
  return token(skip, { kind: "call", span, rule, args: [] });
}
