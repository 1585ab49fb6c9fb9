/** Our names for luaparse's members. `start` and `end` are a node's span here. */
const NAMES = { operator: "op", start: "from", end: "to" };
const NAMES_BY_TYPE = {
  UnaryExpression: { argument: "operand" },
  ReturnStatement: { arguments: "values" },
  CallExpression: { arguments: "args" },
  TableCallExpression: { arguments: "argument" },
};

/** luaparse's tree in our words. Literals keep their text only, and a function without a name has no such members. */
export function translated(node) {
  if (Array.isArray(node)) return node.map(translated);
  if (typeof node !== "object" || node === null) return node;
  const { range, ...members } = node;
  if ("raw" in node) delete members.value;
  if (node.identifier === null) {
    delete members.identifier;
    delete members.isLocal;
  }
  const names = { ...NAMES, ...NAMES_BY_TYPE[node.type] };
  const renamed = Object.entries(members).map(([key, value]) => [names[key] ?? key, translated(value)]);
  return { ...Object.fromEntries(renamed), start: range[0], end: range[1] };
}
