// The display options that the live picture and the still picture share.

import { computed, signal } from "@preact/signals-core";
import { rem } from "../base/dom";
import type { Camera } from "../messages/engine";
import type { Box } from "../messages/frame";
import { lastArrivalStep } from "../playback/runs";
import { selectedNode, view } from "../state/state";

/** Where each pane wants its picture. */
export const boxes = signal<Box[]>([]);

/** One camera serves all panes, so that they stay comparable. */
export const camera = signal<Camera>({ zoom: 1, x: 0, y: 0 });

/** The node of a close-up that the mouse is over. */
export const pointedNode = signal<number | undefined>(undefined);

const typeScale = computed(() => {
  boxes.value; // subscribes: the size of text changes only with the layout
  return rem() / 16;
});

export const look = computed(() => ({
  view: view.value,
  selected: selectedNode.value ?? pointedNode.value ?? -1,
  type: typeScale.value,
  latest: lastArrivalStep.value,
  camera: camera.value,
}));
