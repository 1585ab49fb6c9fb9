import jsep from "jsep";
import { pcgenParser } from "../support/parsers.js";
import { randomSource } from "../support/random.js";

function formulas(count) {
  const { below, list, pick, word, words } = randomSource(12);
  const kinds = [
    () => `${word()}.${word()} >= ${below(100)} && ${word()}.${word()} !== "${words(2)}"`,
    () => `(${word()} + ${below(400) / 8}) * ${word()}[i - 1] / 100`,
    () => `!${word()}.${word()} || ${word()}(this.${word()}, '${word()}', true)`,
    () => `${word()}.length > 0 ? ${word()}.${word()}(0, -1).${word()} : null`,
    () => `[${below(9)}, ${below(99)}, ${word()}].includes(${word()}.id % 2)`,
  ];
  return list(count, () => pick(kinds)());
}

export default {
  sample: (scale) => `[${formulas(3000 * scale).join(",\n")}]`,
  damage: (text) => `${text} +`,
  inputs: () => ({ "short formulas": formulas(3000) }),
  parsers: async () => ({ pcgen: await pcgenParser("bench/jsep/formula.peg"), jsep: { parse: (text) => jsep(text) } }),
};
