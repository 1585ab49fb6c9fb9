// Checks the grammar's code with the settled types, and words the errors. Where it finds none, the output passes
// TypeScript's strictest flags too, given the edits that it adds to the signatures.
import { ts } from "ts-morph";
import { reachable } from "../analyze/graph.js";
import type { Rule } from "../core/grammar.js";
import type { Routine } from "../core/terms.js";
import { type Problems, type Span, textOf } from "../diagnostics.js";
import { functionType, type Region, writeCheckModule } from "./check-module.js";
import { inputsOf, type Use } from "./equations.js";
import { literalEdits } from "./literal-edits.js";
import type { ModuleText } from "./module-text.js";
import type { Plan } from "./plan.js";
import type { BuildProject, Module } from "./project.js";
import { testedPromises } from "./promises.js";
import { outputEdits } from "./reduce-calls.js";
import { bareReturnEdits, castEdits, finalReturnEdit, takesByIndex } from "./return-edits.js";
import { ANY, atom, refsIn, type Shape, substitute, unionOf, UNKNOWN } from "./shapes.js";
import type { Solved } from "./solve.js";
import type { Setting } from "./surroundings.js";
import type { Tidy } from "./tidy.js";
import type { Signature } from "./typing.js";
import { stateHints } from "./vague-state.js";

/** TypeScript's codes for "not all code paths return a value" and "must return a value". */
const MAY_NOT_RETURN = 7030;
const NEVER_RETURNS = 2355;
/** "Could not find a declaration file": the module is there, and what it exports is `any`. */
const UNTYPED_IMPORT = 7016;
const MOST_HINTS = 4;
const LONGEST_LINE = 600;

/** Users may compile the output with these. Code that fails only with them gets casts, and is not refused. */
const STRICTER: ts.CompilerOptions = { noUncheckedIndexedAccess: true, exactOptionalPropertyTypes: true };

interface Finding {
  readonly region: Region;
  /** Where it is in the grammar. Left out if it is in a signature, or other text that pcgen put around the code. */
  readonly written: Span | undefined;
  readonly lines: readonly string[];
  /** Whether it only says that a routine does not spell out `return undefined`. */
  readonly fallsThrough: boolean;
}

export interface Checked {
  readonly signatures: ReadonlyMap<Routine, Signature>;
  /** The routines that have errors. */
  readonly faulty: ReadonlySet<Routine>;
  /** Where a predicate or `verify` tests a promise. */
  readonly promises: readonly Span[];
}

/** Reports the type errors, and gives each routine's signature. With `only`, other routines are not checked. */
export function checkTypes(
  setting: Setting,
  plan: Plan,
  solved: Solved,
  types: Tidy,
  project: BuildProject,
  problems: Problems,
  only?: ReadonlySet<Routine>,
): Checked {
  const signatures = new Map(
    [...setting.equations.uses].map(([routine, use]) => [routine, signatureOf(use, setting, solved, types)]),
  );
  const toCheck = new Map(signatures);
  for (const [routine, use] of setting.equations.uses) {
    if (isPlain(use, setting) || only?.has(routine) === false) toCheck.delete(routine);
    else if (solved.moving.has(use)) toCheck.set(routine, looseSignatureOf(use, setting, types));
  }
  const isSound = soundnessIn(setting, plan);
  const run = (options: ts.CompilerOptions): [ModuleText<Region>, Module, Finding[]] => {
    const text = writeCheckModule(setting, plan, types, toCheck);
    const module = project.load(text.text, { ...options, noImplicitReturns: true });
    return [text, module, findingsIn(text, module).filter(isSound)];
  };

  // Most code passes the stricter check, and needs no other. What is checked again has failed it already.
  const [text, module, stricter] = run(only ? {} : STRICTER);
  const promises = testedPromises(setting.grammar, text, module);
  const doubts = stricter.filter(({ fallsThrough }) => !fallsThrough);
  const doubtful = routinesOf(doubts);
  for (const routine of toCheck.keys()) if (!doubtful.has(routine)) toCheck.delete(routine);
  const errors = only || doubts.length === 0 ? doubts : run({})[2].filter(({ fallsThrough }) => !fallsThrough);
  // A declared type is copied into signatures, so a mistake in it is found many times. It is reported where it is
  // written.
  const inWritten = new Set(errors.flatMap(({ region, lines }) => (region.kind === "written" ? [lines[0]] : [])));
  for (const finding of errors) {
    const isEcho = finding.region.kind !== "written" && !finding.written && inWritten.has(finding.lines[0]);
    if (isEcho) continue;
    const hints = stateHints(inputsAt(finding.region), finding.lines, setting, plan);
    report({ ...finding, lines: [...finding.lines, ...hints] }, problems);
  }

  const byRoutine = new Map<Routine, Finding[]>();
  for (const finding of stricter) {
    const { region } = finding;
    if (region.kind === "routine")
      byRoutine.set(region.use.routine, [...(byRoutine.get(region.use.routine) ?? []), finding]);
  }
  for (const [routine, use] of setting.equations.uses) {
    const [own = [], signature] = [byRoutine.get(routine), signatures.get(routine)];
    if (!signature || routine.builtin) continue;
    const needsCasts = solved.moving.has(use)
      ? takesByIndex(routine.code)
      : own.some(({ lines }) => /^Type .* is not assignable/.test(lines[0] ?? ""));
    const casts = needsCasts ? castEdits(routine.code, use.applied ? functionType(signature) : signature.returns) : [];
    const ending = own.some(({ fallsThrough }) => fallsThrough) ? [finalReturnEdit(routine.code)] : [];
    signatures.set(routine, { ...signature, edits: [...signature.edits, ...casts, ...ending] });
  }
  return {
    signatures,
    promises,
    faulty: routinesOf(errors),
  };
}

function routinesOf(findings: readonly Finding[]): Set<Routine> {
  return new Set(findings.flatMap(({ region }) => (region.kind === "routine" ? [region.use.routine] : [])));
}

function findingsIn(text: ModuleText<Region>, module: Module): Finding[] {
  const { program, file } = module;
  const syntactic = program.getSyntacticDiagnostics(file);
  return (syntactic.length > 0 ? syntactic : program.getSemanticDiagnostics(file)).flatMap((diagnostic) => {
    const { start = -1, length = 0, code } = diagnostic;
    const region = text.regionAt(start);
    const written = text.spanOf(start, start + length);
    const fallsThrough = region?.kind === "routine" && !written && lacksOnlyReturn(diagnostic, module);
    const isLawful = code === UNTYPED_IMPORT || (code === MAY_NOT_RETURN && !fallsThrough);
    return region && !isLawful ? [{ region, written, lines: linesOf(diagnostic), fallsThrough }] : [];
  });
}

/** Tells whether a finding stands by itself. One about a type that unfinished code has a part in may not. */
function soundnessIn({ equations }: Setting, plan: Plan): (finding: Finding) => boolean {
  const unfinished = [...equations.uses.values()]
    .filter(({ routine }) => routine.code.isUnfinished)
    .flatMap(({ returns }) => (returns ? refsIn(returns) : []));
  return ({ region }) => {
    if (region.kind === "routine" && region.use.routine.code.isUnfinished) return false;
    if (unfinished.length === 0) return true;
    const sources = reachable(plan.graph, inputsAt(region).flatMap(refsIn));
    return !unfinished.some((slot) => sources.has(slot));
  };
}

/** The types that the code or requirement was checked with. */
function inputsAt(region: Region): Shape[] {
  if (region.kind === "requirement") return [region.requirement.actual, region.requirement.demand.shape];
  return region.kind === "routine" ? [...inputsOf(region.use), region.use.demand?.shape ?? UNKNOWN] : [];
}

function report({ region, written, lines }: Finding, problems: Problems): void {
  const [message = "", ...hints] = lines;
  switch (region.kind) {
    case "written":
      return problems.error("type-error", written ?? region.span, message, { hints });
    case "alias":
      return problems.error(
        "unwritable-type",
        region.span,
        `The type of "${region.owner}" cannot be written in TypeScript.`,
        {
          hints: lines,
        },
      );
    case "requirement": {
      const { span, demand, rule } = region.requirement;
      return problems.error("type-error", span, message, { hints: [...hints, demand.reason], notes: callsOf(rule) });
    }
    case "routine":
      return reportInRoutine(region.use, written, message, hints, problems);
  }
}

function signatureOf(use: Use, { folds }: Setting, { withVoid, pending }: Solved, types: Tidy): Signature {
  const { routine, parameters, applied = [], returns = UNKNOWN } = use;
  const { code, builtin } = routine;
  const slot = returns.kind === "ref" && !use.demand ? returns.slot : "";
  const isVoid = withVoid.has(slot);
  // Code with an error has `any` in its inferred type. As a return type, that would hide errors such as an untyped
  // parameter.
  const isFaulty = pending.includes(slot) && !folds.has(routine);
  const type = isFaulty
    ? "unknown"
    : types.print(isVoid ? unionOf([returns, atom("void")]) : returns).replace(/^void \| undefined$/, "void");
  const edits = builtin ? [] : [...literalEdits(code).inner, ...(isVoid ? [] : bareReturnEdits(code))];
  return {
    parameters: parameters.map((shape) => types.print(shape)),
    applied: applied.map((shape) => types.print(shape)),
    returns: type,
    edits: folds.has(routine) ? [...edits, ...outputEdits(code, type)] : edits,
  };
}

/** Whether its type was read off its text (`plain-results.ts`), which leaves nothing that could be wrong. */
function isPlain({ returns, demand }: Use, { equations }: Setting): boolean {
  return !demand && returns?.kind === "ref" && equations.slots.get(returns.slot)?.source.kind === "shapes";
}

/** For code that only moves wide unions about. Its other mistakes show just as well with `any` in their place. */
function looseSignatureOf(
  { routine, parameters, applied = [] }: Use,
  { wide, folds }: Setting,
  types: Tidy,
): Signature {
  const loosely = (shape: Shape): string =>
    types.print(substitute(shape, (id) => (wide.slots.has(id) ? ANY : undefined)));
  const edits = folds.has(routine) ? outputEdits(routine.code, "any") : [];
  return { parameters: parameters.map(loosely), applied: applied.map(loosely), returns: "any", edits };
}

/** Whether the complaint about a routine's return type is only that it does not spell out `return undefined`. */
function lacksOnlyReturn({ code, start }: ts.Diagnostic, { file, checker }: Module): boolean {
  if (code !== NEVER_RETURNS) return code === MAY_NOT_RETURN;
  const statement = file.statements.find(({ pos, end }) => start !== undefined && pos <= start && start < end);
  const wrapped = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
  const routine = wrapped && ts.isParenthesizedExpression(wrapped) ? wrapped.expression : undefined;
  const returns = routine && ts.isFunctionExpression(routine) ? routine.type : undefined;
  return (
    returns !== undefined &&
    checker.isTypeAssignableTo(checker.getUndefinedType(), checker.getTypeFromTypeNode(returns))
  );
}

function reportInRoutine(
  { routine, rule, demand }: Use,
  written: Span | undefined,
  message: string,
  hints: string[],
  problems: Problems,
): void {
  const notes = callsOf(rule);
  if (routine.builtin) {
    const name = /^[\p{ID_Continue}]+/u.exec(textOf(routine.span))?.[0];
    problems.error(
      "type-error",
      routine.span,
      `${name ? `"${name}"` : "This"} cannot be used with values of these types.`,
      {
        hints: [message, ...hints],
        notes,
      },
    );
    return;
  }
  const isAboutResult = !written || /is not assignable to type|is missing|may only specify known/.test(message);
  problems.error("type-error", written ?? trimmed(routine.span), message, {
    hints: demand && isAboutResult ? [...hints, demand.reason] : hints,
    notes,
  });
}

function callsOf(rule: Rule | undefined): Rule["origin"]["calls"] | undefined {
  return rule?.origin.kind === "builtin" ? undefined : rule?.origin.calls;
}

function trimmed(span: Span): Span {
  const text = textOf(span);
  const start = span.start + text.length - text.trimStart().length;
  return { ...span, start, end: start + text.trim().length };
}

/** TypeScript's message, then the innermost of its explanations. */
function linesOf({ messageText }: ts.Diagnostic): string[] {
  const [first = "", ...rest] = ts
    .flattenDiagnosticMessageText(messageText, "\n")
    // The module that is checked is on no disk, so its path would only puzzle.
    .replace(/import\("[^"]*\.pcgen"\)\./g, "")
    .split("\n")
    .map((line) => line.trim())
    .map((line) =>
      line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE / 2)} … ${line.slice(-LONGEST_LINE / 2)}` : line,
    );
  return [first, ...rest.slice(-MOST_HINTS)];
}
