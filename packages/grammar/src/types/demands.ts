// The types that pcgen itself asks of a value, each with the reason to give if the value has another.
import type { State } from "../core/terms.js";
import type { Demand } from "./equations.js";
import { atom, NUMBER, type Shape, STRING } from "./shapes.js";

export const COUNT: Demand = { shape: NUMBER, reason: "A count must be a number." };
export const TEXT: Demand = { shape: STRING, reason: "This must be a string." };
export const PIECES: Demand = {
  shape: atom("readonly { start: number; end: number }[]", true),
  reason: "The first parser of map_lines must give an array of { start, end }.",
};

export function stateDemand({ name, declaredType }: State, shape: Shape): Demand {
  const reason = declaredType
    ? `is declared as ${declaredType.text}.`
    : `has the type of its initial value. For another, write %state ${name} -> Type = { … }.`;
  return { shape, reason: `The state variable "${name}" ${reason}` };
}
