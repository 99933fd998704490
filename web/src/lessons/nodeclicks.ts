// Clicks in the picture that answer a question or place a call, and so open no inspector.

import { batch, computed, effect, signal } from "@preact/signals-core";
import { pickHook, selectNode } from "../picture/camera";
import { selectedNode } from "../state/state";

/** The handlers of clicks on nodes. Each returns whether it used the click. */
export const nodeClickHandlers = new Set<(node: number | undefined) => boolean>();

const lastMarked = signal<number | undefined>(undefined);
/** The node that is selected as an answer or a caller, and so opens no inspector. */
export const markedNode = computed(() => (lastMarked.value === selectedNode.value ? lastMarked.value : undefined));

/** Draws a ring around a node, or around none. */
export function markNode(node: number | undefined): void {
  batch(() => {
    lastMarked.value = node;
    selectNode(node);
  });
}

export function startNodeClicks(): void {
  pickHook.handle = (node) => {
    const results = [...nodeClickHandlers].map((handler) => handler(node));
    const isHandled = results.includes(true);
    if (!isHandled) lastMarked.value = undefined;
    return isHandled;
  };
  effect(() => {
    if (selectedNode.value === undefined) lastMarked.value = undefined;
    document.documentElement.toggleAttribute("data-marking", markedNode.value !== undefined);
  });
}
