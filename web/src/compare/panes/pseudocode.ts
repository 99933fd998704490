// The pseudocode, with the line of the running stage lit.

import { computed, effect, type ReadonlySignal } from "@preact/signals-core";
import { find, findAll } from "../../base/dom";
import { hasEnded } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { runs } from "../../playback/runs";
import { stageOf, statusOf } from "./captions";

function stageIn(code: HTMLElement, run: ReadonlySignal<Run | undefined>) {
  const labels = findAll("[data-stage]", code).map((line) => line.dataset.stage);
  return computed(() => {
    const stage = run.value && !hasEnded(run.value) ? stageOf(run.value) : undefined;
    return labels.includes(stage?.label) ? stage : undefined;
  });
}

/** Limits the explanation beside the panes to the algorithms and tasks that are running. */
export function startExplanation(): void {
  for (const card of findAll("#explanation .algorithm")) {
    const { algorithm = "" } = card.dataset;
    const run = computed(
      () => runs.value.find((run) => run.plan.algorithm === algorithm) ?? runs.value.find((run) => run.plan.parts.includes(algorithm)),
    );
    const stage = stageIn(card, run);
    const idle = computed(() =>
      run.value && hasEnded(run.value) && run.value.plan.algorithm === algorithm ? `${statusOf(run.value)}.` : "",
    );
    stage.subscribe((now) => {
      for (const line of findAll("[data-stage]", card)) line.ariaCurrent = line.dataset.stage === now?.label ? "step" : null;
    });
    effect(() => {
      if (runs.value.length > 0) card.hidden = !run.value;
      find(".purpose", card).textContent = stage.value?.purpose ?? idle.value;
    });
  }
  effect(() => {
    if (runs.value.length > 0) find("#goal").textContent = [...new Set(runs.value.map((run) => run.words.goal))].join(" ");
  });
}
