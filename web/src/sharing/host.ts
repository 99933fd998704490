// The postMessage interface between an embed and its host, the page that has it in an iframe.
// The host sends commands and receives events. docs/embedding.md describes both.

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
import { edits } from "../state/address";
import { type Changes, change, changed, isEmbedded, params, problems, settled } from "../state/state";

const prefix = "gossiplab:";

/** Sends an event to the host. Any origin may receive it, since events only describe the embed that the host itself set up. */
function emit(event: string, details: object = {}): void {
  post(parent, { type: prefix + event, ...details });
}

/** Checks the settings of a "set" command, and converts them to URL parameters. */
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

async function runCommand(command: string, message: Record<string, unknown>): Promise<void> {
  hurry();
  await settled();
  if (command === "set") {
    const changes = changesFrom(message.settings);
    const restarts = Object.keys(changes).some((name) => parameter(name)?.isSetting || ["step", "cost", "pace"].includes(name));
    const refusals = await change(changes, { history: "replace", carryOn: !restarts });
    // The host is the author, so Start again and the sliders return to what it has set.
    const taken = Object.fromEntries(Object.keys(changes).map((name) => [name, params.peek()[name]]));
    if (refusals.length === 0) edits.value = { ...edits.peek(), opened: changed(edits.peek().opened, taken) };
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

/** Lets the page take its natural height, and reports that height whenever it changes. */
function reportHeight(report: (height: number) => void): void {
  document.documentElement.dataset.fit = "";
  new ResizeObserver(() => {
    const { height } = document.body.getBoundingClientRect();
    if (height > 0) report(Math.ceil(height)); // a hidden embed has no height
  }).observe(document.body);
}

/**
 * The course system Canvas resizes an iframe that sends lti.frameResize, and replies. To find out whether
 * the host is Canvas, the embed asks for the height that it already has, which changes nothing.
 */
function fitInCanvas(): void {
  const subject = "lti.frameResize";
  const listening = new AbortController();
  addEventListener(
    "message",
    ({ source, data }) => {
      if (source !== parent || data?.subject !== `${subject}.response` || data.error) return;
      listening.abort();
      reportHeight((height) => post(parent, { subject, height }));
    },
    { signal: listening.signal },
  );
  until(() => !isResting.value).then(() => post(parent, { subject, height: innerHeight }));
}

/** Runs the host's commands in order, and sends it events. isReady becomes true with the first picture. */
export function startHost(isReady: ReadonlySignal<boolean>): void {
  if (parent === window) return;
  if (isEmbedded.peek()) fitInCanvas();
  let commands = Promise.resolve();
  addEventListener("message", ({ source, data }) => {
    if (source !== parent || typeof data?.type !== "string" || !data.type.startsWith(prefix)) return;
    const command = data.type.slice(prefix.length);
    if (command === "fit") reportHeight((height) => emit("height", { height }));
    else commands = commands.then(() => runCommand(command, data)).catch((error) => emit("error", { message: error.message }));
  });

  const step = computed(() => (isReady.value && filmed.value ? Math.max(...runs.value.map(stepOf)) : undefined));
  const isDone = computed(() => isReady.value && atEnd.value && runs.value.every((run) => run.result.value));
  effect(() => {
    if (isReady.value) emit("ready");
  });
  effect(() => {
    if (step.value !== undefined) emit("step", { step: step.value });
  });
  effect(() => {
    if (!isDone.value) return;
    untracked(results)
      .then((records) => emit("done", { records }))
      .catch(() => {}); // a run that failed has no records
  });
  effect(() => {
    if (lastAnswer.value) emit("answer", lastAnswer.value);
  });
  effect(() => {
    for (const problem of problems.value) emit("error", problem);
  });
  const scriptFailure = computed(() => runs.value.find((run) => run.fault.value)?.failure.value);
  effect(() => {
    if (scriptFailure.value) emit("error", { setting: "script", message: scriptFailure.value });
  });
  effect(() => {
    if (blockingFault.value) emit("error", { message: blockingFault.value });
  });
}
