// Checks every name and argument as written, so that lowering may take them for granted.
import { RESERVED_WORDS } from "../code/reserved-words.js";
import type { InputKind } from "../core/grammar.js";
import type { ErrorCode } from "../diagnostic-codes.js";
import { type Details, Problems, replaceWith, type SourceFile, type Span, textOf } from "../diagnostics.js";
import { encloses } from "../syntax/ranges.js";
import { spanIn } from "../syntax/read-syntax.js";
import type * as Tree from "../syntax/tree.js";
import { codeAt } from "./code-cache.js";
import {
  type Callee,
  calleeOf,
  calleesNamed,
  parameterOf,
  type ParameterUse,
  type Home,
  signatureOf,
} from "./lookup.js";
import { thePrelude, worksOn } from "./prelude.js";
import { adviceOnUnknown, suggestionFor } from "./suggest.js";
import { type Definition, mayDefine, type Unit } from "./unit.js";

/** Parsers and values are named apart: a label never hides a rule or a parser parameter. */
interface Names {
  readonly parsers: readonly string[];
  readonly values: readonly string[];
}

const NO_NAMES: Names = { parsers: [], values: [] };

/** Gives the expressions that cannot be lowered. It reports nothing in a declaration that was mended. */
export function checkNames(unit: Unit, input: InputKind, problems: Problems): Set<Tree.Expression> {
  const faulty = new Set<Tree.Expression>();
  const guessed = unit.sources.flatMap(({ file, mended }) => [...mended.values()].map((range) => spanIn(file, range)));
  const problemsAt = (file: SourceFile, range: Tree.Range): Problems =>
    guessed.some((span) => span.file === file && encloses(span, range)) ? new Problems() : problems;
  const checker = (file: SourceFile, range: Tree.Range, definition?: Definition): NameChecker =>
    new NameChecker({ file, unit, definition }, input, problemsAt(file, range), faulty);

  for (const definition of unit.definitions) {
    checker(definition.file, definition.declaration, definition).rule(definition.declaration);
  }
  for (const { declaration, file } of unit.states.values()) {
    checker(file, declaration).variable(declaration.name, "state variable");
    codeAt(file, declaration.initial, "expression", problemsAt(file, declaration));
  }
  for (const { expression, file } of [unit.skip ?? [], unit.word ?? []].flat()) {
    checker(file, expression).parser(expression, NO_NAMES);
  }
  return faulty;
}

class NameChecker {
  readonly #home: Home;
  readonly #input: InputKind;
  readonly #problems: Problems;
  readonly #faulty: Set<Tree.Expression>;
  /** The innermost parser that is being checked, which any error makes faulty. */
  #current: Tree.Expression | undefined;

  constructor(home: Home, input: InputKind, problems: Problems, faulty: Set<Tree.Expression>) {
    this.#home = home;
    this.#input = input;
    this.#problems = problems;
    this.#faulty = faulty;
  }

  rule({ name, parameters, body }: Tree.RuleDeclaration): void {
    if (name.name === "super")
      this.#error("reserved-name", name, "`super` cannot name a rule: it means the rule that one replaces.");
    this.#current = body;
    this.#distinct(
      parameters.map((parameter) => parameter.name),
      "parameter",
    );
    const values = parameters.filter((parameter) => parameter.type).map((parameter) => parameter.name);
    for (const value of values) this.variable(value, "value parameter");
    const parsers = parameters.filter((parameter) => !parameter.type).map((parameter) => parameter.name.name);
    this.parser(body, { parsers, values: values.map((value) => value.name) });
  }

  variable(name: Tree.Name, what: string): void {
    if (!RESERVED_WORDS.has(name.name)) return;
    this.#error(
      "reserved-name",
      name,
      `\`${name.name}\` is a reserved word in JavaScript, so it cannot name a ${what}.`,
    );
  }

  parser(node: Tree.Expression, names: Names): void {
    const outer = this.#current;
    this.#current = node;
    this.#expression(node, names);
    this.#current = outer;
  }

  #expression(node: Tree.Expression, names: Names): void {
    switch (node.kind) {
      case "choice":
        for (const alternative of node.alternatives) this.parser(alternative, names);
        break;
      case "sequence":
        this.#sequence(node, names);
        break;
      case "text":
      case "and":
      case "not":
      case "optional":
        this.parser(node.operand, names);
        break;
      case "predicate":
        codeAt(this.#home.file, node.code, "body", this.#problems);
        break;
      case "repeat":
        this.parser(node.operand, names);
        if (node.separator) this.parser(node.separator, names);
        this.#bounds(node, names);
        break;
      case "reference":
        this.#call(node, names);
        break;
      case "class":
        if (this.#input.kind === "tokens")
          this.#error("wrong-input", node, "A class cannot match a token.", {
            hints: ["Write a literal, or use `satisfy`."],
          });
        break;
      case "literal":
      case "any":
        break;
    }
  }

  #bounds(node: Tree.RepeatExpression, names: Names): void {
    const { min, max, end } = node;
    const name = min?.kind === "reference" && min === max && !node.separator ? min.name.name : undefined;
    const isParser = name && (names.parsers.includes(name) || calleesNamed(name, this.#home).length > 0);
    if (min && isParser && !this.#valuesIn(names).includes(name)) {
      const bars = this.#span({ start: this.#home.file.text.lastIndexOf("|", min.start), end });
      const fix = replaceWith(bars, textOf(bars).replaceAll("|", "/"));
      const message = `Alternatives are separated by \`/\`. Between bars, \`${name}\` would be a count.`;
      this.#error("foreign-notation", bars, message, { hints: [`${fix.title}.`], fixes: [fix] });
    } else for (const bound of [min, max]) if (bound) this.#value(bound, "A count", names);
  }

  #valuesIn(names: Names): string[] {
    return [...names.values, ...(this.#home.unit?.states.keys() ?? [])];
  }

  #sequence(node: Tree.SequenceExpression, names: Names): void {
    const items = node.items.filter((item) => item.kind === "item");
    this.#distinct(
      items.flatMap((item) => item.label ?? []),
      "label",
    );
    for (const { expression, label, picked, start } of items) {
      this.parser(expression, names);
      if (label) this.variable(label, "label");
      if (label) names = { ...names, values: [...names.values, label.name] };
      if (picked && node.action) {
        const sign = this.#span({ start, end: start + 1 });
        this.#error("misplaced-pick", sign, "`@` cannot be used together with an action.", {
          hints: ["Label the item, and return it from the action."],
          fixes: [replaceWith(sign, "", "Remove the `@`")],
        });
      }
    }
    if (node.action) codeAt(this.#home.file, node.action, "body", this.#problems);
  }

  #distinct(names: readonly Tree.Name[], what: string): void {
    const seen = new Set<string>();
    for (const name of names) {
      if (seen.has(name.name)) this.#error("defined-twice", name, `The ${what} \`${name.name}\` is defined twice.`);
      seen.add(name.name);
    }
  }

  #call(node: Tree.ReferenceExpression, names: Names): void {
    const { name } = node.name;
    const isParameter = names.parsers.includes(name);
    if (isParameter && node.args.length === 0) return;
    const callee = calleeOf(node, this.#home);
    const { unit } = this.#home;
    const isInDoubt = callee ? callee.kind === "builtin" && unit?.doubtful.has(name) : mayDefine(unit, name);
    if (isInDoubt || (!callee && name === "super" && unit?.doubtful.size)) return this.#giveUp();
    if (!callee) return this.#unknown(node, names, isParameter);

    if (callee.kind === "builtin" && !worksOn(callee, this.#input)) {
      const hints = callee.inputs.includes("text") ? [] : ["Add `%input bytes` to the grammar."];
      this.#error("wrong-input", node.name, `\`${name}\` is not available when the input is ${this.#input.kind}.`, {
        hints,
      });
    }
    node.args.forEach((arg, index) => this.#argument(arg, callee, parameterOf(callee, index), name, names));
  }

  #argument(arg: Tree.Argument, callee: Callee, parameter: ParameterUse, name: string, names: Names): void {
    const what = `\`${parameter.name}\` in \`${signatureOf(callee, name)}\``;
    const builtin = callee.kind === "builtin" ? callee.declaration.name.name : undefined;
    if (parameter.kind === "parser") {
      if (arg.kind !== "number" && arg.kind !== "code" && arg.kind !== "regex") this.parser(arg, names);
      else this.#error("argument-kind", arg, `${what} is a parser, but this is a value.`);
    } else if (parameter.kind === "state") {
      const states = this.#home.unit?.states ?? new Map<string, unknown>();
      if (arg.kind === "reference" && arg.args.length === 0 && states.has(arg.name.name)) return;
      if (arg.kind === "reference" && mayDefine(this.#home.unit, arg.name.name)) return this.#giveUp();
      const advice = arg.kind === "reference" ? suggestionFor(this.#span(arg.name), states.keys()) : {};
      this.#error("unknown-state", arg, `${what} must name a variable declared with \`%state\`.`, advice);
    } else if (arg.kind === "regex" && !builtin) {
      this.#error("argument-kind", arg, "Only the built-in `re` takes a regular expression.");
    } else {
      const given = arg.kind === "literal" ? "string" : arg.kind === "number" ? "number" : undefined;
      const wanted = parameter.kind === "function" ? "function" : parameter.type;
      if (given && wanted !== given && ["string", "number", "boolean", "function"].includes(wanted ?? "")) {
        this.#error("argument-kind", arg, `${what} is a ${wanted}, but this is a ${given}.`);
      } else this.#value(arg, what, names);
    }
  }

  #value(arg: Tree.Argument, what: string, names: Names): void {
    if (arg.kind === "code") codeAt(this.#home.file, arg.code, "expression", this.#problems);
    else if (arg.kind === "reference" && arg.args.length === 0) {
      const { name } = arg.name;
      const known = this.#valuesIn(names);
      if (known.includes(name)) return;
      if (mayDefine(this.#home.unit, name)) return this.#giveUp();
      const { hints = [], fixes = [] } = suggestionFor(this.#span(arg), known);
      this.#error(
        "unknown-value",
        arg,
        `${what} is a value, but \`${name}\` is no label, value parameter or state variable.`,
        {
          hints: [...hints, `For a TypeScript expression, write \`{ ${name} }\`.`],
          fixes: [...fixes, replaceWith(this.#span(arg), `{ ${name} }`)],
        },
      );
    } else if (arg.kind !== "number" && arg.kind !== "regex" && (arg.kind !== "literal" || arg.ignoreCase)) {
      const hints = ["A value is a number, a string, the name of a label, or `{ expression }`."];
      // `Math.abs` and `function (x) { … }` can be read as parsers too.
      const code = textOf(this.#span(arg));
      const first = /^[\w$]+/.exec(code)?.[0];
      const isCode = first && !names.parsers.includes(first) && calleesNamed(first, this.#home).length === 0;
      const fixes = isCode ? [replaceWith(this.#span(arg), `{ ${code} }`)] : [];
      hints.push(...fixes.map(({ title }) => `TypeScript goes in braces. ${title}.`));
      this.#error("argument-kind", arg, `${what} is a value, but this is a parser.`, { hints, fixes });
    }
  }

  #unknown(node: Tree.ReferenceExpression, names: Names, isParameter: boolean): void {
    const { name } = node.name;
    const callees = calleesNamed(name, this.#home);
    if (callees.length > 0 || isParameter) {
      const counts = callees.map((callee) => callee.declaration.parameters.length);
      if (isParameter) counts.unshift(0);
      const atLeast = callees.some((callee) => callee.kind === "builtin" && callee.repeats) ? "at least " : "";
      const wanted = counts.every((count) => count === 0) ? "no" : atLeast + [...new Set(counts)].join(" or ");
      const hints = callees
        .filter((callee) => callee.declaration.parameters.length > 0)
        .map((callee) => `Write \`${signatureOf(callee, name)}\`.`);
      if (counts.includes(0)) hints.unshift(`If \`${name}\` is followed by a group, add a space before \`(\`.`);
      const gap = this.#span({ start: node.name.end, end: node.name.end });
      const fixes = counts.includes(0) && node.args.length === 1 ? [replaceWith(gap, " ", "Add a space")] : [];
      const plural = /\b1$/.test(wanted) ? "" : "s";
      return this.#error(
        "argument-count",
        node.name,
        `\`${name}\` takes ${wanted} argument${plural}, but has ${node.args.length || "none"} here.`,
        { hints, fixes },
      );
    }

    if (name === "super")
      this.#error("unknown-rule", node.name, "`super` needs a rule with the same name in an extended grammar.");
    else if (this.#valuesIn(names).includes(name)) {
      this.#error("unknown-rule", node.name, `\`${name}\` is a value, not a parser.`, {
        hints: [`To match its text, write \`tag(${name})\`.`],
        fixes: [replaceWith(this.#span(node.name), `tag(${name})`)],
      });
    } else {
      const builtins = [...thePrelude().named].filter(([, all]) => all.some((builtin) => builtin.isPublic));
      const own = [...names.parsers, ...(this.#home.unit?.rules.keys() ?? [])];
      const advice = adviceOnUnknown(
        this.#span(node.name),
        own,
        builtins.map(([key]) => key),
      );
      this.#error("unknown-rule", node.name, `Unknown rule \`${name}\`.`, advice);
    }
  }

  #error(code: ErrorCode, range: Tree.Range, message: string, details?: Details): void {
    this.#problems.error(code, this.#span(range), message, details);
    this.#giveUp();
  }

  #giveUp(): void {
    if (this.#current) this.#faulty.add(this.#current);
  }

  #span(range: Tree.Range): Span {
    return spanIn(this.#home.file, range);
  }
}
