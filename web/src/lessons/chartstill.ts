// Stills of the figures that are only a chart, for a lesson as one page.

import { effect } from "@preact/signals-core";
import { make } from "../base/dom";
import { until } from "../base/until";
import { type ChartContext, chartContext, type Drawing } from "../compare/charts/chart";
import { drawings } from "../compare/charts/drawings";
import { chartOf } from "../compare/charts/table";
import type { Engine } from "../engine/engine";
import { engineFor } from "../engine/engine";
import type { Lesson, Params, Plan } from "../messages/engine";
import { Run } from "../playback/run";
import { loadExperiments } from "../shell/parts";
import { plotLibrary } from "../shell/plot";
import { namesExperiment } from "../state/appearance";
import { drawTrendStill } from "../trend/card";

type DrawStill = (context: ChartContext) => Drawing | undefined;

/** Makes the runs of a plan one after another, each with all that its chart needs. */
async function finishedRuns({ panes, params }: Plan): Promise<Run[]> {
  const runs: Run[] = [];
  for (const pane of panes) {
    const engine = engineFor([pane.query]);
    const run = new Run(pane, engine, Promise.resolve(undefined), () => [engine, undefined]);
    await until(() => !!(run.summary.value ?? run.failure.value));
    engine.ask("proceed", null).catch(() => {}); // a large run waits for this
    await until(() => !!(run.result.value ?? run.failure.value));
    if (params.chart === "messages") run.prepareMessages(Number(params.node) || 0);
    await until(() => run.awaited.value === 0);
    engine.stop();
    runs.push(run);
  }
  return runs;
}

async function prepare(engine: Engine, lesson: Lesson, params: Params): Promise<DrawStill> {
  if (namesExperiment(params)) {
    const { drawExperimentStill } = await loadExperiments();
    return (context) => drawExperimentStill(context, params.experiment);
  }
  const plan = (await engine.ask("plan", { params, typed: "", script: "" })).value;
  const { trend, panes } = plan;
  if (trend) {
    const result = lesson.trends?.[trend.key];
    return (context) => result && drawTrendStill(context, trend, result, panes[0]?.n ?? 0);
  }
  if (plan.refusals.length > 0) return () => undefined;
  const { chart = "", pace = "steps", unit = "auto" } = params;
  const runs = await finishedRuns(plan);
  const data = { runs, chart, pace, unit: unit === "auto" ? plan.unit : unit, stepsShown: (run: Run) => run.steps };
  return (context) => drawings[chartOf(params)?.name ?? "known"]?.(context, data);
}

/** Draws a link's chart into a place, and returns a function that stops redrawing it. */
export async function drawChartStill(engine: Engine, lesson: Lesson, params: Params, place: HTMLElement) {
  const draw = await prepare(engine, lesson, params);
  return effect(() => {
    const Plot = plotLibrary();
    const width = Math.min(640, place.clientWidth) || 640;
    const drawn = Plot && draw(chartContext(Plot, { width, height: Math.max(280, 0.55 * width) }, true));
    place.replaceChildren(drawn ? make("div", { class: "plot" }, drawn.chart, make("small", {}, drawn.note ?? "")) : "");
  });
}
