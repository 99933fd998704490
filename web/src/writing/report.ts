// What stands below the editor: the script's error, and whether it has changed.

import { computed, effect } from "@preact/signals-core";
import { button, find, make } from "../base/dom";
import { scrollAboveTimeline } from "../compare/layout/placement";
import { ownScript } from "../engine/script";
import type { ScriptError } from "../messages/engine";
import { seekStep } from "../playback/playback";
import { runs } from "../playback/runs";
import { adjust } from "../state/state";
import { canStoreDrafts, draft } from "./drafts";
import type { Editor } from "./editor";

export const scriptRuns = computed(() => runs.value.filter((run) => run.plan.algorithm === "script"));

const isBlank = computed(() => ownScript.value?.trim() === "");

const fault = computed(() => (isBlank.value ? undefined : scriptRuns.value.map((run) => run.fault.value).find(Boolean)));

export const isEdited = computed(() => draft.value !== undefined && draft.value.text !== ownScript.value);

function describe({ line, node, label, step, message, hint }: ScriptError, editor: Editor): HTMLElement {
  const showNode = () => {
    adjust({ node: String(node) });
    seekStep(step);
  };
  const places = [
    ...(line > 0 ? [button(`Line ${line}`, () => editor.goTo(line), { class: "link" })] : []),
    ...(step > 0 ? [", ", button(`node ${label ?? node}, step ${step}`, showNode, { class: "link" })] : []),
  ];
  return make(
    "div",
    { class: "problem" },
    make("p", {}, ...places, places.length > 0 ? ": " : "", make("b", {}, message)),
    make("p", {}, hint),
  );
}

export function startReport(editor: Editor): void {
  effect(() => {
    find("#script-fault").replaceChildren(fault.value ? describe(fault.value, editor) : "");
    editor.mark(isEdited.peek() ? 0 : (fault.value?.line ?? 0), fault.value?.message ?? "");
  });
  effect(() => {
    find("#writing").classList.toggle("edited", isEdited.value);
    find("#script-status").textContent = isEdited.value ? "Changed since it ran" : "";
    find("#not-kept").hidden = canStoreDrafts.value;
  });
}

/** Scrolls to the pictures, which on a phone are below the editor, but keeps the script's error in sight. */
export const revealRun = (): void => scrollAboveTimeline(find("#stage"), find("#script-fault"));
