import { constantOf } from "../code/inspect.js";
import { constant, type State, type Term } from "../core/terms.js";
import { UniqueNames } from "../core/unique-names.js";
import { thePrelude } from "../resolve/prelude.js";
import { emptyUnit, type StateDefinition } from "../resolve/unit.js";
import { spanIn } from "../syntax/read-syntax.js";
import { lowerCode, parsedCode } from "./code.js";
import { declaredType, LimitReached, type Lowering, topScope } from "./context.js";

/** The grammar's state variables, each after those that its initial value reads. */
export class States {
  readonly #lowering: Lowering;
  readonly #made = new Map<StateDefinition | string, State>();
  readonly #open = new Set<StateDefinition>();
  readonly #names = new UniqueNames();

  constructor(lowering: Lowering) {
    this.#lowering = lowering;
  }

  get all(): State[] {
    return [...this.#made.values()];
  }

  of(definition: StateDefinition): State {
    const known = this.#made.get(definition);
    if (known) return known;
    const { declaration, file } = definition;
    const span = spanIn(file, declaration.name);
    if (this.#open.has(definition)) {
      this.#lowering.problems.error(
        "circular-state",
        span,
        `The initial value of \`${declaration.name.name}\` depends on itself.`,
      );
      throw new LimitReached();
    }
    this.#open.add(definition);
    const name = this.#names.take(declaration.name.name);
    const state = {
      name,
      initial: this.#initial(definition),
      declaredType: declaredType(file, declaration.type),
      span,
      isIndentation: definition === thePrelude().states.get("indentation"),
    };
    this.#made.set(definition, state);
    return state;
  }

  /** A variable of the prelude, if the grammar has come to use it. */
  ifUsed(name: string): State | undefined {
    const definition = thePrelude().states.get(name);
    return definition && this.#made.get(definition);
  }

  scratch(name: string): State {
    const span = { file: thePrelude().file, start: 0, end: 0 };
    const state = this.#made.get(name) ?? { name: this.#names.take(name), initial: constant(0), span };
    this.#made.set(name, state);
    return state;
  }

  #initial({ declaration, file, unit }: StateDefinition): Term {
    const scope = topScope(unit ?? emptyUnit(), file, declaration.name.name);
    const code = parsedCode(declaration.initial, "expression", scope);
    const known = constantOf(code);
    return known ? constant(known.value) : lowerCode(this.#lowering, code, "value", { scope });
  }
}
