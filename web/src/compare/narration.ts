// The words that follow playback: the lit line of pseudocode, the verdict, and the summary for screen readers.

import { computed, effect, signal, untracked } from "@preact/signals-core";
import { find, findAll } from "../base/dom";
import { sharedEngine } from "../engine/engine";
import { stageOf, statusOf } from "../playback/captions";
import { atEnd, costOf, hasEnded, playing, position, stepOf } from "../playback/playback";
import type { Run } from "../playback/run";
import { filmed, runs } from "../playback/runs";
import { costUnit, unit, view } from "../state/state";

function hint(): string {
  const followed = runs.value.find((run) => run.reach.value?.name && run.follows(view.value));
  const message = followed ? `The message of ${followed.reach.value?.name} starts at the star. ` : "";
  switch (view.value) {
    case "follow":
      return `${message}Colour shows when each node heard it.${followed ? " Click a node to follow its message." : ""}`;
    case "tree":
      return `${message}Each ring is one step, and a line shows who told whom.`;
    case "matrix":
      return "At first each node knows only its own message, which makes the diagonal. Gossip is complete when the square is full.";
    default:
      return "Each dot is a node, and each pulse a call. Click a node to inspect it.";
  }
}

/** Where all panes have one algorithm, only what differs. */
function shortName(run: Run): string {
  return run.plan.detail && runs.value.every((other) => other.title === run.title) ? `“${run.plan.detail}”` : run.name;
}

function showCode(): void {
  for (const card of findAll("#explanation .algorithm")) {
    const { algorithm } = card.dataset;
    const run = computed(
      () =>
        runs.value.find((run) => run.plan.algorithm === algorithm) ?? runs.value.find((run) => run.plan.parts.includes(algorithm ?? "")),
    );
    const lines = findAll("[data-stage]", card);
    const stage = computed(() => {
      const now = run.value && !hasEnded(run.value) ? stageOf(run.value) : undefined;
      return lines.some((line) => line.dataset.stage === now?.label) ? now : undefined;
    });
    const idle = computed(() =>
      run.value && hasEnded(run.value) && run.value.plan.algorithm === algorithm ? `${statusOf(run.value)}.` : "",
    );
    effect(() => {
      if (runs.value.length > 0) card.hidden = !run.value;
      for (const line of lines) line.ariaCurrent = line.dataset.stage === stage.value?.label ? "step" : null;
      find(".purpose", card).textContent = stage.value?.purpose ?? idle.value;
    });
  }
}

export function startNarration(): void {
  showCode();

  const endedKey = computed(() => runs.value.map((run) => hasEnded(run) && run.result.value !== undefined).join());
  const verdict = signal("");
  effect(() => {
    const ended = endedKey.value.split(",");
    const entries = runs.value.flatMap((run, i) =>
      ended[i] === "true" && run.result.value ? { name: shortName(run), record: run.result.value.record } : [],
    );
    const prefix = entries.length > 1 && entries.length < ended.length ? "So far: " : "";
    let isCurrent = true;
    if (entries.length === 0) verdict.value = "";
    else {
      sharedEngine()
        .ask("verdict", { entries, unit: unit.value })
        .then(
          ({ value }) => {
            if (isCurrent) verdict.value = prefix + value;
          },
          () => {}, // the panes still say how each run ended
        );
    }
    return () => (isCurrent = false);
  });
  effect(() => {
    // The other views need their hint for as long as they play.
    const shown = view.value === "network" || atEnd.value ? verdict.value : "";
    find("#verdict").textContent = shown || (runs.value.length > 0 ? hint() : "");
    find("#verdict").classList.toggle("soft", !shown);
  });

  // While playing, only endings are announced: three steps a second would be a torrent.
  const pausedAt = computed(() => (playing.value || !filmed.value ? undefined : position.value));
  effect(() => {
    const isPaused = pausedAt.value !== undefined;
    const states = runs.value.map((run) =>
      untracked(() => `${run.name}, step ${stepOf(run)}: ${statusOf(run)}, ${costOf(run).toFixed(1)} ${costUnit.value}.`),
    );
    find("#summary").textContent = [...(isPaused ? states : []), verdict.value].join(" ").trim();
  });
}
