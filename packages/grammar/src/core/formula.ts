import type { Code } from "../code/code.js";
import { parseCode } from "../code/parse-code.js";
import { Problems, type Span } from "../diagnostics.js";
import type { Evaluate, Routine, Term } from "./terms.js";

const formulas = new Map<string, Code>();

/** Built-in code that the compiler writes itself. */
export function formula(text: string, args: Record<string, Term>, span: Span, owner: string): Evaluate {
  const file = { path: "prelude.peg", text };
  const code = formulas.get(text) ?? parseCode({ file, start: 0, end: text.length }, "expression", new Problems());
  if (!code) throw new Error(`A formula does not parse: ${text}`);
  formulas.set(text, code);
  const parameters = Object.keys(args);
  const routine: Routine = {
    owner,
    role: "value",
    code,
    parameters,
    helpers: [],
    readsOptions: false,
    builtin: true,
    span,
  };
  return { kind: "evaluate", routine, args: Object.values(args) };
}
