import type { Variable } from "../core/terms.js";
import { assign, binary, literal, local, run, type, UNDEFINED, when } from "../js/build.js";
import type { Block, Expression, Label, Local, Statement } from "../js/tree.js";
import type { Emission } from "./emission.js";
import { POS } from "./names.js";

/** An expression in the output. Unless it is `stable`, it holds only until the next statement. */
export interface Value {
  readonly code: Expression;
  /** Its type to TypeScript, where that is known and may save a cast. */
  readonly type?: string | undefined;
  readonly stable?: boolean | undefined;
  /** Whether it must be evaluated even if it is not needed. */
  readonly acts?: boolean | undefined;
  /** Set on an index that `pos` is sure to have reached. */
  readonly isBehind?: boolean | undefined;
}

export const NO_VALUE: Value = { code: UNDEFINED, type: "undefined", stable: true };

/** What is known about a failure where it happens. A fatal one need not stop at the choices on its way out. */
export type Severity = "ordinary" | "unknown" | "fatal";

/** Gives the statements that leave an expression that has failed. */
export type Fail = (severity?: Severity) => Block;

/** A way out that is filled in once the code around it is known. */
interface Exit {
  readonly statements: Statement[];
  readonly severity: Severity;
}

/** Up to this many statements of cleaning up are repeated at the ways out, rather than jumped to. */
const MAX_REPEATED = 3;

/** Builds the body of one function. */
export class Writer {
  readonly emission: Emission;
  /** The rule that is being written, which names what it needs at module level. */
  readonly rule: string;
  readonly variables = new Map<Variable, Value>();
  #statements: Statement[] = [];
  #here: Local | undefined;

  constructor(emission: Emission, rule: string) {
    this.emission = emission;
    this.rule = rule;
  }

  add(...statements: Block): void {
    this.#statements.push(...statements);
    if (!statements.every((statement) => "variable" in statement)) this.#here = undefined;
  }

  /** A constant that holds `pos` as it is now. */
  here(hint: string = "start"): Local {
    return (this.#here ??= this.constant(hint, POS));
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

  /** A constant that is left out if nothing reads it. With `acts`, its value is then still computed. */
  constant(hint: string, value: Expression, acts: boolean = false): Local {
    const variable = local(hint);
    this.add({ kind: "const", variable, value, acts });
    return variable;
  }

  variable(hint: string, value: Expression): Local {
    const variable = local(hint);
    this.add({ kind: "let", variable, value });
    return variable;
  }

  /** A variable for a value that comes from several places. */
  result(hint: string = "result", initial?: Expression): Value {
    const variable = local(hint);
    this.add({ kind: "let", variable, type: type("unknown"), value: initial });
    return { code: variable, stable: true };
  }

  /** Sets a variable made by `result`, or just evaluates the value if there is none. */
  store(result: Value, value: Value): void {
    if (result !== NO_VALUE) this.add(assign(result.code, value.code));
    else if (value.acts) this.add(run(value.code));
  }

  /** Evaluates the value now, and gives it in a form that lasts. */
  hold(value: Value, hint: string = "value"): Value {
    return value.stable ? value : { code: this.constant(hint, value.code, value.acts), type: value.type, stable: true };
  }

  discard(value: Value): void {
    this.store(NO_VALUE, value);
  }

  when(test: Expression, then: Block): void {
    this.add(when(test, then));
  }

  /** Moves on to `end`, which is -1 for a failure. */
  step(end: Expression, onFailure: Block): void {
    this.when(binary(binary(POS, "=", end), "<", literal(0)), onFailure);
  }

  block(hint: string, write: (leave: () => Block) => void, kind: "block" | "loop" = "block"): void {
    const label: Label = { hint };
    if (kind === "loop") this.#here = undefined;
    this.add({ kind, label, body: this.collect(() => write(() => [{ kind: "break", label }])) });
  }

  /** Runs `write` with a way to fail that first does `cleanUp`. */
  cleaningUp(cleanUp: Block, fail: Fail, write: (fail: Fail) => Value): Value {
    if (cleanUp.length === 0) return write(fail);
    const exits: Exit[] = [];
    let value = NO_VALUE;
    const body = this.collect(() => {
      value = write((severity = "ordinary") => {
        const statements: Statement[] = [];
        exits.push({ statements, severity });
        // A block that nothing jumps to is only a place to put statements later.
        return [{ kind: "block", label: { hint: "exit" }, body: statements }];
      });
    });
    const returnsAtOnce = cleanUp.length === 1 && exits.length <= 4 * MAX_REPEATED;
    if (exits.length <= 1 || returnsAtOnce || exits.length * cleanUp.length <= MAX_REPEATED) {
      for (const { statements, severity } of exits) statements.push(...cleanUp, ...fail(severity));
      this.add(...body);
      return value;
    }
    const result = value === NO_VALUE ? NO_VALUE : this.result();
    const [severity, ...others] = new Set(exits.map((exit) => exit.severity));
    this.block("matched", (leave) => {
      this.block("failed", (failed) => {
        for (const { statements } of exits) statements.push(...failed());
        this.add(...body);
        this.store(result, value);
        this.add(...leave());
      });
      this.add(...cleanUp, ...fail(others.length > 0 ? "unknown" : severity));
    });
    return result;
  }
}
