// The nodes that decide how a failure is worded and how far it reaches.
import { needsContext } from "../analyze/effects.js";
import type { Commit, Expr, Remark, Report, Verify } from "../core/expressions.js";
import { binary, call, character, literal, not, run, when } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block, Expression } from "../js/tree.js";
import { anchor, changedBy, save } from "./backtracking.js";
import { record, recordsItself } from "./leaves.js";
import { FAILED, POS } from "./names.js";
import type { Emitter, Target } from "./target.js";
import { conditionOf, constantValue, typedTerm } from "./terms.js";
import { emitKeyword } from "./words.js";
import { type Fail, NO_VALUE, type Value, type Writer } from "./writer.js";

/** `expr`, followed by statements that must run if it matches, and others that must if it fails. */
export function emitScoped(emitter: Emitter, expr: Expr, target: Target, matched: Block, failed: Block): Value {
  const { out } = emitter;
  const value = out.cleaningUp(failed, target.fail, (fail) => emitter.emit(expr, { ...target, fail }));
  if (matched.length === 0) return value;
  // The steps that end a scope change nothing that a value reads.
  const mayWait = !value.acts && matched.every((one) => one.kind === "expression" && one.expression.kind === "call");
  const held = mayWait ? value : out.hold(value, target.hint);
  out.add(...matched);
  return held;
}

/** A failure recorded at `expr`'s start does not come after the errors recovered inside it. This drops them. */
function abandonErrors(out: Writer, expr: Expr): Block {
  return save(out, changedBy({ writes: [], recovers: out.emission.facts.effects(expr).recovers }));
}

/** `expr` in a scope of the log. `step` ends that, and is given `opening`'s value, the end and the `details`. */
function emitInScope(
  emitter: Emitter,
  expr: Expr,
  target: Target,
  opening: Expression,
  step: string,
  details: readonly Expression[],
): Value {
  const { out } = emitter;
  const abandon = step === "$instead" && details.length === 1 ? [] : abandonErrors(out, expr);
  const scope = out.constant("scope", opening, true);
  const ending = (end: Expression): Block => [run(call(step, scope, end, ...details))];
  return emitScoped(emitter, expr, target, ending(POS), [...abandon, ...ending(FAILED)]);
}

export function emitReport(emitter: Emitter, report: Report, target: Target): Value {
  const { out } = emitter;
  const keyword = emitKeyword(out, report, target);
  if (keyword) return keyword;
  const { how, expected, expr, remark } = report;
  if (remark) return emitRemark(emitter, report, remark, target);
  const effects = out.emission.facts.effects(expr);
  const start = anchor(out, report.skip, true);
  if (!effects.records && !effects.fatal && !(how === "context" && needsContext(effects))) {
    const failed = how === "context" || !expected ? [] : [...abandonErrors(out, expr), ...record(out, expected, start)];
    return emitScoped(emitter, expr, target, [], failed);
  }

  const written = expected ? typedTerm(out, expected.text, "string") : literal("");
  const text = expected?.text.kind === "evaluate" && how !== "context" ? js`$log ? ${written} : ""` : written;
  switch (how) {
    case "label":
      return emitInScope(emitter, expr, target, call("$open", start), "$named", [text]);
    case "explain":
      if (report.skip) out.add(run(call("$recordFrom", POS, start)));
      return emitInScope(emitter, expr, target, call("$open", start), "$explained", [text]);
    case "opaque":
      return emitInScope(
        emitter,
        expr,
        target,
        call("$tentatively"),
        "$instead",
        expected ? [start, literal(expected.type), text] : [start],
      );
    default: {
      const leave = [when(js`$log`, [run(js`$leave($run)`)])];
      out.when(js`$log`, [run(js`$enter($run, ${text})`)]);
      return emitScoped(emitter, expr, target, leave, leave);
    }
  }
}

function emitRemark(emitter: Emitter, { expr, skip }: Report, remark: Remark, target: Target): Value {
  const { out } = emitter;
  const at = anchor(out, skip, true);
  const from = remark.from ? typedTerm(out, remark.from, "number") : at;
  const start = remark.back ? binary(from, "-", literal(remark.back)) : from;
  const closer = remark.kind === "bracket" && !skip ? emitCloser(out, expr, target, start) : undefined;
  if (closer) return closer;
  const written = typedTerm(out, remark.text, "string");
  const text = remark.text.kind === "evaluate" ? out.constant("closer", js`$log ? ${written} : ""`) : written;
  // Tidying makes one line of a step that records its own failure, with the remark around it.
  const isStep = expr.kind === "call" || (expr.kind === "literal" && expr.expected !== undefined);
  const tried = out.constant("tried", at);
  const ending = (end: Expression): Block => [run(call("$remarked", tried, end, literal(remark.kind), start, text))];
  return emitScoped(emitter, expr, target, isStep ? ending(POS) : [], ending(FAILED));
}

/** The usual closers have steps of their own. For any other this gives nothing, and writes nothing. */
function emitCloser(out: Writer, expr: Expr, target: Target, opened: Expression): Value | undefined {
  if (expr.kind === "report") return emitKeyword(out, expr, target, opened);
  const [only, ...others] =
    expr.kind === "literal" && !expr.folding && recordsItself(expr, expr.expected) ? expr.units : [];
  if (only === undefined || others.length > 0) return undefined;
  out.step(call("$closer", POS, character(only), opened), target.fail());
  return constantValue(String.fromCharCode(only));
}

export function emitVerify(emitter: Emitter, verify: Verify, target: Target): Value {
  const { out } = emitter;
  const start = anchor(out, verify.skip, true);
  const value = out.hold(emitter.emit(verify.expr, { ...target, want: true }), verify.variable.name);
  out.variables.set(verify.variable, value);
  const written = verify.message ? typedTerm(out, verify.message, "string") : literal("");
  const message = verify.message?.kind === "evaluate" ? js`$log ? ${written} : ""` : written;
  const refuse = verify.silent ? [] : [run(call("$refused", start, POS, message))];
  out.when(not(conditionOf(out, verify.test)), [...refuse, ...target.fail()]);
  return target.want ? value : NO_VALUE;
}

export function emitCommit(emitter: Emitter, commit: Commit, target: Target): Value {
  const opening = call("$open", anchor(emitter.out, commit.skip, true));
  const fail: Fail = () => target.fail("fatal");
  return emitInScope(emitter, commit.expr, { ...target, fail }, opening, "$committed", []);
}
