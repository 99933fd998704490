// A ready-made experiment's chart, for a lesson as one page.

import { make } from "../base/dom";
import type { ChartContext, Drawing } from "../compare/charts/chart";
import { loadPrecomputed, precomputed } from "../shell/precomputed";
import { chartOf, swatch } from "./chart";
import { figureOf, notesOn } from "./figure";
import { readyMade } from "./readymade";
import { isFolded, seriesOf } from "./series";

/** Returns undefined for a custom experiment, whose runs the site does not have. */
export function drawExperimentStill({ Plot, frame }: ChartContext, name = readyMade[0]?.name): Drawing | undefined {
  const experiment = readyMade.find((one) => one.name === name);
  loadPrecomputed();
  const points = experiment && precomputed.value[experiment.name];
  if (!points) return undefined;
  const series = seriesOf([["precomputed", points]], false).filter((one) => !isFolded(experiment, one));
  const figure = figureOf(experiment, series);
  const key = make("ul", { class: "chart-key" }, ...series.map((one) => make("li", {}, swatch(Plot, one), one.label)));
  const { chart } = chartOf(Plot, figure, { width: frame.width, height: frame.height }, true);
  return { chart: make("div", {}, chart, key), note: notesOn(figure, true) };
}
