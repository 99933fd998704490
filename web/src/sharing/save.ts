// The Save dialog. It downloads the current picture as a PNG or an SVG, or the whole run as a GIF.

import { find, make, onClick } from "../base/dom";
import { messageOf } from "../base/format";
import { length, pause, playing, position, rate, seek } from "../playback/playback";
import { openDialog } from "../shell/dialogs";
import { loadLibrary } from "../shell/packs";
import { download } from "../shell/sandbox";
import { view } from "../state/state";
import { drawSlide, paintSlide } from "./slide";

declare global {
  interface Window {
    /** Makes a GIF encoder. entries/gif.ts defines it. */
    gossiplabGIF?: () => { add(frame: ImageData, milliseconds: number): void; finish(): Uint8Array<ArrayBuffer> };
  }
}

const framesPerSecond = 10;
/** A longer run is sped up to fit. */
const maxFrames = 300;
const maxGIFWidth = 1280;
const lastFrameMilliseconds = 2500;

const dialog = find<HTMLDialogElement>("#save-dialog");
const progress = find<HTMLProgressElement>("#save-progress");
const problem = find("#save-problem");

async function savePNG(): Promise<void> {
  const { canvas } = await paintSlide(2, 3840);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (png) download(`gossiplab-${view.peek()}.png`, png);
}

async function saveSVG(): Promise<void> {
  download(`gossiplab-${view.peek()}.svg`, (await drawSlide()).svg);
}

/** Seeks through the run and encodes each frame. Closing the dialog cancels the work. */
async function saveGIF(): Promise<void> {
  const makeEncoder = await loadLibrary("gif", "gossiplabGIF");
  const gif = makeEncoder();
  const positionBefore = position.peek();
  const last = Math.max(1, Math.min(maxFrames, Math.ceil((length.peek() / rate.peek()) * framesPerSecond)));
  // All frames must have the same size, but the text that appears at the end of a run would shrink the stage.
  const stage = find("#stage");
  stage.style.cssText = `flex:none;height:${stage.offsetHeight}px`;
  try {
    for (let frame = 0; frame <= last && dialog.open; frame++) {
      progress.hidden = false;
      progress.value = frame / last;
      seek((length.peek() * frame) / last, false);
      const context = await paintSlide(1, maxGIFWidth, true);
      const pixels = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
      gif.add(pixels, frame === last ? lastFrameMilliseconds : 1000 / framesPerSecond);
    }
    if (dialog.open) download(`gossiplab-${view.peek()}.gif`, new Blob([gif.finish()], { type: "image/gif" }));
  } finally {
    progress.hidden = true;
    stage.style.cssText = "";
    seek(positionBefore, false);
  }
}

export function openSaving(): void {
  if (playing.peek()) pause();
  problem.replaceChildren();
  openDialog("save");
}

export function startSaving(): void {
  const choices = find<HTMLFieldSetElement>("#save-choices");
  for (const [selector, save] of Object.entries({ "#save-png": savePNG, "#save-svg": saveSVG, "#save-gif": saveGIF })) {
    onClick(selector, async () => {
      choices.disabled = true;
      try {
        await save();
        dialog.close();
      } catch (error) {
        problem.replaceChildren(make("p", { class: "problem" }, `Nothing was saved: ${messageOf(error)}.`));
      }
      choices.disabled = false;
    });
  }
}
