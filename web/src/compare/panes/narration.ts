// The words that follow playback: the hint or the verdict, and the summary for screen readers.

import { computed, effect, signal, untracked } from "@preact/signals-core";
import { find, make } from "../../base/dom";
import { sharedEngine } from "../../engine/engine";
import type { Entry, Trial } from "../../messages/engine";
import { atEnd, costOf, costs, playing, position, stepOf } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { filmed, onlyBeliefs, runs } from "../../playback/runs";
import { live, type Showing } from "../../playback/showing";
import { areSeedsDue, seedsOf } from "../../playback/trials";
import { costUnit, isFigure } from "../../state/state";
import { walkHint } from "../views/network";
import { currentView } from "../views/table";
import { callsOf, isCostEstimated, knowledgeOf, statusOf } from "./captions";

/** A run's name in the verdict. If all panes have the same algorithm, it is only the detail that differs. */
function shortName(run: Run, all: Run[]): string {
  return run.plan.detail && all.every((other) => other.title === run.title) ? `“${run.plan.detail}”` : run.name;
}

const verdict = signal("");

/** What happened in the runs of a figure. It stays once they have ended, also while they repeat. */
export const outcome = signal("");

/** What an engine needs to know of the finished runs to give its verdict. */
export function verdictEntries(showing: Showing, trialsOf = (_: Run): Trial[] => []): Entry[] {
  return showing.runs().flatMap((run) => {
    const record = run.result.value?.record;
    return record
      ? {
          name: shortName(run, showing.runs()),
          record,
          cost: costs(run, showing.unit()).at(-1) ?? 0,
          isEstimate: isCostEstimated(run, showing),
          trials: trialsOf(run),
          remarks: run.result.value?.remarks ?? [],
        }
      : [];
  });
}

/** Asks an engine for the verdict while the panes still play, so that it is ready when they end. Returns a cleanup. */
function requestVerdict(): () => void {
  const entries = verdictEntries(live, (run) => (areSeedsDue.value ? [] : seedsOf(run)));
  const prefix = entries.length < runs.value.length ? "So far: " : "";
  let isCurrent = true;
  if (entries.length === 0 || (prefix && isFigure.value)) verdict.value = "";
  else {
    sharedEngine()
      .ask("verdict", { entries, unit: costUnit.value, isBrief: isFigure.value })
      .then(
        ({ value }) => {
          if (isCurrent) verdict.value = prefix + value;
        },
        () => {}, // the panes still say how each run ended
      );
  }
  return () => {
    isCurrent = false;
  };
}

function showSuggestion(): void {
  const trigger = find("#suggestion");
  const suggestion = currentView.value.suggestion?.();
  if (!suggestion && trigger === document.activeElement) find("#play").focus({ preventScroll: true });
  Object.assign(trigger, { hidden: !suggestion, textContent: suggestion?.label ?? "", onclick: suggestion?.action ?? null });
}

export function startNarration(): void {
  effect(showSuggestion);
  effect(requestVerdict);
  const ending = computed(() =>
    atEnd.value && verdict.value ? `${verdict.value} ${currentView.value.conclusion?.(runs.value) ?? ""}`.trim() : "",
  );
  let endedRuns: Run[] | undefined;
  effect(() => {
    if (atEnd.value && verdict.value) {
      outcome.value = verdict.value;
      endedRuns = runs.peek();
    } else if (filmed.value && !atEnd.value && endedRuns !== runs.value) outcome.value = "";
  });
  const line = computed(() => {
    if (runs.value.length === 0) return "";
    const words = (onlyBeliefs.value && currentView.value.beliefs) || currentView.value;
    return walkHint(runs.value) || ending.value || words.hint(runs.value);
  });
  effect(() => {
    if (!filmed.value) return;
    // A first sentence before several others is the headline.
    const [first = "", ...rest] = line.value.split(/(?<=\.) /);
    const isHeadline = line.value === ending.value && !onlyBeliefs.value && rest.length > 1 && first.length < 50;
    find("#verdict").replaceChildren(...(isHeadline ? [make("b", {}, first), ` ${rest.join(" ")}`] : [line.value]));
  });

  // During playback only endings are announced, since three steps a second are too many to hear.
  const pausedAt = computed(() => (playing.value || !filmed.value ? undefined : position.value));
  effect(() => {
    const isPaused = pausedAt.value !== undefined;
    const states = runs.value.map((run) =>
      untracked(
        () =>
          `${run.name}, step ${stepOf(run)}: ${[statusOf(run), callsOf(run), run.hasBeliefs && knowledgeOf(run)].filter(Boolean).join(", ")}, ${costOf(run).toFixed(1)} ${costUnit.value}.`,
      ),
    );
    find("#summary").textContent = [...(isPaused ? states : []), ending.value].join(" ").trim();
  });
}
