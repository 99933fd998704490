// The card of chart=trend. It keeps the chart current, and ties its marker to the slider in both directions.

import { computed, effect } from "@preact/signals-core";
import { find } from "../base/dom";
import { count, counted } from "../base/format";
import { type ChartContext, chartContext, type Drawing } from "../compare/charts/chart";
import { numberOf, sliderValues, stopsOf, wordsFor } from "../compare/controls/sliders";
import { type Figure, figureOf } from "../experiments/figure";
import { ownSeriesOf } from "../experiments/series";
import type { Params, Plan, TrendPlan, TrendResult } from "../messages/engine";
import { parameter } from "../shell/catalog";
import { chartSize, plotLibrary } from "../shell/plot";
import { loadPrecomputed, precomputed } from "../shell/precomputed";
import { isFigure, plan, setting, settingIn } from "../state/state";
import { drawTrend, type Stop } from "./chart";
import { type Prebuilt, progress, startPoints } from "./points";

/** Where a value of the slider lies on the axis, as a record of a run on n nodes reports it. */
function stopOf({ setting: name, values }: TrendPlan, value: string, n: number): Stop {
  if (name === "degree" && value === "complete") return { x: n - 1, label: value };
  if (name === "degree" && value === "auto")
    return { x: numberOf(name, value, n), label: setting("graph") === "preferential" ? "4" : "log² n" };
  const isInPercent = values.some((other) => other.endsWith("%"));
  return { x: numberOf(name, value, n) * (isInPercent ? 100 / n : 1), label: wordsFor(name, value) };
}

/** The chart's series. Against n, the precomputed runs continue each line beyond the sizes that the page runs. */
function figureFor(trend: TrendPlan, { chart, lines, points }: TrendResult, linked?: Params): Figure {
  if (trend.extendsCost) loadPrecomputed();
  const larger = (trend.extendsCost ? (precomputed.value.cost ?? []) : []).filter(
    ({ x, series }) => x > Number(trend.values.at(-1)) && lines.includes(series),
  );
  return figureOf(chart, ownSeriesOf([["this browser", [...points, ...larger]]], lines), linked);
}

function noteOn(trend: TrendPlan, { series }: Figure): string {
  const points = series.flatMap((one) => one.points);
  const runs = Number(trend.design.runs);
  const isPrecomputed = (x: number) => trend.extendsCost && x > Number(trend.values.at(-1));
  const others = points.filter(({ x }) => isPrecomputed(x)).map((point) => point.runs);
  return [
    runs > 1 ? `Estimates: means of ${runs} runs.` : "Each point is a single run.",
    others.length > 0
      ? ` Beyond ${count(Number(trend.values.at(-1)))} nodes, means of ${Math.min(...others)} to ${Math.max(...others)} precomputed runs.`
      : "",
    points.some((point) => point.incomplete > 0) ? " At a hollow point, some runs did not finish." : "",
  ].join("");
}

/** Draws a trend with its marker at the link's value, for a lesson as one page. */
export function drawTrendStill(context: ChartContext, { params, panes }: Plan, trend: TrendPlan, result: TrendResult): Drawing {
  const n = panes[0]?.n ?? 0;
  const [marked = ""] = settingIn(params, trend.setting).split(",");
  const figure = figureFor(trend, result, params);
  const stops = trend.values.map((value) => stopOf(trend, value, n));
  const { chart, mark } = drawTrend(context, figure, stops);
  mark(stopOf(trend, marked, n).x);
  return { chart, note: noteOn(trend, figure) };
}

export function startTrend(prebuiltFor: Prebuilt): void {
  startPoints(prebuiltFor);
  const container = find("#trend .plot");
  const size = chartSize(container, isFigure);
  // Each move of the slider makes a new plan. As JSON, the parts that the chart needs stay equal.
  const wanted = computed(() => {
    const [trend, n = 0] = [plan.value?.trend, plan.value?.panes[0]?.n];
    const slider = trend && parameter(trend.setting);
    return slider ? JSON.stringify({ trend, stops: stopsOf(slider).map((value) => stopOf(trend, value, n)) }) : "";
  });
  const result = computed(() => progress.value.result);
  let stopAt: ((event: PointerEvent) => number) | undefined;

  effect(() => {
    const Plot = wanted.value && size.value.width > 0 && plotLibrary();
    stopAt = undefined;
    if (!Plot || !result.value || progress.value.error) {
      container.replaceChildren();
      return;
    }
    const { trend, stops }: { trend: TrendPlan; stops: Stop[] } = JSON.parse(wanted.value);
    const drawn = drawTrend(chartContext(Plot, size.value, true), figureFor(trend, result.value), stops);
    stopAt = drawn.stopAt;
    container.replaceChildren(drawn.chart);
    const marked = computed(() => stopOf(trend, sliderValues.value[trend.setting] ?? "", plan.value?.panes[0]?.n ?? 0).x);
    return marked.subscribe(drawn.mark);
  });
  effect(() => {
    const { key, runsLeft, error } = progress.value;
    const [trend, note] = [plan.value?.trend, find("#trend .note")];
    const working = Number.isFinite(runsLeft) ? `Estimates so far, with ${counted(runsLeft, "run")} to go…` : "Making the runs…";
    note.textContent = error ?? (runsLeft > 0 || !trend || !result.value ? working : noteOn(trend, figureFor(trend, result.value)));
    note.classList.toggle("problem", !!error);
    container.ariaBusy = trend && runsLeft > 0 ? "true" : null;
    container.classList.toggle("outdated", result.value?.key !== key);
  });

  // Dragging in the chart works the slider itself, so that both have the same effect.
  const slider = () => find<HTMLInputElement>(`#slide-${plan.peek()?.trend?.setting}`);
  const drag = (event: PointerEvent) => {
    const stop = stopAt?.(event);
    if (stop === undefined || !container.hasPointerCapture(event.pointerId) || stop === slider().valueAsNumber) return;
    slider().valueAsNumber = stop;
    slider().dispatchEvent(new Event("input"));
  };
  container.addEventListener("pointerdown", (event) => {
    container.setPointerCapture(event.pointerId);
    drag(event);
  });
  container.addEventListener("pointermove", drag);
  container.addEventListener("lostpointercapture", () => slider().dispatchEvent(new Event("change")));
}
