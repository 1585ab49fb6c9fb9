import { opaque, success, token } from "../core/build.js";
import type { Expr, Item, SkipRule } from "../core/expressions.js";
import type { InputKind, Origin, Rule } from "../core/grammar.js";
import { constant, read, type State, type Term, type Variable } from "../core/terms.js";
import { UniqueNames } from "../core/unique-names.js";
import { rewrite } from "../core/traverse.js";
import { freeVariables, substitute } from "../core/variables.js";
import { type Note, type Problems, type Span, textOf } from "../diagnostics.js";
import { MAX_EXPANDED_DEPTH, MAX_EXPRESSIONS, MAX_RESPECIALIZATIONS, MAX_SPECIALIZATIONS } from "../limits.js";
import type { CompileOptions } from "../options.js";
import { type Callee, calleeOf, parameterOf } from "../resolve/lookup.js";
import type { Resolved } from "../resolve/resolve.js";
import type { StateDefinition, Unit } from "../resolve/unit.js";
import { spanIn } from "../syntax/read-syntax.js";
import type { Expression } from "../syntax/tree.js";
import { bindParameters } from "./builtin-call.js";
import { Capture, constantKey, Numbering } from "./capture.js";
import {
  type Argument,
  declaredType,
  isClosure,
  LimitReached,
  type Lowering,
  type Part,
  type Scope,
  type Site,
  topScope,
} from "./context.js";
import { lowerAlone } from "./expressions.js";
import { givenArguments, inlinedArguments } from "./given-arguments.js";
import { lowerReference } from "./references.js";
import { ruleText, specializedName } from "./rule-names.js";
import { TentativeValues } from "./settle-values.js";
import { States } from "./states.js";

type Place = Omit<Site, "start">;

/** Makes a core rule for each way in which a rule is called. */
export class Specializer implements Lowering {
  readonly input: InputKind;
  readonly options: CompileOptions;
  readonly problems: Problems;
  readonly tentative = new TentativeValues();
  readonly states = new States(this);
  /** The rules that have a specialization. */
  readonly used = new Set<Callee>();

  readonly #rules = new Map<string, Rule>();
  readonly #callees = new Map<string, Callee>();
  readonly #byKey = new Map<string, string>();
  readonly #skipRules = new Map<Unit, SkipRule>();
  readonly #memoized = new Set<string>();
  readonly #names = new UniqueNames();
  readonly #numbering = new Numbering();
  /** Rules wait their turn, as a chain of them may be longer than the stack is deep. */
  readonly #waiting: (() => void)[] = [];
  readonly #skips: boolean;
  #calls: readonly Note[] = [];
  #depth = 0;
  #size = 0;

  constructor(resolved: Resolved, options: CompileOptions, problems: Problems) {
    this.input = resolved.input;
    this.options = options;
    this.problems = problems;
    this.#skips = resolved.units.some((unit) => unit.skip);
  }

  /** Lowers every rule that has been called so far, and all that those call. */
  drain(): void {
    for (const build of this.#waiting) build();
    this.#waiting.length = 0;
    this.#calls = [];
  }

  finish(): Map<string, Rule> {
    const rules = [...this.#rules].map(
      ([name, rule]) => [name, { ...rule, memoized: this.#memoized.has(name) }] as const,
    );
    return this.tentative.settle(new Map(rules));
  }

  lower(expression: Expression, scope: Scope, skipping: boolean): Expr {
    const span = (): Span => scope.expansion?.span ?? spanIn(scope.file, expression);
    if (++this.#depth > MAX_EXPANDED_DEPTH)
      this.#refuse(span(), `Once expanded, this nests more than ${MAX_EXPANDED_DEPTH} deep.`);
    this.#size += expression.kind === "sequence" ? expression.items.length : 1;
    if (this.#size > MAX_EXPRESSIONS)
      this.#refuse(span(), `Once expanded, the grammar has more than ${MAX_EXPRESSIONS} expressions.`);
    const expr = lowerAlone(this, expression, { scope, skipping }, (node, site) => lowerReference(this, node, site));
    this.#depth--;
    return expr;
  }

  call(callee: Callee, args: readonly Argument[], place: Place, span: Span): Expr {
    const home = callee.kind === "rule" ? callee.unit : place.scope.skipOf;
    // A rule that is one token is the same rule whether or not its caller skips before it.
    const isToken = isOneToken(callee);
    const mayVary = args.some(isClosure) ? this.#skips : skipsAnywhere(home);
    const skipping = place.skipping && mayVary && !isToken && callee.kind === "rule";

    const capture = new Capture(this.#numbering);
    const constants: Item[] = [];
    const keys: unknown[] = [this.#numbering.of(callee), skipping];
    const inner = args.map((argument, index): Argument => {
      if (isClosure(argument)) {
        const captured = capture.closure(argument);
        keys.push(captured.key);
        return captured.inner;
      }
      const { name, declaration } = parameterOf(callee, index);
      const variable = { name, declaredType: declaredType(callee.file, declaration.type) };
      const { term } = argument;
      keys.push(term.kind === "constant" ? `${constantKey(term.value)} ${argument.bytes}` : null);
      if (term.kind !== "constant") return { term: capture.pass(term, variable) };
      if (callee.kind === "builtin") return argument;
      constants.push({ expr: success(argument.span ?? span, term), variable });
      return { ...argument, inCode: read(variable) };
    });

    const key = JSON.stringify(keys);
    let name = this.#byKey.get(key);
    if (name === undefined) {
      const { declaration } = callee;
      const hint =
        callee.kind === "rule" && callee.unit.rules.get(declaration.name.name) !== callee
          ? "base"
          : skipping
            ? "spaced"
            : "token";
      name = this.#names.take(specializedName(declaration.name.name, args), hint);
      this.#byKey.set(key, name);
      const scope: Scope = {
        file: callee.file,
        ...(callee.kind === "rule"
          ? { unit: callee.unit, definition: callee }
          : { unit: undefined, definition: undefined, expansion: { builtin: callee, span } }),
        ...bindParameters(callee, inner),
        skipOf: home,
        owner: declaration.name.name,
      };
      this.#specialize(name, callee, { scope, skipping }, capture.parameters, constants, span);
    }
    const skip = isToken
      ? this.skipRule({ scope: { ...place.scope, skipOf: home }, skipping: place.skipping })
      : undefined;
    return token(skip, { kind: "call", span, rule: name, args: capture.args });
  }

  #specialize(name: string, callee: Callee, place: Place, parameters: Variable[], constants: Item[], call: Span): void {
    const { declaration, file } = callee;
    const isPlain = declaration.parameters.length === 0;
    const calls = isPlain
      ? []
      : [{ span: call, message: `\`${declaration.name.name}\` is called here.` }, ...this.#calls];
    const origin: Origin = {
      kind: callee.kind === "rule" ? "user" : "builtin",
      name: declaration.name.name,
      span: callee.kind === "rule" ? spanIn(file, declaration.name) : call,
      text: callee.kind === "rule" ? ruleText(callee) : `${declaration.name.name} (built in)`,
      exportsType:
        callee.kind === "rule" &&
        isPlain &&
        !this.used.has(callee) &&
        callee.unit.rules.get(declaration.name.name) === callee,
      calls,
      given: isPlain ? undefined : givenArguments(callee, place.scope),
      inlined: inlinedArguments(place.scope),
    };
    this.used.add(callee);
    this.#callees.set(name, callee);
    if (this.#callees.size > MAX_SPECIALIZATIONS)
      this.#refuse(call, `The grammar needs more than ${MAX_SPECIALIZATIONS} specialized rules.`);
    if (timesIn(calls, call) > MAX_RESPECIALIZATIONS) this.#refuse(call, "");
    const { memo, savepoints } = this.options;
    if (callee.kind === "rule" && (memo === "all" || savepoints?.includes(origin.name))) this.memoize(name);

    const build = (): void => {
      if (callee.kind === "rule") this.#calls = calls;
      let body = this.lower(declaration.body, place.scope, place.skipping);
      const { span } = body;
      if (declaration.displayName) {
        const expected = { type: "other", text: constant(declaration.displayName.text) } as const;
        body = { kind: "report", span, how: "label", expr: body, expected, skip: this.skipRule(place) };
      }
      if (this.options.trace && callee.kind === "rule")
        body = { kind: "trace", span, expr: body, name: constant(origin.name), console: false };
      body = this.tentative.around(constants, body);
      this.#add({ name, parameters, body, declaredType: declaredType(file, declaration.type), origin });
    };
    if (callee.kind === "builtin") build();
    else this.#waiting.push(build);
  }

  part(part: Part, build: (self: (args: readonly Term[]) => Expr) => Expr): (args: readonly Term[]) => Expr {
    const { scope, span } = part;
    const name = this.#names.take(`${scope.owner}$${part.purpose}`);
    const built = build((args) => ({ kind: "call", span, rule: name, args }));
    const outer = freeVariables(built).filter((variable) => !part.parameters.includes(variable));
    const inner = new Map(outer.map((variable) => [variable, { name: variable.name }]));
    const passOn = (node: Expr): Expr =>
      node.kind === "call" && node.rule === name ? { ...node, args: [...node.args, ...outer.map(read)] } : node;
    const renames = new Map([...inner].map(([variable, copy]) => [variable, read(copy)]));
    const body = outer.length > 0 ? substitute(rewrite(built, passOn), renames) : built;
    const origin: Origin = {
      kind: "part",
      name: scope.owner,
      span,
      text: `The ${part.purpose} in ${scope.owner}`,
      exportsType: false,
      calls: this.#calls,
      inlined: inlinedArguments(scope),
    };
    this.#add({
      name,
      parameters: [...part.parameters, ...inner.values()],
      body,
      declaredType: part.declaredType,
      origin,
    });
    if (part.memoized) this.memoize(name);
    return (args) => passOn({ kind: "call", span, rule: name, args });
  }

  memoize(rule: string): void {
    this.#memoized.add(rule);
  }

  peek(rule: string): ReturnType<Lowering["peek"]> {
    const callee = this.#callees.get(rule);
    const { body, origin } = this.#rules.get(rule) ?? {};
    const isOpen = callee ? callee.kind === "builtin" && callee.isPublic : this.#memoized.has(rule);
    const name = callee?.declaration.name.name ?? origin?.name ?? rule;
    return { name, displayName: callee?.declaration.displayName?.text, body: isOpen ? body : undefined };
  }

  skipRule({ scope: { skipOf: unit }, skipping }: Place): SkipRule | undefined {
    if (!skipping || !unit.skip) return undefined;
    const known = this.#skipRules.get(unit);
    if (known) return known;
    const name = this.#names.take("$skip");
    this.#skipRules.set(unit, name);
    const { expression, file } = unit.skip;
    this.#waiting.push(() => {
      this.#calls = [];
      const span = spanIn(file, expression);
      const item: Expr = { kind: "backtrack", span, expr: this.lower(expression, topScope(unit, file, "skip"), false) };
      const body = opaque({ kind: "repeat", span, item, min: constant(0), collect: "nothing" });
      const origin: Origin = {
        kind: "skip",
        name: "skip",
        span,
        text: `%skip ${textOf(span)}`,
        exportsType: false,
        calls: [],
      };
      this.#add({ name, parameters: [], body, origin });
    });
    return name;
  }

  state(definition: StateDefinition): State {
    return this.states.of(definition);
  }

  scratch(name: string): State {
    return this.states.scratch(name);
  }

  /** A rule that does nothing but run `body`, for an entry that is more than a call. */
  wrap(body: Expr, origin: Origin): string {
    const name = this.#names.take(`${origin.name}$start`);
    this.#add({ name, parameters: [], body, origin });
    return name;
  }

  #add(rule: Omit<Rule, "hasValue" | "memoized">): void {
    this.#rules.set(rule.name, { ...rule, hasValue: true, memoized: false });
  }

  /** Whichever limit is met, a call that keeps specializing its own rule is the cause to name. */
  #refuse(span: Span, message: string): never {
    const growing = this.#calls.find((call) => timesIn(this.#calls, call.span) > 2);
    if (!growing) this.problems.error("too-large", span, message);
    else {
      const hints = [
        "A rule is specialized for its parser arguments when the parser is generated. Pass on a parameter as it is, or use a value parameter.",
      ];
      this.problems.error("growing-arguments", growing.span, "The parser arguments of this call grow for ever.", {
        hints,
      });
    }
    throw new LimitReached();
  }
}

function timesIn(calls: readonly Note[], { file, start }: Span): number {
  return calls.filter(({ span }) => span.file === file && span.start === start).length;
}

function isOneToken(callee: Callee): boolean {
  const { body } = callee.declaration;
  if (body.kind !== "reference" || !["token", "recognize"].includes(body.name.name) || body.args.length !== 1)
    return body.kind === "text";
  return (
    callee.kind === "builtin" ||
    calleeOf(body, { file: callee.file, unit: callee.unit, definition: callee })?.kind === "builtin"
  );
}

function skipsAnywhere(unit: Unit): boolean {
  const units = new Set([unit]);
  for (const one of units) for (const imported of one.imports) units.add(imported);
  return [...units].some((one) => one.skip);
}
