// Cuts a declaration of the runtime into passages, and notes what each mentions.
import { parse } from "@babel/parser";
import type { Node } from "@babel/types";
import { findReferences } from "../code/references.js";
import { descendants, rangeOf } from "../code/walk.js";
import type { PartText } from "./runtime-part.js";

/** Users never hold one of these, so a parser needs only the members that it mentions. */
const COPIED_BY_MEMBER = ["$Log", "$Run", "$Session", "$Notes"];

export function parseModule(text: string): ReturnType<typeof parse> {
  // A constant in a declaration file may have a value.
  return parse(text, { sourceType: "module", plugins: ["typescript"], attachComment: false, errorRecovery: true });
}

/** `formatted` is the same code as `text`, on other lines. */
export function passagesOf(owner: string, text: string, formatted: string): PartText {
  const { program } = parseModule(text);
  const references = findReferences(program, text, "module").filter(({ name }) => name !== owner);
  const mentions = descendants(program, () => true).flatMap((node) =>
    membersMentionedBy(node, owner).map((name) => ({ name, ...rangeOf(node) })),
  );
  const isOurs = ({ name }: { name: string }): boolean => name.startsWith("$") || name === "ParseError";
  const others = cutsOf(owner, formatted);
  return cutsOf(owner, text).map(({ start, end, neededBy }, index) => {
    const isInside = (one: { start: number }): boolean => one.start >= start && one.start < end;
    const globals = references.filter((one) => isInside(one) && !isOurs(one) && one.name !== "undefined");
    return {
      text: text.slice(start, end),
      formatted: formatted.slice(others[index]?.start, others[index]?.end),
      names: [...new Set([...references.filter(isOurs), ...mentions].filter(isInside).map(({ name }) => name))],
      globals: globals.map((one) => ({ ...one, start: one.start - start, end: one.end - start })),
      neededBy,
    };
  });
}

function cutsOf(owner: string, text: string): { start: number; end: number; neededBy?: string[] | undefined }[] {
  const [statement] = parseModule(text).program.body;
  if (!COPIED_BY_MEMBER.includes(owner) || statement?.type !== "ClassDeclaration")
    return [{ start: 0, end: text.length }];
  const members = statement.body.body.map((member) => {
    const name = "key" in member && member.key.type === "Identifier" ? member.key.name : "constructor";
    const isPrivate = "accessibility" in member && member.accessibility === "private";
    const neededBy = name === "constructor" ? undefined : [`${owner}.${name}`, ...(isPrivate ? [] : [`.${name}`])];
    return { start: text.lastIndexOf("\n", rangeOf(member).start), neededBy };
  });
  const starts = [{ start: 0 }, ...members, { start: text.lastIndexOf("\n") }];
  return starts.map((cut, index) => ({ ...cut, end: starts[index + 1]?.start ?? text.length }));
}

/** A type's members count too, as what is passed for it must have them. */
function membersMentionedBy(node: Node, owner: string): string[] {
  const named = (key: Node, prefix = ""): string[] => (key.type === "Identifier" ? [`${prefix}.${key.name}`] : []);
  switch (node.type) {
    case "MemberExpression":
    case "OptionalMemberExpression":
      return node.computed ? [] : named(node.property, node.object.type === "ThisExpression" ? owner : "");
    case "ObjectPattern":
      return node.properties.flatMap((property) => ("key" in property ? named(property.key) : []));
    case "VariableDeclarator":
      return node.init?.type === "ThisExpression" ? membersMentionedBy(node.id, owner).map((one) => owner + one) : [];
    case "TSPropertySignature":
    case "TSMethodSignature":
      return named(node.key);
    case "TSIndexedAccessType":
      return node.indexType.type === "TSLiteralType" && node.indexType.literal.type === "StringLiteral"
        ? [`.${node.indexType.literal.value}`]
        : [];
    default:
      return [];
  }
}
