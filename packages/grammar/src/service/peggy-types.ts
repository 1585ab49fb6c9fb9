// The types of a Peggy grammar's values, as far as its expressions tell. Its code is not typed, so an action gives `any`.
// So does a rule within itself, and whatever is too long or too deep to be of use.
import type * as Tree from "../peggy/tree.js";
import {
  ANY,
  arrayOf,
  atom,
  keyOf,
  literalShape,
  type Shape,
  STRING,
  tupleOf,
  UNDEFINED,
  unionOf,
} from "../types/shapes.js";
import type { Meaning } from "./name-index.js";

const LONGEST = 300;
const DEEPEST = 100;

export class PeggyTypes {
  readonly bodies = new Map<Meaning | undefined, Tree.Expression>();
  /** The rule that each reference calls. */
  readonly callees = new Map<Tree.Expression, Meaning | undefined>();
  readonly #known = new Map<Tree.Expression, Shape>();

  textOf(node: Tree.Expression): string {
    return keyOf(this.#shapeOf(node, 0));
  }

  #shapeOf(node: Tree.Expression, depth: number): Shape {
    if (!this.#known.has(node) && depth < DEEPEST) {
      this.#known.set(node, ANY);
      const shape = shapeFrom(
        node,
        (inner) => this.#shapeOf(inner, depth + 1),
        this.bodies.get(this.callees.get(node)),
      );
      if (keyOf(shape).length <= LONGEST) this.#known.set(node, shape);
    }
    return this.#known.get(node) ?? ANY;
  }
}

function shapeFrom(
  node: Tree.Expression,
  of: (inner: Tree.Expression) => Shape,
  callee: Tree.Expression | undefined,
): Shape {
  const either = (members: Shape[]): Shape => (members.includes(ANY) ? ANY : unionOf(members));
  switch (node.kind) {
    case "literal":
      return node.ignoreCase ? STRING : literalShape(node.text);
    case "class":
    case "any":
    case "text":
      return STRING;
    case "and":
    case "not":
    case "predicate":
      return UNDEFINED;
    case "reference":
    case "member":
      return callee ? of(callee) : ANY;
    case "optional":
      return either([of(node.operand), atom("null")]);
    case "repeat":
      return arrayOf(of(node.operand));
    case "choice":
      return either(node.alternatives.map(of));
    case "sequence": {
      if (node.action) return ANY;
      const picked = node.items.filter((item) => item.picked);
      const [first = ANY, ...others] = (picked.length > 0 ? picked : node.items).map((item) => of(item.expression));
      return others.length === 0 ? first : tupleOf([first, ...others].map((shape) => [shape]));
    }
  }
}
