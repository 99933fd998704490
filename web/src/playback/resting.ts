// An embed that is out of view "rests": it stops its Workers, and starts them again when they are needed. This file also
// queues the embeds of one page, so that they do not all start at once.

import { effect, type ReadonlySignal } from "@preact/signals-core";
import { until } from "../base/until";
import { isResting } from "../base/visibility";
import { pendingRequests, releaseSharedWorkers } from "../engine/engine";
import { plan } from "../state/state";
import { runs } from "./runs";

/** How long Workers are kept after their last answer, and the longest turn, in milliseconds. */
const [idleTimeout, turnTimeout] = [250, 15_000];

/** A lock that the embeds in view share until they have their picture. */
const inViewLock = "gossiplab-in-view";

let endTurn = () => {};
let skipQueue = () => {};

/** Lets this embed skip the queue, since a host that sends a command should not wait for other embeds. */
export const hurry = (): void => skipQueue();

/**
 * Resolves when this page may start its first runs. The embeds that are out of view take turns,
 * so that a course page never has the Workers of all of them at once.
 */
export function waitForTurn(): Promise<void> {
  return new Promise((resolve) => {
    const waiting = new AbortController();
    skipQueue = () => {
      waiting.abort();
      resolve();
    };
    const hold = async () => {
      // Whichever embed is in view needs a moment to find that out, and then goes first.
      await new Promise((done) => setTimeout(done, idleTimeout));
      await navigator.locks.request(inViewLock, { signal: waiting.signal }, () => {});
      await new Promise<void>((release) => {
        endTurn = release;
        setTimeout(release, turnTimeout);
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
      setTimeout(resolve, turnTimeout);
    });
    navigator.locks?.request(inViewLock, { mode: "shared" }, () => drawn).catch(() => {});
    return release;
  });
  effect(() => {
    if (!isResting.value || pendingRequests.value > 0) return;
    const timer = setTimeout(() => {
      for (const run of runs.peek()) run.rest();
      releaseSharedWorkers();
      if (plan.peek()) endTurn();
    }, idleTimeout);
    return () => clearTimeout(timer);
  });
}
