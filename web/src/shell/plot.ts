// Loads the chart library, Observable Plot, on first use, and has the helpers that all charts share.

import { signal } from "@preact/signals-core";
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

/** A chart is one image to a screen reader, and its table has the detail. */
export function describe(chart: Element, label: string): void {
  for (const group of chart.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
  chart.setAttribute("role", "img");
  chart.setAttribute("aria-label", label);
}

/** Series are told apart by dashes as well as by colour. */
export const dashes = ["", "7 3", "2 3", "9 3 2 3", "4 4", "12 4"];
