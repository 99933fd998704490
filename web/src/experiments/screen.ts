// The Experiments screen. It starts the screen's other files, and shows the chart with its legend and table.

import { computed, effect, signal, untracked } from "@preact/signals-core";
import { find, findAll, make, markCurrent, onClick, onFollow } from "../base/dom";
import { count, rounded } from "../base/format";
import type { Point } from "../messages/engine";
import { closeTable, showTable } from "../shell/dialogs";
import { chartSize, plotLibrary } from "../shell/plot";
import { download } from "../shell/sandbox";
import { linkTo, paramsOf } from "../state/address";
import { adjust, isFigure, navigate, notices, ownGraph, persistentParams, problems, showsExperiment } from "../state/state";
import { theme } from "../state/theme";
import { chartOf, formatMeasure, swatch } from "./chart";
import { experiment, shownName, startData } from "./data";
import { isOwn, ownPlan, startDesign } from "./design";
import { figureOf } from "./figure";
import { startFiles } from "./files";
import { startForm } from "./form";
import { ownEntry } from "./names";
import { startOptions } from "./options";
import { runOnRequest, startRunner } from "./runner";
import { isFolded, ownSeriesOf, type Series, seriesOf } from "./series";
import { setError, startStatus } from "./status";
import { svgFile } from "./svg";

/** The series that the reader has ticked or unticked. */
const toggledSeries = signal<Record<string, boolean>>({});

function isShown(series: Series): boolean {
  return toggledSeries.value[series.label] ?? !isFolded(experiment.value, series);
}

async function watch(point: Point): Promise<void> {
  closeTable();
  const refusals = await navigate(() => ({ ...persistentParams(), ...paramsOf(point.settings) }));
  if (refusals.length === 0) find("#play").focus({ preventScroll: true });
  scrollTo(0, 0);
}

function tabulate(all: Series[]): void {
  const { title = "", x, y } = experiment.peek() ?? {};
  const rows = all.flatMap(({ label, points }) =>
    points.map((point) => {
      const href = linkTo(paramsOf(point.settings), ownGraph.peek());
      const link = make("a", { href, "aria-label": `Watch ${label} at ${rounded(point.x)}` }, "Watch");
      onFollow(link, () => watch(point));
      const interval = point.runs > 1 ? `${formatMeasure(point.low)} to ${formatMeasure(point.high)}` : "none";
      return [label, formatMeasure(point.x), formatMeasure(point.mean), interval, count(point.runs), count(point.incomplete), link];
    }),
  );
  showTable(title, ["Series", x?.label ?? "", `${y?.label} (mean)`, "95% interval", "Runs", "Incomplete", "Typical run"], rows);
}

function startChart(): void {
  const points = startData(setError);
  const all = computed(() =>
    isOwn.value ? ownSeriesOf(points.value, ownPlan.value?.lines ?? []) : seriesOf(points.value, !isFigure.value),
  );
  const figure = computed(() => experiment.value && figureOf(experiment.value, all.value.filter(isShown)));
  const container = find("#experiment-plot");
  const size = chartSize(container, isFigure);
  effect(() => {
    const Plot = showsExperiment.value && size.value.width > 0 && plotLibrary();
    if (!Plot) return;
    if (!figure.value || (isOwn.value && all.value.length === 0)) {
      container.replaceChildren(make("p", {}, "The chart grows here as the runs finish."));
      container.onmousemove = container.onclick = null;
      return;
    }
    const { chart, pointAt } = chartOf(Plot, figure.value, size.value, isFigure.value);
    container.replaceChildren(chart);
    // A figure stays what it is, so its points lead nowhere.
    const runAt = (event: MouseEvent) => (isFigure.peek() ? undefined : pointAt(event));
    container.onmousemove = (event) => {
      container.style.cursor = runAt(event) ? "pointer" : "";
    };
    container.onclick = (event) => {
      const point = runAt(event);
      if (point) watch(point);
    };
  });
  const labels = computed(() => `${theme.value} ${all.value.map(({ label, colour, symbol }) => label + colour + symbol)}`);
  effect(() => {
    const Plot = labels.value && showsExperiment.value && plotLibrary();
    if (!Plot) return;
    const items = all.peek().map((series) => {
      const box = make("input", { type: "checkbox" });
      box.checked = untracked(() => isShown(series));
      box.disabled = isFigure.value;
      box.onchange = () => {
        toggledSeries.value = { ...toggledSeries.peek(), [series.label]: box.checked };
      };
      return make("li", {}, make("label", { class: "check" }, box, swatch(Plot, series), series.label));
    });
    find("#series").replaceChildren(...items);
  });
  effect(() => {
    for (const trigger of findAll<HTMLButtonElement>("#experiment-table, #download-svg")) trigger.disabled = all.value.length === 0;
  });
  startOptions(figure);
  onClick("#experiment-table", () => tabulate(all.peek()));
  onClick("#download-svg", () => {
    const [Plot, shown] = [plotLibrary(), figure.peek()];
    const settings = isOwn.peek() ? `Settings: ${ownPlan.peek()?.workload.held}.` : "";
    if (Plot && shown) download(`gossiplab-${shownName.peek()}.svg`, svgFile(Plot, shown, settings));
  });
}

export function startExperiments(): void {
  startDesign(setError);
  startForm(runOnRequest);
  startStatus();
  startChart();
  startRunner();
  startFiles();
  for (const link of findAll<HTMLAnchorElement>("[data-experiment]")) {
    onFollow(link, () => {
      problems.value = [];
      notices.value = [];
      adjust({ screen: "experiments", experiment: link.dataset.experiment, "log-axes": undefined }, true);
    });
    effect(() => markCurrent(link, link.dataset.experiment === shownName.value));
  }
  effect(() => {
    find("#question").textContent = experiment.value?.question ?? ownEntry.title;
    find("#reading").textContent = experiment.value?.reading ?? "";
  });
}
