// The camera that all panes share, and the pointer input that pans, zooms and selects nodes.

import { effect } from "@preact/signals-core";
import { find, findAll, onClick } from "../base/dom";
import type { Camera, Picked } from "../messages/engine";
import { areCloseUps, runs } from "../playback/runs";
import { adjust, plan, selectedNode, view, viewEntry } from "../state/state";
import { request } from "./frame";
import { camera, pointedNode } from "./look";
import { isLive, pickInStill } from "./still";

const home: Camera = { zoom: 1, x: 0, y: 0 };
const maxZoom = 24;
/** How much the view may widen a layout. */
const maxWidening = 1.5;

function move(zoom: number, x: number, y: number): void {
  const clamp = (at: number, edge: number) => Math.max(-1, Math.min(1, at / (edge * (1 - 1 / zoom)) || 0)) * edge * (1 - 1 / zoom);
  camera.value = { zoom, x: clamp(x, maxWidening), y: clamp(y, 1.1) };
}

/** Pans by a share of what is in view. */
export function pan(right: number, down: number): void {
  const { zoom, x, y } = camera.peek();
  move(zoom, x + right / zoom, y + down / zoom);
}

/** Zooms about a place in the pane, given from −1 to 1. */
function zoomAt(factor: number, right: number, down: number): void {
  const { zoom, x, y } = camera.peek();
  const next = Math.max(1, Math.min(maxZoom, zoom * factor));
  move(next, x + right * (1 / zoom - 1 / next), y + down * (1 / zoom - 1 / next));
}

/** Zooms on the selected node, if there is one: a way to pan without dragging. */
export async function zoomBy(factor: number): Promise<void> {
  zoomAt(factor, 0, 0);
  const place = factor > 1 && (await request({ kind: "locate", node: selectedNode.peek() ?? -1 }));
  if (Array.isArray(place)) move(camera.peek().zoom, place[0], place[1]);
}

export function showEverything(): void {
  camera.value = home;
}

function clearPointedNode(): void {
  pointedNode.value = undefined;
}

export function selectNode(node: number | undefined): void {
  adjust({ node: node === undefined ? undefined : String(node) });
}

/** A lesson can intercept clicks on nodes here. Its handler returns true if it has used the click. */
export const pickHook: { handle?: (node: number | undefined) => boolean } = {};

/** Makes a pane's plot pick, pan and zoom. A plain wheel or swipe still scrolls the page. */
export function handlePointer(plot: HTMLElement, pane: number): void {
  const pointers = new Map<number, PointerEvent>();
  let travelled = 0;
  // A stacked view spreads the camera's whole range over its width.
  const unit = () => (viewEntry.peek()?.isStacked ? plot.clientWidth / maxWidening : Math.min(plot.clientWidth, plot.clientHeight)) / 2;
  const zoomAbout = (factor: number, x: number, y: number) => {
    const box = plot.getBoundingClientRect();
    zoomAt(factor, (x - box.left - box.width / 2) / unit(), (y - box.top - box.height / 2) / unit());
  };
  const distance = (a: PointerEvent, b: PointerEvent) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

  plot.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoomAbout(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 120), event.clientX, event.clientY);
    },
    { passive: false },
  );
  plot.addEventListener("pointerdown", (event) => {
    if (pointers.size === 0) travelled = 0;
    pointers.set(event.pointerId, event);
    plot.setPointerCapture(event.pointerId);
  });
  plot.addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    pointers.set(event.pointerId, event);
    travelled += distance(event, last);
    pan((last.clientX - event.clientX) / unit() / pointers.size, (last.clientY - event.clientY) / unit() / pointers.size);
    if (other)
      zoomAbout(
        distance(event, other) / Math.max(1, distance(last, other)),
        (event.clientX + other.clientX) / 2,
        (event.clientY + other.clientY) / 2,
      );
  });
  plot.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  const pick = async ({ clientX, clientY }: MouseEvent) => {
    const corner = (isLive.peek() ? find("#stage") : plot).getBoundingClientRect();
    const run = runs.peek()[pane];
    const [x, y] = [clientX - corner.left, clientY - corner.top];
    return (await (isLive.peek() || !run ? request({ kind: "pick", pane, x, y }) : pickInStill(run, x, y))) as Picked | undefined;
  };
  plot.addEventListener("pointermove", async (event) => {
    const node = areCloseUps.peek() && isLive.peek() && event.pointerType === "mouse" ? ((await pick(event))?.node ?? -1) : -1;
    pointedNode.value = node >= 0 && plot.matches(":hover") ? node : undefined;
  });
  plot.addEventListener("pointerleave", clearPointedNode);
  plot.addEventListener("click", async (event) => {
    if (travelled > 6 || event.target !== plot) return;
    const picked = await pick(event);
    const [node, walk] = [picked?.node ?? -1, picked?.walk ?? -1].map((number) => (number >= 0 ? String(number) : undefined));
    const isHandled = pickHook.handle?.(node === undefined ? node : Number(node));
    if (!isHandled) adjust({ node, walk });
  });
}

export function startCamera(): void {
  onClick("#zoom-in", () => zoomBy(1.6));
  onClick("#zoom-out", () => zoomBy(1 / 1.6));
  onClick("#zoom-fit", showEverything);
  effect(() => {
    const isZoomed = camera.value.zoom > 1;
    find("#stage").toggleAttribute("data-zoomed", isZoomed);
    for (const trigger of findAll("#zoom-out, #zoom-fit")) {
      if (!isZoomed && trigger === document.activeElement) find("#zoom-in").focus({ preventScroll: true });
      trigger.hidden = !isZoomed;
    }
  });
  view.subscribe(showEverything);
  plan.subscribe(clearPointedNode);
}
