// Runs the engine. The first message is its module, and all later ones are questions.

import type { Question, Reply } from "../messages/engine";

declare function answer(question: Question): void;
/** internal/sim/knowledge/kernel.wat, assembled by the build, in base64. */
declare const KERNEL: string;

const crash = (reason: unknown) => postMessage({ kind: "crash", reason: String(reason) } satisfies Reply);

/** The simulator uses these quicker loops on its memory if it finds them, and otherwise its own. */
function offerKernel(memory: WebAssembly.Memory): void {
  const bytes = Uint8Array.from(atob(KERNEL), (letter) => letter.charCodeAt(0));
  if (!WebAssembly.validate(bytes)) return; // no SIMD here
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { go: { memory } });
  Object.assign(self, { gossiplabKernel: exports });
}

async function start(module: WebAssembly.Module): Promise<void> {
  postMessage({ kind: "awake" } satisfies Reply);
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  offerKernel(instance.exports.mem as WebAssembly.Memory);
  go.run(instance).then(() => crash("it exited, perhaps for lack of memory"), crash);
}

let started: Promise<void> | undefined;
self.onmessage = ({ data }) => {
  if (started) started.then(() => answer(data)).catch(crash);
  else started = start(data);
};
self.onmessageerror = () => crash("this browser could not pass it to a Worker");
