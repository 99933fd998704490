// The display options that the live picture and the still picture share.

import { computed, signal } from "@preact/signals-core";
import { rem } from "../base/dom";
import type { CallScale, Camera } from "../messages/engine";
import type { Box } from "../messages/frame";
import type { Run } from "../playback/run";
import { runs } from "../playback/runs";
import { selectedNode, view } from "../state/state";

/** Where each pane wants its picture. */
export const boxes = signal<Box[]>([]);

/** One camera serves all panes, so that they stay comparable. */
export const camera = signal<Camera>({ zoom: 1, x: 0, y: 0 });

/** The node of a close-up that the mouse is over. */
export const pointedNode = signal<number | undefined>(undefined);

const textScale = computed(() => {
  boxes.value; // subscribes: the size of text changes only with the layout
  return rem() / 16;
});

/** The calls view draws every pane to the largest of their scales, so that a call takes the same area in each. */
export function callScaleOf(all: Run[]): CallScale {
  const largest = (side: keyof CallScale) => Math.max(1, ...all.map((run) => run.info.value.calls?.scale?.[side] ?? 1));
  return { steps: largest("steps"), rows: largest("rows"), callsPerStep: largest("callsPerStep") };
}

const scale = computed(() => callScaleOf(runs.value));

export const look = computed(() => ({
  view: view.value,
  selected: selectedNode.value ?? pointedNode.value ?? -1,
  textScale: textScale.value,
  scale: scale.value,
  camera: camera.value,
}));
