// A rule is a function from an index to the index after its match, or -1. It leaves its value in `$value`.
import type { Rule } from "../core/grammar.js";
import { passOnFatal, placesOf, save } from "./backtracking.js";
import { type Emission, functionName, stateName } from "./emission.js";
import { RuleEmitter, SHARED_VALUE } from "./expressions.js";
import { compare, negate, truthy } from "./conditions.js";
import { lastSkipOf } from "./last-skip.js";
import { render } from "./render.js";
import type { Statement } from "./statements.js";
import { cast } from "./terms.js";
import { comment, indent, quote } from "./text.js";
import { type Fail, type Value, Writer } from "./writer.js";

export interface RuleFunction {
  readonly name: string;
  readonly text: string;
}

export function ruleFunctions(emission: Emission, rule: Rule): RuleFunction[] {
  const name = functionName(rule.name);
  const main = (write: (code: RuleCode) => void): RuleFunction => {
    const { text } = new RuleCode(emission, rule).function(name, (code) => {
      if (emission.facts.recursive.has(rule.name))
        code.out.add(
          `if (depth > $depth) $depth = ${emission.isPlain ? "$descendPlain" : "$descend"}($run, pos, depth);`,
        );
      write(code);
    });
    return { name, text: `${comment(rule.origin.text)}\n${text}` };
  };
  if (!emission.facts.leftRecursive.has(rule.name))
    return [main((code) => (rule.memoized ? code.memoized() : code.plain()))];
  if (!rule.memoized) return [main((code) => (code.answerFromSeed(), code.grow()))];
  const grower = `grow$${rule.name}`;
  return [
    main((code) => code.memoizedGrowth(grower)),
    new RuleCode(emission, rule).function(grower, (code) => code.grow()),
  ];
}

class RuleCode {
  readonly out: Writer;
  readonly #emission: Emission;
  readonly #rule: Rule;
  readonly #emitter: RuleEmitter;
  readonly #parameters: string[];

  constructor(emission: Emission, rule: Rule) {
    this.#emission = emission;
    this.#rule = rule;
    this.out = new Writer(emission, rule.name);
    this.#emitter = new RuleEmitter(this.out, rule);
    this.#parameters = rule.parameters.map((parameter) => {
      const text = this.out.name(parameter.name);
      this.out.variables.set(parameter, { text, stable: true });
      return text;
    });
  }

  function(name: string, write: (code: RuleCode) => void): RuleFunction {
    const { lines, mentions } = render(this.out.collect(() => write(this)));
    const declare = (parameter: string, type: string): string =>
      `${mentions(parameter) ? "" : "_"}${parameter}: ${type}`;
    const counted = this.#emission.needsDepth(this.#rule.name) ? [declare("depth", "number")] : [];
    const list = [
      declare("pos", "number"),
      ...counted,
      ...this.#parameters.map((parameter) => declare(parameter, "unknown")),
    ];
    return { name, text: [`function ${name}(${list.join(", ")}): number {`, ...indent(lines), "}"].join("\n") };
  }

  plain(): void {
    const last = lastSkipOf(this.#emission, this.#rule);
    if (!last) return this.#body(() => "return -1;", "return pos;");
    const start = this.out.here();
    this.out.when(compare("pos", "===", last.from), `return ${last.to};`);
    this.#body(() => "return -1;", [`${last.from} = ${start};`, `return (${last.to} = pos);`]);
  }

  memoized(): void {
    const store = this.#lookUp();
    this.out.block("failed", (leave) => this.#body(leave, `return ${store("pos")};`));
    this.out.add(`return ${store("-1")};`);
  }

  /** While a rule of the group grows here, the outcome hangs on its match so far, and is not remembered. */
  memoizedGrowth(grower: string): void {
    const call = `${grower}(${["pos", "depth", ...this.#parameters].join(", ")})`;
    this.answerFromSeed();
    this.out.when(compare(`${this.#seeds}?.pos`, "===", "pos"), `return ${call};`);
    this.out.add(`return ${this.#lookUp()(call)};`);
  }

  answerFromSeed(): void {
    const seed = this.out.constant(
      "grown",
      `${this.#rule.group === undefined ? "$findSeed" : "$findGroupSeed"}(${[this.#seeds, quote(this.#rule.name), "pos", ...this.#key([])].join(", ")})`,
    );
    const errors = this.#effects.recovers
      ? `$run.errors = $errorsOutside({ earlier: $run.errors }, ${seed}.errors);`
      : [];
    this.out.when(truthy(seed), this.#adopt(seed), errors, `return ${seed}.end;`);
  }

  grow(): void {
    const { out } = this;
    const { recovers, fatal } = this.#effects;
    const seeds = this.#seeds;
    const { name, group } = this.#rule;
    const place = [quote(name), "pos", seeds, ...this.#key([])].join(", ");
    const seed = out.constant(
      "seed",
      group === undefined ? `new $Seed(${place})` : `new $GroupSeed($run, ${quote(group)}, ${place})`,
    );
    out.add(`${seeds} = ${seed};`, recovers ? "$enter($run);" : []);
    const restore = save(out, ["pos", ...placesOf(this.#effects)]);
    out.block(
      "rounds",
      (leave) => {
        if (group === undefined) this.#round(seed, leave);
        else this.#groupRound(seed, leave);
        out.add(restore);
      },
      "loop",
    );
    out.add(
      `${seeds} = ${seed}.outer;`,
      this.#adopt(seed),
      recovers ? [`$run.errors = ${seed}.errors;`, "$leave($run);"] : [],
    );
    out.add(fatal ? `return $run.fatalAt < 0 ? ${seed}.end : -1;` : `return ${seed}.end;`);
  }

  #round(seed: string, leave: Fail): void {
    const { out } = this;
    const value = out.hold(this.#emitter.emit(this.#rule.body, { fail: leave, want: this.#rule.hasValue }));
    out.when(negate(compare("pos", ">", `${seed}.end`)), leave());
    out.add(`${seed}.end = pos;`, this.#rule.hasValue ? `${seed}.value = ${value.text};` : []);
    out.add(this.#written.length > 0 ? `${seed}.state = [${this.#written.map(stateName).join(", ")}];` : []);
    out.add(this.#effects.recovers ? `${seed}.errors = $run.errors;` : []);
    out.when(negate(truthy(`${seed}.asked`)), leave());
  }

  /** Unlike a rule that grows alone, one of a group may go on after a round that failed. */
  #groupRound(seed: string, leave: Fail): void {
    const { out } = this;
    const { body, hasValue } = this.#rule;
    const state = this.#written.length > 0 ? `[${this.#written.map(stateName).join(", ")}]` : undefined;
    const aftermath = this.#effects.recovers ? [state ?? "undefined", "$run.errors"] : (state ?? []);
    out.block("round", (failed) => {
      const value = this.#emitter.emit(body, { fail: failed, want: hasValue });
      out.add(`${seed}.offer(${["pos", value.text].concat(aftermath).join(", ")});`);
    });
    passOnFatal(out, body, leave);
    out.when(negate(truthy(`${seed}.endRound()`)), leave());
  }

  #body(fail: Fail, leave: Statement): void {
    const want = this.#rule.hasValue;
    this.#emitter.emitTo(this.#rule.body, { fail, want }, (value: Value) => {
      this.out.add(want && value !== SHARED_VALUE ? `$value = ${value.text};` : [], leave);
    });
  }

  /** Answers from the table if it can. Gives a way to write the call that stores an outcome, given its end. */
  #lookUp(): (end: string) => string {
    const { out } = this;
    const { hasValue, name } = this.#rule;
    const table = `memo$${name}`;
    this.#emission.perRun.set(table, { type: "$Memo | undefined" });
    const memo = out.constant("memo", `(${table} ??= new $Memo($run, ${this.#emission.has("recover")}))`);
    // A variable that is only written counts too: on some paths its old value is what the match leaves behind.
    const { reads, writes } = this.#effects;
    const key = this.#key([...new Set([...reads, ...writes])].map(stateName).sort()).map((parts) =>
      out.constant("key", parts),
    );
    const start = out.here();
    const entry = out.constant("entry", `${memo}.find(${["pos", ...key].join(", ")})`);
    const value = hasValue ? `$value = ${memo}.values[${entry}];` : [];
    out.when(
      compare(entry, ">", 0),
      value,
      this.#restoreState((index) => `${memo}.state(${entry}, ${index})`),
      `return ${memo}.replay(${entry});`,
    );
    const state = writes.length > 0 ? [`[${this.#written.map(stateName).join(", ")}]`] : [];
    return (end) => `${memo}.store(${[start, end, hasValue ? "$value" : "undefined", ...key, ...state].join(", ")})`;
  }

  /** All that a match depends on besides its index, as an array if there is any. */
  #key(others: readonly string[]): string[] {
    const parts = [
      ...(this.#emission.windowed.has(this.#rule.name) ? ["$run.window"] : []),
      ...this.#parameters,
      ...others,
    ];
    return parts.length > 0 ? [`[${parts.join(", ")}]`] : [];
  }

  #adopt(seed: string): Statement[] {
    const state = this.#restoreState((index) => `${seed}.state[${index}]`);
    const ifMatched: Statement = { kind: "if", test: truthy(`${seed}.state`), then: state, otherwise: [] };
    return [this.#rule.hasValue ? `$value = ${seed}.value;` : [], state.length > 0 ? ifMatched : []];
  }

  #restoreState(stored: (index: number) => string): string[] {
    const { states } = this.#emission.settings.typing;
    return this.#written.map(
      (state, index) => `${stateName(state)} = ${cast(this.out, { text: stored(index) }, states.get(state))};`,
    );
  }

  get #effects(): ReturnType<Emission["facts"]["effects"]> {
    return this.#emission.facts.effects.ofRule(this.#rule.name);
  }

  get #written(): Emission["grammar"]["states"] {
    return this.#emission.grammar.states.filter((state) => this.#effects.writes.includes(state));
  }

  get #seeds(): string {
    const name = `seeds$${this.#emission.facts.leftRecursive.get(this.#rule.name)?.[0]}`;
    this.#emission.perRun.set(name, { type: "$Seed | undefined" });
    return name;
  }
}
