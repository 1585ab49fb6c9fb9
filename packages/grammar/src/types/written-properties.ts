// TypeScript lists the properties of `{ type, ...rest }` with the later pieces first. This puts them in the order in
// which the object was written.
import { ts } from "ts-morph";
import type { SlotId } from "./shapes.js";
import { slotStoodFor } from "./stand-ins.js";

export interface WrittenProperties {
  readonly own: readonly ts.Symbol[];
  /** In a template, the stand-ins that were spread into the object. Their properties are not among `own`. */
  readonly standIns: readonly SlotId[];
}

export function writtenProperties(type: ts.Type, checker: ts.TypeChecker): WrittenProperties {
  const properties = checker.getPropertiesOfType(type);
  const literal = type.getSymbol()?.valueDeclaration;
  if (!literal || !ts.isObjectLiteralExpression(literal) || !literal.properties.some(ts.isSpreadAssignment))
    return { own: properties, standIns: [] };

  // A property keeps its declaration through any number of spreads, which tells which member of a union it came from.
  const declared = new Set<ts.Node>(properties.flatMap(({ declarations }) => declarations ?? []));
  const order = new Set<string>();
  const inStandIns = new Set<string>();
  const standIns = new Set<SlotId>();
  const visited = new Set<ts.Node>();
  const visitType = (spread: ts.Type): void => {
    for (const member of spread.isUnion() ? spread.types : [spread]) {
      const slot = slotStoodFor(member, checker);
      if (slot !== undefined) standIns.add(slot);
      const kept = member
        .getProperties()
        .filter(({ declarations = [] }) => declarations.some((one) => declared.has(one)));
      const inner = kept.length > 0 ? member.getSymbol()?.valueDeclaration : undefined;
      if (inner && ts.isObjectLiteralExpression(inner) && !visited.has(inner)) visitLiteral(inner);
      for (const { name } of kept) (slot === undefined ? order : inStandIns).add(name);
    }
  };
  function visitLiteral(object: ts.ObjectLiteralExpression): void {
    visited.add(object);
    for (const property of object.properties) {
      if (ts.isSpreadAssignment(property)) visitType(checker.getTypeAtLocation(property.expression));
      else if (declared.has(property) && !ts.isComputedPropertyName(property.name)) order.add(property.name.text);
    }
  }
  visitLiteral(literal);

  const positions = new Map([...order].map((name, index) => [name, index]));
  const positionOf = ({ name }: ts.Symbol): number => positions.get(name) ?? positions.size;
  const own = properties.filter(({ name }) => order.has(name) || !inStandIns.has(name));
  return { own: own.sort((a, b) => positionOf(a) - positionOf(b)), standIns: [...standIns] };
}
