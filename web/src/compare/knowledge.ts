// Knowledge against the timeline's steps or cost. Plot draws the axes once per set of
// runs, and only the lines change during playback.

import { computed, effect } from "@preact/signals-core";
import { find, findAll, make, makeSVG, onClick } from "../base/dom";
import { count, percent } from "../base/format";
import { length, positionOf, timeOf } from "../playback/playback";
import type { Run } from "../playback/run";
import { runs } from "../playback/runs";
import { showTable } from "../shell/dialogs";
import { dashes, describe } from "../shell/plot";
import { adjust, costUnit, pace, setting } from "../state/state";
import { type Canvas, keepDrawn } from "./chart";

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

function axes({ Plot, em, frame, across }: Canvas, label: string, most: number) {
  const least = leastShare();
  const powers = Array.from({ length: Math.floor(1e-9 - Math.log10(least)) + 1 }, (_, i) => 10 ** -i);
  const ticks = powers.filter((_, i) => i % Math.ceil(powers.length / 5) === 0);
  return Plot.plot({
    ...frame,
    marginLeft: em * Math.max(3.9, 1 + 0.62 * percent(ticks.at(-1) ?? 1).length),
    marginTop: 1.9 * em,
    x: { ...across, domain: [0, most || 1], label, ticks: Math.min(most, frame.width / 70) },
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
  for (const key of findAll(".chart-key"))
    key.replaceChildren(
      ...(isNeeded ? runs.value : []).map((run, i) => {
        const line = lineOf(run, i);
        line.setAttribute("points", "0,5 28,5");
        return make("li", {}, makeSVG("svg", { width: 28, height: 10, "aria-hidden": "true" }, line), run.name);
      }),
    );
}

function draw(canvas: Canvas) {
  const label = pace.value === "cost" ? costUnit.value : "steps";
  const chart = axes(canvas, label, length.value);
  describe(chart, `Chart of knowledge against ${label}. The Table button gives its numbers.`);
  const [x, y, least] = [chart.scale("x"), chart.scale("y"), leastShare()];
  const stops = runs.value.map((run, i) => {
    const points = sharesOf(run).map((share, step) =>
      [x?.apply(positionOf(run, step)), y?.apply(Math.max(least, share))].map((n) => n.toFixed(1)),
    );
    const line = lineOf(run, i);
    const head = makeSVG("circle", { r: 3.5, fill: run.colour });
    chart.append(line, head);
    return computed(() => Math.floor(timeOf(run))).subscribe((step) => {
      line.setAttribute("points", points.slice(0, step + 1).join(" "));
      head.setAttribute("transform", `translate(${points[step] ?? "0"})`);
    });
  });
  return { chart, stops };
}

function tabulate(): void {
  const headings = [
    "Calls per node",
    "Packets per node",
    qualified("Sent per message needed"),
    qualified("Learned per node"),
    qualified(`Share ${known()}`),
  ];
  const rows = runs.peek().flatMap((run) => {
    const { calls = [], packets = [], sent = [], learned = [], known = [] } = run.summary.peek() ?? {};
    return known.map((share, step) => [
      run.name,
      count(step),
      ...[calls, packets, sent, learned].map((totals) => totals[step]?.toFixed(2) ?? ""),
      percent(share),
    ]);
  });
  showTable("Both charts, step by step", ["Run", "Step", ...headings], rows);
}

export function startKnowledgeChart(): void {
  keepDrawn("#knowledge", draw);
  onClick("#chart-table", tabulate);
  const measure = find<HTMLSelectElement>("#chart-measure");
  measure.addEventListener("change", () => adjust({ chart: measure.value === "known" ? undefined : measure.value }));
  effect(() => {
    measure.value = setting("chart");
    find("#chart-across").textContent = pace.value === "cost" ? "cost" : "steps";
  });
  effect(showKey);
}
