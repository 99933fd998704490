import { signal } from "@preact/signals-core";
import { compile } from "../base/gzip";
import type { Bytes, Methods, News, Reply } from "../messages/engine";
import { withRetry } from "../shell/faults";
import { loadPack, loadText, once } from "../shell/packs";
import { ownScript } from "./script";

/** The engine said no, and why. Any other error means that it is gone. */
export class Refused extends Error {}

/** The engine was stopped on purpose. */
export class Stopped extends Error {}

type Program = keyof Methods;
type Method<P extends Program> = keyof Methods[P] & string;
type Part<P extends Program, M extends Method<P>, Name extends string> = Methods[P][M] extends Record<Name, infer T> ? T : never;

const loader = (pack: Program, title: string) =>
  once(() =>
    withRetry(title, async () => {
      const [wasm, script] = await Promise.all([loadPack(pack), loadText("worker")]);
      return { module: await compile(wasm), url: URL.createObjectURL(new Blob([script], { type: "text/javascript" })) };
    }),
  );

const programs = { engine: loader("engine", "The simulator"), toolbox: loader("toolbox", "The tools for files, experiments and scripts") };

interface Waiting {
  resolve(answer: { value: never; bytes: Bytes }): void;
  reject(error: Error): void;
  onNews: ((news: News, bytes: Bytes) => void) | undefined;
}

/** How many questions await an answer, from any Worker. */
export const openQuestions = signal(0);

/**
 * One Worker. Stopping it abandons its work at once and frees all its memory.
 * The toolbox has all methods of the engine, so a plain Engine may run either program.
 */
export class Engine<P extends Program = Program> {
  /** True until the Worker runs on its own: starting one takes the page's thread. */
  readonly needsPage = signal(true);
  private readonly worker: Promise<Worker>;
  private readonly waiting = new Map<number, Waiting>();
  private nextID = 0;
  private ended: Error | undefined;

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
    return !this.ended;
  }

  get isIdle(): boolean {
    return this.isAlive && this.waiting.size === 0;
  }

  ask<M extends Method<P>>(method: M, args: Part<P, M, "args">, bytes?: Bytes, onNews?: Waiting["onNews"]) {
    openQuestions.value = openQuestions.peek() + 1;
    return new Promise<{ value: Part<P, M, "value">; bytes: Bytes }>((resolve, reject) => {
      if (this.ended) return reject(this.ended);
      const [id, script] = [this.nextID++, ownScript.peek() ?? ""];
      this.waiting.set(id, { resolve, reject, onNews });
      this.worker.then((worker) => worker.postMessage({ id, method, json: JSON.stringify(args), bytes, script })).catch(reject);
    }).finally(() => (openQuestions.value = openQuestions.peek() - 1));
  }

  stop(reason: Error = new Stopped()): void {
    this.ended ??= reason;
    this.needsPage.value = false;
    this.worker.then((worker) => worker.terminate()).catch(() => {});
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }

  private crash(reason: string): void {
    if (this.ended) return;
    const error = new Error(`The simulator stopped (${reason}).`);
    this.stop(error);
    this.onCrash?.(error);
  }

  private receive(reply: Reply): void {
    if (reply.kind === "awake") this.needsPage.value = false;
    if (reply.kind === "crash") this.crash(reply.reason);
    if (!("id" in reply)) return;
    const [waiting, value] = [this.waiting.get(reply.id), JSON.parse(reply.json)];
    if (reply.kind !== "news") this.waiting.delete(reply.id);
    if (reply.kind === "news") waiting?.onNews?.(value, reply.bytes);
    else if (reply.kind === "refusal") waiting?.reject(new Refused(value));
    else waiting?.resolve({ value: value as never, bytes: reply.bytes });
  }
}

const sharedWorkers: { [P in Program]?: Engine<P> } = {};

/** A Worker for quick questions holds no state, so one that crashed or was stopped is just replaced. */
function shared<P extends Program>(program: P): () => Engine<P> {
  const workers: { [Q in P]?: Engine<Q> } = sharedWorkers;
  return () => {
    const worker = workers[program]?.isAlive ? workers[program] : new Engine(program);
    workers[program] = worker;
    return worker;
  };
}

/** Frees the shared Workers and the compiled programs, until they are next needed. */
export function restShared(): void {
  for (const worker of Object.values(sharedWorkers)) worker.stop();
  for (const program of Object.values(programs)) program.forget();
}

export const sharedEngine = shared("engine");
export const sharedToolbox = shared("toolbox");

/** Only the toolbox can run a script. */
export const programFor = (queries: string[]): Program => (queries.some((query) => query.includes("&script=")) ? "toolbox" : "engine");

/** A new Worker that can make these runs. */
export const engineFor = (queries: string[], onCrash?: (error: Error) => void): Engine => new Engine(programFor(queries), onCrash);

/** Has a file read, which may take long or much memory, on a Worker of its own. */
export async function askAside<M extends Method<"toolbox">>(method: M, args: Part<"toolbox", M, "args">, bytes: Bytes) {
  const toolbox = new Engine("toolbox");
  try {
    return await toolbox.ask(method, args, bytes);
  } finally {
    toolbox.stop();
  }
}
