// Where code gives either a new object or a value that it was given, as `return bang ? { type: "not", x } : x` does,
// TypeScript compares each member of the result with every other: a million comparisons, if `x` is one of a thousand
// kinds. The edits here keep such values apart. The result has the same values, though a member that another includes
// may stay in it. Only TypeScript sees the edits, never the output, and only where a union is wide (`wide-unions.ts`).
import type { Node } from "@babel/types";
import type { Edit } from "../code/code.js";
import { rangeOf } from "../code/walk.js";
import type { Use } from "./equations.js";
import { resultsOf } from "./literal-edits.js";
import { isReduce } from "./reduce-calls.js";
import { insertion } from "./return-edits.js";

export const BOX = "$Box";
/** Declares what `boxEdits` calls. Each box has its own number, so that no two are compared. */
export const BOXING = `
interface ${BOX}<Id, T> { $id: Id; $boxed: T }
type $Unboxed<T> = T extends ${BOX}<number, infer Value> ? Value : T;
declare function $box<const Id, T>(id: Id, value: T): ${BOX}<Id, T>;
`;
export const unboxed = (type: string): string => `$Unboxed<${type}>`;

/** The variable that `separateCheckEdits` assign to. It must be declared with the code's return type. */
export const RESULT = "$result";

/** Whether the code's result may be a value that it was given, as opposed to one that it makes. */
export function mayPassOn(use: Use): boolean {
  return branchesOf(use).some(({ node }) => mayBeGiven(node));
}

/** For inference: `c ? { … } : x` becomes `c ? { … } : $box(1, (x))`. */
export function boxEdits(use: Use): Edit[] {
  return wrapGiven(use, (index) => `$box(${index}, (`, "))");
}

/** For the check: `c ? { … } : x` becomes `c ? { … } : (($result = (x)) as never)`. */
export function separateCheckEdits(use: Use): Edit[] {
  return wrapGiven(use, () => `((${RESULT} = (`, ")) as never)");
}

function wrapGiven(use: Use, opening: (index: number) => string, closing: string): Edit[] {
  const branches = branchesOf(use);
  return branches.flatMap(({ node, test }, index) => {
    if (branches.length < 2 || !mayBeGiven(node) || isReduce(node)) return [];
    const { start, end } = rangeOf(node);
    if (test === undefined) return [insertion(start, opening(index)), insertion(end, closing)];
    // `x ?? y` becomes `x != null ? wrapped(x) : x ?? y`.
    const name = use.routine.code.text.slice(start, end);
    return [insertion(start, `${name}${test} ? ${opening(index)}${name}${closing} : `)];
  });
}

/** An expression whose value the code may give. With a `test` after it, it is given only if that holds. */
interface Branch {
  readonly node: Node;
  readonly test?: string;
}

function branchesOf({ routine: { code, parameters }, applied }: Use): Branch[] {
  const within = (node: Node): Branch[] => {
    if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(within);
    if (node.type !== "LogicalExpression" || node.operator === "&&") return [{ node }];
    const { left, right, operator } = node;
    const isLabel = left.type === "Identifier" && parameters.includes(left.name) && !left.extra?.["parenthesized"];
    // A test in front of the right operand would take in the operator too, so only one `??` or `||` is followed.
    const rest = right.type === "LogicalExpression" ? [{ node: right }] : within(right);
    return isLabel ? [{ node: left, test: operator === "??" ? " != null" : "" }, ...rest] : [{ node }];
  };
  // Code that is applied gives its function's results. Other code that is a function gives that function.
  const isFunction = code.tree.type === "ArrowFunctionExpression" || code.tree.type === "FunctionExpression";
  if (isFunction !== (applied !== undefined)) return [{ node: code.tree }];
  const isOwnType = isFunction && (code.tree.async || code.tree.generator || code.tree.returnType);
  return isOwnType ? [{ node: code.tree }] : resultsOf(code.tree).flatMap(within);
}

function mayBeGiven(node: Node): boolean {
  if (node.type === "Identifier") return node.name !== "undefined";
  return /^(?:(?:Optional)?(?:Member|Call)|Logical|TSNonNull|TSAs)Expression$/.test(node.type);
}
