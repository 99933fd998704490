// All that a chart shows, worked out once for the screen and for the SVG file.

import { count, counted } from "../base/format";
import type { Experiment, Point } from "../messages/engine";
import { paramsOf } from "../state/address";
import { params, settingIn } from "../state/state";
import { type Curve, curvesFor } from "./curves";
import { ownEntry } from "./names";
import type { Series } from "./series";

export interface Figure {
  experiment: Experiment;
  /** Only with the points that the axes can place. */
  series: Series[];
  log: { x: boolean; y: boolean };
  curves: Curve[];
  /** Labelled vertical lines. */
  landmarks: { x: number; label: string }[];
  /** The points to mark as having incomplete runs. */
  incomplete: Point[];
  /** Whether the incomplete points are few enough to label each with its count. */
  countsIncomplete: boolean;
  notes: string[];
}

function logAxes(experiment: Experiment, points: Point[], chosen: string): Figure["log"] {
  if (chosen !== "auto") return { x: chosen === "x" || chosen === "both", y: chosen === "y" || chosen === "both" };
  const means = points.map(({ mean }) => mean);
  // A ring takes a hundred times the steps of the other graphs, and would flatten them all.
  const isWide = experiment.name === ownEntry.name && Math.min(...means) > 0 && Math.max(...means) > 30 * Math.min(...means);
  return { x: experiment.x.log, y: experiment.y.log || isWide };
}

/** The paper's degree, log² n, for each n whose lines pass it. */
function paperDegrees(points: Point[]): Figure["landmarks"] {
  const bySize = Map.groupBy(points, ({ settings }) => Number(paramsOf(settings).n));
  return [...bySize]
    .map(([n, own]) => ({ x: Math.log2(n) ** 2, label: `log² n at n = ${count(n)}`, own }))
    .filter(({ x, own }) => own.some((point) => point.x <= x) && own.some((point) => point.x >= x))
    .sort((a, b) => a.x - b.x);
}

export function figureOf(experiment: Experiment, all: Series[], linked = params.value): Figure {
  const given = all.flatMap(({ points }) => points);
  const log = logAxes(experiment, given, settingIn(linked, "log-axes"));
  const fits = ({ x, mean }: Point) => (x > 0 || !log.x) && (mean > 0 || !log.y);
  const series = all.map((one) => ({ ...one, points: one.points.filter(fits) }));
  const points = given.filter(fits);
  const { curves, anchor } = curvesFor(experiment.varies === "n" ? settingIn(linked, "curves").split(",") : [], series);
  // The experiments on failures and loss are about incomplete runs, and have few others.
  const expectsIncomplete = ["failures", "loss"].includes(experiment.varies) && experiment.name !== ownEntry.name;
  const incomplete = expectsIncomplete ? [] : points.filter((point) => point.incomplete > 0);
  const countsIncomplete = experiment.name === ownEntry.name && incomplete.length > 0 && incomplete.length <= 24;
  const notes = [
    incomplete.length > 0 && "A red ring marks a mean that includes incomplete runs.",
    countsIncomplete && "2/5 beside it says that 2 of its 5 runs were.",
    points.length < given.length && `A log axis has no place for 0, which leaves out ${counted(given.length - points.length, "point")}.`,
    anchor && `Grey curves are shapes only, not predictions. Each is scaled to start at the lowest line, ${anchor}.`,
  ].filter((note) => typeof note === "string");
  return {
    experiment,
    series,
    log,
    curves,
    landmarks: experiment.varies === "degree" ? paperDegrees(points) : [],
    incomplete,
    countsIncomplete,
    notes,
  };
}

/** The notes under a chart. A bare chart lacks the screen's paragraph, so it also says that its points are estimates. */
export const notesOn = ({ notes }: Figure, isBare: boolean): string =>
  [...(isBare ? ["Estimates: means over seeds, with 95% intervals."] : []), ...notes].join(" ");
