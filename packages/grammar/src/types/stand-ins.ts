// A stand-in is a type that TypeScript is shown in place of a slot's (one of the types being worked out). No other type
// equals it, so wherever it comes out of some code it can be read as that slot.
import type { ts } from "ts-morph";
import type { SlotId } from "./shapes.js";

const MARK = "$StandIn";

export const STAND_IN_DECLARATION = `interface ${MARK}<Slot> { ${MARK}: Slot }\n`;

export function standInType(slot: SlotId): string {
  return `${MARK}<"${slot}">`;
}

export function isStandIn(type: ts.Type): boolean {
  return (type.isIntersection() ? type.types : [type]).some((operand) => operand.getSymbol()?.name === MARK);
}

/** The slot that the type stands for, alone or as an operand of `&`. */
export function slotStoodFor(type: ts.Type, checker: ts.TypeChecker): SlotId | undefined {
  const mark = isStandIn(type) ? type.getProperty(MARK) : undefined;
  const slot = mark && checker.getTypeOfSymbol(mark);
  return slot?.isStringLiteral() ? slot.value : undefined;
}
