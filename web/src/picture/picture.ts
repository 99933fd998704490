// Keeps the frame told of the runs and the moment.

import { computed, effect, signal } from "@preact/signals-core";
import { find, styleValue } from "../base/dom";
import { whileVisible } from "../base/visibility";
import type { Bytes } from "../messages/engine";
import { type Box, type Palette, type Part, parts } from "../messages/frame";
import { playing, timeOf } from "../playback/playback";
import { filmed, latestHearing, runs } from "../playback/runs";
import { areTrialsDue } from "../playback/trials";
import { blockingFault } from "../shell/faults";
import { selectedNode, view } from "../state/state";
import { theme } from "../state/theme";
import { camera } from "./camera";
import { canvas, drawn, send, startFrame } from "./frame";

/** Where each pane wants its picture. */
export const boxes = signal<Box[]>([]);

/** The style sheet has every colour as #rrggbb, or as #rgb once minified. */
function colour(text: string): number {
  const digits = text.trim().slice(1);
  return Number.parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16);
}

const palette = computed((): Palette => {
  theme.value;
  const one = (name: string) => colour(styleValue(name));
  const ramp = (name: string) => styleValue(name).split(",").map(colour);
  return {
    surface: one("--surface"),
    ink: one("--ink"),
    faint: one("--faint"),
    warning: one("--warning"),
    token: one("--token"),
    knowledge: ramp("--knowledge"),
    time: ramp("--time"),
    hues: ramp("--hues"),
  };
});

const colours = computed(() => {
  theme.value;
  return runs.value.map((run) => colour(styleValue(`--${run.plan.algorithm}`)));
});

const typeScale = computed(() => {
  boxes.value;
  return Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
});

const sent = signal(0);
/** The first moment that had every pane's film. */
const firstWhole = signal(Infinity);

/** True once the runs have been drawn, or are known and cannot be seen. */
export const hasPicture = computed(
  () =>
    drawn.value >= firstWhole.value ||
    (filmed.value && (canvas.value === "none" || (canvas.value !== undefined && !whileVisible.stage.value))),
);

export function startPicture(): void {
  startFrame();
  let told: { to: Window; palette?: Palette; parts: Partial<Record<Part, Bytes>>[] } | undefined;
  effect(() => {
    if (typeof canvas.value !== "object" || !whileVisible.stage.value) return;
    if (told?.to !== canvas.value) told = { to: canvas.value, parts: [] };
    told.parts.length = runs.value.length;
    for (const [pane, run] of runs.value.entries()) {
      const [has, had = {}] = [run.parts.value, told.parts[pane]];
      for (const part of parts) {
        if (has[part] !== had[part]) send({ kind: "load", pane, part, bytes: has[part] ?? new Uint8Array() });
      }
      told.parts[pane] = has;
    }
    const serial = sent.peek() + 1;
    send({
      kind: "show",
      serial,
      view: view.value,
      selected: selectedNode.value ?? -1,
      type: typeScale.value,
      latest: latestHearing.value,
      camera: camera.value,
      panes: runs.value.map((run, i) => ({
        x: 0,
        y: 0,
        width: 0,
        height: 0,
        ...boxes.value[i],
        time: timeOf(run),
        colour: colours.value[i] ?? 0,
      })),
      palette: told.palette === palette.value ? undefined : palette.value,
    });
    told.palette = palette.value;
    sent.value = serial;
    if (filmed.value) firstWhole.value = Math.min(firstWhole.peek(), serial);
  });

  // Large runs hold back their exact check until the panes are on screen.
  effect(() => {
    const unfinished = filmed.value && (hasPicture.value || blockingFault.value) ? runs.value.filter((run) => !run.result.peek()) : [];
    for (const run of unfinished) run.engine.ask("proceed", null).catch(() => {}); // a crash is reported by the engine
  });

  const isBusy = computed(
    () =>
      playing.value ||
      !filmed.value ||
      areTrialsDue.value ||
      runs.value.some((run) => run.awaited.value > 0) ||
      (canvas.value !== "none" && (!canvas.value || drawn.value !== sent.value)),
  );
  effect(() => {
    find("#stage").toggleAttribute("data-settled", !isBusy.value);
  });
  effect(() => {
    find("#stage").toggleAttribute("data-blind", canvas.value === "none");
  });
}
