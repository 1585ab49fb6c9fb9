import luaparse from "luaparse";
import { translated } from "../../examples/lua/luaparse-tree.js";
import { pcgenParser } from "../support/parsers.js";
import { penlight } from "../support/penlight.js";
import { randomSource } from "../support/random.js";

function script(count) {
  const { below, list, word, words } = randomSource(9);
  const part = (index) => `-- ${words(7)}
function M.${word()}${index}(self, items, ...)
  local total, names = ${below(100)}, { ${word()} = "${words(2)}", [${below(9)}] = true, ${below(50) / 4} }
  for i, item in ipairs(items) do
    if item.${word()} ~= nil and #item > ${below(20)} then
      total = total + item.${word()} * (i - 1)
    elseif not self:${word()}(item, '${word()}') then
      names[#names + 1] = item.name .. ": " .. tostring(i)
    end
  end
  self.${word()}.${word()} = function(x) return x % ${1 + below(9)} == 0 end
  table.insert(self.log, string.format("%d ${word()}", total))
  return total, names
end
`;
  return list(count, part).join("\n");
}

export default {
  sample: (scale) => script(300 * scale),
  damage: (text) => `${text}local`,
  inputs: () => (penlight().length > 0 ? { Penlight: penlight() } : {}),
  parsers: async () => ({
    pcgen: await pcgenParser("examples/lua/lua.peg"),
    luaparse: {
      parse: (text) => luaparse.parse(text, { luaVersion: "5.3", ranges: true, comments: false }),
      translate: translated,
    },
  }),
};
