// Pictures of links that are not playing, for the map.

import { effect } from "@preact/signals-core";
import { Engine } from "../engine/engine";
import type { Params } from "../messages/engine";
import { drawPoster } from "../picture/poster";
import { colours } from "../state/theme";

export interface StillRequest {
  place: HTMLElement;
  params: Params;
  /** How much of the runs to show, where the link names no step. */
  share: number;
}

/** Draws the stills one after another on a separate Worker, and returns a function that cancels the work. */
export function drawStills(requests: StillRequest[], side: number, maxPanes = Infinity): () => void {
  return effect(() => {
    const engine = new Engine("engine");
    const theme = colours.value;
    (async () => {
      for (const request of requests) {
        const { params, place } = request;
        // A link that needs the reader's script has no picture.
        const drawn = await engine.ask("posters", { params, theme, share: request.share, side }).catch(() => undefined);
        if (!engine.isAlive) return;
        place.replaceChildren(...(drawn?.value.slice(0, maxPanes).map(drawPoster) ?? []));
        place.ariaBusy = null;
      }
      engine.stop();
    })();
    return () => engine.stop();
  });
}
