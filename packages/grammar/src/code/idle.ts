// Whether running some code can leave no trace but its value, so that it is pointless unless that value is returned.
// Unlike purity.ts, which the optimizer relies on, this trusts familiar names to mean what they usually do.
import type { Node } from "@babel/types";
import { objectsChangedBy, targetsOf } from "./changes.js";
import { asNamedCall, type Functions, isFunction, isNamed, resultsOf } from "./functions.js";
import { descendants } from "./walk.js";

const words = (text: string): string[] => text.split(/\s+/);

const FUNCTIONS = words("Number String Boolean BigInt Symbol parseInt parseFloat isNaN isFinite text range location");
const NAMESPACES = words("Math Number String Array Date");
const CLASSES = words("Array Map Set Date Uint8Array");
const METHODS = words(`at charAt charCodeAt codePointAt concat endsWith entries every filter find findIndex flat flatMap
  forEach fromEntries get has includes indexOf join keys map match padEnd padStart reduce reduceRight repeat replace replaceAll
  slice some split startsWith stringify substr substring test toFixed toLowerCase toReversed toSorted toString toUpperCase
  trim trimEnd trimStart values`);
/** These call their first argument. */
const TAKES_CALLBACK = words("every filter find findIndex flatMap forEach from map reduce reduceRight some toSorted");
const ACTING = words("ThrowStatement DebuggerStatement TaggedTemplateExpression AwaitExpression YieldExpression");

interface Given {
  /** The names of objects that nothing else can see. */
  readonly fresh?: readonly string[];
  /** The functions that are being looked into. */
  readonly active?: readonly string[];
}

/** `root` is an expression or a function's body. What it declares, and the objects that it makes, it may change. */
export function isIdle(root: Node, functions: Functions, { fresh = [], active = [] }: Given = {}): boolean {
  const nodes = descendants(root);
  const declarators = nodes.filter((node) => node.type === "VariableDeclarator");
  const isDeclared = (target: Node): boolean =>
    declarators.some(({ id }) => id.type === "Identifier" && isNamed(target, id.name));
  const isFresh = (object: Node): boolean =>
    makesObject(object) ||
    isNamed(object, ...fresh) ||
    declarators.some(
      ({ id, init }) => id.type === "Identifier" && isNamed(object, id.name) && init && makesObject(init),
    );

  function isIdleFunction(name: string): boolean {
    const callee = functions.get(name);
    if (!callee) return FUNCTIONS.includes(name);
    return (
      active.includes(name) ||
      (resultsOf(callee.body).length > 0 && isIdle(callee.body, functions, { active: [...active, name] }))
    );
  }

  function acts(node: Node): boolean {
    const changed = objectsChangedBy(node, true);
    if (changed.length > 0) return !changed.every(isFresh);
    if (node.type === "NewExpression") return !isNamed(node.callee, ...CLASSES);
    if (!node.type.endsWith("CallExpression")) return ACTING.includes(node.type) || !targetsOf(node).every(isDeclared);
    const call = asNamedCall(node);
    if (!call?.receiver) return !call || !isIdleFunction(call.name);
    if (!isNamed(call.receiver, ...NAMESPACES) && !METHODS.includes(call.name)) return true;
    const [callback] = TAKES_CALLBACK.includes(call.name) ? call.args : [];
    if (!callback || isFunction(callback)) return false;
    return callback.type !== "Identifier" || !isIdleFunction(callback.name);
  }

  return !nodes.some(acts);
}

function makesObject(node: Node): boolean {
  return node.type === "ArrayExpression" || node.type === "ObjectExpression" || node.type === "NewExpression";
}
