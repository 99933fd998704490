// The timeline: the playback buttons, the scrubber, and the bands that show each run's phases.

import { computed, effect } from "@preact/signals-core";
import { choose, find, make, onClick } from "../../base/dom";
import { count } from "../../base/format";
import {
  isHeld,
  length,
  pause,
  playing,
  position,
  positionOf,
  seek,
  setPace,
  stepBack,
  stepForward,
  toggle,
} from "../../playback/playback";
import type { Run } from "../../playback/run";
import { filmed, runs } from "../../playback/runs";
import { adjust, costUnit, isEmbedded, isFigure, pace, speed } from "../../state/state";

/** Splits a run into ranges of consecutive steps that are in the same stage. */
function stageRanges(run: Run) {
  const summary = run.summary.value;
  const all: { from: number; to: number; stage: number }[] = [];
  for (const [step, stage] of summary?.stage.entries() ?? []) {
    const last = all.at(-1);
    if (last?.stage === stage) last.to = step;
    else if (step > 0) all.push({ from: step - 1, to: step, stage });
  }
  return all;
}

/** A row with a block for each phase, shaded within by stage. */
function band(run: Run): HTMLElement {
  const stages = run.summary.value?.stages ?? [];
  const share = (step: number) => (100 * positionOf(run, step)) / (length.value || 1);
  const block = (from: number, to: number, attributes: Record<string, string>, label = "") =>
    make("i", { ...attributes, style: `left:${share(from)}%;width:${share(to) - share(from)}%` }, label);
  const row = make("div", { style: `--own: ${run.colour}` });
  const parts = stageRanges(run);
  const phases = Map.groupBy(parts, (part) => stages[part.stage]?.phase ?? "");
  for (const [phase, own] of phases) {
    const name = phases.size > 1 ? phase : run.name;
    const labels = [...new Set(own.map((part) => stages[part.stage]?.label))];
    const shaded = own.length > 200 ? [] : own.filter((part) => labels.length > 1 && stages[part.stage]?.label === labels.at(-1));
    const [from, to] = [own[0]?.from ?? 0, own.at(-1)?.to ?? 0];
    row.append(
      ...shaded.map((part) => block(part.from, part.to, { class: "shade" })),
      block(from, to, { class: "phase" }, share(to) - share(from) > 1.2 * name.length + 1 ? name : ""),
    );
  }
  return row;
}

export function startTimeline(): void {
  const scrub = find<HTMLInputElement>("#scrub");
  const [paceSelect, speedSelect] = [find<HTMLSelectElement>("#pace"), find<HTMLSelectElement>("#speed")];
  onClick("#restart", () => seek(0));
  onClick("#step-back", stepBack);
  onClick("#play", toggle);
  onClick("#step-forward", stepForward);
  onClick("#to-end", () => seek(Infinity));
  scrub.addEventListener("input", () => seek(scrub.valueAsNumber, false));
  scrub.addEventListener("change", pause);
  paceSelect.addEventListener("change", () => setPace(paceSelect.value));
  speedSelect.addEventListener("change", () => adjust({ speed: speedSelect.value === "1" ? undefined : speedSelect.value }));

  effect(() => {
    find("#play").ariaLabel = find("#play").title = playing.value ? "Pause" : "Play";
    find("#play use").setAttribute("href", playing.value ? "#i-pause" : "#i-play");
  });
  effect(() => {
    paceSelect.value = pace.value;
    paceSelect.hidden = runs.value.length === 1 && pace.value === "steps" && !isEmbedded.value;
    choose(speedSelect, String(speed.value), `${speed.value}×`);
  });
  effect(() => {
    if (filmed.value && !isFigure.value) find("#bands").replaceChildren(...runs.value.map(band));
  });

  effect(() => {
    document.documentElement.toggleAttribute("data-held", isHeld.value);
  });

  const perUnit = computed(() => (pace.value === "cost" ? 10 : 1));
  const roundedPosition = computed(() => Math.max(0, Math.ceil(position.value * perUnit.value - 1e-9)) / perUnit.value);
  effect(() => {
    if (!filmed.value) return;
    find("#now").textContent = pace.value === "cost" ? "" : `Step ${count(roundedPosition.value)}`;
    scrub.step = String(1 / perUnit.value);
    scrub.max = String(Math.ceil(length.value * perUnit.value) / perUnit.value);
    scrub.value = String(roundedPosition.value);
    scrub.ariaValueText =
      pace.value === "cost"
        ? `${roundedPosition.value} ${costUnit.value}`
        : `step ${count(roundedPosition.value)} of ${count(length.value)}`;
  });
  const [playhead, played] = [find("#playhead"), find("#played")];
  effect(() => {
    if (!filmed.value) return;
    const share = position.value / (length.value || 1);
    playhead.style.transform = `translateX(${100 * share}cqw)`;
    if (isFigure.value) played.style.transform = `scaleX(${share})`;
  });
}
