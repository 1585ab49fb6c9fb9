// Ways to put shapes together.
import { caption, captionWidth } from "./boxes.js";
import { BEND, type Shape } from "./canvas.js";
import { element } from "./markup.js";

/** Between shapes in a row, and between rows. */
export const GAP = 12;
const ROW_GAP = 9;
export const BRANCH = 2 * BEND;
export const PADDING = 10;
const CAPTION_HEIGHT = 17;

const largest = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

export function row(shapes: readonly Shape[], isJoined = true): Shape {
  const gap = isJoined ? GAP : GAP / 2;
  return {
    width: Math.max(
      0,
      shapes.reduce((sum, { width }) => sum + width + gap, -gap),
    ),
    up: largest(shapes.map(({ up }) => up)),
    down: largest(shapes.map(({ down }) => down)),
    draw(canvas, x, y) {
      for (const [index, shape] of shapes.entries()) {
        if (index > 0 && isJoined) canvas.line([x - gap, y], [x, y]);
        shape.draw(canvas, x, y);
        x += shape.width + gap;
      }
    },
  };
}

/** As few rows as fit the room. A shape that is too wide gets one to itself. */
export function rowsOf(shapes: readonly Shape[], room: number, isJoined = true): Shape[] {
  const rows: Shape[][] = [];
  for (const shape of shapes) {
    const last = rows.at(-1);
    if (last && row([...last, shape], isJoined).width <= room) last.push(shape);
    else rows.push([shape]);
  }
  return rows.map((shapesInRow) => row(shapesInRow, isJoined));
}

/** Each shape with how far its line is below that of the first. */
function stacked(shapes: readonly Shape[], gap: number): { placed: [Shape, number][]; last: number; down: number } {
  let [last, down] = [0, 0];
  const placed = shapes.map((shape, index): [Shape, number] => {
    if (index > 0) last = Math.max(down + gap + shape.up, last + 2 * BEND);
    down = last + shape.down;
    return [shape, last];
  });
  return { placed, last, down };
}

/** Shapes like words in a paragraph, with no line between them. */
export function flow(shapes: readonly Shape[], room: number): Shape {
  const rows = rowsOf(shapes, room, false);
  const { placed, down } = stacked(rows, GAP / 2);
  return {
    width: largest(rows.map(({ width }) => width)),
    up: rows[0]?.up ?? 0,
    down,
    draw: (canvas, x, y) => placed.forEach(([shape, drop]) => shape.draw(canvas, x, y + drop)),
  };
}

/** Rows that are read one after the other. Unless it `rises` to where it entered, the line ends in the last row. */
export function folded(rows: readonly Shape[], rises: boolean): Shape {
  const { placed, last, down } = stacked(rows, 2 * BEND + ROW_GAP);
  const width = largest(rows.map((shape) => shape.width)) + (rises ? 5 : 3) * BEND;
  return {
    width,
    up: rows[0]?.up ?? 0,
    down,
    draw(canvas, x, y) {
      const start = x + BRANCH;
      canvas.line([x, y], [start, y]);
      for (const [index, [shape, drop]] of placed.entries()) {
        shape.draw(canvas, start, y + drop);
        const end = start + shape.width;
        const [next, nextDrop = 0] = placed[index + 1] ?? [];
        if (next) {
          const [back, left] = [y + nextDrop - next.up - BEND - ROW_GAP / 2, start - BEND];
          const right = Math.max(end, start + 2 * BEND) + BEND;
          canvas.line(
            [end, y + drop],
            [right, y + drop],
            [right, back],
            [left, back],
            [left, y + nextDrop],
            [start, y + nextDrop],
          );
          canvas.arrow((left + right) / 2, back);
        } else if (rises) {
          canvas.line([end, y + last], [x + width - BEND, y + last], [x + width - BEND, y], [x + width, y]);
        }
      }
    },
  };
}

/** Alternatives under each other. The way past them, if there is one, goes over the first. */
export function branches(shapes: readonly Shape[], isOptional: boolean): Shape {
  const { placed, down } = stacked(shapes, ROW_GAP);
  const width = largest(shapes.map((shape) => shape.width)) + 2 * BRANCH;
  const top = shapes[0]?.up ?? 0;
  const up = isOptional ? Math.max(top + ROW_GAP, 2 * BEND) : top;
  return {
    width,
    up,
    down,
    draw(canvas, x, y) {
      const branch = (level: number, from: number, to: number): void => {
        const [left, right] = [x + BEND, x + width - BEND];
        if (level === y) {
          canvas.line([x, y], [from, y]);
          canvas.line([to, y], [x + width, y]);
        } else {
          canvas.line([x, y], [left, y], [left, level], [from, level]);
          canvas.line([to, level], [right, level], [right, y], [x + width, y]);
        }
      };
      if (isOptional) branch(y - up, x + BRANCH, x + BRANCH);
      for (const [shape, drop] of placed) {
        shape.draw(canvas, x + BRANCH, y + drop);
        branch(y + drop, x + BRANCH, x + BRANCH + shape.width);
      }
    },
  };
}

/** `back` lies under the item, on the way from its end to its start. */
export function circuit(item: Shape, back: Shape, count: string | undefined, isBackward: boolean): Shape {
  const { last: drop, down } = stacked([item, back], ROW_GAP);
  const countWidth = count === undefined ? 0 : captionWidth(count);
  const width = Math.max(item.width, back.width + (back.width > 0 ? 2 * GAP : 0), countWidth - BRANCH) + 2 * BRANCH;
  return {
    width,
    up: item.up,
    down: down + (count === undefined ? 3 : CAPTION_HEIGHT),
    draw(canvas, x, y) {
      const [left, right, low] = [x + BEND / 2, x + width - BEND / 2, y + drop];
      const [start, backStart] = [x + (width - item.width) / 2, x + (width - back.width) / 2];
      canvas.line([x, y], [start, y]);
      item.draw(canvas, start, y);
      canvas.line([start + item.width, y], [x + width, y]);
      canvas.line([right - BEND, y], [right, y], [right, low], [backStart + back.width, low]);
      back.draw(canvas, backStart, low);
      canvas.line([backStart, low], [left, low], [left, y], [left + BEND, y]);
      if (!isBackward) canvas.arrow(back.width > 0 ? backStart + back.width + GAP : backStart, low);
      if (count !== undefined) caption(canvas, count, x + (width - countWidth) / 2, y + down + CAPTION_HEIGHT - 5);
    },
  };
}

/** A border with a caption. Unless the line `passes` through what is inside, it stops at the border. */
export function framed(text: string, inner: Shape, passes: boolean): Shape {
  const width = Math.max(inner.width, captionWidth(text)) + 2 * PADDING;
  const [up, down] = [inner.up + CAPTION_HEIGHT + 4, inner.down + 7];
  return {
    width,
    up,
    down,
    draw(canvas, x, y) {
      canvas.behind(element("rect", { class: "frame", x, y: y - up, width, height: up + down, rx: 6 }));
      caption(canvas, text, x + PADDING, y - up + 10);
      inner.draw(canvas, x + PADDING, y);
      if (!passes) return;
      canvas.line([x, y], [x + PADDING, y]);
      canvas.line([x + PADDING + inner.width, y], [x + width, y]);
    },
  };
}
