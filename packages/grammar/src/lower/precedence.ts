// `precedence` becomes one rule, `climb(loosest)`: an operand, then a loop over the operators up to that level.
//
// The variable `level` holds the tightest level that may still follow. Without it, an operator that an inner call
// gave up on would be tried again by each call around it, and `infix_none` would repeat.
import { choice, expectation, sequence } from "../core/build.js";
import type { Expr, Item } from "../core/expressions.js";
import { constant, type Field, read, type Term, type Variable } from "../core/terms.js";
import type { BuiltinCall, WrittenLevel } from "./builtin-call.js";
import { declaredType, type Part, type Site, spanOf } from "./context.js";
import { startItems } from "./expressions.js";
import { nodeOf } from "./nodes.js";

/** `call` is that of `infix_left` or its kin. */
interface Level extends WrittenLevel {
  /** The calls of `node` around it, innermost first. */
  readonly nodes: readonly BuiltinCall[];
}

function readLevel(outer: BuiltinCall, index: number, start: Site["start"]): Level[] {
  const argument = outer.closure(index);
  const { call, displayName } = outer.written.level(argument, start) ?? {};
  if (call?.written.builtin.isLevel) return [{ call, displayName, nodes: [] }];
  if (call?.name === "node")
    return readLevel(call, 1, start).map((level) => ({
      ...level,
      displayName: displayName ?? level.displayName,
      nodes: [...level.nodes, call],
    }));
  const message =
    "A level of `precedence` is `infix_left`, `infix_right`, `infix_none`, `prefix`, `prefix_none` or `postfix`.";
  outer.lowering.problems.error("misplaced-level", spanOf(argument.expression, argument.scope), message, {
    hints: ["It may be inside `node`, or be all that a rule says."],
  });
  return [];
}

function isPrefix({ call }: Level): boolean {
  return call.name.startsWith("prefix");
}

function operatorOf({ call, displayName }: Level): Expr {
  const expr = call.parser(0);
  if (displayName === undefined) return expr;
  return {
    kind: "report",
    span: expr.span,
    how: "label",
    expr,
    expected: expectation("other", displayName),
    skip: call.skip,
  };
}

export function precedence(call: BuiltinCall): Expr {
  const { lowering, span } = call;
  const { site, node } = call.written;
  const start: Site["start"] = {};
  const levels = call.indexes.slice(1).flatMap((index) => readLevel(call, index, start));
  const state = lowering.scratch("level");
  const level: Term = { kind: "state", state };
  const loosest: Variable = { name: "loosest" };
  const left: Variable = { name: "left" };
  // The level of `prefix_none` whose operator has just been read, or -1.
  const barred = levels.some((one) => one.call.name === "prefix_none") ? { name: "barred" } : undefined;
  const argumentsFor = (upTo: number, bar = -1): Term[] => [constant(upTo), ...(barred ? [constant(bar)] : [])];

  const setLevel = (value: Term): Expr => ({ kind: "assign", span, state, value });
  const raiseLevel = (to: number): Expr => setLevel(call.formula(`level > ${to} ? level : ${to}`, { level }));
  const onlyIf = (test: Term): Expr => ({ kind: "predicate", span, test, wanted: true });

  /** The operator of a level and what follows it, giving the value of the whole operation. */
  function operation(one: Level, index: number, climb: (args: readonly Term[]) => Expr): Expr {
    const { name } = one.call;
    const op = { name: "op" };
    const right = { name: isPrefix(one) ? "operand" : "right" };
    const items: (Expr | Item)[] = [
      { expr: operatorOf(one), variable: op, operator: isPrefix(one) ? "before" : "after" },
    ];
    let parts: Record<string, Variable> = { left, op, right };
    if (name === "postfix") {
      parts = { operand: left, op };
      items.push(setLevel(constant(0)));
    } else {
      if (isPrefix(one)) parts = { op, operand: right };
      const takesOwnLevel = name === "infix_right";
      const args = argumentsFor(takesOwnLevel ? index : index - 1, name === "prefix_none" ? index : -1);
      items.push({ expr: climb(args), variable: right });
      items.push(raiseLevel(takesOwnLevel || name === "infix_none" ? index + 1 : index));
    }
    if (!isPrefix(one)) {
      items.unshift(
        onlyIf(call.formula(`loosest >= ${index} && level <= ${index}`, { loosest: read(loosest), level })),
      );
    } else if (barred && name === "prefix_none") {
      items.unshift(onlyIf(call.formula(`barred !== ${index}`, { barred: read(barred) })));
    }
    const members = Object.entries(parts).map(([key, variable]) => ({ name: key, value: read(variable) }));
    return sequence(span, items, valueOf(one, members));
  }

  function valueOf({ call: written, nodes }: Level, members: readonly Field[]): Term {
    const values = members.map((member) => member.value);
    const joined = written.indexes.length > 1 ? written.apply(1, values) : undefined;
    const whole = nodes.reduce<Term | undefined>(
      (value, around) =>
        nodeOf(around, value ? [{ name: "value", value }] : members, read((start.variable ??= { name: "start" }))),
      joined,
    );
    return whole ?? { kind: "fields", fields: members };
  }

  const { definition } = site.scope;
  const type = definition?.declaration.body === node ? definition.declaration.type : null;
  const part: Part = {
    purpose: "precedence",
    scope: site.scope,
    span,
    parameters: barred ? [loosest, barred] : [loosest],
    declaredType: declaredType(site.scope.file, type),
    memoized: false,
  };

  const climb = lowering.part(part, (self) => {
    const operations = levels.map((one, index) => ({ isBefore: isPrefix(one), expr: operation(one, index, self) }));
    const having = (isBefore: boolean): Expr[] =>
      operations.filter((one) => one.isBefore === isBefore).map((one) => one.expr);
    const operand = { name: "operand" };
    const first = { name: "first" };
    const next = { name: "next" };
    const whole = { name: "whole" };
    const plain = sequence(span, [{ expr: call.parser(0), variable: operand }, setLevel(constant(0))], read(operand));
    const collect = { accumulator: left, initial: read(first), item: next, next: read(next) };
    const loop: Expr = { kind: "repeat", span, item: choice(span, having(false)), min: constant(0), collect };
    const items = [
      { expr: choice(span, [...having(true), plain]), variable: first },
      { expr: loop, variable: whole },
    ];
    return sequence(span, [...startItems(lowering, { ...site, start }, span), ...items], read(whole));
  });
  return { kind: "with", span, state, value: constant(0), expr: climb(argumentsFor(levels.length - 1)) };
}
