// Loads the chart library, Observable Plot, on first use, and has the helpers that all charts share.

import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import { isPrinting, isResting, sizeOf } from "../base/visibility";
import { withRetry } from "./faults";
import { loadLibrary } from "./packs";

/** What entries/plot.ts brings of the library. */
export type Plot = Pick<typeof import("@observablehq/plot"), "dot" | "line" | "plot" | "ruleX" | "text">;

declare global {
  interface Window {
    gossiplabPlot?: Plot;
  }
}

const library = signal<Plot | undefined>(undefined);
let isLoading = false;

/** Returns the chart library, or starts to load it; an effect that calls this runs again when it is there. */
export function plotLibrary(): Plot | undefined {
  if (!isLoading) {
    isLoading = true;
    withRetry("The charts", async () => {
      library.value = await loadLibrary("plot", "gossiplabPlot");
    });
  }
  return library.value;
}

/** The size at which to draw a chart. In print, a figure's chart takes the size of the paper, so that its text is not shrunk. */
export function chartSize(container: Element, isFigure: ReadonlySignal<boolean>): ReadonlySignal<{ width: number; height: number }> {
  const observed = sizeOf(container);
  return computed(() => {
    // A browser reports no sizes to a frame that has never been in view. Its chart may still be printed, so it is measured here.
    const size =
      observed.value.width === 0 && isResting.value ? { width: container.clientWidth, height: container.clientHeight } : observed.value;
    return isPrinting.value && isFigure.value && size.width > 0 ? { width: 680, height: 380 } : size;
  });
}

/** A chart is one image to a screen reader, and its table has the detail. */
export function describe(chart: Element, label: string): void {
  for (const group of chart.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
  chart.setAttribute("role", "img");
  chart.setAttribute("aria-label", label);
}

/** Series are told apart by dashes as well as by colour. */
export const dashes = ["", "7 3", "2 3", "9 3 2 3", "4 4", "12 4"];
