// Writes labels into a chart where they cover neither a line nor each other.

import { makeSVG } from "../../base/dom";

/** A position in a chart, in pixels. */
export type Place = [x: number, y: number];

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** An offset from the labelled place to the label, in em. The label extends away from the place. */
type Offset = [x: number, y: number];

const right: Offset[] = [
  [0.7, 0],
  [0.5, 1],
  [0.5, -1],
];
const left = right.map(([x, y]): Offset => [-x, y]);
const further: Offset[] = [-1.3, 2.2, -2.2, 3.4, -3.4, 4.6, -4.6, 5.8, -5.8, 7, -7].flatMap((y) => [0.5, -0.5].map((x): Offset => [x, y]));
const near: Offset[] = [...right, [0, -1.1], ...left, [0, 1.1]];

/** Estimates the width of a text, since a chart is laid out before it is in the page. Capitals are wider. */
export const textWidth = (text: string, em: number): number => em * (0.56 * text.length + 0.2 * (text.match(/[A-Z]/g)?.length ?? 0));

export const label = (text: string, [x, y]: Place, colour: string, anchor = "start", className = "name"): SVGElement =>
  makeSVG("text", { class: className, x, y, dy: "0.34em", "text-anchor": anchor, fill: colour }, text);

/** Returns places along a line, a few pixels apart, for a label to avoid. */
export function placesAlong(line: Place[]): Place[] {
  const places = line.slice(0, 1);
  for (const [x, y] of line) {
    const [fromX, fromY] = places.at(-1) ?? [x, y];
    const pieces = Math.floor(Math.hypot(x - fromX, y - fromY) / 5);
    for (let i = 1; i <= pieces; i++) places.push([fromX + ((x - fromX) * i) / pieces, fromY + ((y - fromY) * i) / pieces]);
  }
  return places;
}

/** Places labels one after another within some bounds. */
export class Labeller {
  constructor(
    private readonly bounds: Box,
    private readonly em: number,
    /** Places that no label should cover. */
    private readonly lines: Place[],
    private readonly taken: Box[] = [],
  ) {}

  /** Returns a labeller for text of another size, which also avoids the labels placed so far. */
  copy(em: number): Labeller {
    return new Labeller(this.bounds, em, this.lines, [...this.taken]);
  }

  /**
   * Returns a label beside the first of some places that has room. If none has, a label that must be shown takes
   * the room where it covers least, and any other is left out. A side of −1 asks for the room above the place, and 1 below.
   */
  add(text: string, places: Place[], colour: string, className: "name" | "reading" | "phase", side = 0): SVGElement[] {
    const mustShow = className !== "phase";
    const width = textWidth(text, this.em) * (mustShow ? 1.05 : 0.95);
    const allowed = mustShow ? [...near, ...further] : near;
    const choices = places.flatMap(([x, y]) =>
      allowed.map((offset) => {
        const [dx, dy] = offset;
        const at: Place = [x + dx * this.em, y + dy * this.em];
        const start = at[0] - (width * (1 - Math.sign(dx))) / 2;
        const box = { left: start, right: start + width, top: at[1] - 0.58 * this.em, bottom: at[1] + 0.58 * this.em };
        const isOnWrongSide = side !== 0 && dy * side <= 0;
        // A covered line counts least, and a label that is cut off counts most.
        const penalty = this.clashesOf(box) + (isOnWrongSide ? 500 : 0) + (near.includes(offset) ? 0 : 2);
        return { at, box, anchor: ["end", "middle", "start"][1 + Math.sign(dx)], penalty };
      }),
    );
    const [best] = choices.toSorted((a, b) => a.penalty - b.penalty);
    if (!best || (best.penalty > 0 && !mustShow)) return [];
    this.taken.push(best.box);
    return [label(text, best.at, colour, best.anchor, className)];
  }

  private clashesOf({ left, top, right, bottom }: Box): number {
    const { bounds } = this;
    const isOutside = left < bounds.left || top < bounds.top || right > bounds.right || bottom > bounds.bottom;
    const isTaken = this.taken.some((box) => box.left < right + 4 && left - 4 < box.right && box.top < bottom && top < box.bottom);
    if (isOutside || isTaken) return isOutside ? 2000 : 1000;
    return this.lines.filter(([x, y]) => left - 2 < x && x < right + 2 && top < y && y < bottom).length;
  }
}

/** Moves positions on a vertical line apart, as little as it can, until they are a gap apart and between top and bottom. */
export function spreadApart(wanted: number[], gap: number, top: number, bottom: number): number[] {
  const order = [...wanted.keys()].sort((a, b) => (wanted[a] ?? 0) - (wanted[b] ?? 0));
  const [down, up] = [[...wanted], [...wanted]];
  let [above, below] = [top - gap, bottom + gap];
  for (const i of order) above = down[i] = Math.max(wanted[i] ?? 0, above + gap);
  for (const i of order.toReversed()) below = up[i] = Math.min(wanted[i] ?? 0, below - gap);
  const middle = wanted.map((_, i) => ((down[i] ?? 0) + (up[i] ?? 0)) / 2);
  const shift = Math.max(0, top - Math.min(...middle)) + Math.min(0, bottom - Math.max(...middle));
  return middle.map((y) => y + shift);
}
