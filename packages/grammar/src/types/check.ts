// Checks the grammar's code with the settled types, and words the errors.
import { ts } from "ts-morph";
import type { Rule } from "../core/grammar.js";
import type { Routine } from "../core/terms.js";
import { type Problems, type Span, textOf } from "../diagnostics.js";
import { functionType, type Origin, writeCheckModule } from "./check-module.js";
import type { Use } from "./equations.js";
import { literalEdits } from "./literal-edits.js";
import type { ModuleText } from "./module-text.js";
import type { Plan } from "./plan.js";
import type { BuildProject, Module } from "./project.js";
import { outputEdits } from "./reduce-calls.js";
import { bareReturnEdits, castEdits, finalReturnEdit } from "./return-edits.js";
import { atom, unionOf, UNKNOWN } from "./shapes.js";
import type { Solved } from "./solve.js";
import type { Setting } from "./surroundings.js";
import type { Signature } from "./typing.js";

/** TypeScript's codes for "not all code paths return a value" and "must return a value". */
const MAY_NOT_RETURN = 7030;
const NEVER_RETURNS = 2355;
/** "Could not find a declaration file": the module is there, and what it exports is `any`. */
const UNTYPED_IMPORT = 7016;
const MOST_HINTS = 4;
const LONGEST_LINE = 600;

/** The output must pass with these too. They are no reason to refuse a grammar. */
const STRICTER: ts.CompilerOptions = { noUncheckedIndexedAccess: true, exactOptionalPropertyTypes: true };

interface Finding {
  readonly origin: Origin;
  /** Where in the grammar's own text it is, if not in what was written around that. */
  readonly place: Span | undefined;
  readonly lines: readonly string[];
  /** Whether it only says that a routine does not spell out `return undefined`. */
  readonly fallsThrough: boolean;
}

export interface Checked {
  readonly signatures: ReadonlyMap<Routine, Signature>;
  /** The routines that have errors. */
  readonly faulty: ReadonlySet<Routine>;
}

/** Reports the type errors, and gives each routine's signature. */
export function checkTypes(
  setting: Setting,
  plan: Plan,
  solved: Solved,
  project: BuildProject,
  problems: Problems,
): Checked {
  const signatures = new Map(
    [...setting.equations.uses].map(([routine, use]) => [routine, signatureOf(use, setting, solved)]),
  );
  const text = writeCheckModule(setting, plan, solved.types, signatures);
  const findingsWith = (options: ts.CompilerOptions): Finding[] =>
    findingsIn(text, project.load(text.text, { ...options, noImplicitReturns: true }));

  // Most code passes the stricter check, and then one is enough.
  const stricter = findingsWith(STRICTER);
  const errors = stricter.every(({ fallsThrough }) => fallsThrough)
    ? []
    : findingsWith({}).filter(({ fallsThrough }) => !fallsThrough);
  // A declared type is repeated wherever it is needed, and so is a mistake in it.
  const inWritten = new Set(errors.flatMap(({ origin, lines }) => (origin.kind === "written" ? [lines[0]] : [])));
  for (const finding of errors) {
    const isEcho = finding.origin.kind !== "written" && !finding.place && inWritten.has(finding.lines[0]);
    if (!isEcho) report(finding, problems);
  }

  for (const [routine, signature] of signatures) {
    const own = stricter.filter(({ origin }) => origin.kind === "routine" && origin.use.routine === routine);
    if (own.length === 0 || routine.builtin) continue;
    const isApplied = setting.equations.uses.get(routine)?.applied !== undefined;
    const casts = own.some(({ lines }) => /^Type .* is not assignable/.test(lines[0] ?? ""))
      ? castEdits(routine.code, isApplied ? functionType(signature) : signature.returns)
      : [];
    const ending = own.some(({ fallsThrough }) => fallsThrough) ? [finalReturnEdit(routine.code)] : [];
    signatures.set(routine, { ...signature, edits: [...signature.edits, ...casts, ...ending] });
  }
  return {
    signatures,
    faulty: new Set(errors.flatMap(({ origin }) => (origin.kind === "routine" ? [origin.use.routine] : []))),
  };
}

function findingsIn(text: ModuleText<Origin>, module: Module): Finding[] {
  const { program, file } = module;
  const syntactic = program.getSyntacticDiagnostics(file);
  return (syntactic.length > 0 ? syntactic : program.getSemanticDiagnostics(file)).flatMap((diagnostic) => {
    const { start = -1, length = 0, code } = diagnostic;
    const origin = text.originAt(start);
    const place = text.spanOf(start, start + length);
    const fallsThrough = origin?.kind === "routine" && !place && lacksOnlyReturn(diagnostic, module);
    const isLawful = code === UNTYPED_IMPORT || (code === MAY_NOT_RETURN && !fallsThrough);
    return origin && !isLawful ? [{ origin, place, lines: linesOf(diagnostic), fallsThrough }] : [];
  });
}

function report({ origin, place, lines }: Finding, problems: Problems): void {
  const [message = "", ...hints] = lines;
  switch (origin.kind) {
    case "written":
      return problems.error("type-error", place ?? origin.span, message, { hints });
    case "alias":
      return problems.error(
        "unwritable-type",
        origin.span,
        `The type of "${origin.owner}" cannot be written in TypeScript.`,
        {
          hints: lines,
        },
      );
    case "requirement": {
      const { span, demand, rule } = origin.requirement;
      return problems.error("type-error", span, message, { hints: [...hints, demand.reason], notes: callsOf(rule) });
    }
    case "routine":
      return reportInRoutine(origin.use, place, message, hints, problems);
  }
}

function signatureOf(use: Use, { folds }: Setting, { types, withVoid, pending }: Solved): Signature {
  const { routine, parameters, applied = [], returns = UNKNOWN } = use;
  const { code, builtin } = routine;
  const slot = returns.kind === "ref" && !use.demand ? returns.slot : "";
  const isVoid = withVoid.has(slot);
  // The `any` in the type of faulty code would hide faults, such as a parameter without a type.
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
  place: Span | undefined,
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
  const isAboutResult = !place || /is not assignable to type|is missing|may only specify known/.test(message);
  problems.error("type-error", place ?? trimmed(routine.span), message, {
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
    .split("\n")
    .map((line) => line.trim())
    .map((line) =>
      line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE / 2)} … ${line.slice(-LONGEST_LINE / 2)}` : line,
    );
  return [first, ...rest.slice(-MOST_HINTS)];
}
