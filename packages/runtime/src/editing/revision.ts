import { $Window } from "../run/window.js";
import { $beginsWord } from "../sources/characters.js";

/** Puts `text` in place of the stretch from `start` to `end`. */
export type $Fix = { start: number; end: number; text: string };

/**
 * The input with edits. It is `head`, and then the input from the offset `at`, which no edit has touched. That rest is
 * kept apart, so that a try need copy only as much of it as it wants to read.
 */
export class $Revision {
  readonly input: string;
  readonly head: string;
  readonly at: number;
  /** Leads from an index in the revision to an offset in the input. */
  readonly window: $Window;
  readonly length: number;

  constructor(input: string, head: string = "", at: number = 0, window?: $Window) {
    this.input = input;
    this.head = head;
    this.at = at;
    this.window = window ?? new $Window().add(0, undefined, 0, 0);
    this.length = head.length + input.length - at;
  }

  slice(start: number, end: number = this.length): string {
    const shift = this.at - this.head.length;
    return this.head.slice(start, end) + this.input.slice(Math.max(start + shift, this.at), Math.max(end + shift, 0));
  }

  /** For an index that is not in the head. */
  offsetOf(index: number): number {
    return index - this.head.length + this.at;
  }

  /** The edits ascend, and their places are indexes in this revision. */
  edited(edits: readonly $Fix[]): $Revision {
    const window = new $Window();
    let head = "";
    let kept = 0;
    const keep = (upTo: number): void => {
      window.add(head.length, this.window, kept, upTo);
      head += this.slice(kept, upTo);
    };
    for (const { start, end, text } of edits) {
      keep(start);
      // Inserted text has no width, so all of it stands for one place.
      for (let i = 0; i < text.length; i++) window.add(head.length + i, this.window, start, start);
      head += text;
      kept = end;
      // Where something is only deleted, one index is both the end of what came before and the start of what follows.
      if (
        text === "" &&
        end < this.length &&
        $endsRatherThanBegins(this.slice(Math.max(start - 1, 0), start), this.slice(end, end + 1))
      ) {
        window.add(head.length, this.window, start, start);
        head += this.slice(end, ++kept);
      }
    }
    const untouched = Math.max(kept, this.head.length);
    keep(untouched);
    return new $Revision(this.input, head, this.offsetOf(untouched), window);
  }
}

/** Whether a node is more likely to end between the two characters than to begin there. */
export function $endsRatherThanBegins(before: string, after: string): boolean {
  return /\S/.test(before) && ($beginsWord(before) || (/[^"'([{]/.test(after) && !$beginsWord(after)));
}
