import { formula } from "../core/formula.js";
import type { Expr, SkipRule } from "../core/expressions.js";
import type { Term } from "../core/terms.js";
import type { Span } from "../diagnostics.js";
import { type Builtin, thePrelude } from "../resolve/prelude.js";
import type { ReferenceExpression } from "../syntax/tree.js";
import { apply } from "./code.js";
import {
  type Argument,
  type Closure,
  isClosure,
  type Lowering,
  type Scope,
  type Site,
  spanOf,
  type Value,
  type Words,
  wordsAt,
} from "./context.js";

interface Written {
  readonly builtin: Builtin;
  readonly node: ReferenceExpression;
  readonly site: Site;
  readonly args: readonly Argument[];
  /** Follows an argument through parameters and rules to a level of `precedence`, which is not lowered by itself. */
  level(argument: Closure, start: Site["start"]): WrittenLevel | undefined;
}

export interface WrittenLevel {
  readonly call: BuiltinCall;
  /** That of the outermost rule on the way that has one. */
  readonly displayName?: string | undefined;
}

/** A call of a built-in whose arguments are known to be of the right kinds. */
export class BuiltinCall {
  readonly lowering: Lowering;
  readonly written: Written;
  readonly name: string;
  readonly span: Span;
  readonly skip: SkipRule | undefined;

  constructor(lowering: Lowering, written: Written) {
    this.lowering = lowering;
    this.written = written;
    this.name = written.builtin.declaration.name.name;
    this.span = spanOf(written.node, written.site.scope);
    this.skip = lowering.skipRule(written.site);
  }

  /** The `%word` that makes keywords of literals here. Inside a token there is none. */
  get words(): Words | undefined {
    return wordsAt(this.lowering, this.written.site);
  }

  get indexes(): number[] {
    return [...this.written.args.keys()];
  }

  closure(index: number): Closure {
    const argument = this.written.args[index];
    if (!argument || !isClosure(argument)) throw new Error(`Argument ${index} of ${this.name} is no parser.`);
    return argument;
  }

  parser(index: number, skipping: boolean = this.written.site.skipping): Expr {
    const { expression, scope } = this.closure(index);
    return this.lowering.lower(expression, scope, { skipping, replacement: this.written.site.replacement });
  }

  value(index: number): Value {
    const argument = this.written.args[index];
    if (!argument || isClosure(argument)) throw new Error(`Argument ${index} of ${this.name} is no value.`);
    return argument;
  }

  term(index: number): Term {
    return this.value(index).term;
  }

  /** The argument's text, if it is known now. */
  text(index: number): string | undefined {
    const term = this.term(index);
    return term.kind === "constant" && typeof term.value === "string" ? term.value : undefined;
  }

  apply(index: number, args: readonly Term[]): Term {
    return apply(this.term(index), args, this.span, this.written.site.scope.owner);
  }

  formula(text: string, args: Record<string, Term>): Term {
    return formula(text, args, this.span, this.written.site.scope.owner);
  }

  /** The body of a prelude rule, given this call's arguments. */
  expand(rule: Builtin | string): Expr {
    const builtin = typeof rule === "string" ? thePrelude().named.get(rule)?.[0] : rule;
    if (!builtin) throw new Error(`The prelude has no rule ${String(rule)}.`);
    const { site, args } = this.written;
    const { skipOf, owner } = site.scope;
    const place = { file: builtin.file, unit: undefined, definition: undefined };
    const scope = {
      ...place,
      ...bindParameters(builtin, args),
      skipOf,
      owner,
      expansion: { builtin, span: this.span },
    };
    return { ...this.lowering.lower(builtin.declaration.body, scope, site), span: this.span };
  }
}

export function bindParameters(
  { declaration }: Pick<Builtin, "declaration">,
  args: readonly Argument[],
): Pick<Scope, "parsers" | "values"> {
  const parsers = new Map<string, Closure>();
  const values = new Map<string, Value>();
  for (const [index, { name }] of declaration.parameters.entries()) {
    const argument = args[index];
    if (argument && isClosure(argument)) parsers.set(name.name, argument);
    else if (argument) values.set(name.name, argument);
  }
  return { parsers, values };
}
