import { engineFor } from "../engine/engine";
import type { Bytes, RunRecord } from "../messages/engine";
import { paramsOf } from "../state/address";

/** Each Worker may need a few hundred megabytes. */
const mostWorkers = 6;

export interface Work {
  queries: string[];
  /** The user's graph, for the runs that are on it. */
  graph?: Bytes | undefined;
  /** How many runs fit in memory together. */
  atOnce?: number;
}

/** The one place that chooses a Worker for an experiment's runs, and the bytes that go with each. */
function startRunner({ graph, queries }: Work) {
  const engine = engineFor(queries);
  return {
    record: async (query: string) => (await engine.ask("record", query, paramsOf(query).graph === "file" ? graph : undefined)).value,
    stop: () => engine.stop(),
  };
}

/** Runs queries on several Workers. done rejects with Stopped after cancel. */
export function sweep(work: Work, onRecord: (record: RunRecord) => void): { done: Promise<unknown>; cancel(): void } {
  const waiting = [...work.queries];
  const length = Math.min(mostWorkers, work.atOnce ?? mostWorkers, Math.max(2, navigator.hardwareConcurrency - 1), waiting.length);
  const runners = Array.from({ length }, () => startRunner(work));
  const cancel = () => {
    for (const runner of runners) runner.stop();
  };
  const done = runners.map(async (runner) => {
    for (let query = waiting.shift(); query; query = waiting.shift()) onRecord(await runner.record(query));
  });
  return { done: Promise.all(done).finally(cancel), cancel };
}
