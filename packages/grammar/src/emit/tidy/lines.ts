// Merges neighbouring statements, so that a step of the grammar is about a line.
import { assign, binary, call, give, literal, when } from "../../js/build.js";
import { js } from "../../js/template.js";
import type { Block, Call, Expression, Statement } from "../../js/tree.js";
import { expressionOf, hasCall, mapBlocks, mapOperands, namesIn, operandsOf, withExpression } from "../../js/walk.js";
import { FAILED, POS } from "../names.js";
import { assignmentIn, count, destinationOf, moveIn, runBy } from "./forms.js";
import { readsIn } from "./unused.js";

/** The steps that always give -1, and those that end a scope and give back their second argument. */
const FAILING_STEPS = ["$fail", "$failQuietly", "$refused"];
const ENDING_STEPS = ["$close", "$named", "$committed", "$explained", "$drop", "$instead", "$remarked"];

type Reads = ReadonlyMap<Expression, number>;

/** Each takes the last few statements so far, and gives better ones that do the same. */
const MERGES: readonly (readonly [count: number, merge: (last: Block, reads: Reads) => Block | undefined])[] = [
  [3, scopeAroundStep],
  [2, failureReturned],
  [2, stepReturned],
  [2, optionalStep],
  [2, moveIntoStep],
  [2, collectedFirst],
  [2, valueIntoUse],
  [3, valueLeftInPlace],
  [2, firstValue],
];

export function withMergedLines(body: Block): Block {
  const reads = readsIn(body);
  function merged(block: Block): Block {
    const kept: Statement[] = [];
    const push = (statement: Statement): void => {
      kept.push(statement);
      for (const [count, merge] of MERGES) {
        const better = kept.length >= count ? merge(kept.slice(-count), reads) : undefined;
        if (!better) continue;
        kept.length -= count;
        return better.forEach(push);
      }
    };
    for (const statement of block) push(mapBlocks(statement, merged));
    return kept;
  }
  return merged(body);
}

function callIn(expression: Expression | undefined, steps: readonly string[]): Call | undefined {
  const isStep =
    expression?.kind === "call" && expression.callee.kind === "name" && steps.includes(expression.callee.name);
  return isStep ? expression : undefined;
}

function isSameName(a: Expression, b: Expression): boolean {
  return a.kind === "name" && b.kind === "name" && a.name === b.name;
}

/** The parts of `if ((pos = end) < 0) …`. */
function stepIn(statement: Statement | undefined): { end: Expression; failed: Block } | undefined {
  if (statement?.kind !== "if" || statement.otherwise.length > 0 || statement.test.kind !== "binary") return undefined;
  const end = statement.test.operator === "<" ? moveIn(statement.test.left) : undefined;
  return end && { end, failed: statement.then };
}

function stepTo(end: Expression, failed: Block): Statement {
  return when(binary(binary(POS, "=", end), "<", literal(0)), failed);
}

/** A scope that holds one step: `$named($open(pos), step, name)`. */
function scopeAroundStep([opening, inner, closing]: Block, reads: Reads): Block | undefined {
  const step = stepIn(inner);
  const ending = callIn(runBy(closing), ENDING_STEPS);
  if (opening?.kind !== "const" || !opening.value || !step || ending?.args[0] !== opening.variable) return undefined;
  const [first, ...rest] = step.failed;
  const onFailure = callIn(first && expressionOf(first), ENDING_STEPS);
  if (onFailure?.args[0] !== opening.variable || ending.args[1] !== POS || reads.get(opening.variable) !== 2)
    return undefined;
  const failed = first?.kind === "return" ? [give(FAILED)] : rest;
  return [stepTo(call(ending.callee, opening.value, step.end, ...ending.args.slice(2)), failed)];
}

/** `$fail(…); return -1;`, and the same for the end of a scope. */
function failureReturned([first, second]: Block): Block | undefined {
  const expression = runBy(first);
  const given = callIn(expression, FAILING_STEPS) ? FAILED : callIn(expression, ENDING_STEPS)?.args[1];
  return given && second?.kind === "return" && second.value === given ? [give(expression)] : undefined;
}

/** A function that ends by passing on a step's outcome can return it as it is. */
function stepReturned([first, second]: Block): Block | undefined {
  const step = stepIn(first);
  const [failed] = step?.failed ?? [];
  if (!step || failed?.kind !== "return" || !failed.value || second?.kind !== "return" || !second.value)
    return undefined;
  if (failed.value === FAILED && second.value === POS) return [give(step.end)];
  // Both may be handed to the same table or scope, which take the end as their second argument.
  const [a, b] = [failed.value, second.value];
  if (a.kind !== "call" || b.kind !== "call" || (a.callee.kind === "name" && !isSameName(a.callee, b.callee)))
    return undefined;
  const isSameCall = a.args[0] === b.args[0] && a.args[1] === FAILED && b.args[1] === POS;
  return isSameCall && count(b, POS) === 1 ? [give({ ...b, args: b.args.with(1, step.end) })] : undefined;
}

/** `const start = pos; if ((pos = step) < 0) pos = start;` */
function optionalStep([first, second]: Block, reads: Reads): Block | undefined {
  const step = stepIn(second);
  if (first?.kind !== "const" || first.value !== POS || step?.failed.length !== 1) return undefined;
  const isUndone = moveIn(runBy(step.failed[0])) === first.variable && reads.get(first.variable) === 1;
  return isUndone ? [assign(POS, js`Math.max(${POS}, ${step.end})`)] : undefined;
}

/** `pos = $skip(pos); return step(pos);`, and any other statement that reads `pos` first of all and never again. */
function moveIntoStep([first, second]: Block): Block | undefined {
  const value = destinationOf(first);
  const test = second?.kind === "if" && second.test.kind === "binary" ? second.test : undefined;
  const use = second?.kind === "return" ? second.value : moveIn(test?.left ?? runBy(second));
  const merged = value && use && count(use, POS) === 1 ? withFirstRead(use, POS, value) : undefined;
  if (!merged || !second) return undefined;
  if (second.kind === "return") return [give(merged)];
  return [test ? withExpression(second, { ...test, left: binary(POS, "=", merged) }) : assign(POS, merged)];
}

/** `pos = $skip(pos); items = $append(items, item);` the other way round, where each can merge with its neighbour. */
function collectedFirst([first, second]: Block): Block | undefined {
  const collecting = callIn(assignmentIn(runBy(second))?.right, ["$append", "$put"]);
  const isApart = collecting?.args.every((arg) => arg.kind === "local" && arg !== POS);
  return first && second && isApart && moveIn(runBy(first)) ? [second, first] : undefined;
}

/** A constant that only the next statement reads. */
function valueIntoUse([first, second]: Block, reads: Reads): Block | undefined {
  if (first?.kind !== "const" || !first.value || reads.get(first.variable) !== 1 || !second || second.kind === "loop")
    return undefined;
  const use = expressionOf(second);
  const merged = use && withFirstRead(use, first.variable, first.value);
  if (!merged) return undefined;
  const isSameAgain = merged.kind === "binary" && merged.operator === "=" && isSameName(merged.left, merged.right);
  return isSameAgain && second.kind === "expression" ? [] : [withExpression(second, merged)];
}

/** `const value = $value; state = saved; $value = value;` */
function valueLeftInPlace([first, between, last]: Block, reads: Reads): Block | undefined {
  const [other, setting] = [between, last].map((statement) => assignmentIn(runBy(statement)));
  if (first?.kind !== "const" || !first.value || !between || setting?.right !== first.variable) return undefined;
  const isQuiet = other?.right.kind === "local" || (between.kind === "if" && !hasCall([between]));
  const isKept = setting.left.kind === "name" && !namesIn([between]).has(setting.left.name);
  return isQuiet && isKept && isSameName(first.value, setting.left) && reads.get(first.variable) === 1
    ? [between]
    : undefined;
}

/** `let left: unknown; left = first;` */
function firstValue([first, second]: Block): Block | undefined {
  const setting = assignmentIn(runBy(second));
  const isFirst = first?.kind === "let" && !first.value && setting?.left === first.variable;
  return isFirst ? [{ ...first, value: setting.right }] : undefined;
}

/** Puts `value` in place of the variable, if that is sure to be read before anything happens that could matter to it. */
function withFirstRead(expression: Expression, variable: Expression, value: Expression): Expression | undefined {
  let state = "looking" as "looking" | "found" | "blocked";
  function replace(inner: Expression): Expression {
    if (state !== "looking") return inner;
    if (inner === variable) return ((state = "found"), value);
    const isAssignment = inner.kind === "binary" && inner.operator === "=";
    if (isAssignment) {
      const right = replace(inner.right);
      if (state === "looking") state = "blocked";
      return { ...inner, right };
    }
    // Only the first operand of these is sure to be evaluated, and a function's body is not.
    const mayStop =
      inner.kind === "conditional" || (inner.kind === "binary" && /^(?:&&|\|\||\?\?|.+=$)/.test(inner.operator));
    if ((inner.kind === "compound" && inner.isDeferred) || (inner.kind === "name" && inner.name === "$value"))
      state = "blocked";
    const [head] = operandsOf(inner);
    const changed = mapOperands(inner, (operand) => (mayStop && operand !== head ? operand : replace(operand)));
    if (state === "looking" && (mayStop || inner.kind === "call")) state = "blocked";
    return changed;
  }
  const changed = replace(expression);
  return state === "found" ? changed : undefined;
}
