// The way in to type inference. It gives a type for every rule, state variable and piece of code, or else reports an
// error. It loads TypeScript, so it is imported only when types are checked.
import { descendants } from "../code/walk.js";
import { warnOfPromise } from "../check/async-predicates.js";
import type { Grammar } from "../core/grammar.js";
import type { Routine } from "../core/terms.js";
import { type Problem, Problems } from "../diagnostics.js";
import { moveSpecifier } from "../link/import-paths.js";
import type { ModuleCode } from "../link/module-code.js";
import type { CompileOptions } from "../options.js";
import { path } from "../paths/path.js";
import { type Checked, checkTypes } from "./check.js";
import { collectEquations } from "./collect-equations.js";
import { declaredTypes } from "./declared-types.js";
import type { Equations } from "./equations.js";
import { takenNames } from "./generic-aliases.js";
import { mayHideFrom } from "./hidden-unions.js";
import { Plan } from "./plan.js";
import { BuildProject } from "./project.js";
import { returnedReduces } from "./reduce-calls.js";
import { keyOf, ref, type SlotId } from "./shapes.js";
import { type Solved, solveTypes } from "./solve.js";
import { runtimeScript, type Setting } from "./surroundings.js";
import { type Tidy, tidy } from "./tidy.js";
import type { Signature, Typing } from "./typing.js";
import { warnOfVagueState } from "./vague-state.js";
import { wideUnions } from "./wide-unions.js";

export interface Inferred extends Typing {
  /** The user's TypeScript and tsconfig files that were read. */
  readonly dependencies: readonly string[];
  /** What an editor asks about. Missing if inference gave up. */
  readonly findings?: { readonly setting: Setting; readonly types: Tidy; readonly project: BuildProject } | undefined;
}

/** Infers every rule's type and checks the grammar's code. The types suit a module at `outputFile`. */
export function inferTypes(...given: Parameters<typeof inferInSteps>): Inferred {
  const steps = inferInSteps(...given);
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** The same, but it yields before each use of TypeScript, so that an editor can attend to other things or give up. */
export function* inferInSteps(
  grammar: Grammar,
  moduleCode: ModuleCode,
  problems: Problems,
  outputFile: string,
  readFile?: CompileOptions["readFile"],
): Generator<void, Inferred> {
  const wholeFile = { file: grammar.file, start: 0, end: 0 };
  const folder = path.dirname(grammar.file.path);
  const blocks = grammar.scopes.flatMap((scope) => scope.blocks.map((block) => block.text));
  const project = new BuildProject(
    grammar.file.path,
    runtimeScript,
    blocks.join("\n"),
    grammar.file.path,
    outputFile,
    readFile,
  );
  for (const fault of project.faults)
    problems.warning("bad-tsconfig", wholeFile, `The tsconfig for this grammar has a mistake. ${fault}`);

  const equations = collectEquations(grammar, moduleCode, folder);
  warnOfVagueState(grammar, moduleCode, problems);
  try {
    const wide = wideUnions(equations);
    // It would take long to find that `reduce` fails on a wide union, so there it is a fold from the start.
    const folds = new Set([...mayHideFrom(wide)].map(({ routine }) => routine).filter(mayFold));
    const setting = { grammar, moduleCode, equations, folder, folds, wide };
    const best = yield* bestAttempt(setting, project);
    for (const error of best.errors) problems.add(error);
    for (const span of best.promises) warnOfPromise(span, problems);
    warnOfUnknownTokens(equations, best.types, problems);
    const typing = typingOf(best, equations, grammar, path.dirname(outputFile));
    return { ...typing, dependencies: project.dependencies, findings: { setting, types: best.types, project } };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    problems.error(
      "too-large",
      wholeFile,
      "This grammar's code or types are nested too deeply for TypeScript to check.",
      {
        hints: ["Split the deepest expression, declare the types of some rules, or build with --no-check-types."],
      },
    );
  }
  return { ...declaredTypes(grammar, moduleCode), dependencies: project.dependencies };
}

function typingOf(
  { types, signatures }: Attempt,
  equations: Equations,
  grammar: Grammar,
  outputFolder: string,
): Typing {
  const move = (type: string): string =>
    type.replace(/(?<=\bimport\(\s*(["']))\.[^"'\\]*(?=\1)/g, (specifier) =>
      moveSpecifier(specifier, grammar.file, outputFolder),
    );
  const moveSignature = ({ parameters, applied, returns, edits }: Signature): Signature => ({
    parameters: parameters.map(move),
    applied: applied.map(move),
    returns: move(returns),
    edits: edits.map((edit) => ({ ...edit, text: move(edit.text) })),
  });
  return {
    checked: true,
    aliases: [...types.aliases.values()].map((alias) => ({ ...alias, type: move(alias.type) })),
    rules: new Map([...equations.rules].map(([name, shape]) => [name, move(types.name(shape))])),
    states: new Map([...equations.states].map(([state, shape]) => [state, move(types.print(shape))])),
    routines: new Map([...signatures].map(([routine, signature]) => [routine, moveSignature(signature)])),
  };
}

function warnOfUnknownTokens({ slots }: Equations, types: Tidy, problems: Problems): void {
  for (const [id, { source, span }] of slots) {
    if (source.kind !== "token" || keyOf(source.literal) === '""' || types.print(ref(id)) !== "never") continue;
    problems.warning("unknown-token", span, `The token type has no member that ${keyOf(source.literal)} can match.`, {
      hints: ["A literal matches a token that is that string, or an object whose `type` is."],
    });
  }
}

/** After errors it tries again: with the platform's libraries, and then with `reduce` as a fold. */
function* bestAttempt(setting: Setting, project: BuildProject): Generator<void, Attempt> {
  project.leaveOutPlatform();
  const lean = yield* attempt(setting, project);
  const mayBeCured = lean.errors.length > 0 && project.bringBackPlatform() && !isAlike(lean.errors, lean.recheck?.());
  const plain = mayBeCured ? yield* attempt(setting, project) : lean;
  const folds = new Set([...setting.folds, ...[...plain.faulty].filter(hasReduce)]);
  if (folds.size === setting.folds.size) return plain;
  const folded = yield* attempt({ ...setting, folds }, project);
  return folded.errors.length <= plain.errors.length && folded.solved.growing.length === 0 ? folded : plain;
}

function isAlike(errors: readonly Problem[], others: readonly Problem[] | undefined): boolean {
  return others?.length === errors.length && errors.every(({ message }, index) => message === others[index]?.message);
}

function hasReduce({ code }: Routine): boolean {
  return returnedReduces(code).length > 0;
}

/** Whether typing its `reduce` as a fold overrides no type that the author wrote. */
function mayFold(routine: Routine): boolean {
  return hasReduce(routine) && !descendants(routine.code.tree).some(({ type }) => type.startsWith("TS"));
}

interface Attempt extends Checked {
  readonly solved: Solved;
  readonly types: Tidy;
  readonly errors: readonly Problem[];
  /** Checks again, but no action that has passed. That is a quick way to tell whether another attempt could help. */
  readonly recheck?: (types?: Tidy) => readonly Problem[];
}

function* attempt(setting: Setting, project: BuildProject): Generator<void, Attempt> {
  const { equations } = setting;
  const plan = new Plan(equations);
  const solved = yield* solveTypes(setting, plan, project);
  const isUnfinished = [...equations.uses.keys()].some(({ code }) => code.isUnfinished);
  const checkWith = (types: Tidy, only?: ReadonlySet<Routine>): Attempt => {
    const problems = new Problems();
    const checked = checkTypes(setting, plan, solved, types, project, problems, only);
    if (!problems.hasErrors && !isUnfinished)
      reportUnsettled(solved.pending, "is needed to work out itself", plan, problems);
    const recheck = (others = types): readonly Problem[] => checkWith(others, checked.faulty).errors;
    return { ...checked, solved, types, errors: problems.all, recheck };
  };
  const asInferred = (): Tidy => tidy(solved.solution, plan.slots, equations);
  if (solved.growing.length > 0) {
    const problems = new Problems();
    reportUnsettled(solved.growing, "grows with every round of its recursion", plan, problems);
    return {
      solved,
      types: asInferred(),
      signatures: new Map(),
      faulty: new Set(),
      promises: [],
      errors: problems.all,
    };
  }
  yield;
  const polished = checkWith(tidy(solved.solution, plan.slots, equations, { isTaken: takenNames(setting) }));
  if (polished.errors.length === 0 || !polished.types.isPolished()) return polished;
  // Rare code tells a polished type from the inferred one, as `none[0]` tells `[]` from `never[]`.
  yield;
  const inferred = asInferred();
  if (polished.recheck?.(inferred).length === polished.errors.length) return polished;
  const plain = checkWith(inferred);
  return plain.errors.length < polished.errors.length ? plain : polished;
}

/** Names the first of the slots that is on a cycle, as the others tend to follow from it. */
function reportUnsettled(slots: readonly SlotId[], why: string, plan: Plan, problems: Problems): void {
  const id = slots.find((slot) => plan.shareCycle(slot, slot)) ?? slots[0];
  const slot = id === undefined ? undefined : plan.slots.get(id);
  if (id === undefined || !slot) return;
  const { owner, span } = slot;
  const owners = plan.cycleThrough(id).flatMap((step) => plan.slots.get(step)?.owner ?? []);
  const cycle = [...new Set([owner, ...owners]), owner].join(" -> ");
  problems.error("uninferable-type", span, `The type of "${owner}" cannot be inferred: it ${why} (${cycle}).`, {
    hints: [`Declare it: ${owner} -> Type = …`],
  });
}
