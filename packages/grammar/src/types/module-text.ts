// Text for TypeScript to read, in which any offset can be traced back to the grammar that it was made from.
import type { Edit } from "../code/code.js";
import type { Span } from "../diagnostics.js";

interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** A `Region` says what a stretch of the text was written for. */
export class ModuleText<Region> {
  #text = "";
  readonly #regions: (Stretch & { readonly region: Region })[] = [];
  readonly #copies: (Stretch & { readonly span: Span })[] = [];

  get text(): string {
    return this.#text;
  }

  write(text: string): void {
    this.#text += text;
  }

  /** Writes text from a grammar. `span` is where it stands, and the edits count from its start. */
  copy(text: string, span: Span, edits: readonly Edit[] = []): void {
    const add = (piece: string, start: number, end: number): void => {
      const from = { file: span.file, start: span.start + start, end: Math.min(span.start + end, span.end) };
      this.#copies.push({ start: this.#text.length, end: this.#text.length + piece.length, span: from });
      this.#text += piece;
    };
    let done = 0;
    for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
      add(text.slice(done, edit.start), done, edit.start);
      add(edit.text, edit.start, edit.end);
      done = edit.end;
    }
    add(text.slice(done), done, text.length);
  }

  /** Attributes all that `write` adds to one region. */
  region(region: Region, write: () => void): void {
    const start = this.#text.length;
    write();
    this.#regions.push({ start, end: this.#text.length, region });
  }

  regionAt(offset: number): Region | undefined {
    return stretchAt(this.#regions, offset)?.region;
  }

  /** Where in a grammar the stretch was copied from, if it starts in a copy. */
  spanOf(start: number, end: number): Span | undefined {
    const first = stretchAt(this.#copies, start);
    if (!first) return undefined;
    const inGrammar = (copy: typeof first, offset: number): number =>
      Math.min(copy.span.start + offset - copy.start, copy.span.end);
    const last = stretchAt(this.#copies, end - 1) ?? first;
    return {
      file: first.span.file,
      start: inGrammar(first, start),
      end: Math.max(inGrammar(first, start), inGrammar(last, end)),
    };
  }
}

function stretchAt<T extends Stretch>(stretches: readonly T[], offset: number): T | undefined {
  return stretches.find(({ start, end }) => start <= offset && offset < end);
}
