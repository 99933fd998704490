// Reference curves, such as log n, with which to compare how a line grows.

import type { Series } from "./series";

const log = Math.log2;

export const shapes = [
  { name: "log", label: "log n", dash: "9 4", at: log },
  { name: "log-over-loglog", label: "log n / log log n", dash: "9 3 2 3", at: (n: number) => log(n) / log(log(n)) },
  { name: "loglog", label: "log log n", dash: "2 3", at: (n: number) => log(log(n)) },
];

export interface Curve {
  label: string;
  dash: string;
  points: { x: number; mean: number }[];
}

/** Below this, log n / log log n falls as n grows. */
const minN = 8;
const segments = 60;

/** Scales the named shapes to start at the first point of the line that ends lowest, and names that line. */
export function curvesFor(names: string[], all: Series[]): { curves: Curve[]; anchor?: string } {
  const usable = all.map(({ label, points }) => ({ label, points: points.filter(({ x, mean }) => x >= minN && mean > 0) }));
  const [lowest] = usable
    .filter(({ points }) => points.length > 1)
    .sort((a, b) => (a.points.at(-1)?.mean ?? 0) - (b.points.at(-1)?.mean ?? 0));
  const first = lowest?.points[0];
  const chosen = shapes.filter(({ name }) => names.includes(name));
  if (!lowest || !first || chosen.length === 0) return { curves: [] };
  const last = Math.max(...usable.flatMap(({ points }) => points.map(({ x }) => x)));
  const sizes = Array.from({ length: segments + 1 }, (_, i) => first.x * (last / first.x) ** (i / segments));
  const curves = chosen.map(({ label, dash, at }) => ({
    label,
    dash,
    points: sizes.map((x) => ({ x, mean: (first.mean * at(x)) / at(first.x) })),
  }));
  return { curves, anchor: lowest.label };
}
