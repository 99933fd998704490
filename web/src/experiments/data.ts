// The records and points of the experiment that is showing.

import { computed, effect, signal } from "@preact/signals-core";
import { sharedToolbox } from "../engine/engine";
import type { Experiment, Params, Point, RunRecord } from "../messages/engine";
import { loadPrecomputed, precomputed } from "../shell/precomputed";
import { isFigure, params, showsExperiment } from "../state/state";
import { designed, isOwn, ownPlan } from "./design";
import { ownEntry } from "./names";
import { readyMade } from "./readymade";
import type { Source } from "./series";

export const wantedName = computed(() => params.value.experiment);

/** The experiment that is showing. It is undefined while a custom experiment is being checked, or if it is refused. */
export const experiment = computed(() =>
  isOwn.value ? ownPlan.value?.chart : (readyMade.find(({ name }) => name === wantedName.value) ?? readyMade[0]),
);
export const shownName = computed(() => (isOwn.value ? ownEntry.name : (experiment.value?.name ?? "")));

/** The runs made in this browser, by experiment. A custom experiment's runs outlast its design, so that none is made twice. */
export const localRecords = signal<Record<string, RunRecord[]>>({});
/** The records of the CSV file that the user opened. */
export const openedRecords = signal<RunRecord[]>([]);

/** The runs made in this browser that belong to the experiment that is showing. */
export const shownRecords = computed(() => {
  const records = localRecords.value[shownName.value] ?? [];
  if (!isOwn.value) return records;
  const { queries = [], graphID } = ownPlan.value?.workload ?? {};
  const onThisGraph = records.filter((record) => !record.graph_id || record.graph_id === graphID);
  const bySettings = new Map(onThisGraph.map((record) => [record.settings, record]));
  return queries.flatMap((query) => bySettings.get(query) ?? []);
});

export async function pointsOf(name: string, records: RunRecord[], design: Params = {}): Promise<Point[]> {
  return records.length === 0 ? [] : (await sharedToolbox().ask("points", { experiment: name, records, params: design })).value;
}

/** Returns a getter for the points of some records. They are recomputed when the records change, one request at a time. */
function trackPoints(records: () => RunRecord[], onError: (error: unknown) => void) {
  const points = signal<{ of?: Experiment; points: Point[] }>({ points: [] });
  let queue = Promise.resolve();
  let latestRequest = 0;
  effect(() => {
    const thisRequest = ++latestRequest;
    const [of, list, design] = [experiment.value, records(), designed.peek()?.params];
    queue = queue
      .then(async () => {
        if (of && thisRequest === latestRequest) points.value = { of, points: await pointsOf(of.name, list, design) };
      })
      .catch(onError);
  });
  return () => (points.value.of === experiment.value ? points.value.points : []);
}

export function startData(onError: (error: unknown) => void) {
  effect(() => {
    if (showsExperiment.value && !isOwn.value) loadPrecomputed();
  });
  const localPoints = trackPoints(() => shownRecords.value, onError);
  const openedPoints = trackPoints(() => (isOwn.value ? [] : openedRecords.value), onError);
  return computed((): [Source, Point[]][] => [
    ["precomputed", precomputed.value[shownName.value] ?? []],
    // A figure is the same for every reader, whatever they have run or opened.
    ["this browser", isFigure.value && !isOwn.value ? [] : localPoints()],
    ["opened file", isFigure.value ? [] : openedPoints()],
  ]);
}
