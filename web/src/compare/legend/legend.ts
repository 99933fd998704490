// The legend under the panes. In the lab it has the keys for what is on screen, and no others. In a figure it has only the
// keys for symbols, and has them for the whole run, so that it stands still.

import { computed, effect } from "@preact/signals-core";
import { find, make, makeSVG } from "../../base/dom";
import { stepOf } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { filmed, runs } from "../../playback/runs";
import { live } from "../../playback/showing";
import { isFigure, viewEntry } from "../../state/state";
import { views } from "../views/table";
import { type Glyph, type Key, marks } from "./keys";

/** The keys that a figure shows. It leaves out dots, calls and wedges, which are in every picture and need no key. */
const symbols = new Set([...Object.keys(marks), "time", "signed", "carrier", "told", "link", "way", "mark"]);

function symbolsAmong(keys: Key[]): Key[] {
  // A filled disc needs a key only beside a hollow one.
  const hasHollow = keys.some(({ name }) => name === "hollow");
  return keys.filter(({ name }) => symbols.has(name) && (name !== "filled" || hasHollow));
}

/** The keys for what the pictures show now, or at any step of their runs. select chooses among those that are not for beliefs. */
export function keysOf(isWholeRun = false, select = (keys: Key[]) => keys, showing = live): Key[] {
  const { legend, beliefs } = views[showing.view()];
  const { detectors, others } = Object.groupBy(showing.runs(), (run) => (run.hasBeliefs && beliefs ? "detectors" : "others"));
  const ranges = others?.map((run) => {
    const [from, to] = isWholeRun ? [0, showing.lastStep(run)] : [Math.ceil(showing.timeOf(run)), Math.ceil(showing.timeOf(run))];
    return { run, from, to, showing };
  });
  return [...(ranges ? select(legend(ranges)) : []), ...(detectors && beliefs ? beliefs.legend(detectors, showing) : [])];
}

function nodeOf(part: Key["parts"][number]): Node | string {
  if (typeof part === "string") return make("span", {}, part);
  if (!Array.isArray(part)) return make("i", { style: `background:linear-gradient(90deg,var(${part.ramp}))` });
  return makeSVG("svg", { viewBox: "0 0 16 12", "aria-hidden": "true" }, ...part.map((glyph) => pathOf(glyph, `var(${glyph.colour})`)));
}

export const drawKey = ({ name, parts }: Key): HTMLElement => make("span", { "data-key": name }, ...parts.map(nodeOf));

export function pathOf({ path, stroke, opacity = 1 }: Glyph, paint: string): Element {
  return makeSVG("path", { d: path, opacity, ...(stroke ? { fill: "none", stroke: paint, "stroke-width": stroke } : { fill: paint }) });
}

/** Whether a run has come to the step from which it marks nodes as left out. */
const showsLeftOut = (run: Run) =>
  run.summary.value?.troubles.some(({ mark, spans }) => mark === "out" && spans.some(([first]) => first <= stepOf(run)));

export function startLegend(): void {
  const legend = find("#legend");
  // As JSON, the keys compare equal until one of them changes.
  const keysJSON = computed(() => (filmed.value ? JSON.stringify(isFigure.value ? keysOf(true, symbolsAmong) : keysOf()) : ""));
  keysJSON.subscribe((json) => {
    if (!json) return;
    const keys: Key[] = JSON.parse(json);
    legend.replaceChildren(...keys.map(drawKey));
  });
  const hasLeftOut = computed(() => runs.value.some(showsLeftOut));
  effect(() => {
    legend.toggleAttribute("data-left-out", hasLeftOut.value);
  });
  effect(() => {
    legend.toggleAttribute("data-reserved", !!viewEntry.value?.placesNodes);
  });
}
