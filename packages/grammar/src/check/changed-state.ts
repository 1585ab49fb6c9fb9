// Code gets a state variable's value, not the variable, and backtracking restores only what `set` and `with` did.
import type { Node } from "@babel/types";
import { type Change, changesIn } from "../code/changes.js";
import { asNamedCall, isNamed } from "../code/functions.js";
import { withBraces } from "../code/misplaced-braces.js";
import { sourceOf } from "../code/statements.js";
import type { Term } from "../core/terms.js";
import { nodesOf } from "../core/traverse.js";
import { replaceWith } from "../diagnostics.js";
import { type Context, encloses } from "./context.js";
import { argumentOf, spanOfNode, type UserCode } from "./user-code.js";

export function checkChangedState({ userCode, problems }: Context): void {
  for (const piece of userCode) {
    const { term, code, functions } = piece;
    if (!term.args.some((arg) => arg.kind === "state")) continue;
    const isCollection = (name: string): boolean => startsAsCollection(argumentOf(term, name));
    for (const change of changesIn(code, { functions, isCollection })) {
      const { name, node, isAssignment } = change;
      if (argumentOf(term, name)?.kind !== "state" || givesNewValue(change, piece)) continue;
      const message = isAssignment
        ? `This assignment is lost: code gets only the value of the state variable \`${name}\`.`
        : `This changes the state variable \`${name}\` in place, which backtracking does not undo.`;
      const value = newValueOf(change, code.text);
      const set = `set(${name}, { ${value ?? "…"} })`;
      const fixes = value && isWholeAction(node, piece) ? [replaceWith(withBraces(code.span), set)] : [];
      const hints = [`Give it a new value with the parser \`${set}\`, or for one parser with \`with\`.`];
      problems.warning("changed-state", spanOfNode(code, node), message, { hints, fixes });
    }
  }
}

function startsAsCollection(term: Term | undefined): boolean {
  if (term?.kind !== "state" || term.state.initial.kind !== "evaluate") return false;
  const { tree } = term.state.initial.routine.code;
  return tree.type === "NewExpression" && isNamed(tree.callee, "Map", "Set");
}

/** `set(n, { n += 1 })` and `set(n, { ++n })` do what they seem to. */
function givesNewValue({ name, node, isAssignment }: Change, { rule, code, term }: UserCode): boolean {
  const changed = argumentOf(term, name);
  const isSet = nodesOf(rule.body).some(
    (setter) =>
      "state" in setter &&
      changed?.kind === "state" &&
      changed.state === setter.state &&
      encloses(setter.span, code.span),
  );
  return isSet && isAssignment && node === code.tree && (node.type !== "UpdateExpression" || node.prefix);
}

function isWholeAction(node: Node, { term, code: { tree } }: UserCode): boolean {
  const [only, other] = term.routine.role === "action" && tree.type === "Program" ? tree.body : [];
  return !other && only?.type === "ExpressionStatement" && only.expression === node;
}

/** The expression for the value that the change is meant to leave. */
function newValueOf({ name, node }: Change, text: string): string | undefined {
  if (node.type === "UpdateExpression" && isNamed(node.argument, name)) return `${name} ${node.operator[0]} 1`;
  if (node.type === "AssignmentExpression" && isNamed(node.left, name)) {
    const right = sourceOf(node.right, text);
    if (node.operator === "=") return right;
    return `${name} ${node.operator.slice(0, -1)} ${/^[\w.]+$/.test(right) ? right : `(${right})`}`;
  }
  const call = asNamedCall(node);
  if (!call || !isNamed(call.receiver, name)) return undefined;
  const args = call.args.map((arg) => sourceOf(arg, text)).join(", ");
  if (call.name === "push") return `[...${name}, ${args}]`;
  if (call.name === "pop") return `${name}.slice(0, -1)`;
  return call.name === "add" ? `new Set(${name}).add(${args})` : undefined;
}
