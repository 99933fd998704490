// Keeps the frame told of the runs and the moment.

import { computed, effect, signal } from "@preact/signals-core";
import { find } from "../base/dom";
import { isResting, whileVisible } from "../base/visibility";
import type { ViewName } from "../messages/engine";
import type { Load, Parts } from "../messages/frame";
import { playing, timeOf } from "../playback/playback";
import type { Run } from "../playback/run";
import { filmed, isCalm, runs } from "../playback/runs";
import { areTrialsDue } from "../playback/trials";
import { catalog } from "../shell/catalog";
import { blockingFault } from "../shell/faults";
import { isChanging } from "../state/state";
import { colourNamed, colours } from "../state/theme";
import { canvas, drawn, send, startFrame } from "./frame";
import { boxes, look } from "./look";
import { hasPoster, startPoster } from "./poster";
import { areStillsCurrent, isLive, startStills, stills } from "./still";

const sent = signal(0);
/** The first moment that had every pane's film. */
const firstWhole = signal(Infinity);

const hasStills = computed(() => filmed.value && runs.value.every((run) => !run.summary.value || stills.value?.byRun.get(run)));

/** True once ebiten has drawn the runs, or they are known and it will not. */
export const isPictureDone = computed(
  () =>
    drawn.value >= firstWhole.value ||
    (filmed.value &&
      (canvas.value === "none" || (canvas.value !== undefined && !whileVisible.stage.value) || (isResting.value && hasStills.value))),
);

export const hasPicture = computed(() => isPictureDone.value || hasStills.value);

type Shown = { view: ViewName | undefined; isWhole: boolean; panes: { parts: Parts; time: number; colour: string }[] };
const mostQuick = 5000;
let last: Shown = { view: undefined, isWhole: false, panes: [] };

/** A pane keeps its picture until the next has all its parts, and a new pane borrows the start of the first. */
const shown = computed(() => {
  if (isChanging.value && last.isWhole) return last;
  const [wanted, all] = [look.value.view, runs.value];
  const view = all.every((run) => !run.summary.value || run.canShow(wanted)) ? wanted : (last.view ?? wanted);
  // Quick runs come together, since drawing the first would hold up the others.
  const isDue = (run: Run) => !run.canShow(view) && !run.failure.value && run.plan.n <= mostQuick;
  if (all.length === last.panes.length && all.some(isDue)) return last;
  const panes = all.map((run, i) => {
    const own = { parts: run.parts.value, time: timeOf(run), colour: `--${run.plan.algorithm}` };
    return run.canShow(view) || run.failure.value ? own : (last.panes[i] ?? { ...own, parts: last.panes[0]?.parts ?? {} });
  });
  last = { view, panes, isWhole: filmed.value };
  return last;
});

export function startPicture(): void {
  startFrame();
  startStills();
  startPoster();
  let told: { to: MessagePort; theme?: object; moment?: string; parts: Parts[] } | undefined;
  effect(() => {
    if (typeof canvas.value !== "object") told = undefined;
    if (typeof canvas.value !== "object" || !whileVisible.stage.value) return;
    if (told?.to !== canvas.value) told = { to: canvas.value, parts: [] };
    const { view = "network", panes, isWhole } = shown.value;
    const loads: Load[] = [];
    told.parts.length = panes.length;
    for (const [pane, { parts: has }] of panes.entries()) {
      const had = told.parts[pane] ?? {};
      for (const { name: part } of catalog.parts) {
        // A new film drops the other parts.
        if (has[part] !== had[part] || (has[part] && has.film !== had.film))
          loads.push({ pane, part, bytes: has[part] ?? new Uint8Array() });
      }
      told.parts[pane] = has;
    }
    const moment = {
      ...look.value,
      view,
      panes: panes.map(({ time, colour }, i) => ({
        x: 0,
        y: 0,
        width: 0,
        height: 0,
        ...boxes.value[i],
        time,
        colour: colourNamed(colour),
      })),
    };
    const [text, theme] = [JSON.stringify(moment), told.theme === colours.value ? undefined : colours.value];
    // Without a graphics card a frame holds up the page, so none is drawn twice.
    if (theme || loads.length > 0 || text !== told.moment) {
      sent.value = sent.peek() + 1;
      send({ kind: "show", serial: sent.peek(), ...moment, loads, theme });
    }
    Object.assign(told, { moment: text, theme: colours.value });
    if (isWhole) firstWhole.value = Math.min(firstWhole.peek(), sent.peek());
  });
  // Large runs hold back their exact check until the panes are on screen.
  effect(() => {
    const unfinished = filmed.value && (isPictureDone.value || blockingFault.value) ? runs.value.filter((run) => !run.result.peek()) : [];
    for (const run of unfinished) run.engine.ask("proceed", null).catch(() => {}); // a crash is reported by the engine
  });
  const isBusy = computed(
    () =>
      playing.value ||
      !filmed.value ||
      !isCalm.value ||
      areTrialsDue.value ||
      runs.value.some((run) => run.awaited.value > 0) ||
      (canvas.value === "none" ? !areStillsCurrent.value : drawn.value !== sent.value),
  );
  effect(() => {
    find("#stage").toggleAttribute("data-settled", !isBusy.value);
  });
  const isStill = computed(() => hasPoster.value || [...(stills.value?.byRun.values() ?? [])].some(Boolean));
  effect(() => {
    document.documentElement.dataset.picture = isLive.value ? "live" : isStill.value ? "still" : "none";
  });
}
