// The shapes that hold text. There is no font to measure, so all text is monospaced.
import type { Canvas, Shape } from "./canvas.js";
import { element, visible } from "./markup.js";
import type { Stop } from "./track.js";

/** The widths of a character at the two sizes that style.ts sets. */
const ADVANCE = 7.85;
const SMALL_ADVANCE = 6.65;
const HALF_HEIGHT = 12;
const LONGEST_TEXT = 44;
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff00-\uff60]/gu;

function columnsOf(text: string): number {
  return Array.from(text.replace(/\p{M}/gu, "").replace(WIDE, "  ")).length;
}

function shortened(text: string): string {
  const characters = Array.from(visible(text));
  return characters.length > LONGEST_TEXT ? `${characters.slice(0, LONGEST_TEXT - 1).join("")}…` : characters.join("");
}

export function captionWidth(text: string): number {
  return Math.ceil(columnsOf(shortened(text)) * SMALL_ADVANCE);
}

/** Small text that starts at `x`, with its middle at `y`. */
export function caption(canvas: Canvas, text: string, x: number, y: number): void {
  canvas.inFront(element("text", { class: "caption", x, y: y + 4 }, shortened(text)));
}

export function box({ kind, text, ignoreCase, title, link }: Stop, hrefOf: (id: string) => string): Shape {
  const shown = shortened(kind === "literal" ? text.replace(/^ +| +$| {2,}/g, (run) => "␣".repeat(run.length)) : text);
  const tip = title ?? (ignoreCase ? `${text}, in any case` : shown.endsWith("…") && text);
  const width = 2 * Math.max(HALF_HEIGHT + 1, Math.ceil((columnsOf(shown) * ADVANCE) / 2) + (ignoreCase ? 14 : 10));
  return {
    width,
    up: HALF_HEIGHT,
    down: HALF_HEIGHT,
    draw(canvas, x, y) {
      const rx = kind === "literal" || kind === "token" ? HALF_HEIGHT : 3;
      const href = link === undefined ? undefined : hrefOf(link);
      canvas.inFront(
        element(
          href === undefined ? "g" : "a",
          { class: kind, href },
          tip && element("title", {}, tip),
          element("rect", { x, y: y - HALF_HEIGHT, width, height: 2 * HALF_HEIGHT, rx }),
          element(
            "text",
            { x: x + width / 2, y: y + 4.5 },
            shown,
            ignoreCase && element("tspan", { dx: 2, dy: -3 }, "i"),
          ),
        ),
      );
    },
  };
}
