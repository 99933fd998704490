// Runs the engine. The first message is its module, and all later ones are questions.

import type { Question, Reply } from "../messages/engine";

declare function answer(question: Question): void;

const crash = (reason: unknown) => postMessage({ kind: "crash", reason: String(reason) } satisfies Reply);

async function start(module: WebAssembly.Module): Promise<void> {
  postMessage({ kind: "awake" } satisfies Reply);
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  go.run(instance).then(() => crash("it exited, perhaps for lack of memory"), crash);
}

let started: Promise<void> | undefined;
self.onmessage = ({ data }) => {
  if (started) started.then(() => answer(data)).catch(crash);
  else started = start(data);
};
self.onmessageerror = () => crash("this browser could not pass it to a Worker");
