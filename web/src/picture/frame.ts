import { signal } from "@preact/signals-core";
import { find, make } from "../base/dom";
import { until } from "../base/until";
import type { FromFrame, Label, Request, ToFrame } from "../messages/frame";
import { runs } from "../playback/runs";
import { raise, withRetry } from "../shell/faults";
import { loadPack, loadText, once } from "../shell/packs";

const program = once(() =>
  withRetry("The picture", async () => {
    const [wasm, script] = await Promise.all([loadPack("view"), loadText("frame")]);
    if (wasm[1] !== 0x61) throw new Error("the server sent something else");
    return { wasm, script };
  }),
);

/** The window that is ready to draw, or "none" where none ever will be. */
export const canvas = signal<Window | "none" | undefined>(undefined);

/** The serial number of the last moment drawn. */
export const drawn = signal(-1);

/** The text in each pane's picture. */
export const labels = signal<Label[][]>([]);

let frame: HTMLIFrameElement | undefined;
let losses: number[] = [];
const replies = new Map<number, (value: unknown) => void>();
let nextID = 0;

export function send(message: ToFrame): void {
  frame?.contentWindow?.postMessage(message, "*");
}

/** Resolves to undefined if there is no picture to ask. */
export function request(message: Request): Promise<unknown> {
  if (typeof canvas.peek() !== "object") return Promise.resolve(undefined);
  return new Promise((resolve) => {
    replies.set(nextID, resolve);
    send({ ...message, id: nextID++ });
  });
}

function removeFrame(): void {
  frame?.remove();
  frame = undefined;
  canvas.value = undefined;
  for (const resolve of replies.values()) resolve(undefined);
  replies.clear();
}

/** A new element, unlike a reload, adds nothing to the host's history. */
async function replaceFrame(): Promise<void> {
  const { script } = await program();
  removeFrame();
  // Being inert, the frame gets no key, wheel or touch event for ebiten to cancel.
  frame = make("iframe", { id: "picture", title: "Picture of the runs", inert: "", "aria-hidden": "true", tabindex: -1 });
  frame.srcdoc = `<!doctype html><html lang="en"><style>body{overflow:hidden;background:none!important}</style><body><script>${script}</script>`;
  find("#stage").prepend(frame);
}

function giveUp(reason: string): void {
  removeFrame();
  raise("picture", { message: `The picture stopped (${reason}).`, retry: replaceFrame });
}

async function receive(message: FromFrame, from: Window): Promise<void> {
  switch (message.kind) {
    case "loaded":
      // Starting ebiten holds the page's thread for a while, so the engines get their work first.
      await until(() => runs.value.length > 0 && runs.value.every((run) => !run.engine.needsPage.value));
      return send({ kind: "start", wasm: (await program()).wasm });
    case "started":
      canvas.value = from;
      return;
    case "drawn":
      if (message.labels.some(Boolean)) labels.value = message.labels.map((list, pane) => list ?? labels.peek()[pane] ?? []);
      drawn.value = message.serial;
      return;
    case "reply":
      replies.get(message.id)?.(message.value);
      replies.delete(message.id);
      return;
    case "lost":
      losses = [...losses, Date.now()].filter((time) => Date.now() - time < 10_000);
      return losses.length > 4 ? giveUp("the graphics keep being reset") : replaceFrame();
    case "crashed":
      return giveUp(message.reason);
    case "unsupported":
      removeFrame();
      canvas.value = "none";
      raise("picture", {
        message: "There is no picture, because this browser offers no WebGL2. The numbers, charts and lessons all work without it.",
      });
  }
}

export function startFrame(): void {
  addEventListener("message", ({ source, data }) => {
    if (frame?.contentWindow && source === frame.contentWindow) receive(data, frame.contentWindow);
  });
  // ebiten reads the pixel ratio once, so zooming the page or changing screens needs a new frame.
  (function watchPixelRatio() {
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener(
      "change",
      () => {
        if (frame) replaceFrame();
        watchPixelRatio();
      },
      { once: true },
    );
  })();
  replaceFrame();
}
