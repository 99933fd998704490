// What a pane says about its run at this moment.

import { count, percent } from "../base/format";
import { view } from "../state/state";
import { hasEnded, stepOf, timeOf } from "./playback";
import type { Run } from "./run";

export function stageOf(run: Run) {
  const summary = run.summary.value;
  return summary?.stages[summary.stage[stepOf(run)] ?? -1];
}

/** What a run is doing, or how it ended. */
export function statusOf(run: Run): string {
  if (!run.summary.value) return run.failure.value ? "No result" : "Working…";
  if (hasEnded(run)) {
    return (
      run.result.value?.outcome ??
      (run.atLeast.value ? `At least ${count(run.steps)} steps` : `${count(run.steps)} steps, outcome not yet known`)
    );
  }
  return stageOf(run)?.caption ?? "At the start";
}

/** The share that is known, or that has heard the followed message, and the words for it. */
export function knowledgeOf(run: Run): [number, string] {
  const [summary, reach, step] = [run.summary.value, run.reach.value, Math.floor(timeOf(run))];
  if (!summary) return [0, ""];
  if (reach?.name && run.follows(view.value)) {
    const heard = reach.nodes[step] ?? 0;
    return [heard / run.plan.n, `${count(heard)} heard`];
  }
  const share = summary.known[step] ?? 0;
  return [share, `${summary.followed ? "≈ " : ""}${percent(share)} ${run.words.known}`];
}

/** Says so wherever the picture shows less than everything. */
export function samplingOf(run: Run): string {
  const summary = run.summary.value;
  const notes = [];
  if (view.value === "matrix") {
    notes.push(run.matrixNote.value);
  } else if (summary?.drawn) {
    notes.push(
      `Sample: ${count(summary.drawn)} nodes, their calls${summary.followed && view.value !== "follow" ? `, ${summary.followed} messages` : ""}`,
    );
  } else if (summary?.mostPulses && view.value !== "follow") {
    notes.push(`Sample of at most ${count(summary.mostPulses)} calls a step`);
  }
  return notes.join(" · ");
}
