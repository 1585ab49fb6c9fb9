import type { $Position } from "../errors/parse-error.js";

/** The input as errors and locations see it. */
export type $Source = $Quotes & { readonly length: number; position(offset: number): $Position };

/** `found` is what stands from `from` to `to`, or just at `from` if they are equal. At the end of input, nothing. */
export type $Quotes = {
  found(from: number, to: number): $Found | undefined;
  excerpt(from: number, to: number): string;
};

export type $Found = { text: string; description: string; end: number };
