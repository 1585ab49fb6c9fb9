export type $Position = { offset: number; line: number; column: number };

export type $Location = { source?: string; start: $Position; end: $Position };

export type $Expectation = { type: "literal" | "class" | "any" | "end" | "other"; description: string; text?: string };

/** Where and why the input does not match. */
export class ParseError extends SyntaxError {
  override name: string = "ParseError";
  declare expected: $Expectation[];
  /** What stands at the error's place; null at the end of input. */
  declare found: string | null;
  declare location: $Location;
  /** What was being parsed, outermost first. */
  declare context: string[];
  /** Other places that bear on it, such as where a bracket was opened. */
  declare notes: { message: string; location: $Location }[];
  readonly #excerpt: () => string;

  constructor(message: string, details: Omit<ParseError, keyof Error | "format" | "notes">, excerpt: () => string) {
    super(message);
    // Having no notes is not worth a key where the error is logged or serialized.
    Object.defineProperty(Object.assign(this, details), "notes", { value: [], writable: true, configurable: true });
    this.#excerpt = excerpt;
  }

  /** The place, the message, and the input around it with a caret. */
  format(): string {
    const { source = "<input>", start } = this.location;
    const context = this.context.filter((name, index, all) => name !== all[index - 1]);
    const within = context.length > 0 ? `\n  in ${$printable(context.slice(-8).join(" > "))}` : "";
    return `${$printable(`${source}:${start.line}:${start.column}: ${this.message}`)}\n${this.#excerpt()}${within}`;
  }
}

/** Escapes what a terminal would obey or hide. */
export function $printable(text: string): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(new RegExp(String.raw`(?!\t)[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff]`, "gu"), escape);
}
