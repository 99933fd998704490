// Runs inside a Worker. One with a large run starts further Workers, which take over some of its blocks.

import type { Bytes, Question, Reply } from "../messages/engine";

/** Beyond this, the work that cannot be shared takes most of the time. */
const mostHelpers = 3;

type Hear = (answer: Bytes | undefined) => void;

/** A helper that fails answers with nothing, and its hirer does the work itself. */
class Helper {
  private worker: Worker | undefined;
  private readonly waiting: Hear[] = [];

  constructor(module: WebAssembly.Module) {
    try {
      this.worker = new Worker(location.href);
      this.worker.onmessage = ({ data }) => this.receive(data);
      this.worker.onerror = (event) => {
        event.preventDefault();
        this.stop();
      };
      this.worker.postMessage(module);
    } catch {
      this.stop(); // this browser lets no Worker start another
    }
  }

  ask(bytes: Bytes, hear: Hear): void {
    this.waiting.push(hear);
    if (this.worker)
      this.worker.postMessage({ id: 0, method: "assist", json: "null", bytes, script: "" } satisfies Question, [bytes.buffer]);
    else this.stop();
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const hear of this.waiting.splice(0)) hear(undefined);
  }

  private receive(reply: Reply): void {
    if (reply.kind === "answer") this.waiting.shift()?.(reply.bytes);
    else if (reply.kind !== "awake") this.stop();
  }
}

/** Gives one of several runs its share of the spare cores, within an eighth of the device's memory. */
export function startHelpers(module: WebAssembly.Module, bytesEach: number, runs: number): Helper[] {
  const { hardwareConcurrency, deviceMemory = 4 } = navigator as Navigator & { deviceMemory?: number };
  const fitting = (deviceMemory * 1e9) / 8 / runs / bytesEach;
  const length = Math.floor(Math.min(mostHelpers, hardwareConcurrency / runs - 1, fitting));
  return Array.from({ length }, () => new Helper(module));
}
