// Keeps the picture's frame up to date: it sends the frame each run's film, and the moment to draw.

import { computed, effect, signal } from "@preact/signals-core";
import { find } from "../base/dom";
import { isResting, whileVisible } from "../base/visibility";
import type { ViewName } from "../messages/engine";
import type { Load, Parts } from "../messages/frame";
import { playing, timeOf } from "../playback/playback";
import type { Run } from "../playback/run";
import { areRunsStable, filmed, runs } from "../playback/runs";
import { areTrialsDue } from "../playback/trials";
import { catalog } from "../shell/catalog";
import { blockingFault } from "../shell/faults";
import { hasPanes, hasPictures, isChanging, plan } from "../state/state";
import { colourNamed, colours } from "../state/theme";
import { drawnSerial, framePort, send, startFrame } from "./frame";
import { boxes, look } from "./look";
import { hasPoster, startPoster } from "./poster";
import { areStillsCurrent, isLive, startStills, stills } from "./still";

const sentSerial = signal(0);
/** The first moment that had every pane's film. */
const firstCompleteSerial = signal(Infinity);

const hasStills = computed(() => filmed.value && runs.value.every((run) => !run.summary.value || stills.value?.byRun.get(run)));

/** True once ebiten has drawn the runs, or they are known and it will not. */
export const isPictureDone = computed(
  () =>
    (!hasPictures.value && (hasPanes.value ? filmed.value : !!plan.value)) ||
    drawnSerial.value >= firstCompleteSerial.value ||
    (filmed.value &&
      (framePort.value === "none" || (framePort.value !== undefined && !whileVisible.stage.value) || (isResting.value && hasStills.value))),
);

export const hasPicture = computed(() => isPictureDone.value || hasStills.value);

type Shown = { view: ViewName | undefined; isWhole: boolean; panes: { parts: Parts; time: number; colour: string }[] };
const maxQuickNodes = 5000;
let last: Shown = { view: undefined, isWhole: false, panes: [] };

/** What the panes draw. A pane keeps its picture until the next has all its parts, and a new pane borrows the first pane's parts. */
const shown = computed(() => {
  if (isChanging.value && last.isWhole) return last;
  const [wanted, all] = [look.value.view, runs.value];
  const view = all.every((run) => !run.summary.value || run.canShow(wanted)) ? wanted : (last.view ?? wanted);
  // Small runs appear together, since drawing the first would delay the others.
  const isPending = (run: Run) => !run.canShow(view) && !run.failure.value && run.plan.n <= maxQuickNodes;
  if (all.length === last.panes.length && all.some(isPending)) return last;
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
  // What the current frame has been sent, so that only changes are sent again.
  let frameState: { to: MessagePort; theme?: object; moment?: string; parts: Parts[] } | undefined;
  effect(() => {
    if (typeof framePort.value !== "object") frameState = undefined;
    if (typeof framePort.value !== "object" || !whileVisible.stage.value || !hasPictures.value) return;
    if (frameState?.to !== framePort.value) frameState = { to: framePort.value, parts: [] };
    const { view = "network", panes, isWhole } = shown.value;
    const loads: Load[] = [];
    frameState.parts.length = panes.length;
    for (const [pane, { parts: current }] of panes.entries()) {
      const previous = frameState.parts[pane] ?? {};
      for (const { name: part } of catalog.parts) {
        // A new film drops the other parts.
        if (current[part] !== previous[part] || (current[part] && current.film !== previous.film))
          loads.push({ pane, part, bytes: current[part] ?? new Uint8Array() });
      }
      frameState.parts[pane] = current;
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
    const text = JSON.stringify(moment);
    const theme = frameState.theme === colours.value ? undefined : colours.value;
    // Without a graphics card a frame holds up the page, so none is drawn twice.
    if (theme || loads.length > 0 || text !== frameState.moment) {
      sentSerial.value = sentSerial.peek() + 1;
      send({ kind: "show", serial: sentSerial.peek(), ...moment, loads, theme });
    }
    Object.assign(frameState, { moment: text, theme: colours.value });
    if (isWhole) firstCompleteSerial.value = Math.min(firstCompleteSerial.peek(), sentSerial.peek());
  });
  // Large runs hold back their exact check until the panes are on screen.
  effect(() => {
    const unfinished = filmed.value && (isPictureDone.value || blockingFault.value) ? runs.value.filter((run) => !run.result.peek()) : [];
    for (const run of unfinished) run.engine.ask("proceed", null).catch(() => {}); // a crash is reported by the engine
  });
  const isDrawn = () => (framePort.value === "none" ? areStillsCurrent.value : drawnSerial.value === sentSerial.value);
  const isBusy = computed(
    () =>
      hasPanes.value &&
      (playing.value ||
        !filmed.value ||
        !areRunsStable.value ||
        areTrialsDue.value ||
        runs.value.some((run) => run.awaited.value > 0) ||
        (hasPictures.value && !isDrawn())),
  );
  effect(() => {
    find("#stage").toggleAttribute("data-settled", !isBusy.value);
  });
  const isStill = computed(() => hasPoster.value || [...(stills.value?.byRun.values() ?? [])].some(Boolean));
  effect(() => {
    document.documentElement.dataset.picture = isLive.value ? "live" : isStill.value ? "still" : "none";
  });
}
