import { success, token } from "../core/build.js";
import type { Expr, Item, Literal, SkipRule } from "../core/expressions.js";
import { type InputKind, type Origin, type Rule, ruleNamed } from "../core/grammar.js";
import { constant, read, type State, type Term, type Variable } from "../core/terms.js";
import { UniqueNames } from "../core/unique-names.js";
import { rewrite } from "../core/traverse.js";
import { freeVariables, substitute } from "../core/variables.js";
import type { Note, Problems, Span } from "../diagnostics.js";
import { MAX_EXPANDED_DEPTH, MAX_EXPRESSIONS, MAX_RESPECIALIZATIONS, MAX_SPECIALIZATIONS } from "../limits.js";
import type { CompileOptions } from "../options.js";
import { type Callee, calleeOf, parameterOf } from "../resolve/lookup.js";
import type { Resolved } from "../resolve/resolve.js";
import type { Definition, StateDefinition, Unit } from "../resolve/unit.js";
import { spanIn } from "../syntax/read-syntax.js";
import type { Expression } from "../syntax/tree.js";
import { bindParameters } from "./builtin-call.js";
import { Capture, constantKey } from "./capture.js";
import {
  type Argument,
  declaredType,
  isClosure,
  LimitReached,
  type Lowering,
  type Part,
  type Scope,
  type SharedName,
  type SharedOrigin,
  type Site,
  type Spacing,
  type Words,
} from "./context.js";
import { lowerAlone } from "./expressions.js";
import { givenArguments, inlinedArguments } from "./given-arguments.js";
import { Numbering } from "./numbering.js";
import { lowerReference } from "./references.js";
import { nameWith, ruleText, specializedName } from "./rule-names.js";
import { TentativeValues } from "./settle-values.js";
import { exceptWhereAdjacent, mayResumeSkipping, skipRuleAt, tellsTokensApart } from "./skipping.js";
import { States } from "./states.js";
import { readWords, wordRuleOf } from "./words.js";

/** All that a site says, but where its sequence starts. */
type CallSite = Omit<Site, "start">;

/** Makes a core rule for each way in which a rule is called. */
export class Specializer implements Lowering {
  readonly input: InputKind;
  readonly options: CompileOptions;
  readonly problems: Problems;
  readonly tentative = new TentativeValues();
  readonly states = new States(this);
  readonly numbering = new Numbering();
  /** The rules that have a specialization, or stand for a level that is used. */
  readonly used = new Set<Callee>();

  readonly #rules = new Map<string, Rule>();
  readonly #callees = new Map<string, Callee>();
  readonly #byKey = new Map<string, string>();
  readonly #words = new Map<Unit, Words>();
  readonly #memoized = new Set<string>();
  readonly #names = new UniqueNames();
  /** Rules wait their turn, as a chain of them may be longer than the stack is deep. */
  readonly #waiting: (() => void)[] = [];
  readonly #tellsTokensApart: boolean;
  #calls: readonly Note[] = [];
  #depth = 0;
  #size = 0;

  constructor(resolved: Resolved, options: CompileOptions, problems: Problems, keywordsOf: (unit: Unit) => Literal[]) {
    this.input = resolved.input;
    this.options = options;
    this.problems = problems;
    this.#tellsTokensApart = tellsTokensApart(resolved.root);
    // How a literal is lowered hangs on `%word`, so that comes first.
    for (const unit of resolved.units) {
      const rule = wordRuleOf(this, unit);
      this.drain();
      if (rule === undefined || problems.hasErrors) continue;
      const words = readWords(
        this,
        rule,
        (name) => ruleNamed({ rules: this.#rules }, name).body,
        () => keywordsOf(unit),
      );
      if (words) this.#words.set(unit, words);
    }
  }

  /** Lowers every rule that has been called so far, and all that those call. */
  drain(): void {
    for (const build of this.#waiting) build();
    this.#waiting.length = 0;
    this.#calls = [];
  }

  finish(): Map<string, Rule> {
    const adjacent = this.states.ifUsed("adjacent_at");
    const rules = [...this.#rules].map(([name, rule]) => {
      const body = adjacent && rule.origin.kind === "skip" ? exceptWhereAdjacent(rule.body, adjacent) : rule.body;
      return [name, { ...rule, body, memoized: this.#memoized.has(name) }] as const;
    });
    return this.tentative.settle(new Map(rules));
  }

  lower(expression: Expression, scope: Scope, { skipping, replacement }: Spacing): Expr {
    const span = (): Span => scope.expansion?.span ?? spanIn(scope.file, expression);
    if (++this.#depth > MAX_EXPANDED_DEPTH)
      this.#refuse(span(), `Once expanded, this nests more than ${MAX_EXPANDED_DEPTH} deep.`);
    this.#size += expression.kind === "sequence" ? expression.items.length : 1;
    if (this.#size > MAX_EXPRESSIONS)
      this.#refuse(span(), `Once expanded, the grammar has more than ${MAX_EXPRESSIONS} expressions.`);
    const expr = lowerAlone(this, expression, { scope, skipping, replacement }, (node, site) =>
      lowerReference(this, node, site),
    );
    this.#depth--;
    return expr;
  }

  call(callee: Callee, args: readonly Argument[], site: CallSite, span: Span): Expr {
    const home = callee.kind === "rule" ? callee.unit : site.scope.skipOf;
    // A rule that is one token is the same rule whether or not its caller skips before it.
    const isToken = isOneToken(callee);
    const hasParsers = args.some(isClosure);
    const mayVary = site.replacement !== undefined || (hasParsers ? this.#tellsTokensApart : tellsTokensApart(home));
    const skipping = site.skipping && mayVary && !isToken && callee.kind === "rule";
    const replacement =
      site.replacement && (skipping || hasParsers || mayResumeSkipping(callee)) ? site.replacement : undefined;

    const capture = new Capture(this.numbering);
    const constants: Item[] = [];
    const keys: unknown[] = [this.numbering.of(callee), skipping, replacement?.key];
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
      if (term.kind !== "constant") return { term: capture.addArgument(term, variable) };
      if (callee.kind === "builtin") return argument;
      constants.push({ expr: success(argument.span ?? span, term), variable });
      return { ...argument, inCode: read(variable) };
    });

    const key = JSON.stringify(keys);
    let name = this.#byKey.get(key);
    if (name === undefined) {
      const { declaration } = callee;
      const isReplaced = callee.kind === "rule" && callee.unit.rules.get(declaration.name.name) !== callee;
      const hint = isReplaced ? "base" : replacement ? "skipping" : skipping ? "spaced" : "token";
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
      this.#specialize(name, callee, { scope, skipping, replacement }, capture.parameters, constants, span);
    }
    const skip = isToken ? this.skipRule({ ...site, scope: { ...site.scope, skipOf: home } }) : undefined;
    return token(skip, { kind: "call", span, rule: name, args: capture.args });
  }

  #specialize(
    name: string,
    callee: Callee,
    site: CallSite,
    parameters: Variable[],
    constants: Item[],
    call: Span,
  ): void {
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
      given: isPlain ? undefined : givenArguments(callee, site.scope),
      inlined: inlinedArguments(site.scope),
    };
    this.used.add(callee);
    this.#callees.set(name, callee);
    if (this.#callees.size > MAX_SPECIALIZATIONS)
      this.#refuse(call, `The grammar needs more than ${MAX_SPECIALIZATIONS} specialized rules.`);
    if (timesIn(calls, call) > MAX_RESPECIALIZATIONS) this.#refuse(call, "");
    const { memo, savepoints } = this.options;
    if (callee.kind === "rule" ? memo === "all" || savepoints?.includes(origin.name) : callee.isMemoized)
      this.memoize(name);

    const build = (): void => {
      if (callee.kind === "rule") this.#calls = calls;
      let body = this.lower(declaration.body, site.scope, site);
      const { span } = body;
      if (declaration.displayName) {
        const expected = { type: "other", text: constant(declaration.displayName.text) } as const;
        body = { kind: "report", span, how: "label", expr: body, expected, skip: this.skipRule(site) };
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
      purpose: part.purpose,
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

  shared(owner: unknown, [base, ...details]: SharedName, origin: SharedOrigin, build: () => Expr): string {
    const key = JSON.stringify([base, this.numbering.of(owner), details]);
    const known = this.#byKey.get(key);
    if (known !== undefined) return known;
    const name = this.#names.take(nameWith(base, details));
    this.#byKey.set(key, name);
    this.#waiting.push(() => {
      this.#calls = [];
      this.#add({ name, parameters: [], body: build(), origin: { ...origin, exportsType: false, calls: [] } });
    });
    return name;
  }

  use(definition: Definition): void {
    this.used.add(definition);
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

  skipRule(site: CallSite): SkipRule | undefined {
    return skipRuleAt(this, site);
  }

  wordsOf(unit: Unit): Words | undefined {
    return this.#words.get(unit);
  }

  get wordRules(): string[] {
    return [...this.#words.values()].map((words) => words.rule);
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
