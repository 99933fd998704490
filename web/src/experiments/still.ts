// A ready-made experiment's chart, for a lesson as one page.

import { make } from "../base/dom";
import type { ChartContext, Drawing } from "../compare/charts/chart";
import type { Params } from "../messages/engine";
import { loadPrecomputed, precomputed } from "../shell/precomputed";
import { chartOf, curveSwatch, swatch } from "./chart";
import { figureOf, notesOn } from "./figure";
import { readyMade } from "./readymade";
import { isFolded, seriesOf } from "./series";

/** Loads an experiment's points, and returns the function that draws them. The site has none for a custom experiment. */
export async function experimentStill(params: Params): Promise<(context: ChartContext) => Drawing> {
  const experiment = readyMade.find((one) => one.name === (params.experiment ?? readyMade[0]?.name));
  if (!experiment) throw new Error("its runs are made when you open it.");
  await loadPrecomputed();
  return ({ Plot, frame }) => {
    const points = precomputed.value[experiment.name] ?? [];
    const series = seriesOf([["precomputed", points]], false).filter((one) => !isFolded(experiment, one));
    const figure = figureOf(experiment, series, params);
    const key = make("ul", { class: "chart-key" }, ...series.map((one) => make("li", {}, swatch(Plot, one), one.label)));
    key.append(...figure.curves.map(({ label, dash }) => make("li", {}, curveSwatch(Plot, dash), label)));
    const { chart } = chartOf(Plot, figure, { width: frame.width, height: frame.height }, true);
    return { chart: make("div", {}, chart, key), note: notesOn(figure, true) };
  };
}
