// Clicks in the picture that answer a question or place a call, and so open no inspector.

import { batch, computed, effect, signal } from "@preact/signals-core";
import { pickHook, selectNode } from "../picture/camera";
import { selectedNode } from "../state/state";

/** Each returns whether it took the click. */
export const takers = new Set<(node: number | undefined) => boolean>();

const lastMarked = signal<number | undefined>(undefined);
export const marked = computed(() => (lastMarked.value === selectedNode.value ? lastMarked.value : undefined));

/** Rings a node. */
export function mark(node: number | undefined): void {
  batch(() => {
    lastMarked.value = node;
    selectNode(node);
  });
}

export function startPicking(): void {
  pickHook.take = (node) => {
    const isTaken = [...takers].filter((take) => take(node)).length > 0;
    if (!isTaken) lastMarked.value = undefined;
    return isTaken;
  };
  effect(() => {
    if (selectedNode.value === undefined) lastMarked.value = undefined;
    document.documentElement.toggleAttribute("data-marking", marked.value !== undefined);
  });
}
