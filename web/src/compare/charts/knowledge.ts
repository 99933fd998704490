// Knowledge against the timeline's steps or cost. Plot draws the axes once per set of
// runs, and only the lines change during playback.

import { computed, effect } from "@preact/signals-core";
import { choose, find, findAll, make, makeSVG, onClick } from "../../base/dom";
import { count, percent, tiny } from "../../base/format";
import { length, positionOf, timeOf } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { onlyBeliefs, runs } from "../../playback/runs";
import { showTable } from "../../shell/dialogs";
import { dashes, describe } from "../../shell/plot";
import { adjust, costUnit, pace, setting } from "../../state/state";
import { type ChartContext, keepDrawn } from "./chart";

const isEstimate = () => runs.value.some((run) => run.summary.value?.followed);
export const hasError = computed(() => runs.value.some((run) => run.summary.value?.error));
const showsMissing = computed(() => setting("chart") === "missing" || hasError.value);
const known = () => [...new Set(runs.value.map((run) => run.words.known))].join(" or ");
const withEstimateNote = (label: string) => label + (isEstimate() ? " (estimate)" : "");
const sharesOf = (run: Run) =>
  (onlyBeliefs.value ? run.summary.value?.beliefs?.wrong : undefined) ??
  run.summary.value?.error ??
  (run.summary.value?.known ?? []).map((share) => (showsMissing.value ? 1 - share : share));

function yAxisLabel(): string {
  if (!hasError.value) return showsMissing.value ? "share still missing" : `share ${known()}`;
  return `error${runs.value.every((run) => run.summary.value?.error) ? "" : ", or share missing"} (faint: disagreement)`;
}

/** The bottom of the log axis, where a share of zero is drawn. */
function minPlottedShare(): number {
  if (onlyBeliefs.value) return 1e-9;
  const minima = runs.value.map((run) =>
    (run.summary.value?.gap ?? sharesOf(run)).reduce((low, share) => (share > 1e-14 ? Math.min(low, share) : low), 1 / run.plan.n),
  );
  return Math.min(...minima) / (showsMissing.value ? 10 : 1);
}

/** The vertical axis for the task membership, which counts wrong beliefs. */
function beliefAxis() {
  const max = Math.max(4, ...runs.value.map((run) => run.summary.value?.beliefs?.wrong.reduce((a, b) => Math.max(a, b)) ?? 0));
  return { type: "linear", domain: [0, max], label: "wrong beliefs", ticks: 3, tickFormat: "~s" } as const;
}

function axes({ Plot, em, frame, xAxis }: ChartContext, label: string, max: number) {
  const minShare = minPlottedShare();
  const powers = Array.from({ length: Math.floor(1e-9 - Math.log10(minShare)) + 1 }, (_, i) => 10 ** -i);
  const ticks = powers.filter((_, i) => i % Math.ceil(powers.length / 5) === 0);
  const tickFormat = hasError.value ? tiny : percent;
  return Plot.plot({
    ...frame,
    marginLeft: em * Math.max(3.9, onlyBeliefs.value ? 0 : 1 + 0.62 * tickFormat(ticks.at(-1) ?? 1).length),
    marginTop: 1.9 * em,
    x: { ...xAxis, domain: [0, max || 1], label, ticks: Math.min(max, frame.width / 70) },
    y: {
      type: "log",
      domain: [minShare, 1],
      label: withEstimateNote(yAxisLabel()),
      labelArrow: false,
      ticks,
      tickFormat,
      tickSize: 0,
      grid: true,
      ...(onlyBeliefs.value ? beliefAxis() : {}),
    },
  });
}

const lineOf = (run: Run, index: number) =>
  makeSVG("polyline", { class: "series", stroke: run.colour, "stroke-dasharray": dashes[index] ?? "" });

/** Shows a key to the lines if two runs have the same colour. */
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

function draw(context: ChartContext) {
  const label = pace.value === "cost" ? costUnit.value : "steps";
  const chart = axes(context, label, length.value);
  describe(chart, `Chart of ${onlyBeliefs.value ? "wrong beliefs" : "knowledge"} against ${label}. The Table button gives its numbers.`);
  const [x, y] = [chart.scale("x"), chart.scale("y")];
  const minShare = minPlottedShare();
  const cleanups = runs.value.map((run, i) => {
    const [points = [], gaps = []] = [sharesOf(run), run.summary.value?.gap ?? []].map((shares) =>
      shares.map((share, step) => [x?.apply(positionOf(run, step)), y?.apply(Math.max(minShare, share))].map((n) => n.toFixed(1))),
    );
    const [line, gap] = [lineOf(run, i), lineOf(run, i)];
    gap.setAttribute("opacity", "0.3");
    const head = makeSVG("circle", { r: 3.5, fill: run.colour });
    chart.append(line, head, ...(gaps.length > 0 ? [gap] : []));
    return computed(() => Math.floor(timeOf(run))).subscribe((step) => {
      line.setAttribute("points", points.slice(0, step + 1).join(" "));
      gap.setAttribute("points", gaps.slice(0, step + 1).join(" "));
      head.setAttribute("transform", `translate(${points[step] ?? "0"})`);
    });
  });
  return { chart, cleanups };
}

function tabulate(): void {
  const headings = [
    "Calls per node",
    "Packets per node",
    withEstimateNote("Sent per message needed"),
    withEstimateNote("Learned per node"),
    withEstimateNote(`Share ${known()}`),
    ...(hasError.peek() ? ["Error", "Disagreement"] : []),
  ];
  const rows = runs.peek().flatMap((run) => {
    const { calls = [], packets = [], sent = [], learned = [], known = [], error, gap } = run.summary.peek() ?? {};
    return known.map((share, step) => [
      run.name,
      count(step),
      ...[calls, packets, sent, learned].map((totals) => totals[step]?.toFixed(2) ?? ""),
      percent(share),
      ...(hasError.peek() ? [error, gap].map((list) => (list ? tiny(list[step] ?? 0) : "")) : []),
    ]);
  });
  showTable("Both charts, step by step", ["Run", "Step", ...headings], rows);
}

function tabulateBeliefs(): void {
  const rows = runs.peek().flatMap((run) => {
    const { wrong = [], buried = [], missed = [], mistakes = [], entries = [] } = run.summary.value?.beliefs ?? {};
    return wrong.map((all, step) => {
      const [dead = 0, unnoticed = 0] = [buried[step], missed[step]];
      return [
        run.name,
        ...[step, all, all - dead - unnoticed, dead, unnoticed, mistakes[step] ?? 0].map(count),
        ...[run.summary.peek()?.calls, entries].map((totals) => totals?.[step]?.toFixed(2) ?? ""),
      ];
    });
  });
  const kinds = ["Wrong beliefs", "Living, suspected", "Living, held dead", "Failed, not held dead"];
  showTable("Wrong beliefs, step by step", ["Run", "Step", ...kinds, "Mistakes", "Calls per node", "Entries per node"], rows);
}

export function startKnowledgeChart(): void {
  keepDrawn("#knowledge", draw);
  onClick("#chart-table", () => (onlyBeliefs.peek() ? tabulateBeliefs() : tabulate()));
  const measure = find<HTMLSelectElement>("#chart-measure");
  measure.addEventListener("change", () => adjust({ chart: measure.value === "known" ? undefined : measure.value }));
  effect(() => {
    const fixed = onlyBeliefs.value ? "Wrong beliefs" : hasError.value && "Error";
    choose(measure, fixed || (showsMissing.value ? "missing" : "known"));
    measure.disabled = !!fixed;
    find("#chart-across").textContent = pace.value === "cost" ? "cost" : "steps";
  });
  effect(showKey);
}
