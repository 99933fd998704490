// What the live charts share.

import { effect } from "@preact/signals-core";
import { find, rem } from "../../base/dom";
import { sizeOf } from "../../base/visibility";
import { isPictureLoaded } from "../../picture/frame";
import { filmed, isCalm } from "../../playback/runs";
import { type Plot, plotLibrary } from "../../shell/plot";
import { isFigure } from "../../state/state";

export interface Canvas {
  Plot: Plot;
  /** The size of the chart's text, in pixels. */
  em: number;
  /** Options for Plot.plot. */
  frame: { width: number; height: number; marginRight: number; marginBottom: number; style: Record<string, string> };
  /** Options for a horizontal axis. */
  across: { labelArrow: false; labelOffset: number; tickSize: number; line: true };
}

/** Draws a chart again whenever its size or its runs change. draw may return what to stop before that. */
export function keepDrawn(figure: string, draw: (canvas: Canvas) => { chart: Element; stops?: (() => void)[] }): void {
  const place = find(`${figure} .plot`);
  const size = sizeOf(place);
  effect(() => {
    const Plot = size.value.width > 0 && filmed.value && isCalm.value && isPictureLoaded.value && plotLibrary();
    if (!Plot) return;
    const em = rem() * (isFigure.value ? 0.8125 : 0.75);
    const { chart, stops = [] } = draw({
      Plot,
      em,
      frame: {
        ...size.value,
        marginRight: 16,
        marginBottom: 2.8 * em,
        style: { fontSize: `${em}px`, fontFamily: "inherit", color: "var(--soft)" },
      },
      across: { labelArrow: false, labelOffset: 2.6 * em, tickSize: 4, line: true },
    });
    place.replaceChildren(chart);
    return () => {
      for (const stop of stops) stop();
    };
  });
}
