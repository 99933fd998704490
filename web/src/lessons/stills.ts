// Pictures of links that are not playing, for the map and for a lesson as one page.

import { effect } from "@preact/signals-core";
import { Engine } from "../engine/engine";
import type { Params } from "../messages/engine";
import { drawPoster } from "../picture/poster";
import { colours } from "../state/theme";

export interface Order {
  place: HTMLElement;
  params: Params;
  /** How much of the runs to show, where the link names no step. */
  share: number;
}

/** Draws one after another, on a Worker of their own. Returns what stops that. */
export function drawStills(orders: Order[], side: number, mostPanes = Infinity): () => void {
  return effect(() => {
    const [engine, theme] = [new Engine("engine"), colours.value];
    (async () => {
      for (const order of orders) {
        // A link that needs the reader's script has no picture.
        const drawn = await engine.ask("posters", { params: order.params, theme, share: order.share, side }).catch(() => undefined);
        if (!engine.isAlive) return;
        order.place.replaceChildren(...(drawn?.value.slice(0, mostPanes).map(drawPoster) ?? []));
        order.place.ariaBusy = null;
      }
      engine.stop();
    })();
    return () => engine.stop();
  });
}
