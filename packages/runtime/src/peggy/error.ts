// Errors in the shapes and words of Peggy's parsers.

export interface $PeggyLocation {
  offset: number;
  line: number;
  column: number;
}

export interface $PeggyLocationRange {
  /** The option `grammarSource`. */
  source: unknown;
  start: $PeggyLocation;
  end: $PeggyLocation;
}

export type $PeggyExpectation =
  | { type: "literal"; text: string; ignoreCase: boolean }
  | { type: "class"; parts: (string | [string, string])[]; inverted: boolean; ignoreCase: boolean; unicode: boolean }
  | { type: "any" }
  | { type: "end" }
  | { type: "other"; description: string };

export class $PeggySyntaxError extends SyntaxError {
  /** Null if the grammar's code called `error`, or the input is nested too deeply. */
  declare expected: $PeggyExpectation[] | null;
  declare found: string | null;
  declare location: $PeggyLocationRange;

  constructor(
    message: string,
    expected: $PeggyExpectation[] | null,
    found: string | null,
    location: $PeggyLocationRange,
  ) {
    super(message);
    this.expected = expected;
    this.found = found;
    this.location = location;
    this.name = "SyntaxError";
  }

  /** The message and its place, with the line and carets if the location's source is among `sources`. */
  format(sources: readonly { source: unknown; text: string }[] = []): string {
    const heading = `Error: ${this.message}`;
    if (!this.location) return heading;
    const { source, start, end } = this.location;
    // A source that is part of a larger file moves positions to their place in that.
    const part = source as { offset?: (position: $PeggyLocation) => $PeggyLocation } | null | undefined;
    const shown = typeof part?.offset === "function" ? part.offset(start) : start;
    const place = `${String(source)}:${shown.line}:${shown.column}`;
    const text = sources.find((one) => one.source === source)?.text;
    if (text === undefined) return `${heading}\n at ${place}`;
    const line = text.split(/\r\n?|\n/)[start.line - 1] ?? "";
    const width = (end.line === start.line ? end.column : line.length + 1) - start.column;
    const margin = " ".repeat(String(shown.line).length);
    const carets = " ".repeat(start.column - 1) + "^".repeat(Math.max(1, width));
    return `${heading}\n --> ${place}\n${margin} |\n${shown.line} | ${line}\n${margin} | ${carets}`;
  }

  static buildMessage(expected: readonly $PeggyExpectation[], found: string | null): string {
    const names = [...new Set(expected.map($peggyDescription))].sort();
    const isShort = names.length === 1 || names.length === 2;
    const choices = isShort ? names.join(" or ") : `${names.slice(0, -1).join(", ")}, or ${names.at(-1)}`;
    return `Expected ${choices} but ${found ? `"${$peggyEscape(found, /["\\]/g)}"` : "end of input"} found.`;
  }
}

export function $peggyDescription(expectation: $PeggyExpectation): string {
  switch (expectation.type) {
    case "literal":
      return `"${$peggyEscape(expectation.text, /["\\]/g)}"`;
    case "class": {
      const parts = expectation.parts.map((part) => [part].flat().map((end) => $peggyEscape(end, /[-\\\]^]/g)));
      const listed = parts.map((ends) => ends.join("-")).join("");
      return `[${expectation.inverted ? "^" : ""}${listed}]${expectation.unicode ? "u" : ""}`;
    }
    case "any":
      return "any character";
    case "end":
      return "end of input";
    case "other":
      return expectation.description;
  }
}

/** Puts a backslash before what is `special`, and spells out what would not show. */
export function $peggyEscape(text: string, special: RegExp): string {
  // Most texts hold nothing that is special in a literal or in a class.
  if (/^[\w !#-,./:-@{-~]*$/.test(text)) return text;
  return text.replace(special, "\\$&").replace(new RegExp("[\\p{C}\\p{Mn}\\p{Mc}]", "gu"), (char) => {
    const letter = "0tnr"["\0\t\n\r".indexOf(char)];
    const digits = (char.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return letter ? `\\${letter}` : char < "\xa0" ? `\\x${digits.padStart(2, "0")}` : `\\u{${digits}}`;
  });
}
