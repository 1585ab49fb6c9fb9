import type { Code } from "../code/code.js";
import type { Term } from "../core/terms.js";
import { termsWithin } from "../core/traverse.js";
import { termActs } from "./effects.js";

/** Whether the term's value may hang on the index at which it is computed. */
export function readsPosition(term: Term): boolean {
  return termsWithin(term).some((inner) => {
    if (inner.kind !== "evaluate") return false;
    const { builtin, code, helpers } = inner.routine;
    return inner.start !== undefined || helpers.length > 0 || (builtin && reads(code, "$pos"));
  });
}

/** Whether the term gives an equal value whenever it is computed, and nobody can tell that it was. */
export function isTimeless(term: Term): boolean {
  if (termActs(term) || readsPosition(term)) return false;
  return termsWithin(term).every((inner) => {
    if (inner.kind !== "evaluate") return inner.kind !== "state";
    const { builtin, code, parameters } = inner.routine;
    if (builtin) return !reads(code, "$input") && !reads(code, "$run");
    return code.references.every(({ name, isType }) => isType || name === "undefined" || parameters.includes(name));
  });
}

function reads({ references }: Code, variable: string): boolean {
  return references.some(({ name }) => name === variable);
}
