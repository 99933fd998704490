// An embed that is out of view gives up its Workers, and starts them again for a question.

import { effect, type ReadonlySignal } from "@preact/signals-core";
import { until } from "../base/until";
import { isResting } from "../base/visibility";
import { openQuestions, restShared } from "../engine/engine";
import { runs } from "./runs";

/** How long Workers are kept after their last answer, and the longest turn, in milliseconds. */
const [idleFor, longestTurn] = [250, 15_000];

/** A lock that the embeds in view share until they have their picture. */
const inView = "gossiplab-in-view";

let endTurn = () => {};
let skipQueue = () => {};

/** A host that sends a command should not wait for other embeds. */
export const hurry = (): void => skipQueue();

/**
 * Resolves when this page may start its first runs. The embeds that are out of view take turns,
 * so that a course page never has the Workers of all of them at once.
 */
export function ownTurn(): Promise<void> {
  return new Promise((resolve) => {
    const waiting = new AbortController();
    skipQueue = () => {
      waiting.abort();
      resolve();
    };
    const hold = async () => {
      // Whichever embed is in view needs a moment to find that out, and then goes first.
      await new Promise((done) => setTimeout(done, idleFor));
      await navigator.locks.request(inView, { signal: waiting.signal }, () => {});
      await new Promise<void>((release) => {
        endTurn = release;
        setTimeout(release, longestTurn);
        resolve();
      });
    };
    until(() => !isResting.value).then(() => {
      skipQueue();
      endTurn();
    });
    // A sandbox or a plain http host has no locks.
    if (!isResting.peek() || !navigator.locks) resolve();
    else navigator.locks.request("gossiplab-start", { signal: waiting.signal }, hold).catch(() => resolve());
  });
}

export function startResting(isDrawn: ReadonlySignal<boolean>): void {
  effect(() => {
    if (parent === window || isResting.value || isDrawn.value) return;
    let release = () => {};
    const drawn = new Promise<void>((resolve) => {
      release = resolve;
      setTimeout(resolve, longestTurn);
    });
    navigator.locks?.request(inView, { mode: "shared" }, () => drawn).catch(() => {});
    return release;
  });
  effect(() => {
    if (!isResting.value || openQuestions.value > 0) return;
    const timer = setTimeout(() => {
      for (const run of runs.peek()) run.rest();
      restShared();
      if (runs.peek().length > 0) endTurn();
    }, idleFor);
    return () => clearTimeout(timer);
  });
}
