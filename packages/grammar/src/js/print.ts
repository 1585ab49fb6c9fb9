// Writes the tree as TypeScript or JavaScript, indented but with no regard for the length of a line.
import { RESERVED_WORDS } from "../code/reserved-words.js";
import {
  type Binary,
  type Block,
  type Expression,
  type FunctionDeclaration,
  type Label,
  type Local,
  Precedence,
  type Slot,
  type Statement,
  type Type,
} from "./tree.js";
import { leaves, namesIn, visitExpressions } from "./walk.js";

export interface Style {
  readonly hasTypes: boolean;
  /** How a module-level or global name is written, where that is not as itself. */
  readonly spell?: ((name: string) => string) | undefined;
}

const LEVELS = ["|| ??", "&&", "|", "^", "&", "=== !== == !=", "< > <= >= in instanceof", "<< >> >>>", "+ -", "* / %"];
const BINARY_PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(" ").map((one) => [one, index + 3])));

export function printFunction(declaration: FunctionDeclaration, style: Style): string {
  return new Printer(style, declaration.body).function(declaration).join("\n");
}

export function printSignature(declaration: FunctionDeclaration): string {
  return `function ${declaration.name}${new Printer({ hasTypes: true }, declaration.body).signature(declaration)}`;
}

export function printBlock(block: Block, style: Style): string {
  return new Printer(style, block).block(block).join("\n");
}

export function printExpression(expression: Expression, style: Style): string {
  return new Printer(style, []).expression(expression, 0);
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function numbered(hint: string, isTaken: (name: string) => boolean): string {
  let name = hint;
  for (let count = 2; isTaken(name); count++) name = `${hint}${count}`;
  return name;
}

class Printer {
  readonly #style: Style;
  readonly #locals = new Map<Local, string>();
  /** What a new local must not hide: the locals in scope, and all that the code names outside itself. */
  readonly #taken: Set<string>;
  readonly #labels = new Map<Label, { name: string; isUsed: boolean }>();
  /** What a `break` without a label leaves. */
  #innermost: Label | undefined;

  constructor(style: Style, block: Block) {
    this.#style = style;
    this.#taken = namesIn(block).add("globalThis").add("undefined");
  }

  function(declaration: FunctionDeclaration): string[] {
    const { name, isConstant, body } = declaration;
    const signature = this.signature(declaration);
    if (!isConstant) return [`function ${name}${signature} {`, ...indent(this.block(body)), "}"];
    const [first] = body;
    const head = `const ${name} = ${signature} =>`;
    return first?.kind === "return" && first.value
      ? [`${head} ${this.expression(first.value, Precedence.assignment)};`]
      : [`${head} {`, ...indent(this.block(body)), "};"];
  }

  signature({ typeParameters, parameters, returns, body }: FunctionDeclaration): string {
    const { hasTypes } = this.#style;
    const read = new Set<Expression>();
    visitExpressions(body, (expression) => read.add(expression));
    const list = parameters.map(({ variable, type, isOptional }) => {
      const own = this.#declare(variable, read.has(variable) ? variable.hint : `_${variable.hint}`);
      return own + (isOptional && hasTypes ? "?" : "") + this.#typed(type);
    });
    return `${(hasTypes && typeParameters?.text) || ""}(${list.join(", ")})${this.#typed(returns)}`;
  }

  block(block: Block): string[] {
    const lines = block.flatMap((statement) => this.#statement(statement));
    for (const statement of block) {
      if ("variable" in statement && statement.variable.kind === "local")
        this.#taken.delete(this.#nameOf(statement.variable));
    }
    return lines;
  }

  #declare(variable: Local, hint = variable.hint): string {
    const name = numbered(hint, (one) => this.#taken.has(one) || RESERVED_WORDS.has(one));
    this.#taken.add(name);
    this.#locals.set(variable, name);
    return name;
  }

  #nameOf(variable: Local): string {
    const name = this.#locals.get(variable);
    if (name === undefined) throw new Error(`The local ${variable.hint} is read where it is not declared.`);
    return name;
  }

  #typed(type: Type | undefined): string {
    return type && this.#style.hasTypes ? `: ${type.text}` : "";
  }

  #statement(statement: Statement): string[] {
    switch (statement.kind) {
      case "expression": {
        const { expression } = statement;
        const text = this.expression(expression, 0);
        return [text.startsWith("{") ? `(${text});` : `${text};`];
      }
      case "const":
      case "let": {
        const { kind, variable, type, value } = statement;
        const initial = value ? ` = ${this.expression(value, Precedence.assignment)}` : "";
        return [
          `${kind} ${variable.kind === "name" ? variable.name : this.#declare(variable)}${this.#typed(type)}${initial};`,
        ];
      }
      case "if":
        return this.#if(statement);
      case "switch": {
        const cases = this.#leftByBreak(undefined, () =>
          statement.cases.flatMap(({ values, body }) => [
            ...values.map(
              (value, index) => `case ${this.expression(value, 0)}:${index === values.length - 1 ? " {" : ""}`,
            ),
            ...indent([...this.block(body), ...(leaves(body) ? [] : ["break;"])]),
            "}",
          ]),
        );
        return [`switch (${this.expression(statement.subject, 0)}) {`, ...indent(cases), "}"];
      }
      case "try":
        return [
          "try {",
          ...indent(this.block(statement.body)),
          "} finally {",
          ...indent(this.block(statement.finally)),
          "}",
        ];
      case "block":
      case "loop":
        return this.#labelled(statement);
      case "break": {
        const label = this.#labels.get(statement.label);
        if (!label) throw new Error(`The label ${statement.label.hint} is jumped to from outside.`);
        if (statement.label === this.#innermost) return ["break;"];
        label.isUsed = true;
        return [`break ${label.name};`];
      }
      case "return":
        return [statement.value ? `return ${this.expression(statement.value, 0)};` : "return;"];
    }
  }

  #if({ test, then, otherwise }: Extract<Statement, { kind: "if" }>): string[] {
    const head = `if (${this.expression(test, 0)})`;
    const [first, second] = [this.block(then), this.block(otherwise)];
    const isSimple = (block: Block): boolean =>
      block.length === 1 && /^(?:expression|break|return)$/.test(block[0]?.kind ?? "");
    const isChain = otherwise.length === 1 && otherwise[0]?.kind === "if";
    const [opening = "", ...rest] = isChain || isSimple(otherwise) ? second : ["{", ...indent(second), "}"];
    if (isSimple(then))
      return [`${head} ${first.join("")}`, ...(otherwise.length > 0 ? [`else ${opening}`, ...rest] : [])];
    return [`${head} {`, ...indent(first), ...(otherwise.length > 0 ? [`} else ${opening}`, ...rest] : ["}"])];
  }

  #labelled(statement: Extract<Statement, { kind: "block" | "loop" }>): string[] {
    const isTaken = (name: string): boolean =>
      RESERVED_WORDS.has(name) || [...this.#labels.values()].some((one) => one.name === name);
    const label = { name: numbered(statement.label.hint, isTaken), isUsed: false };
    const test = statement.kind === "loop" && statement.test && this.expression(statement.test, 0);
    this.#labels.set(statement.label, label);
    const body = this.#leftByBreak(statement.kind === "loop" ? statement.label : this.#innermost, () =>
      this.block(statement.body),
    );
    this.#labels.delete(statement.label);
    const head =
      (label.isUsed ? `${label.name}: ` : "") +
      (statement.kind === "block" ? "" : test ? `while (${test}) ` : "for (;;) ");
    const isOneLine = test && statement.body.length === 1 && statement.body[0]?.kind === "expression";
    return isOneLine ? [head + body.join("")] : [`${head}{`, ...indent(body), "}"];
  }

  #leftByBreak(label: Label | undefined, write: () => string[]): string[] {
    const outer = this.#innermost;
    this.#innermost = label;
    const lines = write();
    this.#innermost = outer;
    return lines;
  }

  /** In parentheses if it binds less tightly than `precedence`. */
  expression(expression: Expression, precedence: number): string {
    if (expression.kind === "cast" && !this.#style.hasTypes) return this.expression(expression.operand, precedence);
    const [text, own] = this.#bare(expression);
    return own < precedence ? `(${text})` : text;
  }

  #bare(expression: Expression): [text: string, precedence: number] {
    const { assignment, cast, unary, call, primary } = Precedence;
    switch (expression.kind) {
      case "name":
        return [this.#style.spell?.(expression.name) ?? expression.name, primary];
      case "local":
        return [this.#nameOf(expression), primary];
      case "literal":
        // A number cannot be followed by a member's dot.
        return [expression.text, /^[-\d]/.test(expression.text) ? unary : primary];
      case "unary": {
        const { operator, operand } = expression;
        const text = this.expression(operand, unary);
        return [
          operator + (/\w/.test(operator) || (operator !== "!" && text.startsWith(operator)) ? " " : "") + text,
          unary,
        ];
      }
      case "binary":
        return this.#binary(expression);
      case "call": {
        const args = expression.args.map((arg) => this.expression(arg, assignment));
        return [`${this.expression(expression.callee, call)}(${args.join(", ")})`, call];
      }
      case "conditional": {
        const { test, then, otherwise } = expression;
        const branches = [then, otherwise].map((branch) => this.expression(branch, assignment));
        return [`${this.expression(test, assignment + 1)} ? ${branches.join(" : ")}`, assignment];
      }
      case "cast":
        // Beside an operator, a type could be read as going on.
        return [
          `${this.expression(expression.operand, expression.operand.kind === "cast" ? 0 : cast + 1)} as ${expression.type.text}`,
          assignment,
        ];
      case "compound":
        return [
          expression.parts.map((part) => (typeof part === "string" ? part : this.#slot(part))).join(""),
          expression.precedence,
        ];
    }
  }

  #binary({ operator, left, right }: Binary): [string, number] {
    const own = BINARY_PRECEDENCE.get(operator);
    if (own === undefined) {
      const { assignment, call } = Precedence;
      if (operator === "+=" && right.kind === "literal" && right.text === "1")
        return [`${this.expression(left, call)}++`, call];
      return [`${this.expression(left, call)} ${operator} ${this.expression(right, assignment)}`, assignment];
    }
    // JavaScript wants parentheses where `??` meets another logical operator, and readers where any two meet.
    const isLogical = (one: string): boolean => ["&&", "||", "??"].includes(one);
    const side = (operand: Expression, least: number): string => {
      const isMixed = operand.kind === "binary" && operand.operator !== operator && isLogical(operand.operator);
      return this.expression(operand, isMixed ? Precedence.primary : least);
    };
    return [`${side(left, own)} ${operator} ${side(right, own + 1)}`, own];
  }

  #slot({ expression, precedence, key }: Slot): string {
    const text = this.expression(expression, precedence);
    if (key === undefined) return text;
    return key === "__proto__" ? `["__proto__"]: ${text}` : key === text ? key : `${key}: ${text}`;
  }
}
