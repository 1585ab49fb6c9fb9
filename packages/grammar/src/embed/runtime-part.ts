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

/** Without `export`. It is one passage, unless it is a class whose members are copied one by one. */
export type PartText = readonly Passage[];

/** Whole lines. */
export interface Passage {
  readonly text: string;
  /** The same as Prettier lays it out by default. */
  readonly formatted: string;
  /** The other top-level names that it mentions, and the members: `.name`, or `$Class.name` through `this`. */
  readonly names: readonly string[];
  readonly globals: readonly Reference[];
  /** For a member, the mentions that call for it. */
  readonly neededBy?: readonly string[] | undefined;
}
