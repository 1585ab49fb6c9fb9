import type { CharSet } from "../core/char-set.js";
import type { Expr } from "../core/expressions.js";
import type { Expression } from "../js/tree.js";
import type { Fail, Value, Writer } from "./writer.js";

/** Constants that several tests at one index share. */
export interface Next {
  readonly unit: Expression;
  /** Whether failures are recorded there, so that nothing may be passed over. A long choice works it out once. */
  readonly tryAll?: Expression | undefined;
}

/** What is known about the unit at `pos`. */
export interface Start {
  readonly next?: Next | undefined;
  /** A set that it is in. */
  readonly among?: CharSet | undefined;
}

/** What is asked of an expression's code. */
export interface Target extends Start {
  readonly fail: Fail;
  /** Whether its value is used. */
  readonly want: boolean;
  /** What to call a variable for its value. */
  readonly hint?: string | undefined;
}

/** Adds statements that use the value of a match and then leave. */
export type Finish = (value: Value) => void;

/** Writes expressions. The files for each kind of node reach one another through this. */
export interface Emitter {
  readonly out: Writer;
  /** Code that goes on after a match. */
  emit(expr: Expr, target: Target): Value;
  /** Code that calls `finish` for each way of matching, so that alternatives need not join again. */
  emitTo(expr: Expr, target: Target, finish: Finish): void;
}
