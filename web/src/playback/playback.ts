// The clock. It lives here and not in the picture's frame, which may be replaced at any time.

import { batch, computed, effect, signal, untracked } from "@preact/signals-core";
import { until } from "../base/until";
import { reducedMotion, whileVisible } from "../base/visibility";
import { adjust, type Changes, isChanging, pace, params, plan, speed, unit } from "../state/state";
import type { Run } from "./run";
import { areCloseUps, filmed, runs } from "./runs";

const stepsPerSecond = 3;
/** A close-up has more to read in each step. */
const closeUpSlowing = 3;
/** Beliefs change slowly, in runs of hundreds of steps. This is a period of SWIM. */
const beliefStepsPerSecond = 6;
const costPerSecond = 0.8;

/** In steps, or in cost per node when the pace is by cost. Infinity is the end, wherever that turns out to be. */
const requestedPosition = signal(0);
export const playing = signal(false);
/** How many open questions hold the runs at their step. */
export const holdingQuestions = signal(0);
/** While this is true, nothing on the page plays the runs or shows what is to come. */
export const isHeld = computed(() => holdingQuestions.value > 0);
/** Where playback will pause, while it glides through a single step. */
let stopAt: number | undefined;

const byCost = computed(() => pace.value === "cost");

/** A run's running cost, by step. */
export function costs(run: Run, counted = unit.value): number[] {
  return run.summary.value?.[counted === "packets" ? "packets" : counted === "messages" ? "sent" : "calls"] ?? [0];
}

/** Where a step of a run lies on the timeline. */
export const positionOf = (run: Run, step: number): number => (byCost.value ? (costs(run)[step] ?? 0) : step);

export const length = computed(() => Math.max(0, ...runs.value.map((run) => positionOf(run, run.steps))));
export const position = computed(() => Math.min(requestedPosition.value, length.value));
export const atEnd = computed(() => filmed.value && position.value >= length.value);

/** How far a run has come, in steps: 2.5 is halfway through step 3. */
export function timeOf(run: Run): number {
  if (!byCost.value || position.value === 0) return atEnd.value ? run.steps : Math.min(position.value, run.steps);
  const totals = costs(run);
  const step = totals.findIndex((total) => total > position.value);
  const [before = 0, after = 0] = [totals[step - 1], totals[step]];
  return step < 0 ? run.steps : step - 1 + (position.value - before) / (after - before);
}

/** The step that is running or has just ended. */
export const stepOf = (run: Run): number => Math.ceil(timeOf(run));

export const hasEnded = (run: Run): boolean => run.summary.value !== undefined && timeOf(run) >= run.steps;

export const costOf = (run: Run): number => costAt(costs(run), timeOf(run));

/** The running cost at a time, which may lie within a step. */
export function costAt(totals: number[], time: number): number {
  const [before = 0, after = before] = [totals[Math.floor(time)], totals[Math.ceil(time)]];
  return before + (after - before) * (time % 1);
}

/** The parameters that lead back to this moment. */
export function moment(): Changes {
  const at = position.peek();
  // A rounded cost could fall on the other side of a step's end.
  if (byCost.peek() && !atEnd.peek()) return { step: undefined, cost: String(at) };
  return { step: byCost.peek() ? "end" : String(Math.ceil(at)), cost: undefined };
}

export function play(): void {
  batch(() => {
    if (atEnd.peek()) requestedPosition.value = 0;
    stopAt = undefined;
    playing.value = true;
    adjust({ step: undefined, cost: undefined });
  });
}

/** Goes to a position and pauses there. Scrubbing passes remember = false, and updates the address only when it ends. */
export function seek(to: number, remember = true): void {
  batch(() => {
    stopAt = undefined;
    playing.value = false;
    requestedPosition.value = Math.max(0, to);
    if (remember && filmed.peek()) adjust(moment());
  });
}

/** Goes to a step, whatever the pace. By cost, that is the step of the longest run. */
export function seekStep(step: number, remember = true): void {
  const longest = runs.peek().toSorted((a, b) => b.steps - a.steps)[0];
  seek(byCost.peek() && longest && step < longest.steps ? positionOf(longest, step) : byCost.peek() ? Infinity : step, remember);
}

export const pause = (): void => seek(byCost.peek() ? requestedPosition.peek() : Math.ceil(requestedPosition.peek()));

export const toggle = (): void => (playing.peek() && stopAt === undefined ? pause() : play());

const stride = computed(() => (byCost.value ? 0.25 : 1));

export function stepBack(): void {
  seek((Math.ceil((stopAt ?? position.peek()) / stride.peek() - 1e-9) - 1) * stride.peek());
}

/** Plays one step, so that its calls can be seen. A second press does not wait for the first. */
export function stepForward(): void {
  const from = stopAt ?? position.peek();
  const to = Math.min(length.peek(), (Math.floor(from / stride.peek() + 1e-9) + 1) * stride.peek());
  if (reducedMotion.matches || from >= length.peek()) {
    seek(to);
    return;
  }
  batch(() => {
    requestedPosition.value = from;
    playing.value = true;
    stopAt = to;
  });
}

/** Changes the pace, and keeps the longest run where it is. */
export function setPace(next: string): void {
  const step = Math.max(...runs.peek().map(stepOf));
  const wasPlaying = playing.peek();
  batch(() => {
    adjust({ pace: next === "steps" ? undefined : next });
    seekStep(step);
    if (wasPlaying && !atEnd.peek()) play();
  });
}

/** How far playback moves in a second. */
export const rate = computed(() => {
  if (runs.value.some((run) => run.hasBeliefs)) return speed.value * (byCost.value ? 3 : beliefStepsPerSecond);
  return (speed.value * (byCost.value ? costPerSecond : stepsPerSecond)) / (areCloseUps.value ? closeUpSlowing : 1);
});

/** How long a run that repeats stays at its end, in seconds. */
const secondsAtEnd = 3;

function advance(seconds: number): void {
  const repeats = params.peek().autoplay === "loop" && stopAt === undefined && !reducedMotion.matches;
  const next = (repeats ? requestedPosition : position).peek() + seconds * rate.peek();
  if (stopAt !== undefined && next >= stopAt) seek(stopAt);
  else if (repeats) requestedPosition.value = next < length.peek() + secondsAtEnd * rate.peek() ? next : 0;
  else if (next >= length.peek()) seek(Infinity, false);
  else requestedPosition.value = next;
}

/** Starts a new plan where its link says. */
function startFromLink(): void {
  const { step = "none", cost = "none", autoplay } = params.peek();
  const hasPlace = step !== "none" || (cost !== "none" && byCost.peek());
  const start = step === "end" ? Infinity : Number(step) || 0;
  seek(byCost.peek() && start !== Infinity ? Number(cost) || 0 : start, false);
  if (byCost.peek() && cost === "none" && start > 0) {
    // What a step costs is known only once the runs are.
    const opened = plan.peek();
    queueMicrotask(() =>
      until(() => filmed.value).then(() => {
        if (plan.peek() === opened && !playing.peek()) seekStep(start, false);
      }),
    );
  }
  const wouldPlay = autoplay === "1" || (autoplay !== "0" && !hasPlace);
  playing.value = wouldPlay && !reducedMotion.matches;
  // A scene's text may describe the result, so with reduced motion the picture shows the end instead of the start.
  if (wouldPlay && reducedMotion.matches && autoplay !== "loop" && Number(params.peek().scene) >= 1) seek(Infinity, false);
}

export function startPlayback(): void {
  effect(() => {
    if (plan.value && !plan.value.carryOn) untracked(startFromLink);
  });
  const running = computed(() => playing.value && filmed.value && !isChanging.value && whileVisible.simulator.value);
  effect(() => {
    if (!running.value) return;
    let last: number | undefined;
    let request = requestAnimationFrame(function tick(now) {
      request = requestAnimationFrame(tick);
      // A long frame slows playback down, and skips no step.
      advance(Math.min(0.25, (now - (last ?? now)) / 1000));
      last = now;
    });
    return () => cancelAnimationFrame(request);
  });
}
