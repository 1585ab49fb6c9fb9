// The code that the grammar's author wrote, as the checks of it need to see it.
import type { Node } from "@babel/types";
import type { Code } from "../code/code.js";
import { type Functions, functionsIn } from "../code/functions.js";
import { rangeOf } from "../code/walk.js";
import type { Expr } from "../core/expressions.js";
import type { Grammar, Rule } from "../core/grammar.js";
import type { Evaluate, Term } from "../core/terms.js";
import { nodesOf, termsOf } from "../core/traverse.js";
import type { Span } from "../diagnostics.js";

export interface UserCode {
  readonly rule: Rule;
  /** The expression that holds the term. */
  readonly holder: Expr;
  readonly term: Evaluate;
  readonly code: Code;
  /** Those of the module code that it sees. */
  readonly functions: Functions;
}

/** One for each specialization of each piece of code. */
export function userCodeIn(grammar: Grammar, rules: readonly Rule[]): UserCode[] {
  const functionsByFile = new Map(
    grammar.scopes.flatMap(({ files, blocks }) => {
      const functions = functionsIn(blocks);
      return files.map((file) => [file, functions] as const);
    }),
  );
  return rules.flatMap((rule) =>
    nodesOf(rule.body).flatMap((holder) =>
      termsOf(holder).flatMap((term) => {
        if (term.kind !== "evaluate" || term.routine.builtin) return [];
        const { code } = term.routine;
        return [{ rule, holder, term, code, functions: functionsByFile.get(code.span.file) ?? new Map() }];
      }),
    ),
  );
}

/** What the code's name stands for, if it is a label, a value parameter or a state variable. */
export function argumentOf(term: Evaluate, name: string): Term | undefined {
  return term.args[term.routine.parameters.indexOf(name)];
}

export function spanOfNode({ span }: Code, node: Node): Span {
  const { start, end } = rangeOf(node);
  return { file: span.file, start: span.start + start, end: span.start + end };
}
