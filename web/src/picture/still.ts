// The picture as SVG, drawn by an engine. It shows wherever ebiten does not, and is kept ready for printing.

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals-core";
import { sharedEngine } from "../engine/engine";
import type { Bytes, PartSize, Picked, StillArguments } from "../messages/engine";
import { playing, position, seek, stepOf } from "../playback/playback";
import type { Run } from "../playback/run";
import { runs } from "../playback/runs";
import { catalog } from "../shell/catalog";
import { hasPictures } from "../state/state";
import { colourNamed, colours } from "../state/theme";
import { drawnSerial } from "./frame";
import { boxes, look } from "./look";

/** A hidden page has no layout, and may still be printed. */
const sideWhenHidden = 300;

/** The sizes of a run's film and its other parts, and their bytes one after another. */
export function partsOf(run: Run): [PartSize[], Bytes] {
  const parts = catalog.parts.map(({ name }) => ({ name, bytes: run.parts.peek()[name] ?? [] }));
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.bytes.length, 0));
  let filled = 0;
  for (const part of parts) {
    joined.set(part.bytes, filled);
    filled += part.bytes.length;
  }
  return [parts.map(({ name, bytes }) => ({ name, size: bytes.length })), joined];
}

/** The arguments and bytes with which any engine can draw a run's picture, or find what lies in it. */
export function stillRequestOf(run: Run, time = stepOf(run)): [StillArguments, Bytes] {
  const box = boxes.peek()[runs.peek().indexOf(run)];
  const [parts, joined] = partsOf(run);
  const args = {
    ...look.peek(),
    theme: colours.peek(),
    colour: colourNamed(`--${run.plan.algorithm}`),
    time,
    isFirst: run === runs.peek()[0],
    width: box?.width || sideWhenHidden,
    height: box?.height || sideWhenHidden,
    parts,
  };
  return [args, joined];
}

/** Returns SVG markup, in which the engine has escaped the nodes' names. */
export async function drawStill(run: Run, time: number): Promise<string> {
  return new TextDecoder().decode((await sharedEngine().ask("still", ...stillRequestOf(run, time))).bytes);
}

/** x and y are from the corner of the pane's picture. */
export async function pickInStill(run: Run, x: number, y: number): Promise<Picked> {
  const [args, bytes] = stillRequestOf(run);
  return (await sharedEngine().ask("pick", { ...args, x, y }, bytes)).value;
}

export const isLive = computed(() => drawnSerial.value >= 0);

const steps = computed(() => runs.value.map(stepOf).join());
/** A new object whenever the stills would change. */
const wanted = computed(() => ({ of: [steps.value, look.value, colours.value, boxes.value, runs.value.map((run) => run.parts.value)] }));

export const stills = signal<{ wanted: object; position: number; byRun: Map<Run, string> } | undefined>(undefined);
export const areStillsCurrent = computed(() => stills.value?.wanted === wanted.value);

let isDrawing = false;

/** Redraws the stills. Only one round is under way at a time, so that fast playback cannot pile them up. */
async function refresh(): Promise<void> {
  if (isDrawing) return;
  isDrawing = true;
  do {
    const next = wanted.peek();
    const at = position.peek();
    const all = runs.peek().filter((run) => run.summary.peek());
    // If the engine is gone, the panes' own fault says so.
    const drawings = await Promise.all(all.map((run) => drawStill(run, stepOf(run)).catch(() => "")));
    stills.value = { wanted: next, position: at, byRun: new Map(all.map((run, i) => [run, drawings[i] ?? ""])) };
  } while (!isLive.peek() && !areStillsCurrent.peek());
  isDrawing = false;
}

/** While ebiten draws, the stills are only for printing, and may lag by this many milliseconds. */
const [lagWhenPaused, lagWhenPlaying] = [300, 3000];

export function startStills(): void {
  const isDue = computed(() => hasPictures.value && runs.value.length > 0 && !areStillsCurrent.value);
  effect(() => {
    stills.value; // subscribes: new stills may already be out of date
    if (!isDue.value) return;
    if (isLive.value && !playing.value) wanted.value; // subscribes: while paused, each change restarts the timer
    const timer = setTimeout(refresh, isLive.value ? (playing.value ? lagWhenPlaying : lagWhenPaused) : 0);
    return () => clearTimeout(timer);
  });
  // Printing cannot wait for new stills, so playback goes back to the position of the existing ones.
  addEventListener("beforeprint", () => {
    const latest = stills.peek();
    if (latest && hasPictures.peek()) seek(areStillsCurrent.peek() ? position.peek() : latest.position, false);
  });
}

/** A pane keeps its still until it has the next. */
export function showStill(run: ReadonlySignal<Run>, place: HTMLElement): () => void {
  return computed(() => stills.value?.byRun.get(run.value)).subscribe((markup) => {
    if (markup) place.innerHTML = markup;
  });
}
