// The built-ins that the language cannot say itself. prelude.peg declares and documents them.
import { anyItem, choice, expectation, lookahead, opaque, sequence, success, token } from "../core/build.js";
import type { Expectation, Expr, Report } from "../core/expressions.js";
import { constant, read, type State } from "../core/terms.js";
import type { BuiltinCall } from "./builtin-call.js";
import type { Closure } from "./context.js";
import { describe, quotation } from "./describe.js";
import { implicitResult } from "./expressions.js";
import { node } from "./nodes.js";
import { permutation } from "./permutation.js";
import { precedence } from "./precedence.js";
import { orMissing, passedToken, recover, resume } from "./recovery.js";
import { remark, search } from "./remarks.js";
import { skippedValues, skipping } from "./skipping.js";
import { keyword, oneOf, regularExpression, stringIn, tag } from "./text-primitives.js";
import { unreserved, word } from "./words.js";

const PRIMITIVES: Readonly<Record<string, (call: BuiltinCall) => Expr>> = {
  tag: (call) => tag(call, false),
  tag_no_case: (call) => tag(call, true),
  one_of: (call) => oneOf(call, false),
  none_of: (call) => oneOf(call, true),
  re: (call) => regularExpression(call, false),
  re_no_case: (call) => regularExpression(call, true),
  string_in: (call) => stringIn(call, false),
  string_in_no_case: (call) => stringIn(call, true),
  keyword: (call) => keyword(call, false),
  keyword_no_case: (call) => keyword(call, true),
  word,
  unreserved,

  seq,
  alt: (call) =>
    choice(
      call.span,
      call.indexes.map((index) => call.parser(index)),
    ),
  permutation,
  fold_many0: (call) => fold(call, 0),
  fold_many1: (call) => fold(call, 1),
  precedence,

  peek: (call) => lookahead(call.span, "ahead", call.parser(0)),
  unless: (call) => lookahead(call.span, "not", call.parser(0)),
  behind,

  verify,
  node,
  success: (call) => success(call.span, call.term(0)),
  ignore: (call) => sequence(call.span, [call.parser(0)]),
  apply: (call) => success(call.span, call.apply(0, [call.term(1)])),
  here: ({ span, skip }) => ({ kind: "offset", span, skip }),
  slice: (call) => ({ kind: "slice", span: call.span, expr: call.parser(0), decode: false }),
  map_parser: (call) => window(call, false),
  map_lines: (call) => window(call, true),

  token: oneToken,
  spaced: (call) => call.parser(0, true),
  unspaced: (call) => call.parser(0, false),
  skipping,
  skipped_values: skippedValues,
  set: (call) => ({ kind: "assign", span: call.span, state: stateOf(call), value: call.term(1) }),
  with: (call) => ({ kind: "with", span: call.span, state: stateOf(call), value: call.term(1), expr: call.parser(2) }),

  label: (call) => report(call, "label", expectation("other", call.term(1))),
  opaque: (call) => report(call, "opaque", expectation("other", call.term(1))),
  quiet: (call) => report(call, "opaque", expectation("fallback")),
  silent: (call) => report(call, "opaque", undefined),
  context: (call) => ({ ...report(call, "context", expectation("other", call.term(1))), skip: undefined }),
  explain: (call) => report(call, "explain", expectation("message", call.term(1))),
  expect_text: (call) => report(call, "opaque", expectation("literal", call.term(1))),
  expect_end: (call) => report(call, "opaque", END),
  expect_before: search,
  remark,
  fail: (call) => opaque(choice(call.span, []), expectation("message", call.term(0)), call.skip),
  blame: (call) => opaque(choice(call.span, []), expectation("cause", call.term(0))),
  commit: (call) => ({ kind: "commit", span: call.span, expr: call.parser(0), skip: call.skip }),
  backtrack: (call) => ({ kind: "backtrack", span: call.span, expr: call.parser(0) }),
  recover,
  resume_with: resume,
  passed_token: passedToken,
  or_missing: orMissing,
  savepoint,
  debug: (call) => ({ kind: "trace", span: call.span, expr: call.parser(0), name: call.term(1), console: true }),
};

const END = expectation("end", "end of input");

export function lowerPrimitive(call: BuiltinCall): Expr {
  const lower = PRIMITIVES[call.name];
  if (!lower) throw new Error(`The primitive ${call.name} has no lowering.`);
  return lower(call);
}

function oneToken(call: BuiltinCall): Expr {
  const expr = token(call.skip, call.parser(0, false));
  return expr.kind === "token" && call.written.site.scope.unit ? { ...expr, isExplicit: true } : expr;
}

function seq(call: BuiltinCall): Expr {
  const items = call.indexes.map((index) => ({ expr: call.parser(index), variable: { name: "value" } }));
  return sequence(call.span, items, implicitResult(call.lowering, items));
}

function fold(call: BuiltinCall, min: number): Expr {
  const accumulator = { name: "sum" };
  const item = { name: "item" };
  const collect = { accumulator, initial: call.term(1), item, next: call.apply(2, [read(accumulator), read(item)]) };
  return { kind: "repeat", span: call.span, item: call.parser(0), min: constant(min), collect };
}

function behind(call: BuiltinCall): Expr {
  const operand = call.parser(0, false);
  return opaque(lookahead(call.span, "behind", operand), quotation(`preceding ${describe(call.lowering, operand)}`));
}

function verify(call: BuiltinCall): Expr {
  const variable = { name: "value" };
  const message = call.indexes.length > 2 ? call.term(2) : undefined;
  const test = call.apply(1, [read(variable)]);
  return { kind: "verify", span: call.span, expr: call.parser(0), variable, test, message, skip: call.skip };
}

function window(call: BuiltinCall, lines: boolean): Expr {
  const { lowering, span, skip } = call;
  const end = token(skip, opaque(lookahead(span, "not", anyItem(span, lowering.input)), END));
  const outer = call.parser(0);
  return { kind: "window", span, outer, inner: lowering.tentative.around([], call.parser(1), [end]), lines, skip };
}

function stateOf(call: BuiltinCall): State {
  const term = call.term(0);
  if (term.kind === "state") return term.state;
  call.lowering.problems.error(
    "unknown-state",
    call.value(0).span ?? call.span,
    "A label or parameter hides this state variable.",
  );
  return call.lowering.scratch("hidden");
}

function report(call: BuiltinCall, how: Report["how"], expected: Expectation | undefined): Report {
  return { kind: "report", span: call.span, how, expr: call.parser(0), expected, skip: expected && call.skip };
}

/** By where it is written, so that a savepoint passed as an argument has one table however often it is used. */
const savepoints = new WeakMap<Closure["scope"], Map<string, Expr>>();

function savepoint(call: BuiltinCall): Expr {
  const { lowering, span } = call;
  // In a sequence of its own, as behind a call, `p`'s labels are out of the sight of a `node` around it.
  if (lowering.options.ignoreSavepoints) return seq(call);
  const { expression, scope } = call.closure(0);
  const key = `${expression.start} ${expression.end} ${call.written.site.skipping} ${call.written.site.replacement?.key}`;
  const known = savepoints.get(scope) ?? new Map<string, Expr>();
  savepoints.set(scope, known);
  const made = known.get(key);
  if (made) return made;

  const expr = call.parser(0);
  const target = expr.kind === "token" ? expr.expr : expr;
  if (target.kind === "call") {
    lowering.memoize(target.rule);
    return expr;
  }
  const part = lowering.part({ purpose: "savepoint", scope, span, parameters: [], memoized: true }, () => expr)([]);
  known.set(key, part);
  return part;
}
