// Runs in the frame that ebiten takes over. The page keeps all input away from it.

import type { FromFrame, Label, Moment, ToFrame } from "../messages/frame";

declare const view: {
  load(message: ToFrame): void;
  show(moment: Moment, pixelRatio: number): void;
  pick(message: ToFrame): [node: number, walk: number];
  labels(pane: number): Label[] | null;
  locate(node: number): [number, number] | null;
};

const tell = (message: FromFrame) => parent.postMessage(message, "*");

// ebiten polls gamepads, and panics where a permissions policy denies them.
navigator.getGamepads = () => [];

// The shader smooths its own edges, so multisampling would only cost time.
const { getContext } = HTMLCanvasElement.prototype;
Object.assign(HTMLCanvasElement.prototype, {
  getContext(this: HTMLCanvasElement, kind: string, attributes: object) {
    return getContext.call(this, kind, { ...attributes, antialias: false, depth: false, stencil: false });
  },
});

// ebiten would reload this document; the page replaces the frame instead.
addEventListener(
  "webglcontextlost",
  (event) => {
    event.stopPropagation();
    tell({ kind: "lost" });
  },
  true,
);

// ebiten asks for frames without end. It gets one only when there is something new.
const requestFrame = requestAnimationFrame.bind(window);
let ebitenFrame: FrameRequestCallback | undefined;
let isStale = false;
let isRequested = false;
let moment: Moment | undefined;
let afterDrawing: (() => void)[] = [];

function schedule(): void {
  if (!ebitenFrame || !isStale || isRequested) return;
  isRequested = true;
  requestFrame((time) => {
    const [draw, after] = [ebitenFrame, afterDrawing];
    [ebitenFrame, afterDrawing, isStale, isRequested] = [undefined, [], false, false];
    draw?.(time);
    for (const action of after) action();
    if (moment) tell({ kind: "drawn", serial: moment.serial, labels: moment.panes.map((_, i) => view.labels(i)) });
  });
}

function redraw(): void {
  isStale = true;
  schedule();
}

let hasStarted = false;
window.requestAnimationFrame = (callback) => {
  if (!hasStarted) tell({ kind: "started" });
  hasStarted = true;
  ebitenFrame = callback;
  schedule();
  return 0;
};
addEventListener("resize", redraw);

async function start(wasm: BufferSource): Promise<void> {
  Object.assign(window, { onViewFailed: (reason: string) => tell({ kind: "unsupported", reason }) });
  const go = new Go();
  await go.run((await WebAssembly.instantiate(wasm, go.importObject)).instance);
  throw new Error("it exited");
}

addEventListener("message", ({ source, data: message }: MessageEvent<ToFrame>) => {
  if (source !== parent) return;
  switch (message.kind) {
    case "start":
      start(message.wasm).catch((error) => tell({ kind: "crashed", reason: String(error) }));
      return;
    case "pick":
      return tell({ kind: "reply", id: message.id, value: view.pick(message) });
    case "locate":
      return tell({ kind: "reply", id: message.id, value: view.locate(message.node) });
    case "capture":
      // A WebGL canvas holds its picture only until the frame in which it was drawn ends.
      afterDrawing.push(() => document.querySelector("canvas")?.toBlob((value) => tell({ kind: "reply", id: message.id, value })));
      break;
    case "load":
      view.load(message);
      break;
    case "show":
      moment = message;
      view.show(message, devicePixelRatio);
  }
  redraw();
});

tell({ kind: "loaded" });
