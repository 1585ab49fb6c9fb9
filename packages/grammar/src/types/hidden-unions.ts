// Code that only moves a value about gives the same type whatever the value is. So it is shown a small stand-in in
// place of a wide union, and the stand-in is read back as that union. The time for such code does not grow with the
// union. Whether the code only moved the value is judged afterwards; if in doubt, it sees the union from then on.
import { ts } from "ts-morph";
import { reachable, reversed } from "../analyze/graph.js";
import { inputsOf, type Use } from "./equations.js";
import { graphOf, type Solution } from "./flatten.js";
import { bareRefsIn, keyOf, membersOf, PENDING, primitiveOf, refsIn, type Shape, type SlotId } from "./shapes.js";
import { isStandIn, standInType } from "./stand-ins.js";
import type { WideUnions } from "./wide-unions.js";

/** What one round hides, and from which code. */
export interface Hiding {
  readonly from: ReadonlySet<Use>;
  /** The type to show for a slot, if not its own. */
  standInFor(slot: SlotId): string | undefined;
}

/** The code that wide unions can be hidden from, until it turns out to look into one. */
export function mayHideFrom({ slots, uses }: WideUnions): Set<Use> {
  const isGivenOne = (use: Use): boolean => inputsOf(use).some((input) => refsIn(input).some((id) => slots.has(id)));
  // Such code is checked without a return type, which would not show that it can run to its end.
  const endsInReturn = ({ routine: { code } }: Use): boolean =>
    code.tree.type !== "Program" || code.tree.body.at(-1)?.type === "ReturnStatement";
  return new Set([...uses].filter((use) => !use.demand && !use.widens && isGivenOne(use) && endsInReturn(use)));
}

/** A stand-in cannot lose `null` or `false` in a test, so only unions of objects, strings and numbers are hidden. */
export function hidingFor(candidates: ReadonlySet<Use>, wide: ReadonlySet<SlotId>, previous: Solution): Hiding {
  if (candidates.size === 0) return { from: candidates, standInFor: () => undefined };
  const holders = reversed(graphOf(previous, bareRefsIn));
  const holding = (test: (member: Shape) => boolean): Set<SlotId> => {
    const isOwn = (member: Shape): boolean => member.kind === "atom" && member !== PENDING && test(member);
    return reachable(
      holders,
      [...previous].flatMap(([id, shape]) => (membersOf(shape).some(isOwn) ? [id] : [])),
    );
  };
  const nullable = holding((member) => !/^(?:string|number|bigint)$/.test(primitiveOf(keyOf(member)) ?? keyOf(member)));
  const primitive = holding(() => true);
  const canHide = (use: Use): boolean =>
    [...inputsOf(use), use.returns ?? PENDING].flatMap(refsIn).every((id) => !wide.has(id) || !nullable.has(id));
  return {
    from: new Set([...candidates].filter(canHide)),
    standInFor: (id) => {
      if (!wide.has(id)) return undefined;
      // The second member is what a failed test leaves of a union with strings or numbers in it.
      return primitive.has(id) ? `(${standInType(id)} | 0 & ${standInType(id)})` : standInType(id);
    },
  };
}

/** Whether the function's type could be another if its stand-ins were the unions that they stand for. */
export function looksIntoStandIn(body: ts.Node, checker: ts.TypeChecker): boolean {
  const membersAt = (node: ts.Node): readonly ts.Type[] => {
    const type = checker.getTypeAtLocation(node);
    return type.isUnion() ? type.types : [type];
  };
  const isPrimitive = (node: ts.Node): boolean =>
    membersAt(node).every(({ flags }) => !(flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)));

  function looksInto(node: ts.Node): boolean {
    if (ts.isConstTypeReference(node)) return false;
    // The probe's own calls have type arguments. The user's types might demand something of the value.
    if (probeCallAt(node)) return false;
    if (ts.isTypeNode(node)) return true;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const isHarmless = methodOf(node) !== "flat" && (node.arguments ?? []).every(isPrimitive);
      if (!isHarmless && !passesOn(node)) return true;
    }
    if (ts.isBinaryExpression(node) && !isLogical(node) && !isNullTest(node) && !isPrimitive(node.right)) return true;
    const isValue = ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node) || ts.isExpression(node);
    const standIns = isValue ? membersAt(node).filter(isStandIn) : [];
    // Stand-ins that are all intersections are what a failed test has left, which is only a part of the union.
    if (standIns.length > 0 && (!isMoved(node) || standIns.every((type) => type.isIntersection()))) return true;
    return ts.forEachChild(node, looksInto) ?? false;
  }
  return looksInto(body);
}

function methodOf({ expression }: ts.CallExpression | ts.NewExpression): string | undefined {
  return ts.isPropertyAccessExpression(expression) ? expression.name.text : undefined;
}

/** Whether the call only hands values to a function that is written in it, and so is judged with the rest. */
function passesOn(call: ts.CallExpression | ts.NewExpression): boolean {
  const { expression } = call;
  if (probeCallAt(expression) === "$reducing") return true;
  let [callback]: readonly ts.Node[] = call.arguments ?? [];
  while (callback && ts.isParenthesizedExpression(callback)) callback = callback.expression;
  const receiver = ts.isPropertyAccessExpression(expression) ? expression.expression : undefined;
  const isFold = receiver && ts.isCallExpression(receiver) && probeCallAt(receiver.expression);
  const isKnown = isFold || probeCallAt(expression) || methodOf(call) === "map";
  return Boolean(isKnown && callback && ts.isArrowFunction(callback));
}

/** The name in `$apply<…>()` or `$reducing<…>()`, which the probe writes around the user's code. */
function probeCallAt(node: ts.Node): string | undefined {
  const name = ts.isCallExpression(node) && ts.isIdentifier(node.expression) ? node.expression.text : undefined;
  return name === "$apply" || name === "$reducing" ? name : undefined;
}

function isLogical({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken, CommaToken } = ts.SyntaxKind;
  return [AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken, CommaToken].includes(kind);
}

function isNullTest({ operatorToken, right }: ts.BinaryExpression): boolean {
  return /^[=!]==?$/.test(operatorToken.getText()) && /^(?:null|undefined)$/.test(right.getText());
}

/** Whether the place takes a value as a whole, or asks only if it is there. */
function isMoved(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) return false;
  if (ts.isPropertyAccessExpression(parent)) return parent.name === node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isBinaryExpression(parent)) {
    // `a && b` gives the falsy part of `a`, which a stand-in does not have.
    const isAnd = parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
    return isAnd && parent.left === node ? isCondition(parent) : isLogical(parent) || isNullTest(parent);
  }
  return [
    ts.isReturnStatement,
    ts.isArrowFunction,
    ts.isParenthesizedExpression,
    ts.isConditionalExpression,
    ts.isIfStatement,
    ts.isPropertyAssignment,
    ts.isShorthandPropertyAssignment,
    ts.isArrayLiteralExpression,
    ts.isVariableDeclaration,
    ts.isParameter,
    ts.isBindingElement,
    ts.isCallExpression,
  ].some((isKind) => isKind(parent) && !(ts.isCallExpression(parent) && parent.expression === node));
}

function isCondition(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent) || ts.isParenthesizedExpression(parent)) return isCondition(parent);
  return ts.isIfStatement(parent) || (ts.isConditionalExpression(parent) && parent.condition === node);
}
