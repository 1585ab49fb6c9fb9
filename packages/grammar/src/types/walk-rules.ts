// Walks the core, giving each expression its shape: its type, with a slot for each rule that it calls and each piece of
// code. A declared type travels the other way, as a `Goal`, down to the code that must produce it. So the code is typed
// in its context, and an error lands on the alternative at fault.
import type { Fact } from "../analyze/fixed-point.js";
import type { Call, Expr, Literal, Repeat, Sequence, Verify } from "../core/expressions.js";
import { type GivenArgument, type Grammar, type Rule, ruleNamed } from "../core/grammar.js";
import type { Constant, Evaluate, Routine, State, Term, Variable } from "../core/terms.js";
import type { Span } from "../diagnostics.js";
import { COUNT, PIECES, stateDemand, TEXT } from "./demands.js";
import type { Demand, Label, Requirement, Source, Use } from "./equations.js";
import {
  arrayOf,
  atom,
  keyOf,
  literalShape,
  NEVER,
  NUMBER,
  objectOf,
  primitiveOf,
  propertyName,
  ref,
  type Shape,
  type SlotId,
  STRING,
  tupleOf,
  UNDEFINED,
  unionOf,
} from "./shapes.js";
import type { OpenSlot, SlotTable } from "./slot-table.js";

/**
 * With `isWhole` it is the expression's whole type, not shared with other alternatives, so a fold can start from it.
 */
type Goal = Demand & { readonly isWhole?: boolean };

/** A variable's expression is walked when the variable is first read, so that a goal can reach it. */
type Binding = { readonly expr: Expr } | { readonly shape: Shape };

/** What the walks of one grammar share. */
export interface Survey {
  readonly grammar: Grammar;
  readonly table: SlotTable;
  readonly neverMatches: Fact<boolean>;
  /** How many terms read each variable or evaluate each routine. */
  readonly mentions: ReadonlyMap<Variable | Routine, number>;
  /** The type of one character, byte or token. */
  readonly item: Shape;
}

/** What differs when the walk is for a template, in which some arguments have stand-ins. */
export interface TemplateView {
  readonly root: SlotId;
  standInFor(argument: GivenArgument): Shape | undefined;
  /** The template's own slot for a rule, if the rule's type may depend on a stand-in. */
  slotOf(rule: Rule): OpenSlot | undefined;
}

/** As with `let`, a variable that starts as `null`, `undefined` or `[]` takes its type from what it is set to. */
function startsEmpty({ initial }: State): boolean {
  if (initial.kind === "constant") return initial.value === null || initial.value === undefined;
  const tree = initial.kind === "evaluate" ? initial.routine.code.tree : undefined;
  return tree?.type === "ArrayExpression" && tree.elements.length === 0;
}

export function isSameSpan(a: Span | undefined, b: Span | undefined): boolean {
  return a !== undefined && a.start === b?.start && a.end === b.end && a.file === b.file;
}

export class RuleWalker {
  readonly uses = new Map<Routine, Use>();
  readonly requirements: Requirement[] = [];
  /** The type of each parser argument that was met, by its key. */
  readonly argumentShapes = new Map<string, Shape>();
  /** One for each label in each specialization of its rule. */
  readonly labels: Label[] = [];
  readonly #grammar: Grammar;
  readonly #table: SlotTable;
  readonly #neverMatches: Fact<boolean>;
  readonly #mentions: Survey["mentions"];
  readonly #item: Shape;
  readonly #template: TemplateView | undefined;
  readonly #bindings = new Map<Variable, Binding>();
  readonly #partGoals = new Map<Rule, Goal>();
  readonly #tokens = new Map<string, Shape>();
  #rule: Rule | undefined;

  constructor({ grammar, table, neverMatches, mentions, item }: Survey, template?: TemplateView) {
    this.#grammar = grammar;
    this.#table = table;
    this.#neverMatches = neverMatches;
    this.#mentions = mentions;
    this.#item = item;
    this.#template = template;
  }

  walkGrammar(): void {
    const { rules, states } = this.#grammar;
    for (const state of states) this.#assign(state, state.initial, state.span);
    // A rule that was split off another, as `precedence` is, may take that one's declared type, so it is walked later.
    const parts = new Set([...rules.values()].filter((rule) => rule.origin.kind === "part"));
    for (const rule of rules.values()) if (!parts.has(rule)) this.walkRule(rule);
    for (const part of this.#partGoals.keys()) if (parts.delete(part)) this.walkRule(part);
    for (const part of parts) this.walkRule(part);
  }

  #assign(state: State, value: Term, span: Span): void {
    if (this.#template) return;
    if (state.declaredType || (value !== state.initial && !startsEmpty(state))) {
      this.#term(value, span, stateDemand(state, this.#table.ofState(state)));
    } else {
      this.#table.open(state, state.name, "state", state.span).shapes.push(this.#widened(value, span));
    }
  }

  #variableGoal({ name, declaredType }: Variable): Goal | undefined {
    return (
      declaredType && {
        shape: this.#table.declared(declaredType),
        reason: `The parameter "${name}" takes ${declaredType.text}.`,
      }
    );
  }

  walkRule(rule: Rule): void {
    this.#rule = rule;
    const { declaredType, origin } = rule;
    for (const parameter of rule.parameters) {
      const shape = this.#variableGoal(parameter)?.shape ?? this.#parameterSlot(rule, parameter).shape;
      this.#bindings.set(parameter, { shape });
    }
    const goal = declaredType
      ? {
          shape: this.#table.declared(declaredType),
          reason: `The rule "${origin.name}" is declared as ${declaredType.text}.`,
          isWhole: true,
        }
      : this.#partGoals.get(rule);
    const shape = this.#expr(rule.body, goal);
    (this.#template?.slotOf(rule) ?? this.#table.ofRule(rule)).shapes.push(goal?.shape ?? shape);
  }

  #parameterSlot({ origin }: Rule, parameter: Variable): OpenSlot {
    return this.#table.open(parameter, origin.name, parameter.name, origin.span);
  }

  #require(actual: Shape, demand: Demand | undefined, span: Span): Shape {
    if (demand && keyOf(actual) !== keyOf(demand.shape) && primitiveOf(keyOf(actual)) !== keyOf(demand.shape)) {
      this.requirements.push({ actual, demand, span, rule: this.#rule });
    }
    return actual;
  }

  #slot(role: string, span: Span, source: Source, owner = this.#rule?.origin.name ?? role): Shape {
    return ref(this.#table.add({ owner, role, span, source, template: this.#template?.root }));
  }

  #expr(expr: Expr, goal?: Goal): Shape {
    const written = this.#rule?.origin.inlined?.filter(({ span }) => isSameSpan(span, expr.span)) ?? [];
    const standIn = written.map((argument) => this.#template?.standInFor(argument)).find(Boolean);
    if (standIn) return standIn;
    const canMatch = !this.#neverMatches(expr);
    const found = this.#matching(expr, canMatch ? goal : undefined);
    const shape = canMatch ? found : NEVER;
    // Expressions inside a built-in have the span of its call too. The outermost is finished last, so its shape stays.
    for (const { key } of written) this.argumentShapes.set(key, shape);
    return shape;
  }

  #matching(expr: Expr, goal: Goal | undefined): Shape {
    const { span } = expr;
    const gives = (shape: Shape): Shape => this.#require(shape, goal, span);
    const shared = goal && { ...goal, isWhole: false };
    if ("expected" in expr && expr.expected) this.#term(expr.expected.text, span, TEXT);
    switch (expr.kind) {
      case "literal":
        return gives(this.#literal(expr));
      case "class":
        return gives(this.#item);
      case "tag":
        this.#term(expr.text, span, TEXT);
        return gives(this.#grammar.input.kind === "tokens" ? this.#item : STRING);
      case "pattern":
        this.#term(expr.source, span, TEXT);
        return gives(STRING);
      case "offset":
        return gives(NUMBER);
      case "call":
        return this.#call(expr, goal);
      case "sequence":
        return this.#sequence(expr, goal);
      case "choice":
        return unionOf(expr.alternatives.map((alternative) => this.#expr(alternative, shared)));
      case "repeat":
        return this.#repeat(expr, goal);
      case "slice": {
        this.#expr(expr.expr);
        const { kind } = this.#grammar.input;
        return gives(
          kind === "tokens" ? arrayOf(this.#item) : kind === "bytes" && !expr.decode ? atom("Uint8Array") : STRING,
        );
      }
      case "lookahead":
        if (expr.direction === "ahead") return this.#expr(expr.expr, goal);
        this.#expr(expr.expr);
        return gives(UNDEFINED);
      case "predicate":
        this.#test(expr.test, span);
        return gives(UNDEFINED);
      case "verify":
        return gives(this.#verify(expr));
      case "recover":
        if (expr.failedAt) this.#bindings.set(expr.failedAt, { shape: NUMBER });
        this.#expr(expr.resume);
        return unionOf([this.#expr(expr.expr, shared), this.#term(expr.fallback, span, shared)]);
      case "assign":
        this.#assign(expr.state, expr.value, span);
        return gives(UNDEFINED);
      case "with":
        this.#assign(expr.state, expr.value, span);
        return this.#expr(expr.expr, goal);
      case "window":
        this.#expr(expr.outer, expr.lines ? PIECES : undefined);
        return this.#expr(expr.inner, goal);
      case "trace":
        this.#term(expr.name, span, TEXT);
        return this.#expr(expr.expr, goal);
      case "token":
      case "report":
      case "commit":
      case "backtrack":
        return this.#expr(expr.expr, goal);
    }
  }

  /** In a template, a string that the rule was specialized for is taken to be that argument. */
  #constant(value: Constant["value"]): Shape {
    const standIn = typeof value === "string" ? this.#template?.standInFor({ key: JSON.stringify(value) }) : undefined;
    return standIn ?? literalShape(value);
  }

  #literal({ text, folding, span }: Literal): Shape {
    const { kind } = this.#grammar.input;
    if (kind !== "tokens") return folding ? STRING : this.#constant(text);
    if (folding) return this.#item;
    const shape = this.#tokens.get(text) ?? this.#slot("token", span, { kind: "token", literal: literalShape(text) });
    this.#tokens.set(text, shape);
    return shape;
  }

  #call({ rule: name, args, span }: Call, goal: Goal | undefined): Shape {
    const callee = ruleNamed(this.#grammar, name);
    callee.parameters.forEach((parameter, index) => {
      const arg = args[index];
      if (!arg) return;
      const shape = this.#term(arg, span, this.#variableGoal(parameter));
      if (!parameter.declaredType && !this.#template) this.#parameterSlot(callee, parameter).shapes.push(shape);
    });
    if (goal?.isWhole && callee.origin.kind === "part" && !this.#partGoals.has(callee))
      this.#partGoals.set(callee, goal);
    return this.#require(this.#template?.slotOf(callee)?.shape ?? this.#table.ofCall(name), goal, span);
  }

  #sequence({ items, result, span }: Sequence, goal: Goal | undefined): Shape {
    for (const { expr, variable } of items) {
      if (variable) this.#bindings.set(variable, { expr });
    }
    // The result is walked first and the items backwards, so that a goal can pass from a label's reader to its item.
    const shape = result ? this.#term(result, span, goal) : this.#require(UNDEFINED, goal, span);
    for (const { expr, variable } of items.toReversed()) {
      if (variable) this.#read(variable, span);
      else this.#expr(expr);
    }
    return shape;
  }

  #read(variable: Variable, span: Span, goal?: Goal): Shape {
    const binding = this.#bindings.get(variable);
    if (!binding) throw new Error(`The variable ${variable.name} is read outside its scope.`);
    if ("shape" in binding) return this.#require(binding.shape, goal, span);
    const declared = this.#variableGoal(variable);
    const handsOn = !declared && this.#mentions.get(variable) === 1;
    const found = this.#expr(binding.expr, handsOn ? goal : declared);
    const shape = declared?.shape ?? found;
    this.#bindings.set(variable, { shape });
    if (variable.label) this.labels.push({ span: variable.label, shape });
    return handsOn ? shape : this.#require(shape, goal, span);
  }

  #repeat({ item, separator, min, max, collect, span }: Repeat, goal: Goal | undefined): Shape {
    this.#term(min, span, COUNT);
    if (max) this.#term(max, span, COUNT);
    if (typeof collect === "string") {
      const shape = this.#expr(item);
      if (separator) this.#expr(separator);
      return this.#require(collect === "array" ? arrayOf(shape) : UNDEFINED, goal, span);
    }
    const { accumulator, initial, next } = collect;
    const fixed = this.#variableGoal(accumulator) ?? (goal?.isWhole ? goal : undefined);
    const shapes = [fixed ? this.#term(initial, span, fixed) : this.#widened(initial, span)];
    const shape = fixed?.shape ?? this.#slot(accumulator.name, span, { kind: "shapes", shapes });
    this.#bindings.set(accumulator, { shape }).set(collect.item, { expr: item });
    shapes.push(this.#term(next, span, fixed));
    this.#read(collect.item, span);
    if (separator) this.#expr(separator);
    return this.#require(shape, goal, span);
  }

  #verify({ expr, variable, test, message, span }: Verify): Shape {
    const subject = this.#expr(expr);
    this.#bindings.set(variable, { shape: subject });
    if (message) this.#term(message, span, TEXT);
    const use = this.#test(test, span);
    if (!use || test.kind !== "evaluate" || use.routine.code.form !== "expression") return subject;
    const isSubject = (term: Term): boolean => term.kind === "variable" && term.variable === variable;
    const parameter = test.applyTo ? undefined : use.routine.parameters[test.args.findIndex(isSubject)];
    const canNarrow = test.applyTo
      ? test.applyTo.length === 1 && test.applyTo.every(isSubject)
      : parameter !== undefined;
    return canNarrow ? this.#slot("verified", span, { kind: "guard", use, subject, parameter }) : subject;
  }

  /** Walks a term of which only the truth matters. */
  #test(term: Term, span: Span): Use | undefined {
    if (term.kind === "evaluate") return this.#use(term, span);
    this.#term(term, span);
    return undefined;
  }

  #widened(term: Term, span: Span): Shape {
    // A value argument is computed once, into a variable, by a sequence without items.
    const binding = term.kind === "variable" ? this.#bindings.get(term.variable) : undefined;
    const bound = binding && "expr" in binding ? binding.expr : undefined;
    if (bound?.kind === "sequence" && bound.items.length === 0 && bound.result)
      return this.#widened(bound.result, span);
    const shape = this.#term(term, span);
    const use = term.kind === "evaluate" ? this.uses.get(term.routine) : undefined;
    if (use) use.widens = true;
    return term.kind === "constant" ? atom(primitiveOf(keyOf(shape)) ?? keyOf(shape)) : shape;
  }

  #term(term: Term, span: Span, goal?: Goal): Shape {
    const gives = (shape: Shape): Shape => this.#require(shape, goal, span);
    switch (term.kind) {
      case "constant":
        return gives(this.#constant(term.value));
      case "variable":
        return this.#read(term.variable, span, goal);
      case "state":
        return gives(this.#table.ofState(term.state));
      case "tuple":
        return gives(tupleOf(term.items.map((item) => [this.#term(item, span)])));
      case "fields":
        return gives(
          objectOf(term.fields.map(({ name, value }) => [`${propertyName(name)}: `, this.#term(value, span)])),
        );
      case "evaluate": {
        const { routine } = term;
        const use = this.#use(term, span);
        if (goal && !routine.builtin && (this.#mentions.get(routine) ?? 1) === 1) {
          use.demand = goal;
          return (use.returns = goal.shape);
        }
        use.returns ??= this.#slot(routine.role, routine.span, { kind: "result", use }, routine.owner);
        return this.#require(use.returns, goal, routine.span);
      }
    }
  }

  #use({ routine, args, applyTo }: Evaluate, span: Span): Use {
    const shapesOf = (terms: readonly Term[]): Shape[] => terms.map((term) => this.#term(term, span));
    const parameters = shapesOf(args);
    const applied = applyTo && shapesOf(applyTo);
    const use = this.uses.get(routine) ?? {
      routine,
      rule: this.#rule,
      parameters: [],
      applied: undefined,
      returns: undefined,
      demand: undefined,
      widens: false,
    };
    const merge = (shapes: readonly Shape[], known: readonly Shape[] | undefined): Shape[] =>
      shapes.map((shape, index) => unionOf([known?.[index] ?? NEVER, shape]));
    use.parameters = merge(parameters, use.parameters);
    use.applied = applied && merge(applied, use.applied);
    this.uses.set(routine, use);
    return use;
  }
}
