import { DIAGRAM_STYLE } from "@pcgen/grammar/src/diagram/style.js";
import type { Diagram } from "../../compiler/outputs.js";
import { element } from "../dom.js";
import { prose } from "../rich-text.js";
import type { Session } from "../session.js";
import { BROKEN, type View } from "./tabs.js";

const MARGINS = 40;

export function diagramsView(session: Session): View {
  const list = element("div", { className: "diagrams", tabIndex: 0, role: "group", ariaLabel: "Diagrams" });
  let headings = new Map<string, HTMLElement>();

  // The page's fragment is for links, so a box must not navigate to its rule.
  list.onclick = (event) => {
    const href = event.target instanceof Element ? event.target.closest("a")?.getAttribute("href") : undefined;
    if (!href) return;
    event.preventDefault();
    const heading = headings.get(href);
    heading?.focus({ preventScroll: true });
    list.scrollBy(0, (heading ?? list).getBoundingClientRect().top - list.getBoundingClientRect().top);
  };

  function sectionOf({ id, name, comment, svg }: Diagram): HTMLElement {
    const heading = element("h3", { tabIndex: -1 }, name);
    headings.set(`#${id}`, heading);
    const section = element("section", {}, heading, ...prose(comment), element("div", { innerHTML: svg }));
    section.onpointerenter = () => session.point(undefined, name.replace(/\(.*/, ""));
    section.onpointerleave = () => session.point(undefined, undefined);
    return section;
  }

  return {
    title: "Diagrams",
    content: [element("style", {}, DIAGRAM_STYLE), list],
    follows: "grammar",
    async update() {
      const diagrams = await session.builder.call((compiler) =>
        compiler.diagrams(session.source, list.clientWidth - MARGINS),
      );
      if (!diagrams) return BROKEN;
      headings = new Map();
      list.replaceChildren(...diagrams.map(sectionOf));
      return {};
    },
  };
}
