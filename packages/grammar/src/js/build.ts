// Short ways to make the tree's nodes. For anything larger there is `js` in template.ts.
import { quote } from "./text.js";
import {
  type Block,
  type Declaration,
  type Expression,
  type Literal,
  type Local,
  type Name,
  Precedence,
  type Statement,
} from "./tree.js";
import { type } from "./types.js";

export { type };

export function name(text: string): Name {
  return { kind: "name", name: text };
}

export function local(hint: string): Local {
  return { kind: "local", hint };
}

export function literal(value: string | number | boolean | null | undefined): Literal {
  return { kind: "literal", text: typeof value === "string" ? quote(value) : String(value) };
}

export const TRUE: Literal = literal(true);
export const FALSE: Literal = literal(false);
export const UNDEFINED: Literal = literal(undefined);

/** A character's code, with the character beside it. */
export function character(code: number): Literal {
  const char = String.fromCharCode(code);
  const shown = code > 0x20 && code < 0x7f ? char : code === 0x20 ? "space" : quote(char).slice(1, -1);
  return { kind: "literal", text: `0x${code.toString(16).padStart(2, "0")} /* ${shown} */` };
}

export function call(callee: Expression | string, ...args: readonly Expression[]): Expression {
  return { kind: "call", callee: typeof callee === "string" ? name(callee) : callee, args };
}

export function binary(left: Expression, operator: string, right: Expression): Expression {
  return { kind: "binary", operator, left, right };
}

export function cast(operand: Expression, text: string): Expression {
  return { kind: "cast", operand, type: type(text) };
}

export function member(owner: Expression, key: string): Expression {
  const head = { expression: owner, precedence: Precedence.call };
  return { kind: "compound", precedence: Precedence.call, parts: [head, `.${key}`] };
}

export function array(items: readonly Expression[]): Expression {
  const parts = items.flatMap((expression) => [", ", { expression, precedence: Precedence.assignment }]);
  return { kind: "compound", precedence: Precedence.primary, parts: ["[", ...parts.slice(1), "]"] };
}

export function object(members: readonly (readonly [key: string, value: Expression])[]): Expression {
  const parts = members.flatMap(([key, expression]) => [", ", { key, expression, precedence: Precedence.assignment }]);
  return { kind: "compound", precedence: Precedence.primary, parts: ["{ ", ...parts.slice(1), " }"] };
}

const OPPOSITES: Readonly<Record<string, string>> = {
  "===": "!==",
  "!==": "===",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

/** For the generated code's own tests, which never compare NaN. */
export function not(test: Expression): Expression {
  if (test === TRUE || test === FALSE) return test === TRUE ? FALSE : TRUE;
  if (test.kind === "unary" && test.operator === "!") return test.operand;
  if (test.kind === "binary") {
    const { left, operator, right } = test;
    if (operator === "&&" || operator === "||") return binary(not(left), operator === "&&" ? "||" : "&&", not(right));
    const opposite = OPPOSITES[operator];
    if (opposite) return { ...test, operator: opposite };
  }
  return { kind: "unary", operator: "!", operand: test };
}

function joined(tests: readonly Expression[], operator: string, neutral: Expression): Expression {
  const flat = (test: Expression): Expression[] =>
    test.kind === "binary" && test.operator === operator ? [...flat(test.left), ...flat(test.right)] : [test];
  const [first = neutral, ...others] = tests.flatMap(flat).filter((test) => test !== neutral);
  return others.reduce((left, right) => binary(left, operator, right), first);
}

export function all(...tests: readonly Expression[]): Expression {
  return joined(tests, "&&", TRUE);
}

export function any(...tests: readonly Expression[]): Expression {
  return joined(tests, "||", FALSE);
}

export function run(expression: Expression): Statement {
  return { kind: "expression", expression };
}

export function assign(target: Expression, value: Expression): Statement {
  return run(binary(target, "=", value));
}

export function when(test: Expression, then: Block, otherwise: Block = []): Statement {
  return { kind: "if", test, then, otherwise };
}

export function constant<Variable extends Local | Name>(
  variable: Variable,
  value: Expression,
  annotation?: string,
): Declaration & { variable: Variable } {
  return { kind: "const", variable, value, type: annotation === undefined ? undefined : type(annotation) };
}

/** What a declaration takes an object apart into, as in `const { a, b } = …`. */
export function members(names: readonly string[]): Name {
  return name(`{ ${names.join(", ")} }`);
}

export function give(value?: Expression): Statement {
  return { kind: "return", value };
}
