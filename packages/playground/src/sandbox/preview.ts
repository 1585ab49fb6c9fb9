// Any value in a line of text, and its members.
import { clip } from "../words.js";
import { ownSpanOf } from "./spans.js";

const LONGEST = 64;
const LONGEST_SCALAR = 300;

export type Member = readonly [key: string, value: unknown];

export interface Members {
  /** The `type` of a node of a syntax tree, or else the class, unless that is a plain one. */
  readonly name: string;
  readonly length: number;
  /** Whether the keys are only positions. */
  readonly isList: boolean;
  at(index: number): Member;
}

const keyOf = (key: unknown): string =>
  typeof key === "string" && /^[\p{ID_Continue}$]{1,80}$/u.test(key) ? key : folded(key);

/** Gives nothing for a value that is shown whole. */
export function membersOf(value: unknown): Members | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (value instanceof Date || value instanceof RegExp || value instanceof Error) return undefined;
  const list = value instanceof Set ? [...value] : value instanceof ArrayBuffer ? new Uint8Array(value) : value;
  if (Array.isArray(list) || (ArrayBuffer.isView(list) && "length" in list)) {
    const items = list as ArrayLike<unknown>;
    return { name: classOf(value), length: items.length, isList: true, at: (index) => [String(index), items[index]] };
  }
  const { type, start } = value as Record<string, unknown>;
  // A node's row shows its type and its span.
  const isNode = typeof type === "string";
  const shown = isNode ? ["type", ...(typeof start === "number" && ownSpanOf(value) ? ["start", "end"] : [])] : [];
  const own = Object.entries(value).filter(([key]) => !shown.includes(key));
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : own;
  return {
    name: isNode ? keyOf(type) : classOf(value),
    length: entries.length,
    isList: false,
    at: (index) => [keyOf(entries[index]?.[0]), entries[index]?.[1]],
  };
}

function classOf(value: unknown): string {
  const name = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  return typeof name !== "string" || name === "Object" || name === "Array" ? "" : clip(name, 40);
}

function scalar(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(clip(value, LONGEST_SCALAR));
  if (typeof value === "bigint") return clip(`${value}n`, LONGEST_SCALAR);
  if (typeof value === "function") return `function ${clip(value.name, LONGEST)}`;
  if (value instanceof Date && !isNaN(value.getTime())) return value.toISOString();
  return Object.is(value, -0) ? "-0" : clip(String(value), LONGEST_SCALAR);
}

/** As many of the members as fit. Where it leaves something out, it has a `…`. */
export function listed({ length, isList, at }: Members): string {
  const parts: string[] = [];
  for (let room = LONGEST; room >= 0 && parts.length < length;) {
    const [key, member] = at(parts.length);
    const part = (isList ? "" : `${key}: `) + folded(member);
    room -= part.length + 2;
    parts.push(room < 0 ? "…" : part);
  }
  return isList ? `[${parts.join(", ")}]` : length > 0 ? `{ ${parts.join(", ")} }` : "{}";
}

function folded(value: unknown): string {
  const members = membersOf(value);
  if (!members) return scalar(value);
  const inside = members.length > 0 || members.name ? "…" : "";
  return members.name + (members.isList ? `[${inside}]` : `{${inside}}`);
}

export function briefly(value: unknown): string {
  const members = membersOf(value);
  return members ? `${members.name} ${listed(members)}`.trimStart() : scalar(value);
}
