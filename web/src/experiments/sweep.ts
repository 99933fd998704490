// A pool of Workers that makes an experiment's runs.

import { engineFor } from "../engine/engine";
import type { Bytes, RunRecord } from "../messages/engine";
import { paramsOf } from "../state/address";

/** Each Worker may need a few hundred megabytes. */
const maxWorkers = 6;

export interface Work {
  queries: string[];
  /** The user's graph, for the runs that are on it. */
  graph?: Bytes | undefined;
  /** How many runs fit in memory together. */
  atOnce?: number;
}

/** Starts one Worker of the pool. */
function startWorker({ graph, queries }: Work) {
  const engine = engineFor(queries);
  return {
    record: async (query: string) => (await engine.ask("record", query, paramsOf(query).graph === "file" ? graph : undefined)).value,
    stop: () => engine.stop(),
  };
}

/** Runs queries on several Workers. done rejects with Stopped after cancel. */
export function sweep(work: Work, onRecord: (record: RunRecord) => void): { done: Promise<unknown>; cancel(): void } {
  const waiting = [...work.queries];
  const length = Math.min(maxWorkers, work.atOnce ?? maxWorkers, Math.max(2, navigator.hardwareConcurrency - 1), waiting.length);
  const workers = Array.from({ length }, () => startWorker(work));
  const cancel = () => {
    for (const worker of workers) worker.stop();
  };
  const done = workers.map(async (worker) => {
    for (let query = waiting.shift(); query; query = waiting.shift()) onRecord(await worker.record(query));
  });
  return { done: Promise.all(done).finally(cancel), cancel };
}
