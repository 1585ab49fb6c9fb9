import { neverMoves } from "../analyze/outcomes.js";
import type { Expr, Sequence, Token, Trace } from "../core/expressions.js";
import { type Rule, ruleNamed } from "../core/grammar.js";
import type { Term, Variable } from "../core/terms.js";
import { readCounts } from "../core/variables.js";
import { anchor, placesOf, save, stopFatal } from "./backtracking.js";
import { emitChoice, emitChoiceTo } from "./choice.js";
import { stateName } from "./emission.js";
import { emitCommit, emitRecover, emitReport, emitScoped, emitVerify } from "./errors.js";
import { isLeaf, type Leaf, matchOf, record } from "./leaves.js";
import { emitLookahead } from "./lookahead.js";
import { emitRepeat } from "./repeat.js";
import { compare, negate, truthy } from "./conditions.js";
import type { Emitter, Finish, Start, Target } from "./target.js";
import { cast, typedTerm, valueOf } from "./terms.js";
import { operand } from "./text.js";
import { emitWindow } from "./window.js";
import { NO_VALUE, type Value, type Writer } from "./writer.js";

/** Where every rule leaves its value. */
export const SHARED_VALUE: Value = { text: "$value" };

/** Writes the expressions of one rule. */
export class RuleEmitter implements Emitter {
  readonly out: Writer;
  readonly #reads: ReadonlyMap<Variable, number>;

  constructor(out: Writer, rule: Rule) {
    this.out = out;
    this.#reads = readCounts(rule.body);
  }

  emitTo(expr: Expr, target: Target, finish: Finish): void {
    if (expr.kind === "choice") return emitChoiceTo(this, expr, target, finish);
    const last = expr.kind === "sequence" ? this.#decidingItem(expr, target) : undefined;
    if (expr.kind !== "sequence" || !last) return finish(this.emit(expr, target));
    this.emitTo(last, this.#items(expr.items.slice(0, -1), target), finish);
  }

  emit(expr: Expr, target: Target): Value {
    const value = this.#emit(expr, target);
    if (target.want) return value;
    this.out.discard(value);
    return NO_VALUE;
  }

  #emit(expr: Expr, target: Target): Value {
    const { out } = this;
    if (isLeaf(expr)) return this.#leaf(expr, target);
    switch (expr.kind) {
      case "offset":
        return { text: anchor(out, expr.skip, false), type: "number", stable: true };
      case "call": {
        const { emission } = out;
        const call = emission.call(
          expr.rule,
          "pos",
          expr.args.map((arg) => valueOf(out, arg).text),
        );
        if (!emission.facts.fallible(expr) && !emission.facts.effects(expr).fatal) out.add(`pos = ${call};`);
        else out.when(compare(`(pos = ${call})`, "<", 0), target.fail());
        return ruleNamed(emission.grammar, expr.rule).hasValue ? SHARED_VALUE : NO_VALUE;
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
        return emitRepeat(this, expr, target);
      case "token":
        return this.#token(expr, target);
      case "slice": {
        const start = out.here();
        this.emit(expr.expr, { ...target, want: false });
        return out.emission.input.slice(start, "pos", expr.decode);
      }
      case "lookahead":
        return emitLookahead(this, expr, target);
      case "predicate": {
        const holds = truthy(operand(this.#opaqueTo(expr.test)));
        out.when(expr.wanted ? negate(holds) : holds, target.fail());
        return NO_VALUE;
      }
      case "verify":
        return emitVerify(this, expr, target);
      case "report":
        return emitReport(this, expr, target);
      case "commit":
        return emitCommit(this, expr, target);
      case "backtrack":
        return emitScoped(this, expr, target, { open: [], matched: [], failed: stopFatal(out, expr.expr) });
      case "recover":
        return emitRecover(this, expr, target);
      case "assign":
      case "with": {
        const type = out.emission.settings.typing.states.get(expr.state);
        const restore = expr.kind === "with" ? save(out, [stateName(expr.state)]) : [];
        out.add(`${stateName(expr.state)} = ${cast(out, valueOf(out, expr.value), type)};`);
        return expr.kind === "with"
          ? emitScoped(this, expr, target, { open: [], matched: restore, failed: restore })
          : NO_VALUE;
      }
      case "window":
        return emitWindow(this, expr, target);
      case "trace":
        return this.#trace(expr, target);
    }
  }

  /** TypeScript refuses to test what it knows to be truthy, such as a literal, a function or `void`. */
  #opaqueTo(test: Term): string {
    const { text, type } = valueOf(this.out, test);
    const isPlain = type === "boolean" || /^[\w$ ]+(?:[<>=!&]|$)/.test(text.replace(/\0[^\0]*\0|[()]/g, ""));
    return isPlain && test.kind === "evaluate" ? text : `Boolean(${text})`;
  }

  /** The last item, if the sequence has nothing to do after it. */
  #decidingItem({ items, result }: Sequence, { want }: Target): Expr | undefined {
    const last = items.at(-1);
    if (!result) return want || (last?.variable && this.#reads.has(last.variable)) ? undefined : last?.expr;
    return result.kind === "variable" && result.variable === last?.variable ? last.expr : undefined;
  }

  /** Gives the target for what follows the items. */
  #items(items: Sequence["items"], { fail, want, ...first }: Target): Target {
    let start: Start = first;
    for (const { expr, variable } of items) {
      const isRead = variable !== undefined && this.#reads.has(variable);
      const value = this.emit(expr, { fail, want: isRead, ...start });
      if (isRead) this.out.variables.set(variable, this.out.hold(value, variable.name));
      // After a test of the unit, TypeScript would take a second, different test of it for a mistake.
      if (!neverMoves(expr) || (expr.kind !== "offset" && expr.kind !== "predicate")) start = {};
    }
    return { fail, want, ...start };
  }

  #leaf(leaf: Leaf, { fail, want, ...start }: Target): Value {
    const { out } = this;
    const { test, value, step } = matchOf(out, leaf, start);
    out.when(negate(test), record(out, "expected" in leaf ? leaf.expected : undefined), fail());
    const held = want ? out.hold(value) : NO_VALUE;
    out.add(step);
    return held;
  }

  #token({ skip, expr }: Token, { fail, want }: Target): Value {
    const { out } = this;
    const { facts } = out.emission;
    const skipping = `pos = ${out.emission.call(skip, "pos")};`;
    if (!facts.nullable(expr)) {
      out.add(skipping);
      return this.emit(expr, { fail, want });
    }
    const places = ["pos", ...placesOf(facts.effects.ofRule(skip))];
    const undo = save(out, places);
    out.add(skipping);
    const skipped = out.here("skipped");
    // What `expr` itself sets is kept.
    const contested = facts.effects(expr).writes.map(stateName);
    const restore = places.map((place, index) => {
      const back = undo[index] ?? "";
      return contested.includes(place) ? `if (Object.is(${place}, ${out.constant("skipped", place)})) ${back}` : back;
    });
    const value = out.hold(this.emit(expr, { fail, want }));
    out.when(compare("pos", "===", skipped), restore);
    return value;
  }

  #trace(trace: Trace, target: Target): Value {
    const { out } = this;
    const start = out.here();
    const rule = out.hold({ ...valueOf(out, trace.name), text: typedTerm(out, trace.name, "string") }, "name").text;
    const report = (event: string, end: string): string =>
      `$trace($run, { ${event}, rule: ${rule} }, ${start}, ${end}${trace.console ? ", $consoleTracer" : ""});`;
    const scope = {
      open: [report('type: "rule.enter"', start)],
      matched: [],
      failed: [report('type: "rule.fail"', start)],
    };
    const value = out.hold(emitScoped(this, trace, { ...target, want: true }, scope));
    out.add(report(`type: "rule.match", result: ${value.text}`, "pos"));
    return value;
  }
}
