// How built-ins are drawn where their definition in the prelude would show the means and not the meaning.
import { ANY_CHARACTER, END_OF_INPUT, lookahead } from "./notation.js";
import { choice, EMPTY, frame, type Level, literal, loop, NEVER, optional, sequence, type Track } from "./track.js";

/** What an argument stands for. A string is a `literal`, and a value that is computed is a `name`. */
export interface Given {
  readonly track: Track;
  readonly constant?: string | number | undefined;
}

type Drawing = (tracks: readonly Track[], given: readonly Given[]) => Track;

const one =
  (draw: (p: Track) => Track): Drawing =>
  ([p = EMPTY]) =>
    draw(p);
const two =
  (draw: (p: Track, q: Track) => Track): Drawing =>
  ([p = EMPTY, q = EMPTY]) =>
    draw(p, q);
const anyCase = (track: Track): Track => (track.kind === "literal" ? literal(track.text, true) : track);
const nothing = (): Track => EMPTY;
const readAgain = two((p, q) => sequence(p, frame("read again as", q)));
const level = (position: Level["position"], grouping: string): Drawing =>
  one((operators) => ({ kind: "level", position, grouping, operators }));

function characters(sign: string, caption: string): Drawing {
  return ([track = EMPTY], [given]) => {
    if (typeof given?.constant !== "string") return frame(caption, track);
    return { kind: "token", text: `[${sign}${given.constant.replace(/[\\\]^-]/g, "\\$&")}]` };
  };
}

const DRAWINGS: Readonly<Record<string, Drawing>> = {
  tag: one((s) => s),
  keyword: one((s) => s),
  tag_no_case: one(anyCase),
  keyword_no_case: one(anyCase),
  string_in: (strings) => choice(...strings),
  string_in_no_case: (strings) => choice(...strings.map(anyCase)),
  one_of: characters("", "a character of"),
  none_of: characters("^", "a character not of"),
  anychar: () => ANY_CHARACTER,
  eof: () => END_OF_INPUT,
  take_until: one((p) => sequence({ kind: "token", text: "anything" }, frame("up to", p))),

  offset: nothing,
  line: nothing,
  col: nothing,
  pos: nothing,
  here: nothing,
  skipped: nothing,
  success: nothing,
  apply: nothing,
  set: nothing,
  fail: () => NEVER,
  fatal: () => NEVER,

  seq: (items) => sequence(...items),
  alt: (alternatives) => choice(...alternatives),
  permutation: (items) => frame("each once, in any order", loop(choice(...items))),
  sep_end_by: two((p, separator) => optional(sequence(loop(p, separator), optional(separator)))),
  many_till: two((p, q) => sequence(optional(loop(p)), q)),
  fold_many0: one((p) => optional(loop(p))),
  fold_many1: one((p) => loop(p)),
  length_count: two((p, q) => sequence(p, optional(loop(q, EMPTY, "that many times")))),
  length_data: one((p) => sequence(p, { kind: "token", text: "that many bytes" })),
  length_value: two((p, q) => sequence(p, frame("in that many bytes", q))),

  peek: one((p) => lookahead(true, p)),
  behind: one((p) => frame("preceded by", p)),
  map_parser: readAgain,
  map_lines: readAgain,
  skipping: two((_skip, p) => p),
  resume: one((p) => p),
  aligned: one((p) => frame("one on each line", loop(p))),
  indented: one((p) => frame("indented, one on each line", loop(p))),
  next_line: one((p) => frame("on the next line", p)),

  precedence: ([operand = EMPTY, ...levels]) => ({
    kind: "operators",
    operand,
    levels: levels.filter((track) => track.kind === "level"),
  }),
  infix_left: level("infix", "groups left"),
  infix_right: level("infix", "groups right"),
  infix_none: level("infix", "does not repeat"),
  prefix: level("prefix", ""),
  prefix_none: level("prefix", "does not repeat"),
  postfix: level("postfix", ""),
};

export function drawingOf(builtin: string): Drawing | undefined {
  return Object.hasOwn(DRAWINGS, builtin) ? DRAWINGS[builtin] : undefined;
}
