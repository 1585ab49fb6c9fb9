// The tracks for the notation that both dialects share.
import { frame, isEmpty, type Track } from "./track.js";

export const ANY_CHARACTER: Track = { kind: "token", text: "any character" };
export const END_OF_INPUT: Track = { kind: "token", text: "end of input" };

export function lookahead(wanted: boolean, inner: Track): Track {
  if (!wanted && inner === ANY_CHARACTER) return END_OF_INPUT;
  return wanted && isEmpty(inner) ? inner : frame(wanted ? "followed by" : "not", inner);
}

export function predicate(wanted: boolean, code: string): Track {
  return { kind: "note", text: wanted ? "if …" : "unless …", title: code.trim() };
}

/** Source text on one line. */
export function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, " ").trim();
}
