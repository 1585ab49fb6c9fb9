// Chooses the shapes for a track, so that it fits a width where it can.
import { box, caption, captionWidth } from "./boxes.js";
import { BEND, type Shape } from "./canvas.js";
import { element } from "./markup.js";
import { BRANCH, branches, circuit, flow, folded, framed, GAP, PADDING, row, rowsOf } from "./shapes.js";
import { childrenOf, EMPTY, type Level, loop, type Operators, optional, sequence, type Track } from "./track.js";

/** More literals than this are listed like words, as a branch for each would be too tall to take in. */
const MOST_BRANCHES = 10;

export interface Space {
  readonly room: number;
  /** On the way back of a loop, the first item is at the right. */
  readonly isBackward: boolean;
  readonly hrefOf: (id: string) => string;
}

const narrower = (space: Space, by: number): Space => ({ ...space, room: space.room - by });
const nameOf = ({ position, grouping }: Level): string => (grouping ? `${position}, ${grouping}` : position);

function shapeOf(track: Track, space: Space): Shape {
  switch (track.kind) {
    case "sequence": {
      if (space.isBackward) return row(track.items.map((item) => shapeOf(item, space)).reverse());
      const rows = rowsFor(track.items, space, 5 * BEND);
      return rows.length > 1 ? folded(rows, true) : row(rows);
    }
    case "choice": {
      const inner = narrower(space, 2 * BRANCH);
      const shapes = track.alternatives.map((alternative) => shapeOf(alternative, inner));
      if (shapes.length <= MOST_BRANCHES || track.alternatives.some(({ kind }) => kind !== "literal")) {
        return branches(shapes, track.isOptional);
      }
      const list = framed("one of", flow(shapes, inner.room - 2 * PADDING), false);
      return track.isOptional ? branches([list], true) : list;
    }
    case "loop": {
      const inner = narrower(space, 2 * BRANCH);
      const back = shapeOf(track.separator, { ...inner, isBackward: !space.isBackward });
      return circuit(shapeOf(track.item, inner), back, track.count, space.isBackward);
    }
    case "frame":
      return framed(track.caption, shapeOf(track.inner, narrower(space, 2 * PADDING)), true);
    case "level":
      return framed(nameOf(track), shapeOf(track.operators, narrower(space, 2 * PADDING)), true);
    case "operators":
      return shapeOf(outlineOf(track), space);
    default:
      return box(track, space.hrefOf);
  }
}

/** `margin` is what the line takes at the sides once there are several rows. */
function rowsFor(items: readonly Track[], space: Space, margin: number): Shape[] {
  const shapes = items.map((item) => shapeOf(item, narrower(space, margin)));
  return row(shapes).width <= space.room ? [row(shapes)] : rowsOf(shapes, space.room - margin);
}

/** Where operators may stand. Which ones there are is left to the table. */
function outlineOf({ operand, levels }: Operators): Track {
  const has = (position: Level["position"]): boolean => levels.some((level) => level.position === position);
  const any = (position: Level["position"]): Track =>
    has(position) ? optional(loop({ kind: "name", text: position })) : EMPTY;
  const whole = sequence(any("prefix"), operand, any("postfix"));
  return has("infix") ? loop(whole, { kind: "name", text: "infix" }) : whole;
}

/** The whole track, between the marks for its start and its end. */
function railOf(track: Track, space: Space): Shape {
  const rows = rowsFor(track.kind === "sequence" ? track.items : [track], narrower(space, 2 * GAP), 3 * BEND);
  const last = rows.at(-1) ?? row([]);
  const body = rows.length > 1 ? folded(rows, false) : last;
  return {
    width: body.width + 2 * GAP,
    up: Math.max(body.up, 4),
    down: Math.max(body.down, 4),
    draw(canvas, x, y) {
      const [end, level] = [x + GAP + (rows.length > 1 ? BRANCH : 0) + last.width, y + body.down - last.down];
      canvas.line([x, y], [x + GAP, y]);
      body.draw(canvas, x + GAP, y);
      canvas.line([end, level], [end + GAP, level]);
      canvas.inFront(element("circle", { class: "start", cx: x, cy: y, r: 3.5 }));
      canvas.inFront(element("circle", { class: "end", cx: end + GAP, cy: level, r: 3.5 }));
    },
  };
}

function tableOf({ levels }: Operators, space: Space): Shape {
  const names = levels.map((level, index) => `${index + 1}. ${nameOf(level)}`);
  const heading = "Operators, tightest first";
  const indent = Math.max(...names.map(captionWidth)) + 2 * GAP;
  const inner = narrower(space, indent);
  const cells = levels.map(({ operators }) => {
    const each = operators.kind === "choice" && !operators.isOptional ? operators.alternatives : [operators];
    return flow(
      each.map((one) => shapeOf(one, inner)),
      inner.room,
    );
  });
  const width = Math.max(captionWidth(heading), indent + Math.max(...cells.map((cell) => cell.width)));
  const heightOf = ({ up, down }: Shape): number => up + down + PADDING;
  return {
    width,
    up: PADDING,
    down: cells.reduce((sum, cell) => sum + heightOf(cell), GAP),
    draw(canvas, x, y) {
      caption(canvas, heading, x, y);
      let top = y + GAP;
      for (const [index, cell] of cells.entries()) {
        const middle = top + PADDING / 2 + cell.up;
        canvas.behind(element("path", { class: "divider", d: `M${x} ${top + 0.5}h${width}` }));
        caption(canvas, names[index] ?? "", x, middle);
        cell.draw(canvas, x + indent, middle);
        top += heightOf(cell);
      }
    },
  };
}

function tablesIn(track: Track): Operators[] {
  return [...(track.kind === "operators" ? [track] : []), ...childrenOf(track).flatMap(tablesIn)];
}

/** The parts of a rule's diagram, from the top down. */
export function layOut(track: Track, space: Space): Shape[] {
  return [railOf(track, space), ...[...new Set(tablesIn(track))].map((table) => tableOf(table, space))];
}
