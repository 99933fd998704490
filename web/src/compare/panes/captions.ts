// What a pane says about its run at this moment.

import { count, counted, percent, tiny } from "../../base/format";
import { costAt, costs, playing } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { live, type Showing } from "../../playback/showing";
import { costUnitOf, speed } from "../../state/state";
import { views } from "../views/table";

const stepOf = (run: Run, showing: Showing) => Math.ceil(showing.timeOf(run));
const hasEnded = (run: Run, showing: Showing) => run.summary.value !== undefined && showing.timeOf(run) >= run.steps;

/** The stage that a run is in. There is none while the stages of SWIM's probes pass too quickly to read. */
export function stageOf(run: Run, showing = live) {
  const summary = run.summary.value;
  if (summary?.beliefs?.hasProbes && showing === live && playing.value && speed.value > 0.3) return undefined;
  return summary?.stages[summary.stage[stepOf(run, showing)] ?? -1];
}

/** What a run is doing, or how it ended. */
export function statusOf(run: Run, showing = live): string {
  if (!run.summary.value) return run.failure.value ? "No result" : "Working…";
  if (hasEnded(run, showing) && run.fault.value) return run.steps > 0 ? `Error in step ${count(run.fault.value.step)}` : "Not started";
  if (run.plan.algorithm === "by-hand" && run.steps === 0) return "No calls yet";
  if (hasEnded(run, showing)) {
    return (
      run.result.value?.outcome ??
      (run.atLeast.value ? `At least ${count(run.steps)} steps` : `${count(run.steps)} steps, outcome not yet known`)
    );
  }
  if (!showing.isFigure()) return stageOf(run, showing)?.caption ?? (stepOf(run, showing) ? "Probing" : "At the start");
  return stageOf(run, showing)?.label ?? "";
}

/** The number of mistakes or wrong beliefs at this moment, in a run of the membership task. */
export const beliefCount = (run: Run, list: "mistakes" | "wrong", showing = live): number =>
  run.summary.value?.beliefs?.[list][Math.floor(showing.timeOf(run))] ?? 0;

/** The share that is known, or whatever else the task or the view is about. */
export function knowledgeOf(run: Run, showing = live): string {
  const summary = run.summary.value;
  const step = Math.floor(showing.timeOf(run));
  if (!summary) return "";
  if (run.hasBeliefs) return counted(beliefCount(run, "wrong", showing), "wrong belief");
  const ofView = views[showing.view()].caption?.(run, step);
  if (ofView !== undefined) return ofView;
  if (summary.error) return `error ${tiny(summary.error[step] ?? 0)}`;
  return `${summary.followed ? "≈ " : ""}${percent(summary.known[step] ?? 0)} ${run.words.known}`;
}

/** The calls of the running step, or of the one just made. */
export function callsOf(run: Run, showing = live): string {
  const totals = run.summary.value?.calls ?? [];
  const step = stepOf(run, showing);
  if (step === 0 || hasEnded(run, showing)) return "";
  return counted(Math.round(((totals[step] ?? 0) - (totals[step - 1] ?? 0)) * run.plan.n), "call");
}

/** Whether a run's cost, in the chosen unit, comes from a sample of its messages. */
export const isCostEstimated = (run: Run, showing = live): boolean => showing.unit() === "messages" && !!run.summary.value?.followed;

/** The note on what the picture samples, and on whom the numbers leave out. It is empty if both have everything. */
export function samplingOf(run: Run, showing = live): string {
  const summary = run.summary.value;
  if (!summary) return "";
  // A figure shows no share known, and says in its unit whose mistakes count. The matrix has its own note.
  const hasNumber = !showing.isFigure() && (run.hasBeliefs ? countsMistakes(run, showing) : showing.view() === "network");
  return [views[showing.view()].sampling(run, summary, showing), hasNumber && summary.leftOut].filter(Boolean).join(" · ");
}

export function endingOf(run: Run, showing = live): "complete" | "incomplete" | "" {
  return hasEnded(run, showing) && run.result.value ? (run.result.value.record.complete ? "complete" : "incomplete") : "";
}

const countsMistakes = (run: Run, showing: Showing) => run.hasBeliefs && showing.view() !== "calls";

/** The pane's large number: its cost, or in the task membership its mistakes. */
export function costIn(run: Run, showing = live): string {
  const value = costAt(costs(run, showing.unit()), showing.timeOf(run));
  const bound = run.atLeast.value && hasEnded(run, showing) ? "≥ " : isCostEstimated(run, showing) ? "≈ " : "";
  if (!run.summary.value) return "";
  if (countsMistakes(run, showing)) return count(beliefCount(run, "mistakes", showing));
  return value > 0 && value < 0.05 ? "<0.1" : bound + value.toFixed(1);
}

export function unitIn(run: Run, showing = live): string {
  if (!run.summary.value) return "";
  if (countsMistakes(run, showing)) {
    const noun = beliefCount(run, "mistakes", showing) === 1 ? "mistake" : "mistakes";
    return `${noun} ${run.summary.value.leftOut ? "by survivors" : "so far"}`;
  }
  // Beside the cost there is room for two short lines.
  const unit = showing.unit() === "messages" ? "× the minimum" : costUnitOf(showing.unit());
  return endingOf(run, showing) === "incomplete" && !showing.isFigure() ? `${unit.replace(" per ", "/")}, not\u00a0done` : unit;
}
