import type { $Position } from "../errors/parse-error.js";

/** The input as errors and locations see it. */
export type $Source = $Quotes & { readonly length: number; position(offset: number): $Position };

/** `found` is what stands from `at` to `to`, or just at `at` if they are equal. At the end of input, nothing. */
export type $Quotes = { found(at: number, to: number): $Found | undefined; excerpt(at: number, to: number): string };

export type $Found = { text: string; description: string; end: number };
