// What a pane says about its run at this moment.

import { count, counted, percent, tiny } from "../../base/format";
import { hasEnded, playing, stepOf, timeOf } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { isFigure, speed, unit } from "../../state/state";
import { currentView } from "../views/table";

/** The stage that a run is in. There is none while the stages of SWIM's probes pass too quickly to read. */
export function stageOf(run: Run) {
  const summary = run.summary.value;
  if (summary?.beliefs?.hasProbes && playing.value && speed.value > 0.3) return undefined;
  return summary?.stages[summary.stage[stepOf(run)] ?? -1];
}

/** What a run is doing, or how it ended. */
export function statusOf(run: Run): string {
  if (!run.summary.value) return run.failure.value ? "No result" : "Working…";
  if (hasEnded(run) && run.fault.value) return run.steps > 0 ? `Error in step ${count(run.fault.value.step)}` : "Not started";
  if (run.plan.algorithm === "by-hand" && run.steps === 0) return "No calls yet";
  if (hasEnded(run)) {
    return (
      run.result.value?.outcome ??
      (run.atLeast.value ? `At least ${count(run.steps)} steps` : `${count(run.steps)} steps, outcome not yet known`)
    );
  }
  if (!isFigure.value) return stageOf(run)?.caption ?? (stepOf(run) ? "Probing" : "At the start");
  return stageOf(run)?.label ?? "";
}

/** The number of mistakes or wrong beliefs at this moment, in a run of the membership task. */
export const beliefCount = (run: Run, list: "mistakes" | "wrong"): number =>
  run.summary.value?.beliefs?.[list][Math.floor(timeOf(run))] ?? 0;

/** The share that is known, or whatever else the task or the view is about. */
export function knowledgeOf(run: Run): string {
  const summary = run.summary.value;
  const step = Math.floor(timeOf(run));
  if (!summary) return "";
  if (run.hasBeliefs) return counted(beliefCount(run, "wrong"), "wrong belief");
  const ofView = currentView.value.caption?.(run, step);
  if (ofView !== undefined) return ofView;
  if (summary.error) return `error ${tiny(summary.error[step] ?? 0)}`;
  return `${summary.followed ? "≈ " : ""}${percent(summary.known[step] ?? 0)} ${run.words.known}`;
}

/** The calls of the running step, or of the one just made. */
export function callsOf(run: Run): string {
  const totals = run.summary.value?.calls ?? [];
  const step = stepOf(run);
  if (step === 0 || hasEnded(run)) return "";
  return counted(Math.round(((totals[step] ?? 0) - (totals[step - 1] ?? 0)) * run.plan.n), "call");
}

/** Whether a run's cost, in the chosen unit, comes from a sample of its messages. */
export const isCostEstimated = (run: Run): boolean => unit.value === "messages" && !!run.summary.value?.followed;

/** The note on what the picture samples or leaves out. It is empty if the picture shows everything. */
export const samplingOf = (run: Run): string => (run.summary.value ? currentView.value.sampling(run, run.summary.value) : "");
