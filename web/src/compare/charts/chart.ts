// The code that the charts of runs share: their size, their style and when they are redrawn.

import { computed, effect } from "@preact/signals-core";
import { find, rem } from "../../base/dom";
import { isPictureLoaded } from "../../picture/frame";
import { timeOf } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { areRunsStable, filmed, runs } from "../../playback/runs";
import { chartSize, type Plot, plotLibrary } from "../../shell/plot";
import { hasPictures, isFigure, pace, setting, unit } from "../../state/state";

/** The room and the style of a chart. */
export interface ChartContext {
  Plot: Plot;
  /** The size of the chart's text, in pixels. */
  em: number;
  /** True in a figure, where a chart has no heading and no key, and so names its lines itself. */
  isFigure: boolean;
  /** Options for Plot.plot. */
  frame: { width: number; height: number; marginRight: number; marginBottom: number; style: Record<string, string> };
  /** Options for a horizontal axis. */
  xAxis: { labelArrow: false; labelOffset: number; tickSize: number; line: true };
}

/** What a chart shows: some runs, and the values of the parameters chart, pace and unit. */
export interface ChartData {
  runs: Run[];
  chart: string;
  pace: string;
  unit: string;
  /** The number of a run's steps that are shown, which may have a fraction. It may read signals, and the chart then follows them. */
  stepsShown(run: Run): number;
}

export interface Drawing {
  chart: Element;
  /** A sentence to go under the chart. */
  note?: string;
  /** These stop the chart from following playback. */
  cleanups?: (() => void)[];
}

export type Draw = (context: ChartContext, data: ChartData) => Drawing;

export function chartContext(Plot: Plot, size: { width: number; height: number }, isInFigure: boolean): ChartContext {
  const isLarge = size.width > 30 * rem() && size.height > 16 * rem();
  const em = rem() * (isInFigure ? (isLarge ? 0.875 : 0.8125) : 0.75);
  return {
    Plot,
    em,
    isFigure: isInFigure,
    frame: {
      ...size,
      marginRight: 16,
      marginBottom: 2.9 * em,
      style: { fontSize: `${em}px`, fontFamily: "inherit", color: "var(--soft)" },
    },
    xAxis: { labelArrow: false, labelOffset: 2.6 * em, tickSize: 4, line: true },
  };
}

export const chartName = computed(() => setting("chart"));

/** Redraws the chart in a card whenever its size or the panes' runs change. */
export function keepDrawn(card: string, draw: Draw): void {
  const container = find(`${card} .plot`);
  const size = chartSize(container, isFigure);
  effect(() => {
    // The picture's program downloads first, if there is a picture.
    const isDue = filmed.value && (!hasPictures.value || (areRunsStable.value && isPictureLoaded.value));
    const Plot = size.value.width > 0 && isDue && plotLibrary();
    if (!Plot) return;
    // By equal cost, a figure's lines grow within a step too, so that they always end at the same cost.
    const pieces = isFigure.value && pace.value === "cost" ? 10 : 1;
    const stepsShown = (run: Run) => Math.floor(timeOf(run) * pieces) / pieces;
    const data = { runs: runs.value, chart: chartName.value, pace: pace.value, unit: unit.value, stepsShown };
    const { chart, note = "", cleanups = [] } = draw(chartContext(Plot, size.value, isFigure.value), data);
    container.replaceChildren(chart);
    find(`${card} .note`).textContent = note;
    return () => {
      for (const cleanup of cleanups) cleanup();
    };
  });
}
