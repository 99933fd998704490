// Trials: the panes' runs repeated with other seeds and sizes. A background Worker makes them, and stops when it is done.

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals-core";
import { whileVisible } from "../base/visibility";
import { type Engine, engineFor, Refused, Stopped } from "../engine/engine";
import type { Trial } from "../messages/engine";
import { isFigure, ownGraph, unit } from "../state/state";
import type { Run } from "./run";
import { areRunsStable, runs } from "./runs";

/** The trials by unit and query. An entry is null if the run could not be made. */
let cache = new Map<string, Trial | null>();
/** Rises when the cache changes. The cache is no signal, so its readers subscribe to this. */
const cacheVersion = signal(0);
const maxCached = 2000;

/** The sizes that are wanted besides the seeds. */
export const wantedSizes = signal<string[]>([]);

const keyOf = (query: string) => `${unit.value} ${query}`;

/** The trials of some queries, or none until all have been tried. */
export function trialsOf(queries: string[] = []): Trial[] {
  cacheVersion.value; // subscribes to the cache
  const trials = queries.map((query) => cache.get(keyOf(query)));
  return trials.includes(undefined) ? [] : trials.filter((trial) => !!trial);
}

export const seedsOf = (run: Run): Trial[] => trialsOf(run.result.value?.others.seeds);

const areRunsKnown = computed(() => runs.value.every((run) => run.result.value || run.failure.value));
const seedQueries = computed(() => runs.value.map((run) => run.result.value?.others.seeds ?? []));

function isAnyMissing(queries: string[]): boolean {
  cacheVersion.value; // subscribes to the cache
  return queries.some((query) => !cache.has(keyOf(query)));
}

export const areSeedsDue = computed(() => isAnyMissing(seedQueries.value.flat()));
export const areTrialsDue = computed(
  () => !isFigure.value && whileVisible.simulator.value && areRunsKnown.value && (areSeedsDue.value || isAnyMissing(wantedSizes.value)),
);

async function runTrials(engine: Engine, batches: string[][]): Promise<void> {
  const [into, inUnit, graph] = [cache, unit.peek(), ownGraph.peek()];
  for (const queries of batches) {
    for (const query of queries) {
      const key = `${inUnit} ${query}`;
      if (into.has(key)) continue;
      try {
        into.set(key, (await engine.ask("trial", { query, unit: inUnit }, query.includes("graph=file") ? graph : undefined)).value);
      } catch (error) {
        if (error instanceof Stopped) return;
        // The panes do not depend on trials, so a crash only loses the remaining ones.
        for (const lost of error instanceof Refused ? [query] : batches.flat()) into.set(`${inUnit} ${lost}`, null);
      }
    }
    cacheVersion.value = cacheVersion.peek() + 1;
  }
}

/** mayStart holds them back until the first picture has had the processor. */
export function startTrials(mayStart: ReadonlySignal<boolean>): void {
  ownGraph.subscribe(() => {
    cache = new Map();
    cacheVersion.value = cacheVersion.peek() + 1;
  });
  effect(() => {
    if (!mayStart.value || !areRunsStable.value || !areTrialsDue.value) return;
    if (cache.size > maxCached) cache = new Map();
    const engine = engineFor(seedQueries.value.flat());
    unit.value; // subscribes: another unit needs other trials
    runTrials(engine, [...seedQueries.value, wantedSizes.value]);
    return () => engine.stop();
  });
}
