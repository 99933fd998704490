// Drawing a line through a picture to cut the network, and finding the nodes that the line separates.

import { findAll, make, makeSVG } from "../../base/dom";
import { sharedEngine } from "../../engine/engine";
import { stillRequestOf } from "../../picture/still";
import type { Run } from "../../playback/run";
import { runs } from "../../playback/runs";

type Point = { x: number; y: number };

/** In pixels. A shorter stroke has no clear direction, and is not drawn. */
const minLineLength = 12;

const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

/** The nodes on the smaller side of the line, or the one that was tapped. It is empty if there are none. */
async function nodesCutOff(run: Run, from: Point, to: Point): Promise<string> {
  const [args, bytes] = stillRequestOf(run);
  return (
    await sharedEngine().ask(
      "cutNodes",
      {
        ...args,
        n: run.plan.n,
        stroke: [
          [from.x, from.y],
          [to.x, to.y],
        ],
      },
      bytes,
    )
  ).value;
}

function overlayFor(run: Run, onCut: (nodes: string) => Promise<void>): HTMLElement {
  const [whole, stroke] = [makeSVG("path", { class: "whole" }), makeSVG("path")];
  const overlay = make("div", { class: "cut-sheet" }, makeSVG("svg", {}, whole, stroke));
  let from: Point | undefined;
  const pointOf = ({ clientX, clientY }: PointerEvent) => {
    const { left, top } = overlay.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const erase = () => {
    from = undefined;
    for (const path of [whole, stroke]) path.removeAttribute("d");
  };
  // Events stop at the overlay, or the picture under it would pan.
  const on = (name: `pointer${"down" | "move" | "up" | "cancel"}`, act: (at: Point, event: PointerEvent) => void) =>
    overlay.addEventListener(name, (event) => {
      event.stopPropagation();
      if (event.isPrimary) act(pointOf(event), event);
    });
  on("pointerdown", (at, { pointerId, button }) => {
    if (button === 0) from = at;
    overlay.setPointerCapture(pointerId);
  });
  on("pointermove", (to) => {
    if (!from || distance(from, to) < minLineLength) return;
    const far = (overlay.clientWidth + overlay.clientHeight) / distance(from, to);
    const [dx, dy] = [far * (to.x - from.x), far * (to.y - from.y)];
    stroke.setAttribute("d", `M${from.x} ${from.y}L${to.x} ${to.y}`);
    whole.setAttribute("d", `M${from.x} ${from.y}l${dx} ${dy}M${from.x} ${from.y}l${-dx} ${-dy}`);
  });
  on("pointerup", async (to) => {
    const start = from;
    from = undefined;
    if (start) await onCut(await nodesCutOff(run, start, to));
    erase();
  });
  on("pointercancel", erase);
  return overlay;
}

/** Puts an overlay to draw on over each picture, and returns a function that removes the overlays. */
export function drawLines(onCut: (nodes: string, pane: number) => Promise<void>): () => void {
  const places = findAll("#panes .place");
  const overlays = runs.peek().map((run, pane) => places[pane]?.appendChild(overlayFor(run, (nodes) => onCut(nodes, pane))));
  return () => {
    for (const overlay of overlays) overlay?.remove();
  };
}
