// What the page asks of the sandbox, and the shapes of the replies. A grammar's code can forge any reply, so the page
// takes none that has another shape, and shows their strings only as text.
import { MOST_CALLS } from "@pcgen/grammar/src/testing/call-log.js";
import * as v from "valibot";
import { MOST_COMPLETIONS, MOST_MEMBERS, MOST_MISTAKES } from "./limits.js";

export interface Requests {
  parse: { readonly text: string };
  repair: { readonly text: string };
  trace: { readonly text: string };
  complete: { readonly text: string; readonly offset: number };
  /** Of a node of the last value. */
  members: { readonly id: number };
}

export type Request = { [Kind in keyof Requests]: { readonly kind: Kind } & Requests[Kind] }[keyof Requests];

const isCount = (value: unknown): boolean => typeof value === "number" && Number.isSafeInteger(value) && value >= 0;
const count = v.custom<number>(isCount);
const text = v.pipe(v.string(), v.maxLength(2000));
const list = <Item extends v.GenericSchema>(item: Item, most: number): v.GenericSchema<v.InferOutput<Item>[]> =>
  v.pipe(v.array(item), v.maxLength(most));

/** Offsets in the input's editor. */
const span = v.object({ start: count, end: count });
export type Span = v.InferOutput<typeof span>;

export interface ValueNode {
  readonly key: string;
  /** An object's `type`, or its class. */
  readonly name?: string | undefined;
  /** The value in brief. */
  readonly text: string;
  /** How many members it has, in words. */
  readonly size?: string | undefined;
  /** Set if it has members. They are asked for, unless they came with it. */
  readonly id?: number | undefined;
  members?: ValueNode[] | undefined;
  readonly span?: Span | undefined;
  readonly rule?: string | undefined;
}

const node: v.GenericSchema<ValueNode> = v.object({
  key: text,
  name: v.optional(text),
  text,
  size: v.optional(text),
  id: v.optional(count),
  members: v.optional(v.lazy(() => nodes)),
  span: v.optional(span),
  rule: v.optional(text),
});
const nodes = list(node, MOST_MEMBERS);

const mistake = v.object({
  ...span.entries,
  severity: v.picklist(["error", "warning"]),
  message: text,
  notes: list(v.object({ ...span.entries, message: text }), 10),
  /** They belong together. */
  edits: list(v.object({ ...span.entries, text: v.string() }), 1000),
});
export type Mistake = v.InferOutput<typeof mistake>;

const outcome = v.object({
  value: v.optional(node),
  /** The first ones. */
  mistakes: list(mistake, MOST_MISTAKES),
  omitted: count,
  canRepair: v.boolean(),
});
export type Outcome = v.InferOutput<typeof outcome>;

/** A match is `undone` if the parser went back before its end. */
const VERDICTS = ["matched", "undone", "failed", "stopped"] as const;
export type Verdict = (typeof VERDICTS)[number];

/** A call that failed ends where its furthest match did. */
type TraceRow = readonly [rule: string, depth: number, start: number, end: number, verdict: Verdict];

/** A schema would keep the page busy for too long over so many rows. */
function isTraceRow(row: unknown): boolean {
  if (!Array.isArray(row)) return false;
  const [rule, depth, start, end, verdict] = row;
  return typeof rule === "string" && isCount(depth) && isCount(start) && isCount(end) && VERDICTS.includes(verdict);
}

const trace = v.object({
  calls: list(v.custom<TraceRow>(isTraceRow), MOST_CALLS),
  omitted: count,
  /** Whether the parse was followed to its end. */
  isWhole: v.boolean(),
  profile: list(v.object({ rule: text, calls: count, failures: count, repeats: count }), 5000),
});
export type Trace = v.InferOutput<typeof trace>;

const completions = v.object({
  ...span.entries,
  literals: list(text, MOST_COMPLETIONS),
  tokens: list(text, MOST_COMPLETIONS),
});

export const REPLIES = { parse: outcome, repair: outcome, trace, complete: completions, members: nodes };
export type Replies = { [Kind in keyof Requests]: v.InferOutput<(typeof REPLIES)[Kind]> };

/** Stands for any reply. `code` is an index into the parser's watched code, and `span` where it was in the input. */
export const THROWN = v.object({ thrown: text, code: v.optional(count), span: v.optional(span) });
export type Thrown = v.InferOutput<typeof THROWN>;
