import { effect } from "@preact/signals-core";
import { make } from "../base/dom";
import type { Run } from "../playback/run";
import { places } from "./frame";

/** Writes the names of a small graph's nodes beside them. Text in ebiten would add a megabyte. */
export function showNames(run: Run, pane: number, plot: HTMLElement): () => void {
  return effect(() => {
    const [names = [], numbers = []] = [run.summary.value?.names, places.value[pane]];
    const fits = numbers.length === 2 * names.length + 1 && plot.clientWidth * plot.clientHeight > 1800 * names.length;
    const gap = 0.7 * (numbers.at(-1) ?? 0);
    plot.replaceChildren(
      ...(fits ? names : []).map((name, v) => {
        const [x = 0, y = 0] = numbers.slice(2 * v);
        const side = x > 0.75 * plot.clientWidth ? `right:${plot.clientWidth - x + gap}px` : `left:${x + gap}px`;
        return make("span", { "data-text": "", style: `${side};top:${Math.max(0, y - gap - 13)}px` }, name);
      }),
    );
  });
}
