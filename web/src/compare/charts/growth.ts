// The chart of cost against n, shown once the runs have ended. A dot marks each pane's run on its algorithm's curve.

import { computed, effect } from "@preact/signals-core";
import { find, onClick } from "../../base/dom";
import { sizeOf } from "../../base/visibility";
import { atEnd, costs } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { runs } from "../../playback/runs";
import { seedsOf, trialsOf, wantedSizes } from "../../playback/trials";
import { dashes, describe } from "../../shell/plot";
import { loadPrecomputed, precomputed } from "../../shell/precomputed";
import { costUnit, isFigure, unit } from "../../state/state";
import { tabulateSeeds } from "../panes/seeds";
import { type ChartContext, keepDrawn } from "./chart";

function precomputedFor(run: Run) {
  const points = unit.value === "calls" && run.result.value?.others.isPlain ? (precomputed.value.cost ?? []) : [];
  return points.filter(({ algorithm }) => algorithm === run.plan.algorithm);
}

/** Mean cost by n. Precomputed points are preferred; otherwise it averages the trials that ended by their own rules. */
function curveOf(run: Run): { x: number; mean: number }[] {
  if (precomputedFor(run).length > 0) return precomputedFor(run);
  const whole = trialsOf(run.result.value?.others.sizes).filter((trial) => trial.isWhole);
  return [...Map.groupBy(whole, ({ n }) => n)].map(([x, trials]) => ({
    x,
    mean: trials.reduce((sum, { cost }) => sum + cost, 0) / trials.length,
  }));
}

function draw({ Plot, em, frame, xAxis }: ChartContext) {
  const marks = runs.value.flatMap((run, i) => [
    Plot.line(curveOf(run), { x: "x", y: "mean", stroke: run.colour, strokeWidth: 1.6, strokeDasharray: dashes[i] ?? "" }),
    Plot.dot(["complete", "schedule"].includes(run.result.value?.record.stopped ?? "") ? [[run.plan.n, costs(run).at(-1)]] : [], {
      r: 4.5,
      fill: run.colour,
      stroke: "var(--surface)",
    }),
  ]);
  const chart = Plot.plot({
    ...frame,
    marginLeft: 2.6 * em,
    marginTop: 1.9 * em,
    x: { ...xAxis, type: "log", label: "nodes n", ticks: 4, tickFormat: "~s", inset: 6 },
    y: { zero: true, nice: true, label: costUnit.value, labelArrow: false, ticks: 4, tickSize: 0, grid: true },
    marks: [Plot.ruleX([...new Set(runs.value.map((run) => run.plan.n))], { stroke: "var(--faint)" }), ...marks],
  });
  const ends = runs.value.map(
    (run) =>
      `${run.name}: ${curveOf(run)
        .filter((_, i, all) => i === 0 || i === all.length - 1)
        .map(({ x, mean }) => `${mean.toFixed(1)} at n = ${x}`)
        .join(" to ")}.`,
  );
  describe(chart, `Chart of mean ${costUnit.value} against n. ${ends.join(" ")}`);
  return { chart, note: "Dots: these runs. Lines: means over a few seeds, so estimates." };
}

export function startGrowthChart(): void {
  const isOver = computed(() => !isFigure.value && atEnd.value && runs.value.every((run) => run.result.value));
  const hasSeeds = computed(() => runs.value.some((run) => seedsOf(run).length > 0));
  const hasCurves = computed(() => runs.value.some((run) => precomputedFor(run).length > 0 || run.result.value?.others.sizes.length));
  const plotSize = sizeOf(find("#ending .plot"));
  effect(() => {
    if (isOver.value) loadPrecomputed();
    find("#ending").hidden = !isOver.value || !(hasCurves.value || hasSeeds.value);
    find("#ending .plot").hidden = find("#ending small").hidden = !hasCurves.value;
    find("#ending-title").textContent = hasCurves.value ? "Cost against size" : "Other seeds";
    find("#seed-table").hidden = !hasSeeds.value;
  });
  effect(() => {
    const isWanted = plotSize.value.width > 0 && precomputed.value.cost;
    wantedSizes.value = (isWanted ? runs.value : []).flatMap((run) =>
      precomputedFor(run).length > 0 ? [] : (run.result.value?.others.sizes ?? []),
    );
  });
  keepDrawn("#ending", draw);
  onClick("#seed-table", tabulateSeeds);
}
