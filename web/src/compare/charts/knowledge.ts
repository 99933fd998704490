// The chart of knowledge against steps or cost. Plot draws the axes once per set of runs, and only the lines change
// during playback.

import { computed } from "@preact/signals-core";
import { makeSVG } from "../../base/dom";
import { count, percent, tiny } from "../../base/format";
import { costs } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { hasError } from "../../playback/runs";
import { describe } from "../../shell/plot";
import { costUnitOf } from "../../state/state";
import type { ChartContext, ChartData, Drawing } from "./chart";
import type { Place } from "./labels";
import { drawLines, pointsOf } from "./lines";

export const knownWords = (runs: Run[]): string => [...new Set(runs.map((run) => run.words.known))].join(" or ");
export const estimateNote = (runs: Run[]): string => (runs.some((run) => run.summary.value?.followed) ? " (estimate)" : "");

/** What the vertical axis measures. */
interface Quantity {
  label: string;
  /** A run's values at the start and after each step. */
  of(run: Run): number[];
  format(value: number): string;
  /** Options for the axis. A value below its domain is drawn at the bottom. */
  axis: { type: "log" | "linear"; domain: [number, number]; ticks: number | number[] };
}

function wrongBeliefs({ runs }: ChartData): Quantity {
  const of = (run: Run) => run.summary.value?.beliefs?.wrong ?? [];
  const max = runs.flatMap(of).reduce((a, b) => Math.max(a, b), 4);
  return { label: "wrong beliefs", of, format: count, axis: { type: "linear", domain: [0, max], ticks: 3 } };
}

function shares({ runs, chart }: ChartData): Quantity {
  const showsMissing = chart === "missing" || hasError(runs);
  const of = (run: Run) => run.summary.value?.error ?? (run.summary.value?.known ?? []).map((share) => (showsMissing ? 1 - share : share));
  const minima = runs.map((run) =>
    (run.summary.value?.gap ?? of(run)).reduce((low, share) => (share > 1e-14 ? Math.min(low, share) : low), 1 / run.plan.n),
  );
  const bottom = Math.min(...minima) / (showsMissing ? 10 : 1);
  const powers = Array.from({ length: Math.floor(1e-9 - Math.log10(bottom)) + 1 }, (_, i) => 10 ** -i);
  const ofError = `error${runs.every((run) => run.summary.value?.error) ? "" : ", or share missing"} (faint: disagreement)`;
  const ofKnowledge = showsMissing ? "share still missing" : `share ${knownWords(runs)}`;
  return {
    label: (hasError(runs) ? ofError : ofKnowledge) + estimateNote(runs),
    of,
    format: hasError(runs) ? tiny : percent,
    axis: { type: "log", domain: [bottom, 1], ticks: powers.filter((_, i) => i % Math.ceil(powers.length / 5) === 0) },
  };
}

/** A few steps of a run, evenly spaced, at which a text can quote it. */
export const quotedSteps = ({ steps }: Run): number[] => [...new Set([0.25, 0.5, 0.75, 1].map((share) => Math.round(share * steps)))];

export function drawKnowledge(context: ChartContext, data: ChartData): Drawing {
  const { Plot, em, frame, xAxis, isFigure } = context;
  const { runs, stepsShown } = data;
  const isOfBeliefs = runs.every((run) => run.hasBeliefs);
  const { label, of, format, axis } = isOfBeliefs ? wrongBeliefs(data) : shares(data);
  const isByCost = data.pace === "cost";
  const across = isByCost ? costUnitOf(data.unit) : "steps";
  const positionOf = (run: Run, step: number) => (isByCost ? (costs(run, data.unit)[step] ?? 0) : step);
  const max = Math.max(...runs.map((run) => positionOf(run, run.steps)));
  const widestTick = format(Array.isArray(axis.ticks) ? (axis.ticks.at(-1) ?? 1) : axis.domain[1]);
  const chart = Plot.plot({
    ...frame,
    marginLeft: em * Math.max(3.9, 1 + 0.62 * widestTick.length),
    marginTop: 1.9 * em,
    x: { ...xAxis, domain: [0, max || 1], label: across, ticks: Math.min(max, frame.width / 70) },
    // Lines end at the top, so their names need room above it.
    y: { ...axis, label, labelArrow: false, tickFormat: format, tickSize: 0, grid: true, insetTop: isFigure ? 1.1 * em : 0 },
  });
  const quotes = runs.map((run) => {
    const values = quotedSteps(run).map((step) => `${format(of(run)[step] ?? 0)} at ${Number(positionOf(run, step).toFixed(1))}`);
    return `${run.name}: ${values.join(", ")}.`;
  });
  describe(chart, `Chart of ${isOfBeliefs ? "wrong beliefs" : "knowledge"} against ${across}, as ${label}. ${quotes.join(" ")}`);

  const [x, y] = [chart.scale("x"), chart.scale("y")];
  const placesOf = (run: Run, values: number[]) =>
    values.map((value, step): Place => [x?.apply(positionOf(run, step)), y?.apply(Math.max(axis.domain[0], value))]);
  const gapCleanups = runs.flatMap((run) => {
    const gaps = placesOf(run, run.summary.value?.gap ?? []);
    if (gaps.length === 0) return [];
    const line = makeSVG("polyline", { class: "series", stroke: run.colour, opacity: 0.3 });
    chart.append(line);
    return computed(() => stepsShown(run)).subscribe((step) => line.setAttribute("points", pointsOf(gaps.slice(0, step + 1))));
  });
  const places = runs.map((run) => placesOf(run, of(run)));
  const cleanup = drawLines(chart, context, data, { places, bottom: frame.height - frame.marginBottom, hasPhases: true });
  return { chart, cleanups: [cleanup, ...gapCleanups] };
}
