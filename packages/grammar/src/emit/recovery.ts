// `recover`, `resume` and `or_missing`.
import { reachable } from "../analyze/graph.js";
import { lookahead } from "../core/build.js";
import type { Expr, Recover } from "../core/expressions.js";
import { ruleNamed } from "../core/grammar.js";
import { calleeOf, nodesOf } from "../core/traverse.js";
import { assign, binary, call, run, UNDEFINED, when } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block, Expression } from "../js/tree.js";
import { anchor, changedBy, save, stopFatal } from "./backtracking.js";
import { POS } from "./names.js";
import { tableOf } from "./tables.js";
import type { Emitter, Target } from "./target.js";
import { valueOf } from "./terms.js";
import { type Fail, NO_VALUE, type Value } from "./writer.js";

export function emitRecover(emitter: Emitter, recover: Recover, target: Target): Value {
  const { out } = emitter;
  const { how, expr, unless, resume, failedAt } = recover;
  const result = target.want ? out.result(target.hint) : NO_VALUE;
  const start = out.here();
  const restore = [...save(out, changedBy(out.emission.facts.effects(expr))), assign(POS, start)];
  const close = run(call("$close", start, POS));
  const fail: Fail = (severity) => [close, ...target.fail(severity)];
  out.add(run(call("$open", start)));
  out.block("recovered", (done) => {
    out.block("failed", (leave) => {
      out.store(result, emitter.emit(expr, { ...target, fail: leave }));
      out.add(close, ...done());
    });
    if (how !== "or_missing") out.add(...stopFatal(out, expr));
    else if (out.emission.facts.effects(expr).fatal) out.when(js`$run.fatalAt >= 0`, fail("fatal"));
    out.add(...restore);
    if (unless) out.discard(emitter.emit(lookahead(unless.span, "not", unless), { fail, want: false }));
    if (how === "resume") out.when(js`$at(${anchor(out, recover.skip, false)}) < 0`, fail());
    if (failedAt) {
      const code = emitFailedAt(emitter, expr, start, restore);
      out.variables.set(failedAt, { code, type: "number", stable: true });
    }
    const skipped = recover.skip && out.emission.facts.effects.ofRule(recover.skip);
    const undo = skipped && how === "or_missing" ? save(out, changedBy(skipped)) : [];
    if (recover.skip) out.add(assign(POS, out.emission.call(recover.skip, POS)));
    const from = out.here("from");
    out.discard(emitter.emit(resume, { fail, want: false }));
    if (how === "or_missing") out.add(...undo, assign(POS, start), run(js`$recovered($run, ${start}, ${from})`));
    else {
      out.when(binary(POS, "===", from), fail());
      out.add(run(js`$recovered($run, ${start}, ${from}, ${POS} < $end ? -1 : ${POS})`));
    }
    out.store(result, valueOf(out, recover.fallback));
  });
  return result;
}

/** A run without a log knows only roughly where `expr` failed. So it tries `expr` again, with a log and new tables. */
function emitFailedAt(emitter: Emitter, expr: Expr, start: Expression, restore: Block): Expression {
  const { out } = emitter;
  const { emission } = out;
  const called = reachable(
    emission.facts.calls,
    nodesOf(expr).flatMap((node) => calleeOf(node) ?? []),
  );
  const rules = [...called].map((name) => ruleNamed(emission.grammar, name));
  const tables = rules.filter((rule) => rule.memoized).map((rule) => tableOf(emission, rule));
  const failedAt = out.variable("failedAt", js`$failedAt($run, ${start})`);
  const again = out.collect(() => {
    const putBack = save(out, [
      { code: js`$from`, hint: "recordsFrom" },
      ...tables.map((code) => ({ code, hint: "table" })),
    ]);
    out.add(run(js`$log = $run.log = new $Log($run)`), run(js`$mark = $from = $run.from = 0`));
    out.add(...tables.map((table) => assign(table, UNDEFINED)));
    out.block("tried", (done) => {
      out.block("failed", (leave) => {
        out.discard(emitter.emit(expr, { fail: leave, want: false }));
        out.add(...done());
      });
      out.add(assign(failedAt, js`$failedAt($run, ${start})`), ...stopFatal(out, expr));
    });
    out.add(...restore, ...putBack);
    out.add(assign(js`$run.from`, js`$from`), run(js`$log = $run.log = undefined`));
  });
  out.add(when(js`!$log`, again));
  return failedAt;
}
