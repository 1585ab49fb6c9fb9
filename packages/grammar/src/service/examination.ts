// The slow stages of a build, each run at most once for a reading. It pauses between steps, so that an editor's next
// message gets through, and gives up there if the grammar has changed and nobody is waiting. It runs no grammar's code.
import type { Grammar } from "../core/grammar.js";
import { type Problem, Problems } from "../diagnostics.js";
import { checkCore, independentOf } from "../examine.js";
import { linkModuleCode } from "../link/link-module-code.js";
import type { ModuleCode } from "../link/module-code.js";
import { lower } from "../lower/lower.js";
import { targetOf } from "../output/target.js";
import { lowerPeggy } from "../peggy/read-peggy.js";
import { touches } from "../syntax/ranges.js";
import type { Inferred } from "../types/infer-types.js";
import type { Depth } from "./answers.js";
import type { Meaning } from "./name-index.js";
import { type Inputs, type ReadFile, Reading } from "./reading.js";

/** Long enough for a message that has arrived to be read and handled. */
const PAUSE_MS = 2;

export interface Typed extends Inferred {
  readonly reading: Reading;
  readonly inputs: Inputs;
  readonly findings: NonNullable<Inferred["findings"]>;
}

interface Core {
  readonly grammar: Grammar;
  readonly moduleCode: ModuleCode;
  /** If not, nothing that is found in it is reported, though its types still serve. */
  readonly isSound: boolean;
}

export class Examination {
  readonly reading: Reading;
  /** Set once the types are known. */
  typed: Typed | undefined;
  /** The TypeScript files that the types rest on. */
  readonly inputs: Inputs;
  readonly #isOvertaken: () => boolean;
  readonly #found: Problems;
  readonly #typeProblems = new Problems();
  readonly #trials = new Map<Meaning, Examination>();
  #isAwaited = false;
  #core: Core | null | undefined;
  #isChecked = false;
  #typing: Promise<void> | undefined;

  constructor(reading: Reading, inputs: Inputs, isOvertaken: () => boolean) {
    this.reading = reading;
    this.inputs = inputs;
    this.#isOvertaken = isOvertaken;
    this.#found = reading.hasErrors ? new Problems() : reading.collector;
  }

  /** Gives nothing if it was given up. */
  async problems(depth: Depth): Promise<readonly Problem[] | undefined> {
    const { problems, hasErrors, resolved, options } = this.reading;
    if (depth === "names") return problems;
    if (depth === "types") await this.typesIfCurrent();
    if (!(await this.#goesOn())) return undefined;

    const core = this.#lowered();
    if (core?.isSound && !this.#isChecked) checkCore(core.grammar, options, this.#found, hasErrors);
    this.#isChecked = true;
    if (core?.isSound && depth === "types") for (const problem of this.#typeProblems.all) this.#found.add(problem);
    if (!hasErrors) return this.#found.all;
    return "damage" in resolved ? [...problems, ...independentOf(resolved.damage, this.#found.all)] : problems;
  }

  /** The types, even if the grammar changes meanwhile. A Peggy grammar has none. */
  types(): Promise<Typed | undefined> {
    this.#isAwaited = true;
    return this.typesIfCurrent();
  }

  async typesIfCurrent(): Promise<Typed | undefined> {
    if (this.reading.dialect === "pcgen") await (this.#typing ??= this.#infer());
    return this.typed;
  }

  /**
   * The examination whose types cover the offset. A rule with parameters has none until something calls it, so that
   * takes one of the grammar with a call added, whose arguments are not known.
   */
  covering(offset: number): Examination {
    const { file, index, options } = this.reading;
    const rule = index.declarations.find(({ span }) => span.file === file && touches(span, offset))?.meaning;
    const parameters = rule?.callee?.declaration.parameters ?? [];
    if (!rule || parameters.length === 0) return this;
    const lowered = [...(this.#lowered()?.grammar.rules.values() ?? [])];
    if (lowered.some(({ origin: { span } }) => span.file === file && span.start === rule.definition?.start))
      return this;

    const args = parameters.map(({ type }) => (type ? "{ ? }" : "pcgen_unknown"));
    const source = `${file.text}\npcgen_trial = ${rule.name}(${args.join(", ")})`;
    const read: ReadFile = (path) => (path === file.path ? source : options.readFile?.(path));
    const trial =
      this.#trials.get(rule) ?? new Examination(new Reading(file.path, read), this.inputs, this.#isOvertaken);
    this.#trials.set(rule, trial);
    return trial;
  }

  async #goesOn(): Promise<boolean> {
    await new Promise((resume) => setTimeout(resume, PAUSE_MS));
    return !this.#isOvertaken();
  }

  async #infer(): Promise<void> {
    const goesOn = async (): Promise<boolean> => (await this.#goesOn()) || this.#isAwaited;
    const core = (await goesOn()) && this.#lowered();
    if (!core) return;
    const { inferInSteps } = await import("../types/infer-types.js");
    const { options } = this.reading;
    const steps = inferInSteps(
      core.grammar,
      core.moduleCode,
      this.#typeProblems,
      targetOf(options).file,
      options.readFile,
    );
    while (await goesOn()) {
      const { done, value } = steps.next();
      if (!done) continue;
      for (const file of value.dependencies) this.inputs.note(file);
      this.typed = value.findings && { ...value, findings: value.findings, reading: this.reading, inputs: this.inputs };
      return;
    }
  }

  #lowered(): Core | null {
    if (this.#core !== undefined) return this.#core;
    const { resolved, options, hasErrors } = this.reading;
    const found = this.#found;
    let grammar: Grammar | undefined;
    if ("root" in resolved) grammar = lower(resolved, options, found);
    else if (!hasErrors) grammar = lowerPeggy(resolved, options, found)?.grammar;
    const isSound = !found.hasErrors;
    this.#core = grammar
      ? { grammar, isSound, moduleCode: linkModuleCode(grammar, isSound ? found : new Problems()) }
      : null;
    return this.#core;
  }
}
