// The chart of where the calls go. Each step is a bar: its width is the step's cost, and its area is what the nodes learned.

import { computed, effect } from "@preact/signals-core";
import { find, makeSVG } from "../../base/dom";
import { costs, timeOf } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { runs } from "../../playback/runs";
import { describe } from "../../shell/plot";
import { adjust, costUnit, unit } from "../../state/state";
import { type ChartContext, keepDrawn } from "./chart";

function barsOf(run: Run) {
  const totals = costs(run);
  const learned = run.summary.value?.learned ?? [];
  return totals.slice(1).flatMap((to, before) => {
    const from = totals[before] ?? 0;
    return to > from ? { from, to, yield: Math.max(0, (learned[before + 1] ?? 0) - (learned[before] ?? 0)) / (to - from) } : [];
  });
}

/** Each phase of a run that has several, named after the stage with the most steps. */
function phasesOf(run: Run) {
  const totals = costs(run);
  const { stages = [], stage = [] } = run.summary.value ?? {};
  const steps = stage.flatMap((index, step) =>
    stages[index] ? { ...stages[index], from: totals[step - 1] ?? 0, to: totals[step] ?? 0 } : [],
  );
  const phases = [...Map.groupBy(steps, ({ phase }) => phase).values()];
  return (phases.length > 1 ? phases : []).map((own) => {
    const [longest] = [...Map.groupBy(own, ({ label }) => label).values()].sort((a, b) => b.length - a.length);
    return { label: longest?.[0]?.label ?? "", from: own[0]?.from ?? 0, to: own.at(-1)?.to ?? 0 };
  });
}

function draw({ Plot, em, frame, xAxis }: ChartContext) {
  const axisHeight = 1.6 * em;
  const bars = runs.value.map(barsOf);
  const maxCost = Math.max(...runs.value.map((run) => costs(run).at(-1) ?? 0));
  const tallest = bars.flat().reduce((top, bar) => Math.max(top, bar.yield), 1e-9);
  const chart = Plot.plot({
    ...frame,
    marginBottom: axisHeight,
    marginLeft: 8,
    marginTop: 0,
    x: { ...xAxis, domain: [0, maxCost || 1], label: null, ticks: frame.width / 70 },
  });
  describe(chart, `Chart of what each step taught against what it cost, in ${costUnit.value}. The Table button gives its numbers.`);
  const x = (cost: number): number => chart.scale("x")?.apply(cost);
  const row = (frame.height - axisHeight - 1) / runs.value.length;
  const phaseRowHeight = row > 3.5 * em ? 1.3 * em : 0;
  const cleanups = runs.value.map((run, i) => {
    const [top, floor] = [i * row, (i + 1) * row - phaseRowHeight];
    const own = bars[i] ?? [];
    const outlines = own.map(
      (bar) => `M${x(bar.from)} ${floor}v${(-(floor - top) * bar.yield) / tallest}h${x(bar.to) - x(bar.from)}V${floor}z`,
    );
    const gaps = own
      .filter((bar) => x(bar.to) - x(bar.from) > 4)
      .map((bar) => `M${x(bar.to)} ${floor + 2}v${(-(floor - top) * bar.yield) / tallest - 2}`);
    const shown = makeSVG(
      "svg",
      { height: frame.height },
      makeSVG("path", { d: outlines.join(""), fill: run.colour }),
      // A step in which nothing was learned has no bar but still has a cost, so a line runs under all steps.
      makeSVG("path", { d: `M${x(0)} ${floor + 0.75}H${x(maxCost)}`, stroke: run.colour, "stroke-width": 1.5 }),
      makeSVG("path", { d: gaps.join(""), stroke: "var(--surface)" }),
    );
    // The name stands at the left, unless it would cover more of the bars there than at the right.
    const width = 0.7 * em * run.name.length;
    const highest = (left: number) =>
      own.reduce((high, bar) => (x(bar.to) > left && x(bar.from) < left + width ? Math.max(high, bar.yield) : high), 0);
    const isRight = highest(x(0)) > Math.max(0.45 * tallest, highest(x(maxCost) - width));
    const name = makeSVG(
      "text",
      {
        x: x(isRight ? maxCost : 0),
        y: floor - Math.min(floor - top - 0.8 * em, 0.6 * em),
        "text-anchor": isRight ? "end" : "start",
        fill: run.colour,
      },
      run.name,
    );
    for (const { label, from, to } of phaseRowHeight > 0 ? phasesOf(run) : []) {
      chart.append(makeSVG("path", { d: `M${x(from) + 0.5} ${floor}v${phaseRowHeight - 1}`, stroke: run.colour }));
      if (x(to) - x(from) > 0.58 * em * label.length + 8)
        chart.append(makeSVG("text", { x: x(from) + 3, y: floor + phaseRowHeight - 3, "text-anchor": "start", fill: run.colour }, label));
    }
    chart.append(shown, name);
    return computed(() => costs(run)[Math.floor(timeOf(run))] ?? 0).subscribe((paid) => shown.setAttribute("width", String(x(paid))));
  });
  return { chart, cleanups };
}

export function startSpendingChart(): void {
  keepDrawn("#spending", draw);
  const select = find<HTMLSelectElement>("#chart-unit");
  select.addEventListener("change", () => adjust({ unit: select.value }));
  effect(() => {
    select.value = unit.value;
    const each = unit.value === "messages" ? "message sent" : unit.value.slice(0, -1);
    const learned = [...new Set(runs.value.map((run) => run.words.learned))].join(" or ");
    const isEstimate = runs.value.some((run) => run.summary.value?.followed);
    find("#spending-key").textContent =
      `A bar is a step. Width: ${costUnit.value}. Height: ${learned} learned per ${each}${isEstimate ? " (estimate)" : ""}.`;
  });
}
