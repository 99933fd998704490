// The legend under the panes. It has the keys for what is on screen, and no others.

import { computed } from "@preact/signals-core";
import { find, make, makeSVG } from "../../base/dom";
import { stepOf } from "../../playback/playback";
import { filmed, runs } from "../../playback/runs";
import { isFigure } from "../../state/state";
import { currentView } from "../views/table";
import type { Glyph, Key } from "./keys";

/** The keys for what the pictures show now, or at any step of their runs. */
export function keysOf(isWholeRun = false): Key[] {
  const { legend, beliefs } = currentView.value;
  const { detectors, others } = Object.groupBy(runs.value, (run) => (run.hasBeliefs && beliefs ? "detectors" : "others"));
  const ranges = others?.map((run) => ({ run, from: isWholeRun ? 0 : stepOf(run), to: isWholeRun ? run.steps : stepOf(run) }));
  return [...(ranges ? legend(ranges) : []), ...(detectors && beliefs ? beliefs.legend(detectors) : [])];
}

function nodeOf(part: Key["parts"][number]): Node | string {
  if (typeof part === "string") return make("span", {}, part);
  if (!Array.isArray(part)) return make("i", { style: `background:linear-gradient(90deg,var(${part.ramp}))` });
  return makeSVG("svg", { viewBox: "0 0 16 12", "aria-hidden": "true" }, ...part.map((glyph) => pathOf(glyph, `var(${glyph.colour})`)));
}

export function pathOf({ path, stroke, opacity = 1 }: Glyph, paint: string): Element {
  return makeSVG("path", { d: path, opacity, ...(stroke ? { fill: "none", stroke: paint, "stroke-width": stroke } : { fill: paint }) });
}

export function startLegend(): void {
  // A figure has a legend only for beliefs. As JSON, the keys compare equal until one of them changes.
  const isShown = computed(() => filmed.value && (!isFigure.value || runs.value.some((run) => run.hasBeliefs)));
  const keysJSON = computed(() => (isShown.value ? JSON.stringify(keysOf()) : ""));
  keysJSON.subscribe((json) => {
    if (!json) return;
    const keys: Key[] = JSON.parse(json);
    find("#legend").replaceChildren(...keys.map(({ name, parts }) => make("span", { "data-key": name }, ...parts.map(nodeOf))));
  });
}
