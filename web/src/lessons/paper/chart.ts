// The chart of a figure on paper.

import { effect } from "@preact/signals-core";
import { make } from "../../base/dom";
import { type ChartContext, chartContext, type Drawing } from "../../compare/charts/chart";
import { drawings } from "../../compare/charts/drawings";
import { chartOf } from "../../compare/charts/table";
import type { Lesson, Params, Plan } from "../../messages/engine";
import type { Showing } from "../../playback/showing";
import { plotLibrary } from "../../shell/plot";
import { loadPrecomputed } from "../../shell/precomputed";
import { drawTrendStill } from "../../trend/card";

export type DrawStill = (context: ChartContext) => Drawing;

export function chartOfRuns(params: Params, showing: Showing): DrawStill | undefined {
  const draw = drawings[chartOf(params)?.name ?? "known"];
  const data = { runs: showing.runs(), chart: params.chart ?? "", pace: params.pace ?? "steps", unit: showing.unit() };
  return draw && ((context) => draw(context, { ...data, stepsShown: showing.timeOf }));
}

/** A trend's points come with the lesson. */
export async function chartOfTrend(lesson: Lesson, plan: Plan): Promise<DrawStill | undefined> {
  const { trend } = plan;
  if (trend?.extendsCost) await loadPrecomputed();
  const result = trend && lesson.trends?.[trend.key];
  return result && ((context) => drawTrendStill(context, plan, trend, result));
}

/** Keeps a chart drawn at the size that size gives, and returns a function that stops. */
export function keepChart(place: HTMLElement, draw: DrawStill, size: () => { width: number; height: number }): () => void {
  return effect(() => {
    const Plot = plotLibrary();
    const drawn = Plot && draw(chartContext(Plot, size(), true));
    if (drawn) place.replaceChildren(drawn.chart, make("small", {}, drawn.note ?? ""));
  });
}
