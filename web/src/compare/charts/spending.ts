// The chart of where the calls go. Each step is a bar: its width is the step's cost, and its area is what the nodes learned.

import { computed, effect } from "@preact/signals-core";
import { find, makeSVG } from "../../base/dom";
import { costs } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { describe } from "../../shell/plot";
import { adjust, costUnitOf, unit } from "../../state/state";
import { type ChartContext, type ChartData, type Drawing, keepDrawn } from "./chart";
import { estimateNote } from "./knowledge";

function barsOf(run: Run, totals: number[]) {
  const learned = run.summary.value?.learned ?? [];
  return totals.slice(1).flatMap((to, before) => {
    const from = totals[before] ?? 0;
    return to > from ? { from, to, yield: Math.max(0, (learned[before + 1] ?? 0) - (learned[before] ?? 0)) / (to - from) } : [];
  });
}

function noteOn({ runs, unit }: ChartData): string {
  const each = unit === "messages" ? "message sent" : unit.slice(0, -1);
  const learned = [...new Set(runs.map((run) => run.words.learned))].join(" or ");
  return `A bar is a step. Width: ${costUnitOf(unit)}. Height: ${learned} learned per ${each}${estimateNote(runs)}.`;
}

export function drawSpending({ Plot, em, frame, xAxis }: ChartContext, data: ChartData): Drawing {
  const { runs, stepsShown } = data;
  const totalsOf = (run: Run) => costs(run, data.unit);
  const axisHeight = 1.6 * em;
  const bars = runs.map((run) => barsOf(run, totalsOf(run)));
  const maxCost = Math.max(...runs.map((run) => totalsOf(run).at(-1) ?? 0));
  const tallest = bars.flat().reduce((top, bar) => Math.max(top, bar.yield), 1e-9);
  const chart = Plot.plot({
    ...frame,
    marginBottom: axisHeight,
    marginLeft: 8,
    marginTop: 0,
    x: { ...xAxis, domain: [0, maxCost || 1], label: null, ticks: frame.width / 70 },
  });
  const totals = runs.map((run) => `${run.name}: ${totalsOf(run).at(-1)?.toFixed(1)} in all.`);
  describe(chart, `Chart of what each step taught against what it cost, in ${costUnitOf(data.unit)}. ${totals.join(" ")}`);
  const x = (cost: number): number => chart.scale("x")?.apply(cost);
  const row = (frame.height - axisHeight - 1) / runs.length;
  const phaseRowHeight = row > 3.5 * em ? 1.3 * em : 0;
  const cleanups = runs.map((run, i) => {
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
    for (const { label, first, last } of phaseRowHeight > 0 ? (run.summary.value?.phases ?? []) : []) {
      const [from = 0, to = 0] = [totalsOf(run)[first - 1], totalsOf(run)[last]];
      chart.append(makeSVG("path", { d: `M${x(from) + 0.5} ${floor}v${phaseRowHeight - 1}`, stroke: run.colour }));
      if (x(to) - x(from) > 0.58 * em * label.length + 8)
        chart.append(makeSVG("text", { x: x(from) + 3, y: floor + phaseRowHeight - 3, "text-anchor": "start", fill: run.colour }, label));
    }
    chart.append(shown, name);
    return computed(() => totalsOf(run)[Math.floor(stepsShown(run))] ?? 0).subscribe((paid) =>
      shown.setAttribute("width", String(x(paid))),
    );
  });
  return { chart, note: noteOn(data), cleanups };
}

export function startSpendingChart(): void {
  keepDrawn("#spending", drawSpending);
  const select = find<HTMLSelectElement>("#chart-unit");
  select.addEventListener("change", () => adjust({ unit: select.value }));
  effect(() => {
    select.value = unit.value;
  });
}
