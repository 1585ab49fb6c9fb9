// A track as an SVG picture.
import { Canvas } from "./canvas.js";
import { layOut } from "./layout.js";
import { element, type Markup } from "./markup.js";
import { DIAGRAM_STYLE } from "./style.js";
import type { Track } from "./track.js";

const MARGIN = 8;
const BETWEEN_PARTS = 18;

export interface Picture {
  readonly name: string;
  /** A row that is longer is folded. */
  readonly width: number;
  /** Where the box of the rule with this id leads. */
  readonly hrefOf: (id: string) => string;
  /** A file has its own style and background. Otherwise the page must have `DIAGRAM_STYLE`. */
  readonly isFile?: boolean;
}

export function drawTrack(track: Track, { name, width: room, hrefOf, isFile }: Picture): Markup {
  const canvas = new Canvas();
  let [width, bottom] = [0, MARGIN - BETWEEN_PARTS];
  for (const part of layOut(track, { room: room - 2 * MARGIN, isBackward: false, hrefOf })) {
    part.draw(canvas, MARGIN, bottom + BETWEEN_PARTS + part.up);
    bottom += BETWEEN_PARTS + part.up + part.down;
    width = Math.max(width, part.width + 2 * MARGIN);
  }
  const height = bottom + MARGIN;
  return element(
    "svg",
    {
      xmlns: isFile ? "http://www.w3.org/2000/svg" : undefined,
      class: "railroad",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: "group",
      "aria-label": `The diagram of ${name}`,
    },
    isFile && [
      element("style", {}, { markup: DIAGRAM_STYLE }),
      element("rect", { class: "paper", width, height, rx: 6 }),
    ],
    canvas.content,
  );
}
