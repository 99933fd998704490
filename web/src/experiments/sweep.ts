import { Engine } from "../engine/engine";
import type { RunRecord } from "../messages/engine";

/** Each Worker may need a few hundred megabytes. */
const mostWorkers = 6;

/** Runs queries on several Workers. done rejects with Stopped after cancel. */
export function sweep(queries: string[], onRecord: (record: RunRecord) => void): { done: Promise<unknown>; cancel(): void } {
  const waiting = [...queries];
  const workers = Math.min(mostWorkers, Math.max(2, navigator.hardwareConcurrency - 1), queries.length);
  const engines = Array.from({ length: workers }, () => new Engine("engine"));
  const cancel = () => {
    for (const engine of engines) engine.stop();
  };
  const work = async (engine: Engine) => {
    for (let query = waiting.shift(); query; query = waiting.shift()) onRecord((await engine.ask("record", query)).value);
  };
  return { done: Promise.all(engines.map(work)).finally(cancel), cancel };
}
