// What a parser does to its errors beyond the wording that all share. The runtime's folder `amend` does the work.

export interface Amendments {
  /** In the order in which they are tried. */
  readonly corrections: readonly ("notClosed" | "integerOutOfRange" | "keywordRunsOn")[];
  /** For a text grammar with `%word`. */
  readonly vocabulary: Vocabulary | undefined;
}

/** The lists hold the descriptions of expectations, unless they are of keywords. */
export interface Vocabulary {
  /** Both are sticky. `other` is for the tokens that are no words. */
  readonly word: RegExp;
  readonly other: RegExp;
  readonly keywords: readonly string[];
  /** Whether any of them ignores case. */
  readonly anyCase: boolean;
  /** The keywords that a display name stands for. */
  readonly hidden: ReadonlyMap<string, readonly string[]>;
  readonly operands: readonly Operand[];
  /** Those with the fewest continuations first. */
  readonly places: readonly Place[];
}

/** If all of `evidence` is expected, an operand is missing, and `name` stands for all of `starts`. */
export interface Operand {
  readonly name: string;
  readonly evidence: readonly string[];
  readonly starts: readonly string[];
}

/** A place in a sequence: what is required there, what else may stand there, and what would continue the item before. */
export interface Place {
  readonly required: readonly string[];
  readonly options: readonly string[];
  readonly continuations: readonly string[];
}
