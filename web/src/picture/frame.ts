// The page's side of the iframe in which ebiten, the Go graphics library, draws. In an embed, the frame exists only while it
// is in view.

import { computed, effect, signal, untracked } from "@preact/signals-core";
import { find, make } from "../base/dom";
import { isGzipped } from "../base/gzip";
import { post } from "../base/post";
import { until } from "../base/until";
import { isResting } from "../base/visibility";
import type { FromFrame, Label, Request, ToFrame } from "../messages/frame";
import { runs } from "../playback/runs";
import { blockingFault, raise, withRetry } from "../shell/faults";
import { loadPack, loadText, once, packProgress } from "../shell/packs";

const loadProgram = once(async () => {
  // The engine alone gives a still picture, so on a slow line it goes first.
  await until(() => packProgress.value.engine === 1);
  return withRetry("The picture", async () => {
    const [wasm, script] = await Promise.all([loadPack("view"), loadText("frame")]);
    if (!isGzipped(wasm) && wasm[1] !== 0x61) throw new Error("the server sent something else");
    return { wasm, script };
  });
});

/** The port of the frame once it is ready to draw, or "none" if the browser has no WebGL2. */
export const framePort = signal<MessagePort | "none" | undefined>(undefined);
/** The serial number of the last moment that this frame drew, or −1. */
export const drawnSerial = signal(-1);
/** The text in each pane's picture. */
export const labels = signal<Label[][]>([]);

/** True once the picture's program has downloaded, or is not needed. Less urgent downloads wait for it. */
export const isPictureLoaded = computed(() => packProgress.value.view === 1 || isResting.value || blockingFault.value !== undefined);

let frame: HTMLIFrameElement | undefined;
let port: MessagePort | undefined;
/** Rises with each removal, so that a frame that was on its way is not added. */
let generation = 0;
/** When the WebGL context was recently lost. */
let contextLosses: number[] = [];
const replies = new Map<number, (value: unknown) => void>();
let nextID = 0;

export function send(message: ToFrame): void {
  port?.postMessage(message);
}

/** Resolves to undefined if there is no picture to ask. */
export function request(message: Request): Promise<unknown> {
  if (typeof framePort.peek() !== "object") return Promise.resolve(undefined);
  return new Promise((resolve) => {
    replies.set(nextID, resolve);
    send({ ...message, id: nextID++ });
  });
}

function removeFrame(): void {
  port?.close();
  frame?.remove();
  frame = port = undefined;
  generation++;
  if (framePort.peek() !== "none") framePort.value = undefined;
  drawnSerial.value = -1;
  labels.value = [];
  for (const resolve of replies.values()) resolve(undefined);
  replies.clear();
}

/** Replaces the frame with a new element, which unlike a reload adds nothing to the host's history. */
async function replaceFrame(): Promise<void> {
  removeFrame();
  if (isResting.peek() || framePort.peek() === "none") return loadProgram.forget();
  const ownGeneration = generation;
  const { wasm, script } = await loadProgram();
  // Starting ebiten holds the page's thread for a while, so the engines get their work first.
  await until(() => runs.value.length > 0 && runs.value.every((run) => !run.engine.needsPage.value));
  if (ownGeneration !== generation) return;
  // Being inert, the frame gets no key, wheel or touch event for ebiten to cancel.
  frame = make("iframe", { id: "picture", title: "Picture of the runs", inert: "", "aria-hidden": "true", tabindex: -1 });
  frame.srcdoc = `<!doctype html><html lang="en"><style>body{overflow:hidden;background:none!important}</style><body><script>${script}</script>`;
  frame.onload = () => {
    const { port1, port2 } = new MessageChannel();
    port = port1;
    port.onmessage = ({ data }) => {
      if (ownGeneration === generation) receive(data);
    };
    post(frame?.contentWindow, wasm, [port2]);
  };
  find("#stage").prepend(frame);
}

function giveUp(reason: string): void {
  removeFrame();
  raise("picture", { message: `The picture stopped (${reason}).`, retry: replaceFrame });
}

function receive(message: FromFrame): void {
  switch (message.kind) {
    case "started":
      framePort.value = port;
      break;
    case "drawn":
      if (message.labels.some(Boolean)) labels.value = message.labels.map((list, pane) => list ?? labels.peek()[pane] ?? []);
      drawnSerial.value = message.serial;
      break;
    case "reply":
      replies.get(message.id)?.(message.value);
      replies.delete(message.id);
      break;
    case "lost":
      contextLosses = [...contextLosses, Date.now()].filter((time) => Date.now() - time < 10_000);
      if (contextLosses.length > 4) giveUp("the graphics keep being reset");
      else replaceFrame();
      break;
    case "crashed":
      giveUp(message.reason);
      break;
    case "unsupported":
      framePort.value = "none";
      replaceFrame();
      raise("picture", { message: "This browser offers no WebGL2, so the picture moves in whole steps." });
  }
}

export function startFrame(): void {
  // ebiten reads the pixel ratio once, so zooming the page or changing screens needs a new frame.
  (function watchPixelRatio() {
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`)?.addEventListener(
      "change",
      () => {
        if (frame) replaceFrame();
        watchPixelRatio();
      },
      { once: true },
    );
  })();
  effect(() => {
    isResting.value; // subscribes: the frame is removed or added as the embed leaves or enters the view
    untracked(replaceFrame);
  });
}
