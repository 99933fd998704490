// An open question holds its scene's figure at the step that it describes, so that playing on cannot give the answer away.

import { computed, effect } from "@preact/signals-core";
import { holdingQuestions } from "../playback/playback";
import { params, sceneFigure, setting } from "../state/state";
import { areRunsShown } from "./runlinks";

/** Whether the panes show the scene's own figure, and that is paused before its end. Another link or step lets the runs go. */
const isFigurePaused = computed(() => {
  const figure = sceneFigure.value;
  const isPaused = Number(figure?.step) >= 0 && figure?.autoplay !== "1" && setting("step") === figure?.step;
  // A question may offer fresh seeds.
  return isPaused && areRunsShown(figure, "seed");
});

/** Holds the runs while the question in this box is open and on screen. Returns a function that lets them go. */
export function holdRunsWhile(box: HTMLElement, isOpen: () => boolean): () => void {
  const scene = box.closest(".scene");
  const number = scene ? [...(scene.parentElement?.children ?? [])].indexOf(scene) + 1 : undefined;
  const isHolding = computed(() => Number(params.value.scene) === number && isOpen() && isFigurePaused.value);
  return effect(() => {
    if (!isHolding.value) return;
    holdingQuestions.value = holdingQuestions.peek() + 1;
    return () => {
      holdingQuestions.value = holdingQuestions.peek() - 1;
    };
  });
}
