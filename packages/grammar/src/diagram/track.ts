// What a railroad diagram shows, apart from how it is laid out. The builders put a track into its plainest form, so
// that `a ("," a)*` and `sep_by1(a, ",")` give the same picture.

export type Track = Stop | Sequence | Choice | Loop | Frame | Level | Operators;

/** One box on the line. A `token` is a class or a built-in, a `name` stands for a parameter, and a `note` has no box. */
export interface Stop {
  readonly kind: "literal" | "token" | "rule" | "name" | "note";
  readonly text: string;
  readonly ignoreCase?: boolean | undefined;
  /** Shown when the box is pointed at. */
  readonly title?: string | undefined;
  /** The id of the rule that the box leads to. */
  readonly link?: string | undefined;
}

export interface Sequence {
  readonly kind: "sequence";
  readonly items: readonly Track[];
}

export interface Choice {
  readonly kind: "choice";
  readonly alternatives: readonly Track[];
  /** Whether there is also a way past all of them. */
  readonly isOptional: boolean;
}

/** The item once or more, with the separator on the way back. */
export interface Loop {
  readonly kind: "loop";
  readonly item: Track;
  readonly separator: Track;
  readonly count: string | undefined;
}

/** A track with a caption that says how it is meant, such as "not" for a negative lookahead. */
export interface Frame {
  readonly kind: "frame";
  readonly caption: string;
  readonly inner: Track;
}

export interface Level {
  readonly kind: "level";
  readonly position: "prefix" | "infix" | "postfix";
  readonly grouping: string;
  readonly operators: Track;
}

export interface Operators {
  readonly kind: "operators";
  readonly operand: Track;
  /** Tightest first. */
  readonly levels: readonly Level[];
}

export const EMPTY: Track = { kind: "sequence", items: [] };
export const NEVER: Track = { kind: "note", text: "fails" };

/** The way back is read from right to left, which is hard for more than a few boxes. */
const LONGEST_SEPARATOR = 3;

export function isEmpty(track: Track): boolean {
  return track.kind === "sequence" && track.items.length === 0;
}

export function childrenOf(track: Track): readonly Track[] {
  switch (track.kind) {
    case "sequence":
      return track.items;
    case "choice":
      return track.alternatives;
    case "loop":
      return [track.item, track.separator];
    case "frame":
      return [track.inner];
    case "level":
      return [track.operators];
    case "operators":
      return [track.operand, ...track.levels];
    default:
      return [];
  }
}

/** The number of boxes. */
export function sizeOf(track: Track): number {
  return "text" in track ? 1 : childrenOf(track).reduce((sum, child) => sum + sizeOf(child), 0);
}

const itemsOf = (track: Track): readonly Track[] => (track.kind === "sequence" ? track.items : [track]);
const mayBePassed = (track: Track): boolean => track.kind === "choice" && track.isOptional;
const isSame = (a: readonly Track[], b: readonly Track[]): boolean =>
  a.length === b.length && JSON.stringify(a) === JSON.stringify(b);

export function literal(text: string, ignoreCase = false): Track {
  if (text === "") return EMPTY;
  return { kind: "literal", text, ignoreCase: ignoreCase && text.toLowerCase() !== text.toUpperCase() };
}

export function frame(caption: string, inner: Track): Track {
  return { kind: "frame", caption, inner };
}

export function sequence(...tracks: readonly Track[]): Track {
  const items: Track[] = [];
  for (const track of tracks.flatMap(itemsOf)) if (!joinToLoop(items, track)) items.push(track);
  if (items.includes(NEVER)) return NEVER;
  return items.length === 1 && items[0] ? items[0] : { kind: "sequence", items };
}

/** Where `items` end with `a` and `next` is `(separator a)*`, puts one loop in the place of `a`. */
function joinToLoop(items: Track[], next: Track): boolean {
  const [only] = next.kind === "choice" && next.isOptional && next.alternatives.length === 1 ? next.alternatives : [];
  if (only?.kind !== "loop" || only.count !== undefined || !isEmpty(only.separator)) return false;
  const turn = itemsOf(only.item);
  for (let length = Math.min(turn.length, items.length); length > 0; length--) {
    const separator = sequence(...turn.slice(0, -length));
    if (sizeOf(separator) > LONGEST_SEPARATOR) return false;
    // In `";"* (statement ";"*)*` it is the statements that repeat, and they are no separator.
    if (turn.slice(-length).every(mayBePassed) || !isSame(turn.slice(-length), items.slice(-length))) continue;
    items.push(loop(sequence(...items.splice(-length)), separator));
    return true;
  }
  return false;
}

export function choice(...tracks: readonly Track[]): Track {
  const isOptional = tracks.some((track) => isEmpty(track) || mayBePassed(track));
  const parts: Track[] = [];
  for (const track of tracks.filter((one) => !isEmpty(one) && one !== NEVER)) {
    const last = parts.at(-1);
    const joined = last && withOptionalPart(last, track);
    if (joined) parts.pop();
    parts.push(joined ?? track);
  }
  const alternatives = parts.flatMap((one) => (one.kind === "choice" ? one.alternatives : [one]));
  const [first] = alternatives;
  if (!first) return isOptional ? EMPTY : NEVER;
  return alternatives.length === 1 && !isOptional ? first : { kind: "choice", alternatives, isOptional };
}

/** `a b / a` as `a b?`, and `a b / b` as `a? b`. */
function withOptionalPart(longer: Track, shorter: Track): Track | undefined {
  const [all, part] = [itemsOf(longer), itemsOf(shorter)];
  if (isSame(all.slice(0, part.length), part)) return sequence(shorter, optional(sequence(...all.slice(part.length))));
  if (isSame(all.slice(-part.length), part))
    return sequence(optional(sequence(...all.slice(0, -part.length))), shorter);
  return undefined;
}

export function optional(track: Track): Track {
  return choice(track, EMPTY);
}

export function loop(item: Track, separator: Track = EMPTY, count?: string): Track {
  if (item === NEVER || (isEmpty(item) && isEmpty(separator))) return item;
  return { kind: "loop", item, separator, count };
}

/** A bound is a number, or the text that computes it. */
export function repeat(
  item: Track,
  min: number | string,
  max: number | string | undefined,
  separator: Track = EMPTY,
): Track {
  if (max === 0) return EMPTY;
  const turns = max === 1 ? item : loop(item, separator, countOf(min, max));
  return min === 0 ? optional(turns) : turns;
}

function countOf(min: number | string, max: number | string | undefined): string | undefined {
  if (max === undefined) return min === 0 || min === 1 ? undefined : `at least ${min} times`;
  if (min === max) return `${max} times`;
  return min === 0 ? `up to ${max} times` : `${min} to ${max} times`;
}
