// The records and points of the experiment that is showing.

import { computed, effect, signal } from "@preact/signals-core";
import { sharedToolbox } from "../engine/engine";
import type { Point, RunRecord } from "../messages/engine";
import { catalog } from "../shell/catalog";
import { loadPrecomputed, precomputed } from "../shell/precomputed";
import { params, screen } from "../state/state";
import type { Source } from "./series";

export const wantedName = computed(() => params.value.experiment);
export const experiment = computed(() => catalog.experiments.find(({ name }) => name === wantedName.value) ?? catalog.experiments[0]);

/** The runs made here, by experiment. */
export const made = signal<Record<string, RunRecord[]>>({});
export const opened = signal<RunRecord[]>([]);
export const madeNow = computed(() => made.value[experiment.value?.name ?? ""] ?? []);

export async function pointsOf(name: string, records: RunRecord[]): Promise<Point[]> {
  return records.length === 0 ? [] : (await sharedToolbox().ask("points", { experiment: name, records })).value;
}

/** Keeps points up with records, one question at a time. */
function summarised(records: { value: RunRecord[] }, onError: (error: unknown) => void) {
  const points = signal<{ name: string; points: Point[] }>({ name: "", points: [] });
  let [queue, latest] = [Promise.resolve(), 0];
  effect(() => {
    const [name, list, ticket] = [experiment.value?.name ?? "", records.value, ++latest];
    queue = queue
      .then(async () => {
        if (ticket === latest) points.value = { name, points: await pointsOf(name, list) };
      })
      .catch(onError);
  });
  return () => (points.value.name === experiment.value?.name ? points.value.points : []);
}

export function startData(onError: (error: unknown) => void) {
  effect(() => {
    if (screen.value === "experiments") loadPrecomputed();
  });
  const [madePoints, openedPoints] = [summarised(madeNow, onError), summarised(opened, onError)];
  return computed((): [Source, Point[]][] => [
    ["precomputed", precomputed.value[experiment.value?.name ?? ""] ?? []],
    ["this browser", madePoints()],
    ["opened file", openedPoints()],
  ]);
}
