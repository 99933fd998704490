// The kind of question that is answered by placing calls by hand until a goal is met.

import { computed, effect, untracked } from "@preact/signals-core";
import { button, find, make } from "../base/dom";
import { counted } from "../base/format";
import { reading } from "../state/state";
import { placed, record } from "./calleditor";
import type { Kind, QuestionContext } from "./kind";
import { areRunsShown, showRuns } from "./runlinks";

export function askCalls({ question: { mostCalls = Infinity }, scene, isOpen, submit, watch }: QuestionContext): Kind {
  const isShowing = computed(() => areRunsShown(scene.value, "placed", "seed"));
  const progress = make("span");
  const start = button("Place calls", async () => {
    if (!isShowing.peek()) await showRuns(scene.peek());
    find("#placing button").focus({ preventScroll: true });
    // A click leaves no focus ring, so a flash shows where the calls are placed.
    find("#placing").animate({ backgroundColor: "color-mix(in srgb, var(--link) 25%, transparent)", offset: 0 }, 1200);
  });
  watch(() =>
    effect(() => {
      const calls = placed.value;
      const isDone = isShowing.value && record.value?.complete;
      progress.hidden = !isOpen.value;
      start.hidden = !isOpen.value || (isShowing.value && reading.value === "scene");
      progress.textContent = !isShowing.value
        ? ""
        : isDone
          ? `Done in ${calls.length}, which is ${calls.length - mostCalls} too many.`
          : `Not met yet: ${counted(calls.length, "call")} placed.`;
      if (isOpen.value && isDone && calls.length <= mostCalls) untracked(() => submit(calls.join("+")));
    }),
  );
  return {
    fields: [start, progress],
    explain: (answer) => (answer ? [`You met the goal with ${counted(answer.split("+").length, "call")}.`] : []),
    toHostValue: String,
  };
}
