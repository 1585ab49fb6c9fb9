import type { Reference } from "../code/code.js";

/** A top-level declaration of the runtime, as `scripts/build.js` embeds it in the compiler. */
export interface RuntimePart {
  readonly name: string;
  /** A step reads the variables of the parser that it stands in, so it is copied even where the rest is imported. */
  readonly isStep: boolean;
  readonly typescript: PartText;
  /** A type has none. */
  readonly javascript?: PartText | undefined;
  readonly declaration: PartText;
}

/** Without `export`. */
export interface PartText {
  readonly text: string;
  /** The other top-level names that it mentions. */
  readonly names: readonly string[];
  readonly globals: readonly Reference[];
}
