// The code that the live charts share: their size, their style and when they are redrawn.

import { effect } from "@preact/signals-core";
import { find, rem } from "../../base/dom";
import { sizeOf } from "../../base/visibility";
import { isPictureLoaded } from "../../picture/frame";
import { areRunsStable, filmed } from "../../playback/runs";
import { type Plot, plotLibrary } from "../../shell/plot";
import { isFigure } from "../../state/state";

/** What a chart's draw function is given. */
export interface ChartContext {
  Plot: Plot;
  /** The size of the chart's text, in pixels. */
  em: number;
  /** Options for Plot.plot. */
  frame: { width: number; height: number; marginRight: number; marginBottom: number; style: Record<string, string> };
  /** Options for a horizontal axis. */
  xAxis: { labelArrow: false; labelOffset: number; tickSize: number; line: true };
}

/** Redraws a chart whenever its size or its runs change. draw may return cleanups, which run before the next redraw. */
export function keepDrawn(figure: string, draw: (canvas: ChartContext) => { chart: Element; cleanups?: (() => void)[] }): void {
  const container = find(`${figure} .plot`);
  const size = sizeOf(container);
  effect(() => {
    const Plot = size.value.width > 0 && filmed.value && areRunsStable.value && isPictureLoaded.value && plotLibrary();
    if (!Plot) return;
    const em = rem() * (isFigure.value ? 0.8125 : 0.75);
    const { chart, cleanups = [] } = draw({
      Plot,
      em,
      frame: {
        ...size.value,
        marginRight: 16,
        marginBottom: 2.8 * em,
        style: { fontSize: `${em}px`, fontFamily: "inherit", color: "var(--soft)" },
      },
      xAxis: { labelArrow: false, labelOffset: 2.6 * em, tickSize: 4, line: true },
    });
    container.replaceChildren(chart);
    return () => {
      for (const cleanup of cleanups) cleanup();
    };
  });
}
