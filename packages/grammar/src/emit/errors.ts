// The nodes that decide how a failure is worded, how far it reaches and whether the parse goes on.
import { needsContext } from "../analyze/effects.js";
import type { Commit, Expr, Recover, Report, Verify } from "../core/expressions.js";
import { anchor, placesOf, save, stopFatal } from "./backtracking.js";
import { record } from "./leaves.js";
import { compare, negate, truthy } from "./conditions.js";
import type { Statement } from "./statements.js";
import type { Emitter, Target } from "./target.js";
import { typedTerm, valueOf } from "./terms.js";
import { operand } from "./text.js";
import { NO_VALUE, type Value, type Writer } from "./writer.js";

/** `expr` between statements that must run however it ends. */
export function emitScoped(
  emitter: Emitter,
  { expr }: Pick<Report, "expr">,
  target: Target,
  scope: { open: Statement[]; matched: Statement[]; failed: Statement[] },
): Value {
  const { out } = emitter;
  out.add(scope.open);
  const value = out.cleaningUp(scope.failed, target.fail, (fail) => emitter.emit(expr, { ...target, fail }));
  if (scope.matched.length === 0) return value;
  const held = out.hold(value);
  out.add(scope.matched);
  return held;
}

/** A failure recorded at `expr`'s start does not come after the errors recovered inside it. This drops them. */
function abandonErrors(out: Writer, expr: Expr): string[] {
  return save(out, placesOf({ writes: [], recovers: out.emission.facts.effects(expr).recovers }));
}

export function emitReport(emitter: Emitter, report: Report, target: Target): Value {
  const { out } = emitter;
  const { how, expected } = report;
  const effects = out.emission.facts.effects(report.expr);
  const start = anchor(out, report.skip, true);
  const text = expected ? typedTerm(out, expected.text, "string") : "";
  const abandon = how === "context" || !expected ? [] : abandonErrors(out, report.expr);
  const scoped = (matched: string, failed: Statement, open: string = "$log?.open();"): Value =>
    emitScoped(emitter, report, target, { open: [open], matched: [matched], failed: [...abandon, failed] });

  if (!effects.records && !effects.fatal && !(how === "context" && needsContext(effects))) {
    const failed = how === "context" ? [] : [...abandon, ...record(out, expected, start)];
    return emitScoped(emitter, report, target, { open: [], matched: [], failed });
  }
  if (out.emission.isPlain) {
    if (how === "label") return scoped(`$log?.close(${start}, ${text});`, [`$log?.close(${start}, ${text}, true);`]);
    return scoped("$log?.take();", ["$log?.take();", ...record(out, expected, start)]);
  }
  switch (how) {
    case "label":
      return scoped(
        `if ($log) $label($log, ${start}, ${text}, false);`,
        `if ($log) $label($log, ${start}, ${text}, true);`,
      );
    case "opaque":
      return scoped(
        "$log?.take();",
        expected ? `if ($log) $opaque($log, ${start}, "${expected.type}", ${text});` : "$log?.reword(() => undefined);",
      );
    case "context":
      return scoped("if ($log) $leave($run);", "if ($log) $leave($run);", `if ($log) $enter($run, ${text});`);
    case "explain":
      return scoped("$log?.close();", `if ($log) $explain($log, ${start}, ${text});`);
  }
}

export function emitVerify(emitter: Emitter, verify: Verify, target: Target): Value {
  const { out } = emitter;
  const start = anchor(out, verify.skip, true);
  const value = out.hold(emitter.emit(verify.expr, { ...target, want: true }), verify.variable.name);
  out.variables.set(verify.variable, value);
  const message = verify.message ? typedTerm(out, verify.message, "string") : '""';
  const refuse = verify.silent ? [] : `if ($log) $refuse($log, ${start}, pos, ${message});`;
  out.when(negate(truthy(operand(valueOf(out, verify.test).text))), refuse, target.fail());
  return target.want ? value : NO_VALUE;
}

export function emitCommit(emitter: Emitter, commit: Commit, target: Target): Value {
  const start = anchor(emitter.out, commit.skip, true);
  return emitScoped(emitter, commit, target, {
    open: ["$log?.open();"],
    matched: ["$log?.close();"],
    failed: [...abandonErrors(emitter.out, commit.expr), `$commit($run, ${start});`],
  });
}

export function emitRecover(emitter: Emitter, recover: Recover, target: Target): Value {
  const { out } = emitter;
  const { expr, resume } = recover;
  const result = target.want ? out.result() : NO_VALUE;
  const give = (value: Value): void => out.add(out.assignment(result, value));
  const start = out.here();
  const restore = save(out, placesOf(out.emission.facts.effects(expr)));
  out.add("$log?.open();");
  out.block("recovered", (done) => {
    out.block("failed", (leave) => {
      give(emitter.emit(expr, { ...target, fail: leave }));
      out.add("$log?.close();", done());
    });
    out.add(stopFatal(out, expr), restore, `pos = ${start};`);
    if (recover.skip) out.add(`pos = ${out.emission.call(recover.skip, "pos")};`);
    const from = out.here();
    out.discard(emitter.emit(resume, { fail: target.fail, want: false }));
    out.when(compare("pos", "===", from), "$log?.close();", target.fail());
    out.add(`$recover($run, ${start}, ${from});`);
    give(valueOf(out, recover.fallback));
  });
  return result;
}
