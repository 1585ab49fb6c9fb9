import type { Span } from "./sandbox/protocol.js";

export interface Edit extends Span {
  readonly text: string;
}

/** An error or a warning, in the grammar or in the input. */
export interface Problem extends Span {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly hints: readonly string[];
  readonly notes: readonly (Span & { readonly message: string })[];
  readonly fixes: readonly { readonly title: string; readonly edits: readonly Edit[] }[];
}
