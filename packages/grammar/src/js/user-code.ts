// Code from a grammar on its way into the output. It stays the author's text, and changes only by edits.
import type { Node } from "@babel/types";
import { applyEdits, type Code, type Edit, type Reference } from "../code/code.js";
import { parseTree } from "../code/parse-code.js";
import { findReferences } from "../code/references.js";
import { stripTypes } from "../code/strip-types.js";

export class UserCode {
  /** As it stands in the grammar. */
  readonly source: Code;
  readonly text: string;
  /** From an offset in `text` to the one in the source that it comes from. */
  readonly origin: (offset: number) => number;
  #tree: Node | undefined;
  #references: readonly Reference[] | undefined;
  #javascript: UserCode | undefined;

  constructor(source: Code, text: string = source.text, origin: (offset: number) => number = (offset) => offset) {
    this.source = source;
    this.text = text;
    this.origin = origin;
    if (text === source.text) [this.#tree, this.#references] = [source.tree, source.references];
  }

  get tree(): Node {
    return (this.#tree ??= parseTree(this.text, this.source.form, this.source.language));
  }

  get references(): readonly Reference[] {
    return (this.#references ??= findReferences(this.tree, this.text, this.source.form));
  }

  get javascript(): UserCode {
    return (this.#javascript ??= this.source.language === "javascript" ? this : this.edited(stripTypes(this)));
  }

  /** What an edit adds comes from the place where the edit starts. */
  edited(edits: readonly Edit[]): UserCode {
    if (edits.length === 0) return this;
    const sorted = edits.toSorted((a, b) => a.start - b.start);
    return new UserCode(this.source, applyEdits(this.text, sorted), (offset) => {
      let shift = 0;
      for (const { start, end, text } of sorted) {
        if (offset < start + shift) break;
        if (offset < start + shift + text.length) return this.origin(start);
        shift += text.length - (end - start);
      }
      return this.origin(offset - shift);
    });
  }
}
