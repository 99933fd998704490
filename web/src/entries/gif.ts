// The GIF encoder, as a pack of its own.

import { applyPalette, GIFEncoder, quantize } from "gifenc";

const transparentIndex = 255;

window.gossiplabGIF = () => {
  const encoder = GIFEncoder();
  let previousPixels: Uint32Array | undefined;
  return {
    add({ data, width, height }, delay) {
      const palette = quantize(data, transparentIndex);
      const [indexes, pixels] = [applyPalette(data, palette), new Uint32Array(data.buffer)];
      // Leaving out what has not changed makes the file small, and keeps still parts from flickering.
      for (let i = 0; previousPixels && i < pixels.length; i++) if (pixels[i] === previousPixels[i]) indexes[i] = transparentIndex;
      previousPixels = pixels;
      while (palette.length <= transparentIndex) palette.push([0, 0, 0]);
      encoder.writeFrame(indexes, width, height, { palette, delay, transparent: true, transparentIndex, dispose: 1 });
    },
    finish() {
      encoder.finish();
      return encoder.bytes();
    },
  };
};
