// The keys of the legend are data, since a saved picture has them too. This file has their types and common shapes.

import type { Run } from "../../playback/run";
import type { Showing } from "../../playback/showing";

/** A path in a box of 16 by 12, in the colour of a CSS variable. It is filled unless it has a stroke's width. */
export interface Glyph {
  path: string;
  colour: string;
  stroke?: number;
  opacity?: number;
}

/** A colour gradient, as the name of the CSS variable that lists its colours. */
export interface Ramp {
  ramp: string;
}

/** One entry of the legend: a row of words, glyphs and gradients. */
export interface Key {
  name: string;
  parts: (string | Glyph[] | Ramp)[];
}

export const disc = (x: number, radius: number) =>
  `M${x - radius} 6a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

export const key = (name: string, ...parts: Key["parts"]): Key => ({ name, parts });
export const keyIf = (isShown: boolean, name: string, ...parts: Key["parts"]) => (isShown ? [key(name, ...parts)] : []);

export const distinct = <T>(values: T[]) => [...new Set(values)];

/** A run, and the first and last of the steps that the keys are for. */
export interface StepRange {
  run: Run;
  from: number;
  to: number;
  showing: Showing;
}

/** The algorithm's colour if all the runs have the same algorithm, and otherwise the text colour. */
export function commonColour(some: { run: Run }[]): string {
  const colours = distinct(some.map(({ run }) => `--${run.plan.algorithm}`));
  return (colours.length === 1 && colours[0]) || "--ink";
}

export const diamond: Glyph = { path: "m8 .5 5.5 5.5L8 11.5 2.5 6z", colour: "--ink" };

/** The glyph for each role of a node (such as leader) and each trouble (such as a failure), given the algorithm's colour. */
export const marks: Record<string, (colour: string) => Glyph> = {
  star: () => ({ path: "m8 0 1.5 4.3H14L10.4 7l1.3 4.5L8 8.8l-3.7 2.7L5.6 7 2 4.3h4.5z", colour: "--ink" }),
  diamond: () => diamond,
  filled: (colour) => ({ path: disc(8, 5), colour }),
  ring: (colour) => ({ path: disc(8, 4.8), colour, stroke: 1.3 }),
  triangle: () => ({ path: "m8 1.5 5 8.7H3z", colour: "--faint", stroke: 1.3 }),
  branch: (colour) => ({ path: "M0 6h16", colour, stroke: 2, opacity: 0.7 }),
  hollow: (colour) => ({ path: disc(8, 3.6), colour, stroke: 1.8, opacity: 0.4 }),
  failed: () => ({ path: "m4 2 8 8m0-8-8 8", colour: "--ink", stroke: 2 }),
  out: () => ({ path: "M3.5 1.5h9v9h-9z", colour: "--warning", stroke: 1.5 }),
  cut: () => ({ path: "m2 11 4-3m4-4 4-3", colour: "--warning", stroke: 2 }),
  lost: () => ({ path: "M0 6h9m1-3 6 6m0-6-6 6", colour: "--warning", stroke: 1.3 }),
};
