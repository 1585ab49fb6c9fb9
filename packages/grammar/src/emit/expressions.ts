import { neverMoves } from "../analyze/outcomes.js";
import type { Expr, Probed, Sequence, Token, Trace } from "../core/expressions.js";
import { ruleNamed } from "../core/grammar.js";
import type { Variable } from "../core/terms.js";
import { assign, binary, call, literal, name, not, object, run, when } from "../js/build.js";
import { js } from "../js/template.js";
import type { Block, Expression } from "../js/tree.js";
import { anchor, changedBy, POSITION, registerOf, save, severityOf, stopFatal } from "./backtracking.js";
import { spending } from "./budget.js";
import { emitChoice, emitChoiceTo } from "./choice.js";
import { emitCommit, emitReport, emitScoped, emitVerify } from "./errors.js";
import { emitLeaf, isLeaf } from "./leaves.js";
import { emitLookahead } from "./lookahead.js";
import { POS } from "./names.js";
import { emitRecover } from "./recovery.js";
import { emitRepeat } from "./repeat.js";
import type { Emitter, Finish, Start, Target } from "./target.js";
import { conditionOf, typed, typedTerm, valueOf } from "./terms.js";
import { emitWindow } from "./window.js";
import { NO_VALUE, type Value, type Writer } from "./writer.js";

/** Where every rule leaves its value. */
export const SHARED_VALUE: Value = { code: name("$value") };

const PROBING_STEPS = { literal: "$offer", "any case": "$offerAnyCase", token: "$offerToken" };

/** For a part of a rule that has a function of its own: the call of that. */
export type CallOfPart = (expr: Expr, want: boolean) => Expression | undefined;

/** Writes the expressions of one function. */
export class FunctionEmitter implements Emitter {
  readonly out: Writer;
  readonly #reads: ReadonlyMap<Variable, number>;
  readonly #callOfPart: CallOfPart;

  constructor(out: Writer, reads: ReadonlyMap<Variable, number>, callOfPart: CallOfPart) {
    this.out = out;
    this.#reads = reads;
    this.#callOfPart = callOfPart;
  }

  emitTo(expr: Expr, target: Target, finish: Finish): void {
    const part = this.#callOfPart(expr, target.want);
    if (part) return finish(this.#call(part, expr, target.want, target));
    if (expr.kind === "choice") return emitChoiceTo(this, expr, target, finish);
    if (expr.kind === "token" && !this.out.emission.facts.nullable(expr)) {
      this.out.add(assign(POS, this.out.emission.call(expr.skip, POS)));
      return this.emitTo(expr.expr, { fail: target.fail, want: target.want }, finish);
    }
    const last = expr.kind === "sequence" ? this.#decidingItem(expr, target) : undefined;
    if (expr.kind !== "sequence" || !last) return finish(this.#wanted(this.#emit(expr, target), target));
    this.emitTo(last, this.#items(expr.items.slice(0, -1), target), finish);
  }

  emit(expr: Expr, target: Target): Value {
    const part = this.#callOfPart(expr, target.want);
    return part ? this.#call(part, expr, target.want, target) : this.#wanted(this.#emit(expr, target), target);
  }

  #wanted(value: Value, { want }: Target): Value {
    if (want) return value;
    this.out.discard(value);
    return NO_VALUE;
  }

  #emit(expr: Expr, target: Target): Value {
    const { out } = this;
    const { emission } = out;
    if (isLeaf(expr)) return spending(out, expr, () => emitLeaf(out, expr, target));
    switch (expr.kind) {
      case "offset":
        return { code: anchor(out, expr.skip, false), type: "number", stable: true, isBehind: !expr.skip };
      case "call": {
        const args = expr.args.map((arg) => valueOf(out, arg).code);
        return this.#call(
          emission.call(expr.rule, POS, args),
          expr,
          ruleNamed(emission.grammar, expr.rule).hasValue,
          target,
        );
      }
      case "sequence": {
        const last = this.#decidingItem(expr, target);
        if (last) return this.emit(last, this.#items(expr.items.slice(0, -1), target));
        this.#items(expr.items, target);
        return expr.result ? valueOf(out, expr.result) : NO_VALUE;
      }
      case "choice":
        return emitChoice(this, expr, target);
      case "repeat":
        return spending(out, expr, () => emitRepeat(this, expr, target));
      case "token":
        return this.#token(expr, target);
      case "slice": {
        const start = out.here();
        this.emit(expr.expr, { ...target, want: false });
        return emission.input.slice(start, POS, expr.decode);
      }
      case "lookahead":
        return emitLookahead(this, expr, target);
      case "predicate": {
        const holds = conditionOf(out, expr.test);
        out.when(expr.wanted ? not(holds) : holds, target.fail());
        return NO_VALUE;
      }
      case "verify":
        return emitVerify(this, expr, target);
      case "report":
        return emitReport(this, expr, target);
      case "commit":
        return emitCommit(this, expr, target);
      case "backtrack":
        return emitScoped(this, expr.expr, { ...target, fail: () => target.fail() }, [], stopFatal(out, expr.expr));
      case "recover":
        return emitRecover(this, expr, target);
      case "assign":
      case "with": {
        const register = registerOf(expr.state);
        const restore = expr.kind === "with" ? save(out, [register]) : [];
        out.add(
          assign(register.code, typed(out, valueOf(out, expr.value), emission.settings.typing.states.get(expr.state))),
        );
        return expr.kind === "with" ? emitScoped(this, expr.expr, target, restore, restore) : NO_VALUE;
      }
      case "window":
        return emitWindow(this, expr, target);
      case "trace":
        return expr.probed ? this.#probed(expr, expr.probed, target) : this.#trace(expr, target);
    }
  }

  /** Calls the function that matches `expr`. */
  #call(code: Expression, expr: Expr, hasValue: boolean, { fail }: Target): Value {
    const { out } = this;
    const severity = severityOf(out, expr);
    if (!out.emission.facts.fallible(expr) && severity === "ordinary") out.add(assign(POS, code));
    else out.step(code, fail(severity));
    return hasValue ? SHARED_VALUE : NO_VALUE;
  }

  /** The last item, if the sequence has nothing to do after it. */
  #decidingItem({ items, result }: Sequence, { want }: Target): Expr | undefined {
    const last = items.at(-1);
    if (!result) return want || (last?.variable && this.#reads.has(last.variable)) ? undefined : last?.expr;
    return result.kind === "variable" && result.variable === last?.variable ? last.expr : undefined;
  }

  /** Gives the target for what follows the items. */
  #items(items: Sequence["items"], { fail, want, hint, ...first }: Target): Target {
    let start: Start = first;
    for (const { expr, variable } of items) {
      const isRead = variable !== undefined && this.#reads.has(variable);
      const label = variable?.name === "value" ? this.#nameFor(expr) : variable?.name;
      const value = this.emit(expr, { fail, want: isRead, hint: label, ...start });
      if (isRead) this.out.variables.set(variable, this.out.hold(value, label));
      // After a test of the unit, TypeScript would take a second, different test of it for a mistake.
      if (!neverMoves(expr) || (expr.kind !== "offset" && expr.kind !== "predicate")) start = {};
    }
    return { fail, want, hint, ...start };
  }

  /** For a value that has no label. */
  #nameFor(expr: Expr): string | undefined {
    if (expr.kind === "token") return this.#nameFor(expr.expr);
    return expr.kind === "call" ? ruleNamed(this.out.emission.grammar, expr.rule).origin.name : undefined;
  }

  #token({ skip, expr }: Token, { fail, want, hint }: Target): Value {
    const { out } = this;
    const { facts } = out.emission;
    const skipping = assign(POS, out.emission.call(skip, POS));
    if (!facts.nullable(expr)) {
      out.add(skipping);
      return this.emit(expr, { fail, want, hint });
    }
    const registers = [POSITION, ...changedBy(facts.effects.ofRule(skip))];
    const undo = save(out, registers);
    out.add(skipping);
    const skipped = out.here("skipped");
    // What `expr` itself sets is kept.
    const contested = facts.effects(expr).writes.map((state) => registerOf(state).hint);
    const restore = registers.flatMap(({ code, hint: which }, index) => {
      const back = undo.slice(index, index + 1);
      return contested.includes(which) ? when(js`Object.is(${code}, ${out.constant("skipped", code)})`, back) : back;
    });
    const value = out.hold(this.emit(expr, { fail, want, hint }), hint);
    out.when(binary(POS, "===", skipped), restore);
    return value;
  }

  #probed({ expr, name: named }: Trace, probed: Probed, target: Target): Value {
    const { out } = this;
    const { emission } = out;
    const told = [POS, literal(probed.rest), typedTerm(out, named, "string")];
    if (probed.what !== "rule") {
      const sample = probed.what === "token" ? [literal(probed.sample)] : [];
      out.add(assign(POS, call(PROBING_STEPS[probed.what], ...told, ...sample, ...probed.rules.map(literal))));
      const end = probed.what === "token" ? [run(call("$took", POS))] : [];
      return emitScoped(this, expr, { fail: target.fail, want: target.want }, end, []);
    }
    if (expr.kind !== "call") throw new Error("A pass has changed a call that the probe is told of.");
    const args = expr.args.map((arg) => valueOf(out, arg).code);
    const code = call("$back", emission.call(expr.rule, call("$into", ...told), args));
    return this.#call(code, expr, ruleNamed(emission.grammar, expr.rule).hasValue, target);
  }

  #trace(trace: Trace, target: Target): Value {
    const { out } = this;
    const start = out.here();
    const rule = out.hold({ ...valueOf(out, trace.name), code: typedTerm(out, trace.name, "string") }, "name").code;
    const report = (type: string, end: Expression, result?: Expression): Block => {
      const event = object([["type", literal(type)], ...(result ? [["result", result] as const] : []), ["rule", rule]]);
      return [run(call("$trace", js`$run`, event, start, end, ...(trace.console ? [js`$consoleTracer`] : [])))];
    };
    out.add(...report("rule.enter", start));
    const value = out.hold(emitScoped(this, trace.expr, { ...target, want: true }, [], report("rule.fail", start)));
    out.add(...report("rule.match", POS, value.code));
    return value;
  }
}
