// The page's client for the simulator, which runs as WebAssembly in Workers. There are two programs: the engine, and the
// larger toolbox, which adds scripts, file readers and experiments.

import { signal } from "@preact/signals-core";
import { compile } from "../base/gzip";
import type { Bytes, Methods, News, Reply } from "../messages/engine";
import { withRetry } from "../shell/faults";
import { loadPack, loadText, once } from "../shell/packs";
import { ownScript } from "./script";

/** The engine rejected a request, and the message says why. Any other error means that the engine is gone. */
export class Refused extends Error {}

/** The engine was stopped on purpose. */
export class Stopped extends Error {}

type Program = keyof Methods;
type Method<P extends Program> = keyof Methods[P] & string;
type MethodField<P extends Program, M extends Method<P>, Name extends string> = Methods[P][M] extends Record<Name, infer T> ? T : never;

const loader = (pack: Program, title: string) =>
  once(() =>
    withRetry(title, async () => {
      const [wasm, script] = await Promise.all([loadPack(pack), loadText("worker")]);
      return { module: await compile(wasm), url: URL.createObjectURL(new Blob([script], { type: "text/javascript" })) };
    }),
  );

const programs = { engine: loader("engine", "The simulator"), toolbox: loader("toolbox", "The tools for files, experiments and scripts") };

interface PendingRequest {
  resolve(answer: { value: never; bytes: Bytes }): void;
  reject(error: Error): void;
  onNews: ((news: News, bytes: Bytes) => void) | undefined;
}

/** How many requests await an answer, over all Workers. */
export const pendingRequests = signal(0);

/**
 * One Worker. Stopping it abandons its work at once and frees all its memory.
 * The toolbox has all methods of the engine, so a plain Engine may run either program.
 */
export class Engine<P extends Program = Program> {
  /** True until the Worker runs on its own: starting one takes the page's thread. */
  readonly needsPage = signal(true);
  private readonly worker: Promise<Worker>;
  private readonly pending = new Map<number, PendingRequest>();
  private nextID = 0;
  private stopReason: Error | undefined;

  constructor(
    readonly program: P,
    private onCrash?: (error: Error) => void,
  ) {
    this.worker = programs[program]().then(({ module, url }) => {
      const worker = new Worker(url);
      worker.onmessage = ({ data }) => this.receive(data);
      worker.onerror = (event) => {
        event.preventDefault();
        this.crash(event.message || "its Worker failed");
      };
      worker.postMessage(module);
      return worker;
    });
    this.worker.catch((error) => this.crash(String(error)));
  }

  get isAlive(): boolean {
    return !this.stopReason;
  }

  get isIdle(): boolean {
    return this.isAlive && this.pending.size === 0;
  }

  /** Calls a method in the Worker. onNews receives the progress messages that come before the answer. */
  ask<M extends Method<P>>(method: M, args: MethodField<P, M, "args">, bytes?: Bytes, onNews?: PendingRequest["onNews"]) {
    pendingRequests.value = pendingRequests.peek() + 1;
    return new Promise<{ value: MethodField<P, M, "value">; bytes: Bytes }>((resolve, reject) => {
      if (this.stopReason) return reject(this.stopReason);
      const id = this.nextID++;
      const script = ownScript.peek() ?? "";
      this.pending.set(id, { resolve, reject, onNews });
      this.worker.then((worker) => worker.postMessage({ id, method, json: JSON.stringify(args), bytes, script })).catch(reject);
    }).finally(() => {
      pendingRequests.value = pendingRequests.peek() - 1;
    });
  }

  stop(reason: Error = new Stopped()): void {
    this.stopReason ??= reason;
    this.needsPage.value = false;
    this.worker.then((worker) => worker.terminate()).catch(() => {});
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
  }

  private crash(reason: string): void {
    if (this.stopReason) return;
    const error = new Error(`The simulator stopped (${reason}).`);
    this.stop(error);
    this.onCrash?.(error);
  }

  private receive(reply: Reply): void {
    if (reply.kind === "awake") this.needsPage.value = false;
    if (reply.kind === "crash") this.crash(reply.reason);
    if (!("id" in reply)) return;
    const pending = this.pending.get(reply.id);
    const value = JSON.parse(reply.json);
    if (reply.kind !== "news") this.pending.delete(reply.id);
    if (reply.kind === "news") pending?.onNews?.(value, reply.bytes);
    else if (reply.kind === "refusal") pending?.reject(new Refused(value));
    else pending?.resolve({ value: value as never, bytes: reply.bytes });
  }
}

const sharedWorkers: { [P in Program]?: Engine<P> } = {};

/** Returns a getter for the shared Worker that answers quick requests. It holds no state, so a dead one is simply replaced. */
function shared<P extends Program>(program: P): () => Engine<P> {
  const workers: { [Q in P]?: Engine<Q> } = sharedWorkers;
  return () => {
    const worker = workers[program]?.isAlive ? workers[program] : new Engine(program);
    workers[program] = worker;
    return worker;
  };
}

/** Frees the shared Workers and the compiled programs, until they are next needed. */
export function releaseSharedWorkers(): void {
  for (const worker of Object.values(sharedWorkers)) worker.stop();
  for (const program of Object.values(programs)) program.forget();
}

export const sharedEngine = shared("engine");
export const sharedToolbox = shared("toolbox");

/** Only the toolbox can run a script. */
export const programFor = (queries: string[]): Program => (queries.some((query) => query.includes("&script=")) ? "toolbox" : "engine");

/** A new Worker that can make these runs. */
export const engineFor = (queries: string[], onCrash?: (error: Error) => void): Engine => new Engine(programFor(queries), onCrash);

/** Makes one request on a temporary Worker. It is for reading files, which may take long or need much memory. */
export async function askTemporaryWorker<M extends Method<"toolbox">>(method: M, args: MethodField<"toolbox", M, "args">, bytes: Bytes) {
  const toolbox = new Engine("toolbox");
  try {
    return await toolbox.ask(method, args, bytes);
  } finally {
    toolbox.stop();
  }
}
