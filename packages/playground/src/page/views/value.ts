import type { ValueNode } from "../../sandbox/protocol.js";
import { styled } from "../dom.js";
import { coloured } from "../rich-text.js";
import type { Session } from "../session.js";
import { BROKEN, type View } from "./tabs.js";
import { Tree } from "./tree.js";

function drawNode({ key, name, text, size, span }: ValueNode, isOpen: boolean): HTMLElement {
  const aside = span ? `${span.start}–${span.end}` : isOpen && size;
  const parts = [
    key && styled("", styled("key", key), ":"),
    name && styled("type", name),
    !isOpen && text && styled("", ...coloured(text, "typescript")),
    aside && styled("aside", aside),
  ];
  return styled("", ...parts.flatMap((part) => (part ? [" ", part] : [])).slice(1));
}

export function valueView(session: Session): View {
  const tree = new Tree<ValueNode>({
    label: "Value",
    hasChildren: ({ id }) => id !== undefined,
    childrenOf: ({ members }) => members,
    async fetchChildren(node) {
      const reply = await session.sandbox.ask("members", { id: node.id ?? 0 });
      node.members = "thrown" in reply ? [{ key: "", name: reply.thrown, text: "" }] : reply;
    },
    draw: (node, isOpen) => [drawNode(node, isOpen)],
    point: (node) => session.point(node?.span, node?.rule),
  });
  return {
    title: "Value",
    content: [tree.element],
    follows: "input",
    update() {
      const { parser, outcome } = session;
      if (!parser) return BROKEN;
      tree.show(outcome?.value ? [outcome.value] : []);
      if (!outcome?.value) return { remark: "There is no value." };
      const isRepaired = outcome.mistakes.some(({ edits }) => edits.length > 0);
      return isRepaired ? { remark: "This is the value that the input has with the fixes." } : {};
    },
  };
}
