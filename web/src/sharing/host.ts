// The messages that a host page may send and will hear. docs/embedding.md describes them.

import { computed, effect, type ReadonlySignal, untracked } from "@preact/signals-core";
import { post } from "../base/post";
import { until } from "../base/until";
import { isResting } from "../base/visibility";
import { lastAnswer } from "../lessons/lessons";
import { atEnd, pause, play, seekStep, stepOf } from "../playback/playback";
import { hurry } from "../playback/resting";
import { filmed, results, runs } from "../playback/runs";
import { parameter } from "../shell/catalog";
import { blockingFault } from "../shell/faults";
import { type Changes, change, isEmbedded, problems, settled } from "../state/state";

const prefix = "gossiplab:";

/** Events hold only what the host's own link decides and what is answered within its page, so any origin may hear them. */
function tell(event: string, details: object = {}): void {
  post(parent, { type: prefix + event, ...details });
}

function changesFrom(settings: unknown): Changes {
  if (typeof settings !== "object" || settings === null || Array.isArray(settings))
    throw new Error("set: settings must be an object, such as { n: 500 }");
  const changes: Changes = {};
  for (const [name, value] of Object.entries(settings)) {
    if (!parameter(name)) throw new Error(`${name}: there is no such setting`);
    const list: unknown[] = Array.isArray(value) ? value : [value];
    if (value !== null && !list.every((item) => typeof item === "string" || typeof item === "number")) {
      throw new Error(`${name}: use a string, a number, an array of them, or null for the default`);
    }
    changes[name] = value === null ? undefined : list.join();
  }
  return changes;
}

async function obey(command: string, message: Record<string, unknown>): Promise<void> {
  hurry();
  await settled();
  if (command === "set") {
    const changes = changesFrom(message.settings);
    const restarts = Object.keys(changes).some((name) => parameter(name)?.isSetting || ["step", "cost", "pace"].includes(name));
    await change(changes, { history: "replace", carryOn: !restarts });
  } else if (command === "play") play();
  else if (command === "pause") pause();
  else if (command === "seek") {
    const step = message.step === "end" ? Infinity : message.step;
    if (typeof step !== "number" || step < 0 || Math.floor(step) !== step)
      throw new Error('seek: step must be a whole number from 0, or "end"');
    await until(() => filmed.value);
    seekStep(step);
  } else throw new Error(`there is no command “${command}”; use set, play, pause or seek`);
}

function fit(report: (height: number) => void): void {
  document.documentElement.dataset.fit = "";
  new ResizeObserver(() => {
    const { height } = document.body.getBoundingClientRect();
    if (height > 0) report(Math.ceil(height)); // a hidden tab has none
  }).observe(document.body);
}

/** Canvas resizes a frame that asks, and answers that it has. Asking for the present height finds out at no risk. */
function fitInCanvas(): void {
  const subject = "lti.frameResize";
  const heard = new AbortController();
  addEventListener(
    "message",
    ({ source, data }) => {
      if (source !== parent || data?.subject !== `${subject}.response` || data.error) return;
      heard.abort();
      fit((height) => post(parent, { subject, height }));
    },
    { signal: heard.signal },
  );
  until(() => !isResting.value).then(() => post(parent, { subject, height: innerHeight }));
}

export function startHost(isReady: ReadonlySignal<boolean>): void {
  if (parent === window) return;
  if (isEmbedded.peek()) fitInCanvas();
  let commands = Promise.resolve();
  addEventListener("message", ({ source, data }) => {
    if (source !== parent || typeof data?.type !== "string" || !data.type.startsWith(prefix)) return;
    const command = data.type.slice(prefix.length);
    if (command === "fit") fit((height) => tell("height", { height }));
    else commands = commands.then(() => obey(command, data)).catch((error) => tell("error", { message: error.message }));
  });

  const step = computed(() => (isReady.value && filmed.value ? Math.max(...runs.value.map(stepOf)) : undefined));
  const isDone = computed(() => isReady.value && atEnd.value && runs.value.every((run) => run.result.value));
  effect(() => {
    if (isReady.value) tell("ready");
  });
  effect(() => {
    if (step.value !== undefined) tell("step", { step: step.value });
  });
  effect(() => {
    if (isDone.value)
      untracked(results).then(
        (records) => tell("done", { records }),
        () => {},
      );
  });
  effect(() => {
    if (lastAnswer.value) tell("answer", lastAnswer.value);
  });
  effect(() => {
    for (const problem of problems.value) tell("error", problem);
  });
  const scriptFailure = computed(() => runs.value.find((run) => run.fault.value)?.failure.value);
  effect(() => {
    if (scriptFailure.value) tell("error", { setting: "script", message: scriptFailure.value });
  });
  effect(() => {
    if (blockingFault.value) tell("error", { message: blockingFault.value });
  });
}
