// Code is the body of a function, so it gives only what it returns.
import type { BlockStatement, Node, Program } from "@babel/types";
import { asNamedCall, isFunction, resultsOf } from "../code/functions.js";
import { isIdle } from "../code/idle.js";
import { countIn, withBraces } from "../code/misplaced-braces.js";
import { sourceOf } from "../code/statements.js";
import { type Details, quoteText, replaceWith, textOf } from "../diagnostics.js";
import { fromEbnf, looksLikeGrammar } from "../syntax/habits.js";
import type { Context } from "./context.js";
import { spanOfNode, type UserCode } from "./user-code.js";

type Body = Program | BlockStatement;

export function checkMissingReturn(context: Context): void {
  const { grammar, userCode, problems } = context;
  const rules = new Set([...grammar.rules.values()].map(({ origin }) => origin.name));
  for (const piece of userCode) {
    const { code, term } = piece;
    const { role } = term.routine;
    const body = isFunction(code.tree) && term.applyTo ? code.tree.body : code.tree;
    if (body.type !== "Program" && body.type !== "BlockStatement") continue;

    const count = role === "action" ? countIn(code.text) : undefined;
    if (count) {
      problems.warning("count-in-braces", code.span, "This is an action that does nothing, not a count.", {
        hints: [`To repeat, write \`${count}\`. To give a number, write \`return\` before it.`],
        fixes: [replaceWith(withBraces(code.span), count)],
      });
      continue;
    }

    const what = role === "value" ? "function" : role;
    const dropped = endingsOf(statementsOf(body).at(-1)).filter((statement) => dropsValue(statement, piece));
    for (const statement of dropped) {
      const repetition = role === "action" ? asRepetition(piece, rules) : undefined;
      const message = `This value is dropped: the ${what} has no \`return\` here.`;
      problems.warning(
        "missing-return",
        spanOfNode(code, statement),
        message,
        repetition ?? returning(statement, body, piece),
      );
    }
    if (dropped.length > 0 || resultsOf(body).length > 0) continue;
    const last = statementsOf(body).at(-1);
    const hints = code.references.some(({ name }) => name === "$$")
      ? ["There is no `$$` or `$1`. Label the items and return the value, as in `a:p b:q { return a + b; }`."]
      : ["End it with `return` and the value."];
    if (last && !leaves(last) && needsValue(body, piece)) {
      const message = `This ${what} has no \`return\`, so it always gives \`undefined\`.`;
      problems.warning("missing-return", spanOfNode(code, last), message, { hints });
    }
  }
}

/** A string that stands first is read as a directive, like `"use strict"`. */
function statementsOf(body: Body): Node[] {
  return [...body.directives, ...body.body].filter((statement) => statement.type !== "EmptyStatement");
}

/** The statements after which the code may end. */
function endingsOf(node: Node | null | undefined): Node[] {
  if (node?.type === "BlockStatement") return isObjectLike(node) ? [node] : endingsOf(statementsOf(node).at(-1));
  if (node?.type === "IfStatement") return [...endingsOf(node.consequent), ...endingsOf(node.alternate)];
  return node ? [node] : [];
}

/** `{ key: value }` is a block with a label, and `{ a, b }` one with a comma operator. */
function isObjectLike(body: Body): boolean {
  const [only, other] = statementsOf(body);
  if (only?.type === "LabeledStatement") return !other && only.body.type === "ExpressionStatement";
  const list = !other && only?.type === "ExpressionStatement" ? only.expression : undefined;
  return list?.type === "SequenceExpression" && list.expressions.every(({ type }) => type === "Identifier");
}

/** Whether the code's value decides a match. `!{ … }` without one always matches, which is a way to run effects. */
function isTest({ holder, term }: UserCode): boolean {
  return (holder.kind === "verify" || (holder.kind === "predicate" && holder.wanted)) && holder.test === term;
}

function dropsValue(statement: Node, piece: UserCode): boolean {
  if (statement.type === "Directive" || statement.type === "BlockStatement") return true;
  if (statement.type === "LabeledStatement") return statement.body.type === "ExpressionStatement";
  if (statement.type !== "ExpressionStatement") return false;
  if (isTest(piece) && piece.code.text.trim() === sourceOf(statement, piece.code.text)) return !leaves(statement);
  return onlyComputes(statement.expression, piece);
}

/** Whether the outermost step is one that nobody writes for its effect, whatever its operands do. */
function onlyComputes(node: Node, piece: UserCode): boolean {
  switch (node.type) {
    case "LogicalExpression":
      return onlyComputes(node.right, piece);
    case "ConditionalExpression":
      return onlyComputes(node.consequent, piece) && onlyComputes(node.alternate, piece);
    case "TSAsExpression":
      return onlyComputes(node.expression, piece);
    case "UnaryExpression":
      return node.operator !== "void" && node.operator !== "delete";
    case "CallExpression":
    case "OptionalCallExpression":
      return asNamedCall(node)?.name !== "forEach" && isIdle(node, piece.functions);
    case "NewExpression":
      return true;
    default:
      return (
        /^(?:Identifier|\w+Literal|(?:Array|Object|Binary|ArrowFunction|(?:Optional)?Member)Expression)$/.test(
          node.type,
        ) ||
        (node.type === "SequenceExpression" && isIdle(node, piece.functions))
      );
  }
}

/** Whether the statement ends the parse, or says in so many words that there is no value. */
function leaves(statement: Node): boolean {
  const call = statement.type === "ExpressionStatement" ? asNamedCall(statement.expression) : undefined;
  if (call) return !call.receiver && (call.name === "error" || call.name === "expected");
  return statement.type === "ThrowStatement" || statement.type === "ReturnStatement";
}

function needsValue(body: Body, piece: UserCode): boolean {
  return (
    isTest(piece) ||
    piece.code.references.some(({ name }) => name === "$$") ||
    isIdle(body, piece.functions, { fresh: listsOf(piece) })
  );
}

/** The labels of the action's own repetitions, whose arrays are made for it alone. */
function listsOf({ holder }: UserCode): string[] {
  const items = holder.kind === "sequence" ? holder.items : [];
  return items.flatMap(({ expr, variable }) =>
    variable && expr.kind === "repeat" && expr.collect === "array" ? [variable.name] : [],
  );
}

function returning(statement: Node, body: Body, { code }: UserCode): Details {
  const span = spanOfNode(code, statement);
  const written = textOf(span).replace(/;$/, "");
  if (statement.type === "ExpressionStatement" && isFunction(statement.expression)) {
    return { hints: ["The code is already the body of a function, and sees the labels. Just `return` the value."] };
  }
  const isFields = statement.type === "LabeledStatement" || isObjectLike(body);
  if (!isFields && statement.type !== "BlockStatement") {
    const fix = replaceWith({ ...span, end: span.start }, "return ", "Write `return` before it");
    return { hints: [`${fix.title}.`], fixes: [fix] };
  }
  const spelling = `return ${isFields ? `{ ${written} }` : written};`;
  const fix = replaceWith(
    span,
    textOf(span) === code.text ? ` ${spelling} ` : spelling,
    `Write ${quoteText(spelling)}`,
  );
  return { hints: [`These braces hold statements, not an object. ${fix.title}.`], fixes: [fix] };
}

/** EBNF's `{ a }`: an action made of strings and of the names of rules that are no labels. */
function asRepetition({ code, term }: UserCode, rules: ReadonlySet<string>): Details | undefined {
  const names = code.references.map(({ name }) => name);
  const areRules = names.every((name) => rules.has(name) && !term.routine.parameters.includes(name));
  if (names.length === 0 || !areRules || !looksLikeGrammar(code.text)) return undefined;
  const fix = replaceWith(withBraces(code.span), fromEbnf(code.text, "*"));
  return { hints: [`Braces hold code, and do not repeat. ${fix.title}.`], fixes: [fix] };
}
