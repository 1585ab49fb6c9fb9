import type { Code } from "../code/code.js";
import { constantOf, isFunctionLiteral } from "../code/inspect.js";
import { formula } from "../core/formula.js";
import { constant, type Evaluate, type Helper, read, type Routine, type Term } from "../core/terms.js";
import { Problems, type Span } from "../diagnostics.js";
import { codeAt } from "../resolve/code-cache.js";
import { thePrelude } from "../resolve/prelude.js";
import type { StateDefinition } from "../resolve/unit.js";
import type { Argument, Range } from "../syntax/tree.js";
import { type Lowering, type Scope, type Site, spanOf, type Value } from "./context.js";

const HELPERS: readonly Helper[] = ["text", "range", "location", "error"];

/** Unlike the other helpers, `warn` gives way to module code, where grammars had a `warn` of their own before it. */
function helpersIn({ unit }: Scope): readonly Helper[] {
  const isTaken = unit?.blocks.some((block) =>
    block.references.some(({ name, declares }) => declares && name === "warn"),
  );
  return isTaken ? HELPERS : [...HELPERS, "warn"];
}

export function parsedCode(range: Range, form: Code["form"], scope: Scope): Code {
  return codeAt(scope.file, range, form, new Problems());
}

export function namesUsedBy(code: Code): string[] {
  return [...new Set(code.references.filter((reference) => !reference.isType).map((reference) => reference.name))];
}

function stateNamed(name: string, scope: Scope): StateDefinition | undefined {
  return (scope.unit ?? thePrelude()).states.get(name);
}

function valueNamed(lowering: Lowering, name: string, scope: Scope): Value | undefined {
  const state = scope.values.has(name) ? undefined : stateNamed(name, scope);
  return state ? { term: { kind: "state", state: lowering.state(state) } } : scope.values.get(name);
}

/** Without a `start`, the code is outside any sequence and has no helpers. */
export function lowerCode(
  lowering: Lowering,
  code: Code,
  role: Routine["role"],
  { scope, start }: Pick<Site, "scope"> & Partial<Pick<Site, "start">>,
): Evaluate {
  const builtin = !scope.unit;
  const given = new Map<string, Term>();
  const others: string[] = [];
  for (const name of namesUsedBy(code)) {
    const value = valueNamed(lowering, name, scope);
    if (value) given.set(name, value.inCode ?? value.term);
    else others.push(name);
  }
  const helpers = start ? helpersIn(scope).filter((helper) => others.includes(helper)) : [];
  const routine: Routine = {
    owner: scope.owner,
    role,
    code,
    parameters: [...given.keys()],
    helpers,
    readsOptions: others.includes("options"),
    builtin,
    callsBack: scope.expansion?.builtin.callsBack,
    span: scope.expansion?.span ?? code.span,
  };
  const from = start && helpers.length > 0 ? read((start.variable ??= { name: "start" })) : undefined;
  return { kind: "evaluate", routine, args: [...given.values()], start: from };
}

export function lowerValue(lowering: Lowering, argument: Argument, site: Site): Value {
  const span = spanOf(argument, site.scope);
  if (argument.kind === "number") return { term: constant(argument.value), span };
  if (argument.kind === "literal") return { term: constant(argument.text), bytes: argument.bytes, span };
  if (argument.kind === "regex") return { term: constant(argument.source), span };
  if (argument.kind === "code") {
    const code = parsedCode(argument.code, "expression", site.scope);
    const known = constantOf(code);
    return { term: known ? constant(known.value) : lowerCode(lowering, code, "value", site), span };
  }
  const value = argument.kind === "reference" ? valueNamed(lowering, argument.name.name, site.scope) : undefined;
  if (!value) throw new Error("An argument that was checked is not a value.");
  return { ...value, span };
}

/** Whether the term writes out a function, which can be made where it is called and typed from its arguments. */
export function isFunctionTerm(term: Term): term is Evaluate {
  return term.kind === "evaluate" && !term.applyTo && isFunctionLiteral(term.routine.code);
}

export function apply(callee: Term, args: readonly Term[], span: Span, owner: string): Evaluate {
  if (isFunctionTerm(callee)) return { ...callee, applyTo: args };
  const term = formula("callee", { callee }, span, owner);
  return { ...term, routine: { ...term.routine, callsBack: true }, applyTo: args };
}
