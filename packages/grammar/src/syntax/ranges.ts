import type { Range } from "./tree.js";

export function textAt(text: string, { start, end }: Range): string {
  return text.slice(start, end);
}

/** Whether a cursor at the offset is in the range, or at either end of it. */
export function touches({ start, end }: Range, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function encloses(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Every run of letters, digits and underscores in the range. */
export function wordsAt(text: string, range: Range): string[] {
  return textAt(text, range).match(/\p{ID_Continue}+/gu) ?? [];
}
