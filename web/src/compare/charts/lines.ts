// Draws a line for each run that grows as the run plays. In a figure, each line is named at its end.

import { computed } from "@preact/signals-core";
import { makeSVG } from "../../base/dom";
import type { Run } from "../../playback/run";
import { dashes } from "../../shell/plot";
import type { ChartContext, ChartData } from "./chart";
import { Labeller, type Place, placesAlong } from "./labels";

export interface Lines {
  /** The place of each run at the start and after each step. */
  places: Place[][];
  /** How far down the chart labels may go. */
  bottom: number;
  /** Whether to mark and name each phase on its line. */
  hasPhases: boolean;
}

export const pointsOf = (places: Place[]): string => places.map((place) => place.map((n) => n.toFixed(1))).join(" ");

/** Lines of one colour are told apart by dashes. Outside a figure, where no line has a name, all lines are. */
export function lineOf(runs: Run[], index: number, isNamed = false): SVGElement {
  const run = runs[index];
  const rank = isNamed ? runs.slice(0, index).filter(({ colour }) => colour === run?.colour).length : index;
  return makeSVG("polyline", { class: "series", stroke: run?.colour ?? "", "stroke-dasharray": dashes[rank] ?? "" });
}

/** A run's name among others. If all have the same algorithm, it is only the detail that differs. */
export const shortName = (run: Run, all: Run[]): string =>
  run.plan.detail && all.every(({ title }) => title === run.title) ? run.plan.detail : run.name;

/** The place on a line after a number of steps, which may have a fraction. */
function placeAt(places: Place[], steps: number): Place {
  const [fromX = 0, fromY = 0] = places[Math.floor(steps)] ?? [];
  const [toX = fromX, toY = fromY] = places[Math.ceil(steps)] ?? [];
  return [fromX + (toX - fromX) * (steps % 1), fromY + (toY - fromY) * (steps % 1)];
}

/** Adds the lines to a chart, and returns the function that stops them from following playback. */
export function drawLines(chart: Element, { em, frame, isFigure }: ChartContext, { runs, stepsShown }: ChartData, lines: Lines) {
  const polylines = runs.map((_, i) => lineOf(runs, i, isFigure));
  const overlay = makeSVG("g");
  chart.append(...polylines, overlay);
  // Labels avoid the whole lines from the start, so that they need not move out of the way later.
  const obstacles = isFigure ? lines.places.flatMap(placesAlong) : [];
  const left = (lines.places[0]?.[0]?.[0] ?? 0) + 2;
  const nameOf = (labeller: Labeller, run: Run, at: Place | undefined) =>
    isFigure && at ? labeller.add(shortName(run, runs), [at], run.colour, "name") : [];

  const atEnd = new Labeller({ left, top: 0.6 * em, right: frame.width, bottom: lines.bottom }, em, obstacles);
  const finalNames = runs.map((run, i) => nameOf(atEnd, run, lines.places[i]?.at(-1)));
  const phases = runs.map((run, i) => (isFigure && lines.hasPhases ? markPhases(atEnd, run, lines.places[i] ?? []) : []));

  return computed(() => runs.map(stepsShown).join()).subscribe((joined) => {
    const steps = joined.split(",").map(Number);
    const now = atEnd.copy(em);
    const marks = runs.flatMap((run, i) => {
      const [step = 0, places = []] = [steps[i], lines.places[i]];
      const [x, y] = placeAt(places, step);
      polylines[i]?.setAttribute("points", pointsOf([...places.slice(0, step + 1), [x, y]]));
      return [
        ...(phases[i] ?? []).flatMap(({ from, marks }) => (step >= from ? marks : [])),
        makeSVG("circle", { cx: x, cy: y, r: isFigure ? 4.5 : 3.5, fill: run.colour }),
        ...(step === run.steps ? (finalNames[i] ?? []) : step > 0 ? nameOf(now, run, [x, y]) : []),
      ];
    });
    overlay.replaceChildren(...marks);
  });
}

/** A ring where each phase begins, and its name beside its stretch of the line. from is the step after which they show. */
function markPhases(labeller: Labeller, run: Run, places: Place[]) {
  const phases = run.summary.value?.phases ?? [];
  return phases.flatMap(({ label, first, last }) => {
    const stretch = placesAlong(places.slice(first - 1, last + 1));
    const candidates = [0.5, 0.35, 0.65, 0.2, 0.8].flatMap((share) => stretch.slice(share * stretch.length).slice(0, 1));
    const [cx = 0, cy = 0] = places[first - 1] ?? [];
    const ring = makeSVG("circle", { cx, cy, r: 3.2, fill: "var(--surface)", stroke: run.colour, "stroke-width": 1.8 });
    return [
      { from: first, marks: first > 1 ? [ring] : [] },
      { from: Math.ceil((first + last) / 2), marks: labeller.add(label, candidates, run.colour, "phase") },
    ];
  });
}
