// Runs in the frame that ebiten takes over. The page keeps all input away from it.

import { compile } from "../base/gzip";
import type { Bytes, Picked } from "../messages/engine";
import type { FromFrame, Label, Load, Moment, ToFrame } from "../messages/frame";

declare const view: {
  load(load: Load): void;
  show(moment: Moment, pixelRatio: number): void;
  pick(message: ToFrame): Picked;
  labels(pane: number): Label[] | null;
  locate(node: number): [number, number] | null;
};

let port: MessagePort | undefined;
const sendToPage = (message: FromFrame) => port?.postMessage(message);

// ebiten polls gamepads, and panics where a permissions policy denies them.
navigator.getGamepads = () => [];

// The shader smooths its own edges, so multisampling would only cost time.
const { getContext } = HTMLCanvasElement.prototype;
Object.assign(HTMLCanvasElement.prototype, {
  getContext(this: HTMLCanvasElement, kind: string, attributes: object) {
    const context = getContext.call(this, kind, { ...attributes, antialias: false, depth: false, stencil: false });
    // Browsers allow few WebGL contexts, and this one would count against the limit until it was garbage collected.
    addEventListener("pagehide", () => (context as WebGL2RenderingContext | null)?.getExtension("WEBGL_lose_context")?.loseContext());
    return context;
  },
});

// ebiten would reload this document; the page replaces the frame instead.
addEventListener(
  "webglcontextlost",
  (event) => {
    event.stopPropagation();
    sendToPage({ kind: "lost" });
  },
  true,
);

// ebiten asks for frames without end. It gets one only when there is something new.
const requestFrame = requestAnimationFrame.bind(window);
let ebitenFrame: FrameRequestCallback | undefined;
let isStale = false;
let isRequested = false;
let moment: Moment | undefined;

function schedule(): void {
  if (!ebitenFrame || !isStale || isRequested) return;
  isRequested = true;
  requestFrame((time) => {
    const draw = ebitenFrame;
    ebitenFrame = undefined;
    isStale = isRequested = false;
    draw?.(time);
    if (moment) sendToPage({ kind: "drawn", serial: moment.serial, labels: moment.panes.map((_, i) => view.labels(i)) });
  });
}

function redraw(): void {
  isStale = true;
  schedule();
}

let hasStarted = false;
window.requestAnimationFrame = (callback) => {
  if (!hasStarted) sendToPage({ kind: "started" });
  hasStarted = true;
  ebitenFrame = callback;
  schedule();
  return 0;
};
addEventListener("resize", redraw);

async function start(wasm: Bytes): Promise<void> {
  Object.assign(window, { onViewFailed: (reason: string) => sendToPage({ kind: "unsupported", reason }) });
  const go = new Go();
  await go.run(await WebAssembly.instantiate(await compile(wasm), go.importObject));
  throw new Error("it exited");
}

function onMessage({ data: message }: MessageEvent<ToFrame>): void {
  switch (message.kind) {
    case "pick":
      sendToPage({ kind: "reply", id: message.id, value: view.pick(message) });
      return;
    case "locate":
      sendToPage({ kind: "reply", id: message.id, value: view.locate(message.node) });
      return;
    case "show":
      moment = message;
      for (const load of message.loads) view.load(load);
      view.show(message, devicePixelRatio);
      redraw();
  }
}

addEventListener("message", ({ data, ports }) => {
  if (port || !ports[0]) return;
  port = ports[0];
  port.onmessage = onMessage;
  start(data).catch((error) => sendToPage({ kind: "crashed", reason: String(error) }));
});
