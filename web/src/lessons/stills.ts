// Pictures of links that are not playing, for the map and for a lesson as one page.

import { effect } from "@preact/signals-core";
import { Engine } from "../engine/engine";
import type { Lesson, Params } from "../messages/engine";
import { drawPoster } from "../picture/poster";
import { loadCharts } from "../shell/parts";
import { namesExperiment } from "../state/appearance";
import { colours } from "../state/theme";

export interface StillRequest {
  place: HTMLElement;
  params: Params;
  /** How much of the runs to show, where the link names no step. */
  share: number;
  /** If this is given, a figure that is only a chart is drawn as one. A trend's points come with the lesson. */
  lesson?: Lesson;
}

/** Draws the stills one after another on a separate Worker, and returns a function that cancels the work. */
export function drawStills(requests: StillRequest[], side: number, maxPanes = Infinity): () => void {
  return effect(() => {
    const engine = new Engine("engine");
    const theme = colours.value;
    const cleanups: (() => void)[] = [];
    (async () => {
      for (const request of requests) {
        const { lesson, params, place } = request;
        if (lesson && (params.view === "none" || namesExperiment(params))) {
          const { drawChartStill } = await loadCharts();
          const stopDrawing = await drawChartStill(engine, lesson, params, place).catch(() => () => {});
          if (!engine.isAlive) return stopDrawing();
          cleanups.push(stopDrawing);
          place.ariaBusy = null;
          continue;
        }
        // A link that needs the reader's script has no picture.
        const drawn = await engine.ask("posters", { params, theme, share: request.share, side }).catch(() => undefined);
        if (!engine.isAlive) return;
        place.replaceChildren(...(drawn?.value.slice(0, maxPanes).map(drawPoster) ?? []));
        place.ariaBusy = null;
      }
      engine.stop();
    })();
    return () => {
      engine.stop();
      for (const cleanup of cleanups) cleanup();
    };
  });
}
