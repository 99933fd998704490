// Groups an experiment's points into series, and gives each a colour, a symbol and a dash pattern.

import { rounded } from "../base/format";
import type { Experiment, Point } from "../messages/engine";
import { catalog } from "../shell/catalog";
import { dashes } from "../shell/plot";
import { colourNamed } from "../state/theme";

export type Source = "precomputed" | "this browser" | "opened file";

/** Points joined by a line. Colour and symbol tell series apart, and a hollow symbol marks precomputed ones. */
export interface Series {
  label: string;
  source: Source;
  points: Point[];
  colour: string;
  symbol: (typeof symbols)[number];
  dash: string;
}

const naturalOrder = (a: string, b: string) => a.replaceAll(",", "").localeCompare(b.replaceAll(",", ""), "en", { numeric: true });

const symbols = ["circle", "square", "triangle", "diamond", "star", "cross", "wye"] as const;

export function seriesOf(bySource: [Source, Point[]][], namesSource: boolean): Series[] {
  const all = bySource.flatMap(([, points]) => points);
  const names = [...new Set(all.map((point) => point.series))];
  const algorithms = new Set(all.map((point) => point.algorithm));
  const shades = colourNamed("--shades").split(",");
  // An algorithm keeps its colour, unless it is alone and has several series to tell apart.
  const colourOf = (point: Point) =>
    (algorithms.size > 1 || names.length === 1) && point.algorithm in catalog.algorithms
      ? colourNamed(`--${point.algorithm}`)
      : (shades[names.indexOf(point.series) % shades.length]?.trim() ?? "");
  const rank = (point: Point) => catalog.algorithms[point.algorithm]?.rank ?? 0;
  const byName = (points: Point[]) =>
    Map.groupBy(
      points.toSorted((a, b) => rank(a) - rank(b) || naturalOrder(a.series, b.series)),
      (point) => point.series,
    );
  return bySource.flatMap(([source, points]) =>
    [...byName(points)].map(([name, own]) => ({
      label: namesSource ? `${name} (${source})` : name,
      source,
      points: own,
      colour: own[0] ? colourOf(own[0]) : "",
      symbol: symbols[names.indexOf(name) % symbols.length] ?? "circle",
      dash: dashes[{ precomputed: 0, "this browser": 1, "opened file": 2 }[source]] ?? "",
    })),
  );
}

/** Places among the theme's hues, in an order that keeps neighbours far apart. */
const hueOrder = [6, 1, 4, 7, 2, 5, 0, 3];

/** The series of a custom experiment, which keep their order and style while its runs arrive. */
export function ownSeriesOf(bySource: [Source, Point[]][], lines: string[]): Series[] {
  const all = bySource.flatMap(([, points]) => points);
  const byName = Map.groupBy(all, (point) => point.series);
  const hues = colourNamed("--hues").split(",");
  return [...new Set([...lines, ...byName.keys()])].flatMap((label, i) => {
    const points = byName.get(label) ?? [];
    if (!points[0]) return [];
    const isAlgorithm = catalog.algorithms[points[0].algorithm]?.title === label;
    const colour = isAlgorithm ? colourNamed(`--${points[0].algorithm}`) : (hues[hueOrder[i % hueOrder.length] ?? 0]?.trim() ?? "");
    return { label, source: "this browser", points, colour, symbol: symbols[i % symbols.length] ?? "circle", dash: "" };
  });
}

/** The means of some series in words, for a reader who cannot see the chart. */
export function describeSeries(all: Series[]): string {
  const words = ({ x, mean, incomplete }: Point) => `${rounded(mean)} at ${rounded(x)}${incomplete > 0 ? " (has incomplete runs)" : ""}`;
  return all.map(({ label, points }) => `${label}: ${points.map(words).join(", ")}.`).join(" ");
}

/** Whether a series is hidden at first, to keep an experiment's chart readable. */
export const isFolded = (experiment: Experiment | undefined, { label, source }: Series): boolean =>
  source === "precomputed" && !!experiment?.folded?.some((part) => label.includes(part));
