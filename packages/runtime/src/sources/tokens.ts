import { type $Position, $printable } from "../errors/parse-error.js";
import type { $Found, $Source } from "./source.js";

export class $TokenSource implements $Source {
  readonly tokens: readonly unknown[];
  readonly length: number;

  constructor(tokens: readonly unknown[]) {
    if (!Array.isArray(tokens)) throw new TypeError("The input must be an array of tokens.");
    this.tokens = tokens;
    this.length = tokens.length;
  }

  position(offset: number): $Position {
    return { offset, line: 1, column: offset + 1 };
  }

  found(start: number, end: number): $Found | undefined {
    if (start >= this.length) return undefined;
    const last = Math.max(end, start + 1);
    const text = this.names(start, Math.min(last, start + 5)).join(" ");
    return { text, description: JSON.stringify(text), end: last };
  }

  excerpt(start: number): string {
    const before = $printable([...this.names(Math.max(0, start - 5), start), ""].join(" "));
    const after = $printable(this.names(start, start + 5).join(" "));
    return `  | ${before}${after}\n  | ${" ".repeat(before.length)}^`;
  }

  private names(start: number, end: number): string[] {
    return this.tokens.slice(start, end).map((token) => {
      const name = $typeOf(token) ?? token;
      return typeof name === "object" && name !== null ? "an object" : String(name).slice(0, 40);
    });
  }
}

/** What a literal is compared with. */
export function $typeOf(token: unknown): unknown {
  return typeof token === "object" && token !== null ? (token as { type?: unknown }).type : token;
}

export function $hasType(token: unknown, type: string, ignoreCase: boolean): boolean {
  const actual = $typeOf(token);
  if (!ignoreCase || typeof actual !== "string") return actual === type;
  return actual.toLowerCase() === type.toLowerCase();
}
