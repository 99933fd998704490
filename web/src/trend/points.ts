// The points of the trend on screen. A lesson brings its own. Otherwise they are made in the background, as for a custom
// experiment. A trend's design is the link parameters of that experiment, and the toolbox lists the runs that it needs.

import { computed, effect, signal, untracked } from "@preact/signals-core";
import { messageOf } from "../base/format";
import { until } from "../base/until";
import { Stopped, sharedToolbox } from "../engine/engine";
import { ownScript } from "../engine/script";
import { ownEntry } from "../experiments/names";
import { sweep } from "../experiments/sweep";
import type { RunRecord, TrendPlan, TrendResult } from "../messages/engine";
import { filmed } from "../playback/runs";
import { hasPanes, isChanging, ownGraph, plan, setting } from "../state/state";

export interface Progress {
  /** The key of the design that is being worked on. */
  key: string;
  /** The latest points. Until the first have arrived, they are those of the design before. */
  result?: TrendResult & { key: string };
  /** The number of runs still to make, or Infinity until that is known. */
  runsLeft: number;
  error?: string;
}

export const progress = signal<Progress>({ key: "", runsLeft: 0 });

/** The runs made so far, by their query, so that returning to a design makes none again. */
let records = new Map<string, RunRecord>();
const maxRecords = 20_000;

/** The milliseconds between two drawings of a growing chart, which leaves the processor to the runs. */
const redrawGap = 200;

async function compute({ design, key }: TrendPlan, abandoned: AbortSignal): Promise<void> {
  const report = (news: Partial<Progress>) => {
    if (!abandoned.aborted) progress.value = { ...progress.peek(), ...news };
  };
  const graph = design.graph?.includes("file") ? ownGraph.peek() : undefined;
  try {
    const { value } = await sharedToolbox().ask("designOwn", design, graph);
    if (!value.plan) return report({ runsLeft: 0, error: value.refusal });
    // The panes' own runs are computed first, since a moving slider needs the processor for them.
    await until(() => !isChanging.value && (filmed.value || !hasPanes.value));
    if (abandoned.aborted) return;
    if (records.size > maxRecords) records = new Map();
    const { chart, lines, workload } = value.plan;
    const made = records;

    // One summary is under way at a time, and takes in all the runs that have arrived by its start.
    let summarised = 0;
    let summaries = Promise.resolve();
    const summarise = async () => {
      const known = workload.queries.flatMap((query) => made.get(query) ?? []);
      if (known.length === summarised || abandoned.aborted) return;
      summarised = known.length;
      const points = (await sharedToolbox().ask("points", { experiment: ownEntry.name, records: known, params: design })).value;
      report({ result: { key, chart, lines, points }, runsLeft: workload.queries.length - known.length });
      await new Promise((resolve) => setTimeout(resolve, redrawGap));
    };
    const queries = workload.queries.filter((query) => !made.has(query));
    const { done, cancel } = sweep({ ...workload, queries, graph }, (record) => {
      made.set(record.settings, record);
      summaries = summaries.then(summarise).catch(() => {}); // the last summary, below, reports a failure
    });
    abandoned.addEventListener("abort", cancel);
    await done;
    await summaries;
    summarised = 0;
    await summarise();
  } catch (error) {
    if (!(error instanceof Stopped)) report({ runsLeft: 0, error: messageOf(error) });
  }
}

/** Returns the points that came with the lesson on screen, if it has any for that key. */
export type Prebuilt = (key: string) => TrendResult | undefined;

export function startPoints(prebuiltFor: Prebuilt): void {
  ownGraph.subscribe(() => {
    records = new Map();
  });
  const wantedKey = computed(() => (setting("chart") === "trend" ? plan.value?.trend?.key : undefined));
  effect(() => {
    const [key, trend] = [wantedKey.value, plan.peek()?.trend];
    ownScript.value; // subscribes: the same design gives other runs with another script
    ownGraph.value; // subscribes: or on another graph
    if (!key || !trend) return;
    const prebuilt = prebuiltFor(key);
    if (prebuilt) {
      progress.value = { key, result: { ...prebuilt, key }, runsLeft: 0 };
      return;
    }
    const { result } = progress.peek();
    progress.value = { key, runsLeft: Infinity, ...(result?.chart.varies === trend.setting && { result }) };
    const controller = new AbortController();
    untracked(() => compute(trend, controller.signal));
    return () => controller.abort();
  });
}
