import { RESERVED_WORDS } from "../code/reserved-words.js";
import type { Variable } from "../core/terms.js";
import { isStandardGlobal } from "../link/shield-globals.js";
import type { Emission } from "./emission.js";
import type { Condition } from "./conditions.js";
import type { Label, Statement } from "./statements.js";

/** An expression in the output. Unless it is `stable`, it holds only until the next statement. */
export interface Value {
  readonly text: string;
  /** Its type to TypeScript, where that is known and may save a cast. */
  readonly type?: string | undefined;
  readonly stable?: boolean;
  /** Whether it must be evaluated even if it is not needed. */
  readonly acts?: boolean;
}

export const NO_VALUE: Value = { text: "undefined", type: "undefined", stable: true };

/** Gives the statements that leave an expression that has failed. */
export type Fail = () => Statement;

/** Up to this many lines of cleaning up are repeated at each way out, rather than jumped to. */
const MAX_REPEATED_LINES = 3;

/** Builds the body of one function, in which `pos` is the current index. */
export class Writer {
  readonly emission: Emission;
  /** The rule that is being written, which names what it keeps at module level. */
  readonly rule: string;
  readonly variables = new Map<Variable, Value>();
  #statements: Statement[] = [];
  #here: string | undefined;
  readonly #names = new Set(["pos", "depth", "input", "stop", "undefined", "globalThis"]);
  readonly #labels = new Set<string>();

  constructor(emission: Emission, rule: string = "") {
    this.rule = rule;
    this.emission = emission;
  }

  add(...statements: Statement[]): void {
    this.#statements.push(...statements);
    if (!statements.every(leavesPosition)) this.#here = undefined;
  }

  /** A constant that holds `pos` as it is now. */
  here(hint: string = "start"): string {
    return (this.#here ??= this.constant(hint, "pos"));
  }

  /** The statements that `write` adds, kept apart. */
  collect(write: () => void): Statement[] {
    const outer = this.#statements;
    const inner = (this.#statements = []);
    write();
    this.#statements = outer;
    this.#here = undefined;
    return inner;
  }

  name(hint: string): string {
    const { declared } = this.emission.moduleCode;
    const isTaken = (name: string): boolean =>
      this.#names.has(name) || RESERVED_WORDS.has(name) || isStandardGlobal(name) || declared.has(name);
    let name = hint;
    for (let count = 2; isTaken(name); count++) name = `${hint}${count}`;
    this.#names.add(name);
    return name;
  }

  label(hint: string): Label {
    let name = hint;
    for (let count = 2; this.#labels.has(name); count++) name = `${hint}${count}`;
    this.#labels.add(name);
    return { name };
  }

  /** A constant that is left out if nothing reads it. */
  constant(hint: string, initial: string): string {
    const name = this.name(hint);
    this.add({ kind: "declare", name, text: `const ${name} = ${initial};`, source: initial });
    return name;
  }

  variable(hint: string, initial: string): string {
    const name = this.name(hint);
    this.add(`let ${name} = ${initial};`);
    return name;
  }

  /** A variable for a value that comes from several places. */
  result(hint: string = "result"): Value {
    const name = this.name(hint);
    this.add({ kind: "declare", name, text: `let ${name}: unknown;`, source: "" });
    return { text: name, stable: true };
  }

  /** Sets a variable made by `result`, or just evaluates the value if there is none. */
  assignment(result: Value, value: Value): Statement {
    const unused = value.acts ? asStatement(value) : undefined;
    if (result === NO_VALUE) return unused ?? [];
    return { kind: "declare", name: result.text, text: `${result.text} = ${value.text};`, source: value.text, unused };
  }

  /** Evaluates the value now, and gives it in a form that lasts. */
  hold(value: Value, hint: string = "value"): Value {
    if (value.stable) return value;
    if (!value.acts) return { text: this.constant(hint, value.text), type: value.type, stable: true };
    const name = this.name(hint);
    this.add({
      kind: "declare",
      name,
      text: `const ${name} = ${value.text};`,
      source: value.text,
      unused: asStatement(value),
    });
    return { text: name, type: value.type, stable: true };
  }

  discard(value: Value): void {
    this.add(this.assignment(NO_VALUE, value));
  }

  when(test: Condition, ...then: Statement[]): void {
    this.add({ kind: "if", test, then, otherwise: [] });
  }

  block(hint: string, write: (leave: Fail) => void, kind: "block" | "loop" = "block"): void {
    const label = this.label(hint);
    if (kind === "loop") this.#here = undefined;
    this.add({ kind, label, body: this.collect(() => write(() => ({ kind: "break", label }))) });
  }

  /** Runs `write` with a way to fail that first does `cleanUp`. */
  cleaningUp(cleanUp: readonly Statement[], fail: Fail, write: (fail: Fail) => Value): Value {
    if (cleanUp.length === 0) return write(fail);
    const exits: Statement[][] = [];
    let value = NO_VALUE;
    const body = this.collect(() => {
      value = write(() => {
        const exit: Statement[] = [];
        exits.push(exit);
        return exit;
      });
    });
    if (exits.length <= 1 || exits.length * cleanUp.length <= MAX_REPEATED_LINES) {
      for (const exit of exits) exit.push(...cleanUp, fail());
      this.add(body);
      return value;
    }
    const result = value === NO_VALUE ? NO_VALUE : this.result();
    this.block("matched", (leave) => {
      const label = this.label("failed");
      for (const exit of exits) exit.push({ kind: "break", label });
      this.add({ kind: "block", label, body: [body, this.assignment(result, value), leave()] }, ...cleanUp, fail());
    });
    return result;
  }
}

/** May err towards false. */
function leavesPosition(statement: Statement): boolean {
  if (Array.isArray(statement)) return statement.every(leavesPosition);
  return typeof statement === "string" ? /^(?:\$log\?\.|let )/.test(statement) : statement.kind === "declare";
}

function asStatement({ text }: Value): string {
  return /^[\w$]+\(/.test(text) ? `${text};` : `void (${text});`;
}
