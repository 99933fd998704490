// The chart of how many nodes know each message, step by step. The followed message is bold and the others are faint.
// Under them is a row of bars for each run, which shows the calls of each step.

import { computed } from "@preact/signals-core";
import { makeSVG } from "../../base/dom";
import { count } from "../../base/format";
import type { Run } from "../../playback/run";
import { describe } from "../../shell/plot";
import { describeCalls } from "../views/calls";
import type { ChartContext, ChartData, Drawing } from "./chart";
import { quotedSteps } from "./knowledge";
import { label, type Place, textWidth } from "./labels";
import { drawLines, pointsOf } from "./lines";

/** The calls per node in each step. */
const callsOf = (run: Run) =>
  (run.summary.value?.calls ?? []).flatMap((total, step, all) => (step > 0 ? total - (all[step - 1] ?? 0) : []));

/** The least and the most nodes that know one of the charted messages after a step. */
export function rangeOfOthers(run: Run, step: number): string {
  const counts = (run.messages.value?.reach ?? []).map((reach) => reach[step] ?? 0);
  return counts.length > 0 ? `${count(Math.min(...counts))} to ${count(Math.max(...counts))}` : "";
}

function noteOn(runs: Run[]): string {
  const name = runs.find((run) => run.reach?.name)?.reach?.name;
  const all = runs.flatMap((run) => (run.messages.value?.total ? run.messages.value : []));
  if (!name || all.length === 0) return "The bars are the calls of each step.";
  const sampled = all.find(({ nodes, total }) => nodes.length < total);
  return `Bold: the message of ${name}. Faint: ${sampled ? `a random sample of ${sampled.nodes.length} messages` : "all the others"}.`;
}

function describeRun(run: Run): string {
  const steps = quotedSteps(run).map((step) => {
    const others = rangeOfOthers(run, step);
    return `${count(run.reach?.nodes[step] ?? 0)} after step ${step}${others && ` (others: ${others})`}`;
  });
  return `${run.name}: ${steps.join(", ")}. ${run.summary.value ? describeCalls(run, run.summary.value) : ""}`;
}

/** Underlines and names the phases. A name moves right to clear the one before, and is left out if that takes it past its phase. */
function phaseMarks(run: Run, x: (step: number) => number, y: number, { em, frame }: ChartContext) {
  let free = 0;
  return (run.summary.value?.phases ?? []).flatMap((phase) => {
    const [left, right, width] = [x(phase.first - 1), x(phase.last), textWidth(phase.label, em)];
    const at = Math.min(Math.max(left, free), frame.width - width);
    if (right - left < 4) return [];
    const marks: SVGElement[] = [makeSVG("path", { d: `M${left} ${y}H${right - 3}`, stroke: run.colour, opacity: 0.6 })];
    if (at >= free && at < right) {
      marks.push(label(phase.label, [at, y + 0.7 * em], run.colour, "start", "phase"));
      free = at + width + 12;
    }
    return { from: phase.first, marks };
  });
}

export function drawMessages(context: ChartContext, data: ChartData): Drawing {
  const { Plot, em, frame, xAxis, isFigure } = context;
  const { runs, stepsShown } = data;
  const maxNodes = Math.max(...runs.map((run) => run.plan.n));
  const maxSteps = Math.max(1, ...runs.map((run) => run.steps));
  const maxCalls = runs.flatMap(callsOf).reduce((a, b) => Math.max(a, b), 1e-9);
  // The bars take up to two fifths of the height. Phases are named if that leaves room for them.
  const room = (0.4 * (frame.height - frame.marginBottom)) / runs.length;
  const phaseHeight = room > 2.1 * em && runs.some((run) => run.summary.value?.phases.length) ? 1.5 * em : 2;
  const barHeight = Math.min(2.4 * em, room - phaseHeight);
  const barsTop = frame.height - frame.marginBottom - runs.length * (barHeight + phaseHeight);
  const powers = Array.from({ length: Math.floor(Math.log10(maxNodes) + 1e-9) + 1 }, (_, i) => 10 ** i);
  const chart = Plot.plot({
    ...frame,
    marginLeft: em * Math.max(3.2, 1 + 0.6 * count(powers.at(-1) ?? 1).length),
    marginTop: 1.9 * em,
    x: { ...xAxis, domain: [0, maxSteps], label: "steps", ticks: Math.min(maxSteps, frame.width / 70) },
    y: {
      type: "log",
      domain: [1, maxNodes],
      label: "nodes that know the message",
      labelArrow: false,
      ticks: powers.filter((_, i) => i % Math.ceil((1.3 * em * powers.length) / (barsTop - 3 * em)) === 0),
      tickFormat: count,
      tickSize: 0,
      grid: true,
      insetTop: isFigure ? 1.1 * em : 0,
      insetBottom: frame.height - frame.marginBottom - barsTop + 0.7 * em,
    },
  });
  const note = noteOn(runs);
  describe(chart, `Chart of the nodes that know a message, by step. ${note} ${runs.map(describeRun).join(" ")}`);

  const [xScale, yScale] = [chart.scale("x"), chart.scale("y")];
  const x = (step: number): number => xScale?.apply(step);
  const placesOf = (reach: number[] = []) => reach.map((nodes, step): Place => [x(step), yScale?.apply(Math.max(1, nodes))]);
  chart.append(label("calls", [x(0) - 6, barsTop + barHeight / 2], "currentColor", "end", ""));
  const cleanups = runs.map((run, i) => {
    const others = run.messages.value?.reach ?? [];
    const opacity = Math.max(0.09, Math.min(0.35, 3 / others.length));
    const faint = others.map((reach) =>
      makeSVG("polyline", { class: "faint", points: pointsOf(placesOf(reach)), "stroke-opacity": opacity }),
    );
    const floor = barsTop + i * (barHeight + phaseHeight) + barHeight;
    const width = x(1) - x(0) - (x(1) - x(0) > 5 ? 1 : 0);
    const bars = callsOf(run).map((calls, before) => `M${x(before)} ${floor}v${(-barHeight * calls) / maxCalls}h${width}V${floor}z`);
    // This element cuts off whatever lies right of the current step.
    const played = makeSVG(
      "svg",
      { height: frame.height },
      makeSVG("g", { stroke: run.colour }, ...faint),
      makeSVG("path", { class: "calls", d: bars.join(""), fill: run.colour }),
    );
    const phases = phaseHeight > em ? phaseMarks(run, x, floor + 2.5, context) : [];
    const shownPhases = makeSVG("g");
    chart.append(played, shownPhases);
    return computed(() => stepsShown(run)).subscribe((step) => {
      played.setAttribute("width", String(x(step)));
      shownPhases.replaceChildren(...phases.flatMap(({ from, marks }) => (step >= from ? marks : [])));
    });
  });
  const places = runs.map((run) => placesOf(run.reach?.nodes));
  return { chart, note, cleanups: [...cleanups, drawLines(chart, context, data, { places, bottom: barsTop, hasPhases: false })] };
}
