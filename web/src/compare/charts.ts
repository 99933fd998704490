// Knowledge against steps and against cost. Plot draws the axes once per set of runs,
// and only the lines change during playback.

import { computed, effect } from "@preact/signals-core";
import { find, findAll, make, makeSVG } from "../base/dom";
import { count, percent } from "../base/format";
import { sizeOf } from "../base/visibility";
import { costs, timeOf } from "../playback/playback";
import type { Run } from "../playback/run";
import { filmed, runs } from "../playback/runs";
import { showTable } from "../shell/dialogs";
import type { Plot } from "../shell/plot";
import { dashes, describe, plotLibrary } from "../shell/plot";
import { adjust, costUnit, setting, unit } from "../state/state";

const isEstimate = () => runs.value.some((run) => run.summary.value?.followed);
const showsMissing = computed(() => setting("chart") === "missing");
const known = () => [...new Set(runs.value.map((run) => run.words.known))].join(" or ");
const qualified = (label: string) => label + (isEstimate() ? " (estimate)" : "");
const sharesOf = (run: Run) => (run.summary.value?.known ?? []).map((share) => (showsMissing.value ? 1 - share : share));

/** The foot of the log axis, on which a share of nothing is drawn. */
function leastShare(): number {
  const least = runs.value.map((run) => sharesOf(run).reduce((low, share) => (share > 1e-12 ? Math.min(low, share) : low), 1 / run.plan.n));
  return Math.min(...least) / (showsMissing.value ? 10 : 1);
}

function axes(Plot: Plot, size: { width: number; height: number }, label: string, most: number) {
  const [least, em] = [leastShare(), Number.parseFloat(getComputedStyle(document.documentElement).fontSize) * 0.72];
  const powers = Array.from({ length: Math.floor(1e-9 - Math.log10(least)) + 1 }, (_, i) => 10 ** -i);
  const ticks = powers.filter((_, i) => i % Math.ceil(powers.length / 5) === 0);
  return Plot.plot({
    ...size,
    marginLeft: em * Math.max(3.9, 1 + 0.62 * percent(ticks.at(-1) ?? 1).length),
    marginRight: 16,
    marginTop: 1.9 * em,
    marginBottom: 2.8 * em,
    style: { fontSize: `${em}px`, fontFamily: "inherit", color: "var(--soft)" },
    x: {
      domain: [0, most || 1],
      label,
      labelArrow: false,
      labelOffset: 2.6 * em,
      ticks: Math.min(most, size.width / 70),
      tickSize: 4,
      line: true,
    },
    y: {
      type: "log",
      domain: [least, 1],
      label: qualified(showsMissing.value ? "share still missing" : `share ${known()}`),
      labelArrow: false,
      ticks,
      tickFormat: percent,
      tickSize: 0,
      grid: true,
    },
  });
}

const lineOf = (run: Run, index: number) =>
  makeSVG("polyline", { class: "series", stroke: run.colour, "stroke-dasharray": dashes[index] ?? "" });

/** Where colour alone does not tell the lines apart, a key does. */
function showKey(): void {
  const isNeeded = new Set(runs.value.map((run) => run.colour)).size < runs.value.length;
  find("#chart-key").replaceChildren(
    ...(isNeeded ? runs.value : []).map((run, i) => {
      const line = lineOf(run, i);
      line.setAttribute("points", "0,5 28,5");
      return make("li", {}, makeSVG("svg", { width: 28, height: 10, "aria-hidden": "true" }, line), run.name);
    }),
  );
}

function startChart(figure: HTMLElement, label: () => string, xOf: (run: Run) => number[]): void {
  const place = find(".plot", figure);
  const size = sizeOf(place);
  effect(() => {
    const Plot = size.value.width > 0 && runs.value.length > 0 && plotLibrary();
    if (!Plot || !filmed.value) return;
    const chart = axes(Plot, size.value, label(), Math.max(...runs.value.map((run) => xOf(run).at(-1) ?? 0)));
    describe(chart, `Chart of knowledge against ${label()}. The Table button gives its numbers.`);
    const [x, y, least] = [chart.scale("x"), chart.scale("y"), leastShare()];
    const stops = runs.value.map((run, i) => {
      const shares = sharesOf(run);
      const points = xOf(run).map((at, step) => [x?.apply(at), y?.apply(Math.max(least, shares[step] ?? 0))].map((n) => n.toFixed(1)));
      const line = lineOf(run, i);
      const head = makeSVG("circle", { r: 3.5, fill: run.colour });
      chart.append(line, head);
      return computed(() => Math.floor(timeOf(run))).subscribe((step) => {
        line.setAttribute("points", points.slice(0, step + 1).join(" "));
        head.setAttribute("transform", `translate(${points[step] ?? "0"})`);
      });
    });
    place.replaceChildren(chart);
    return () => {
      for (const stop of stops) stop();
    };
  });
  find("button", figure).addEventListener("click", () =>
    showTable(
      "Knowledge, step by step",
      ["Run", "Step", "Calls per node", "Packets per node", qualified(`Share ${known()}`)],
      runs.peek().flatMap((run) => {
        const { calls = [], packets = [], known = [] } = run.summary.peek() ?? {};
        return calls.map((total, step) => [
          run.name,
          count(step),
          total.toFixed(2),
          packets[step]?.toFixed(2) ?? "",
          percent(known[step] ?? 0),
        ]);
      }),
    ),
  );
}

export function startCharts(): void {
  const [bySteps, byCost] = findAll("#charts figure");
  if (!bySteps || !byCost) return;
  startChart(
    bySteps,
    () => "steps",
    (run) => [...costs(run).keys()],
  );
  startChart(byCost, () => costUnit.value, costs);
  const [measure, unitSelect] = [find<HTMLSelectElement>("#chart-measure"), find<HTMLSelectElement>("#chart-unit")];
  measure.addEventListener("change", () => adjust({ chart: measure.value === "known" ? undefined : measure.value }));
  unitSelect.addEventListener("change", () => adjust({ unit: unitSelect.value }));
  effect(() => {
    [measure.value, unitSelect.value] = [setting("chart"), unit.value];
    find("#chart-measure-again").textContent = showsMissing.value ? "What is missing" : "Knowledge";
  });
  effect(showKey);
}
