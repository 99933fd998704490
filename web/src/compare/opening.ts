// The bare address plays a few scenes in turn. Whatever else the reader does ends that.

import { computed, effect, signal } from "@preact/signals-core";
import { reducedMotion } from "../base/visibility";
import type { Plan } from "../messages/engine";
import { atEnd, playing } from "../playback/playback";
import { catalog } from "../shell/catalog";
import { go, plan, screen, selectedNode, surroundings, view } from "../state/state";

const reached = signal<{ scene: number; plan: Plan | undefined } | undefined>(undefined);

/** Whether the panes show a scene of the opening that has another after it. */
export const hasNextScene = computed(
  () => !!reached.value && reached.value.plan === plan.value && reached.value.scene + 1 < catalog.opening.length,
);

export async function playScene(scene: number): Promise<void> {
  const isBare = location.search === "";
  await go(() => ({ ...(scene > 0 ? surroundings() : {}), ...catalog.opening[scene] }), { history: isBare ? "keep" : "replace" });
  reached.value = { scene, plan: plan.peek() };
}

export const playNextScene = (): Promise<void> => playScene((reached.peek()?.scene ?? 0) + 1);

/** How long the end of a scene stays, in milliseconds. */
const rest = 2000;

export function startOpening(): void {
  effect(() => {
    if (screen.value !== "compare" || (reached.value && !hasNextScene.value)) document.documentElement.removeAttribute("data-opening");
  });
  let wasPlaying = false;
  effect(() => {
    const hasPlayedOut = wasPlaying && atEnd.value;
    wasPlaying = playing.value;
    const isLeftAlone = screen.value === "compare" && view.value === "network" && selectedNode.value === undefined;
    if (!hasPlayedOut || !hasNextScene.value || !isLeftAlone || reducedMotion.matches) return;
    const timer = setTimeout(() => document.querySelector("dialog[open]") || playNextScene(), rest);
    return () => clearTimeout(timer);
  });
}
