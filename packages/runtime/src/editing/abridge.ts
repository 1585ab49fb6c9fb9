// A try need not parse all that lies before its edit. Without the finished items of the lists that lead there, the text
// is a few lines long, and leaves the parser in the same place. Code that remembers what it has read may tell the two
// apart, so whatever is learnt from an abridged text is checked.
import { $beginsWord } from "../sources/characters.js";
import type { $Fix } from "./revision.js";
import type { $Trials } from "./trials.js";

/** The stretches before `place` to leave out, in order. The last few tokens before it stay. */
export function $cutsBefore(trials: $Trials, text: string, place: number): $Fix[] {
  const turns = trials.turns(text, place);
  const cuts: $Fix[] = [];
  let pos = place;
  while (pos > 0 && !turns[pos]) pos--;
  for (pos -= 80; pos > 0; pos--) {
    const end = pos;
    let kept = end;
    for (let start; (start = turns[pos] ?? 0) > 0 && start < pos; pos = start) {
      if (!$joinsWords(text[start - 1], text[end])) kept = start;
    }
    if (kept < end) cuts.push({ start: kept, end, text: "" });
    pos = kept;
  }
  return cuts.reverse();
}

export function $joinsWords(before?: string, after?: string): boolean {
  return $beginsWord(before) && $beginsWord(after);
}
