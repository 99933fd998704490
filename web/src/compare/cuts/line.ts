// The line that a reader draws through a picture, and the nodes that it parts.

import { findAll, make, makeSVG } from "../../base/dom";
import { sharedEngine } from "../../engine/engine";
import { stillOf } from "../../picture/still";
import type { Run } from "../../playback/run";
import { runs } from "../../playback/runs";

type Point = { x: number; y: number };

/** In pixels. A shorter stroke has no clear direction, and is not drawn. */
const shortestLine = 12;

const gap = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

/** The nodes on the smaller side of the line, or the one that was tapped. It is empty if there are none. */
async function nodesParted(run: Run, from: Point, to: Point): Promise<string> {
  const [args, bytes] = stillOf(run);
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

function sheetFor(run: Run, take: (nodes: string) => Promise<void>): HTMLElement {
  const [whole, stroke] = [makeSVG("path", { class: "whole" }), makeSVG("path")];
  const sheet = make("div", { class: "cut-sheet" }, makeSVG("svg", {}, whole, stroke));
  let from: Point | undefined;
  const pointOf = ({ clientX, clientY }: PointerEvent) => {
    const { left, top } = sheet.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const erase = () => {
    from = undefined;
    for (const path of [whole, stroke]) path.removeAttribute("d");
  };
  // The picture under it would pan.
  const on = (name: `pointer${"down" | "move" | "up" | "cancel"}`, act: (at: Point, event: PointerEvent) => void) =>
    sheet.addEventListener(name, (event) => {
      event.stopPropagation();
      if (event.isPrimary) act(pointOf(event), event);
    });
  on("pointerdown", (at, { pointerId, button }) => {
    if (button === 0) from = at;
    sheet.setPointerCapture(pointerId);
  });
  on("pointermove", (to) => {
    if (!from || gap(from, to) < shortestLine) return;
    const far = (sheet.clientWidth + sheet.clientHeight) / gap(from, to);
    const [dx, dy] = [far * (to.x - from.x), far * (to.y - from.y)];
    stroke.setAttribute("d", `M${from.x} ${from.y}L${to.x} ${to.y}`);
    whole.setAttribute("d", `M${from.x} ${from.y}l${dx} ${dy}M${from.x} ${from.y}l${-dx} ${-dy}`);
  });
  on("pointerup", async (to) => {
    const start = from;
    from = undefined;
    if (start) await take(await nodesParted(run, start, to));
    erase();
  });
  on("pointercancel", erase);
  return sheet;
}

/** Lays a sheet to draw on over each picture, and returns what takes them away. */
export function drawLines(take: (nodes: string) => Promise<void>): () => void {
  const places = findAll("#panes .place");
  const sheets = runs.peek().map((run, pane) => places[pane]?.appendChild(sheetFor(run, take)));
  return () => {
    for (const sheet of sheets) sheet?.remove();
  };
}
