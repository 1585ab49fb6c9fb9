// A state variable takes its type from its first value, and an empty collection says nothing of what it will hold. This
// warns of such variables, and gives the same advice with the type errors that they cause.
import type { Node } from "@babel/types";
import { reachable } from "../analyze/graph.js";
import { childNodes } from "../code/walk.js";
import type { Grammar } from "../core/grammar.js";
import type { State } from "../core/terms.js";
import { type Problems, textOf } from "../diagnostics.js";
import type { ModuleCode } from "../link/module-code.js";
import type { Plan } from "./plan.js";
import { refsIn, type Shape } from "./shapes.js";
import type { Setting } from "./surroundings.js";

interface Emptiness {
  readonly what: string;
  /** A type to show in the advice. */
  readonly example: string;
}

const COLLECTIONS: ReadonlyMap<string, string> = new Map([
  ["Set", "Set<string>"],
  ["Map", "Map<string, number>"],
  ["WeakSet", "WeakSet<object>"],
  ["WeakMap", "WeakMap<object, number>"],
  ["Array", "string[]"],
]);
const EMPTY_OBJECT: Emptiness = { what: "object", example: "Record<string, number>" };
const EMPTY_ARRAY: Emptiness = { what: "array", example: "string[]" };
/** The types that TypeScript gives to empty collections and their contents, as its messages spell them. */
const VAGUE_TYPE = /\b(?:unknown|never|any|object|WeakKey)\b|\{\}/;

export function warnOfVagueState({ states }: Grammar, moduleCode: ModuleCode, problems: Problems): void {
  for (const state of states) {
    const emptiness = emptinessOf(state, moduleCode);
    // One that starts as `[]` gets the type of what it is set to.
    if (!emptiness || emptiness === EMPTY_ARRAY) continue;
    const message = `The state variable "${textOf(state.span)}" starts with an empty ${emptiness.what}, so its type does not say what that holds.`;
    problems.warning("untyped-state", state.span, message, { hints: [adviceFor(state, emptiness)] });
  }
}

/** Advice for an error with these lines, in code that was given `inputs`. */
export function stateHints(inputs: Shape[], lines: readonly string[], setting: Setting, plan: Plan): string[] {
  if (!lines.some((line) => VAGUE_TYPE.test(line))) return [];
  const reached = reachable(plan.graph, inputs.flatMap(refsIn));
  return [...setting.equations.states].flatMap(([state, shape]) => {
    const emptiness = shape.kind === "ref" && reached.has(shape.slot) && emptinessOf(state, setting.moduleCode);
    return emptiness ? [adviceFor(state, emptiness)] : [];
  });
}

function adviceFor(state: State, { example }: Emptiness): string {
  const name = textOf(state.span);
  return `Declare what "${name}" holds, as in: %state ${name} -> ${example} = { … }`;
}

function emptinessOf({ initial, declaredType }: State, moduleCode: ModuleCode): Emptiness | undefined {
  if (declaredType || initial.kind !== "evaluate" || initial.routine.builtin) return undefined;
  const isGlobal = (node: Node, name: string): boolean =>
    node.type === "Identifier" && node.name === name && !moduleCode.declared.has(name);
  const isEmptyArray = (node: Node): boolean => node.type === "ArrayExpression" && node.elements.length === 0;

  function within(node: Node): Emptiness | undefined {
    switch (node.type) {
      case "NewExpression": {
        if (node.typeParameters || !node.arguments.every(isEmptyArray)) return undefined;
        const [what, example] = [...COLLECTIONS].find(([name]) => isGlobal(node.callee, name)) ?? [];
        return what && example ? { what, example } : undefined;
      }
      case "CallExpression": {
        const [object, method] = node.callee.type === "MemberExpression" ? childNodes(node.callee) : [];
        const isCreate = object && method && isGlobal(object, "Object") && isGlobal(method, "create");
        return isCreate && node.arguments[0]?.type === "NullLiteral" ? EMPTY_OBJECT : undefined;
      }
      case "ArrayExpression": {
        const [first] = childNodes(node);
        if (!first) return EMPTY_ARRAY;
        const inner = node.elements.length === 1 ? within(first) : undefined;
        return inner && { what: inner.what, example: `${inner.example}[]` };
      }
      case "ObjectExpression":
        for (const property of node.properties) {
          if (property.type !== "ObjectProperty" || property.key.type !== "Identifier") continue;
          const inner = within(property.value);
          const others = node.properties.length > 1 ? "; …" : "";
          if (inner) return { what: inner.what, example: `{ ${property.key.name}: ${inner.example}${others} }` };
        }
        return node.properties.length === 0 ? EMPTY_OBJECT : undefined;
      default:
        return undefined;
    }
  }
  return within(initial.routine.code.tree);
}
