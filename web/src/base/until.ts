import { effect } from "@preact/signals-core";

/** Resolves once a condition is true. The condition is checked again whenever a signal that it reads changes. */
export function until(condition: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    const stop = effect(() => {
      // The microtask is needed because stop is not yet assigned during the first check.
      if (condition()) queueMicrotask(() => resolve(stop()));
    });
  });
}
