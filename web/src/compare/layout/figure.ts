// Switching between the figure (the pictures with a few controls) and the lab (all controls). Both are the same elements, and
// the style sheet hides what a figure lacks.

import { batch, computed, effect, signal } from "@preact/signals-core";
import { find, findAll, keepIn, onClick } from "../../base/dom";
import type { Params } from "../../messages/engine";
import { atEnd, moment, playing, position } from "../../playback/playback";
import { edits } from "../../state/address";
import {
  adjust,
  authored,
  change,
  changed,
  figureKind,
  hasControl,
  hasPanes,
  isEmbedded,
  isFigure,
  isPresenting,
  linkedControl,
  navigate,
  only,
  params,
  plan,
  screen,
  setting,
  settingIn,
  settled,
  showsExperiment,
  toLab,
} from "../../state/state";

/** The figure that the lab was opened from. */
const previousFigure = signal<Params | undefined>(undefined);

/** Turns the projector mode on or off. If the browser refuses full screen, the mode fills the window instead. */
export function togglePresenting(): void {
  isPresenting.value = !isPresenting.peek();
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled && isPresenting.peek()) document.documentElement.requestFullscreen().catch(() => {});
}

async function openLab(): Promise<void> {
  if (isPresenting.peek()) togglePresenting();
  if (!isFigure.peek()) return find("#present").focus({ preventScroll: true });
  if (!plan.peek()) await settled();
  batch(() => {
    if (hasPanes.peek() && !playing.peek() && (position.peek() > 0 || atEnd.peek())) adjust(moment());
    const figure = params.peek();
    // The editor keeps its lesson, which has the goals.
    const ofLesson =
      figure.scene && screen.peek() !== "write" ? { lesson: undefined, screen: showsExperiment.peek() ? "experiments" : undefined } : {};
    adjust({ ...ofLesson, scene: undefined, ...toLab(figure), autoplay: undefined }, true);
    previousFigure.value = figure;
  });
  find("#play").focus({ preventScroll: true });
}

async function goBack(): Promise<void> {
  const figure = previousFigure.peek() ?? {};
  await navigate(({ theme }) => changed(figure, { theme }), { lenient: true });
  find("#all-controls").focus({ preventScroll: true });
}

/** Lets a reader who has cut the network or failed a node go back to the figure or the embed as its author made it. */
function startUndoingEdits(): void {
  const names = ["cut", "fail-nodes"];
  // A link in a scene's text may open other runs, which are no edit where the scene offers none.
  const start = computed(() => (names.some(linkedControl) ? authored.value : edits.value.opened));
  const isEdited = (name: string) => (edits.value.aside[name] ?? setting(name)) !== settingIn(start.value, name).replaceAll(" ", "+");
  effect(() => {
    // The lab lists these settings, each with a button that removes it.
    find("#undo-edits").hidden = !((isFigure.value || isEmbedded.value) && plan.value && names.some(isEdited));
  });
  onClick("#undo-edits", async () => {
    const original = start.peek();
    // Healing at the end makes a run longer.
    const changes = Object.fromEntries([...names, "duration", "step", "node"].map((name) => [name, original[name]]));
    await change(changes, { touched: names, yielding: only(original, (name) => names.includes(name)) });
    find("#play").focus({ preventScroll: true });
  });
}

export function startFigure(): void {
  startUndoingEdits();
  onClick("#all-controls", openLab);
  onClick("#to-figure", goBack);
  onClick("#present", togglePresenting);
  document.addEventListener("fullscreenchange", () => {
    isPresenting.value = document.fullscreenElement !== null;
  });
  effect(() => {
    if (isFigure.value && !isPresenting.value) previousFigure.value = undefined;
    find("#to-figure").hidden = !previousFigure.value || screen.value === "experiments";
  });
  const [controls, openFull] = [find("#controls"), find("#open-full")];
  effect(() => {
    if (isFigure.value) {
      keepIn(find("#simulator > .card"), controls);
      find("#timeline").append(openFull);
    } else if (controls.parentElement !== find("main")) {
      find("#problems").before(controls);
      find("#show-licences").before(openFull);
    }
    find<HTMLDetailsElement>("#constants").open = isFigure.value;
  });
  effect(() => {
    const experiments = find("#experiments");
    if (figureKind.value === "experiment") keepIn(find("#simulator"), experiments);
    else if (experiments.parentElement !== find("main")) find("main").append(experiments);
  });
  effect(() => {
    // A figure cuts and fails nodes with buttons, and has no fields for them.
    for (const control of findAll(":is(#controls, #simulator) [data-name]:not(li)"))
      control.classList.toggle(
        "named",
        hasControl(control.dataset.name ?? "") && !control.matches(".field:is([data-name=cut], [data-name=fail-nodes])"),
      );
  });
}
