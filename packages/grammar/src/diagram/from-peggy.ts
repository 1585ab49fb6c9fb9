// The track of an expression in a Peggy grammar.
import type * as Tree from "../peggy/tree.js";
import { ANY_CHARACTER, lookahead, oneLine, predicate } from "./notation.js";
import { choice, EMPTY, literal, optional, repeat, sequence, type Track } from "./track.js";

export function peggyTrack(
  expression: Tree.Expression,
  source: string,
  idOf: (call: Tree.Reference | Tree.Member) => string | undefined,
): Track {
  const sourceOf = ({ start, end }: Tree.Range): string => source.slice(start, end);
  const boundOf = (bound: Tree.Bound): number | string =>
    bound.kind === "number" ? bound.value : oneLine(sourceOf(bound)).replace(/^return\s+|;$/g, "");

  function trackOf(node: Tree.Expression): Track {
    switch (node.kind) {
      case "choice":
        return choice(...node.alternatives.map(trackOf));
      case "sequence":
        return sequence(...node.items.map((item) => trackOf(item.expression)));
      case "text":
        return trackOf(node.operand);
      case "optional":
        return optional(trackOf(node.operand));
      case "and":
      case "not":
        return lookahead(node.kind === "and", trackOf(node.operand));
      case "predicate":
        return predicate(node.wanted, sourceOf(node.code));
      case "repeat": {
        const max = node.max ? boundOf(node.max) : undefined;
        const min = node.min === "max" ? max : node.min && boundOf(node.min);
        return repeat(trackOf(node.operand), min ?? 0, max, node.separator ? trackOf(node.separator) : EMPTY);
      }
      case "literal":
        return literal(node.text, node.ignoreCase);
      case "class":
        return { kind: "token", text: sourceOf(node) };
      case "any":
        return ANY_CHARACTER;
      case "reference":
      case "member":
        return { kind: "rule", text: sourceOf(node), link: idOf(node) };
    }
  }
  return trackOf(expression);
}
