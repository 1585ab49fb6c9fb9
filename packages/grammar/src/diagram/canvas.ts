// Collects the lines and boxes of one diagram.
import { type Content, element, type Markup } from "./markup.js";

/** The radius of every bend. */
export const BEND = 9;

export type Point = readonly [x: number, y: number];

/** A piece of a diagram. The line enters at its left and leaves at its right, `up` below its top. */
export interface Shape {
  readonly width: number;
  readonly up: number;
  readonly down: number;
  readonly draw: (canvas: Canvas, x: number, y: number) => void;
}

export class Canvas {
  readonly #lines: string[] = [];
  readonly #behind: Markup[] = [];
  readonly #inFront: Markup[] = [];

  /** A line through points that are level or plumb with each other. Its corners are rounded. */
  line(...points: Point[]): void {
    const toward = ([x, y]: Point, [toX, toY]: Point): string =>
      `${x + BEND * Math.sign(toX - x)} ${y + BEND * Math.sign(toY - y)}`;
    for (const [index, point] of points.entries()) {
      const [before, after, at] = [points[index - 1], points[index + 1], point.join(" ")];
      if (before && after) this.#lines.push(`L${toward(point, before)}Q${at} ${toward(point, after)}`);
      else this.#lines.push(`${before ? "L" : "M"}${at}`);
    }
  }

  /** Marks a line that is followed from right to left. */
  arrow(x: number, y: number): void {
    this.#inFront.push(element("path", { class: "arrow", d: `M${x - 4} ${y}l7 -4v8z` }));
  }

  behind(markup: Markup): void {
    this.#behind.push(markup);
  }

  inFront(markup: Markup): void {
    this.#inFront.push(markup);
  }

  get content(): Content {
    return [this.#behind, element("path", { class: "line", d: this.#lines.join("") }), this.#inFront];
  }
}
