// Running the experiment that is showing, with progress and Cancel.

import { computed, effect, signal, untracked } from "@preact/signals-core";
import { find, onClick } from "../base/dom";
import { counted } from "../base/format";
import { isResting } from "../base/visibility";
import { Stopped, sharedToolbox } from "../engine/engine";
import { setting, settled } from "../state/state";
import { made, madeNow, shownName } from "./data";
import { designed, designSettled, isOwn, ownPlan, redesign } from "./design";
import { ownEntry } from "./names";
import { complain, statuses, tell } from "./status";
import { sweep, type Work } from "./sweep";

const progress = signal<{ name: string; done: number; total: number; cancel(): void } | undefined>(undefined);

async function givenWork(name: string): Promise<Work> {
  const typed = find<HTMLInputElement>("#experiment-runs").value.trim();
  if (!/^\d{1,9}$/.test(typed)) throw new Error(`runs: “${typed}” is not allowed; use a whole number from 1 to 1,000`);
  const size = find<HTMLSelectElement>("#experiment-size").value;
  return { queries: (await sharedToolbox().ask("experimentRuns", { experiment: name, size, runs: Number(typed) })).value };
}

/** It is undefined if the design was refused, which the screen already says. */
async function ownWork(): Promise<Work | undefined> {
  await settled();
  await designSettled();
  const workload = ownPlan.peek()?.workload;
  return workload && { ...workload, graph: designed.peek()?.graph };
}

async function carryOut(name: string, work: Work): Promise<void> {
  // Runs from before a cancel, or with fewer seeds, are kept and not made again.
  const known = new Set(madeNow.peek().map((record) => record.settings));
  const [total, queries] = [work.queries.length, work.queries.filter((query) => !known.has(query))];
  let done = total - queries.length;
  progress.peek()?.cancel();
  const { done: finished, cancel } = sweep({ ...work, queries }, (record) => {
    made.value = { ...made.peek(), [name]: [...(made.peek()[name] ?? []), record] };
    progress.value = { name, done: ++done, total, cancel };
  });
  progress.value = { name, done, total, cancel };
  tell(name, `Running ${counted(total, "run")}…`);
  const status = await finished.then(
    () => `Finished ${counted(total, "run")}.`,
    (error) => {
      if (!(error instanceof Stopped)) complain(error);
      return `Stopped after ${counted(done, "run")}. Run again to go on.`;
    },
  );
  const current = progress.peek();
  if (current?.cancel === cancel) progress.value = undefined;
  if (current?.cancel === cancel || (current && current.name !== name)) tell(name, status);
}

export async function run(): Promise<void> {
  const name = shownName.peek();
  complain();
  try {
    const work = await (isOwn.peek() ? ownWork() : givenWork(name));
    if (work && name === shownName.peek()) await carryOut(name, work);
  } catch (error) {
    complain(error);
  }
}

/** Spells out the design in the link, and then runs it. */
export function runByHand(): void {
  if (isOwn.peek()) redesign({});
  run();
}

function followDesign(): void {
  const runsWanted = computed(() => `${ownPlan.value?.workload.graphID} ${ownPlan.value?.workload.queries}`);
  effect(() => {
    if (!runsWanted.value) return;
    if (progress.peek()?.name === ownEntry.name) {
      progress.peek()?.cancel();
      progress.value = undefined;
    }
    tell(ownEntry.name, "");
  });
  // A link should show its chart, but must not set a reader's computer to work for long unasked.
  let started = "";
  effect(() => {
    const isDue = designed.value?.isLinked && ownPlan.value?.workload.isQuick && !isResting.value;
    if (!isDue || started === runsWanted.value) return;
    started = runsWanted.value;
    // A newer design may be on its way.
    untracked(ownWork).then(() => {
      if (setting("autoplay") !== "0" && isOwn.peek() && ownPlan.peek()?.workload.isQuick) run();
    });
  });
}

export function startRunning(): void {
  followDesign();
  effect(() => {
    const bar = find<HTMLProgressElement>("#experiment-progress");
    bar.hidden = find("#cancel-experiment").hidden = !progress.value;
    find<HTMLButtonElement>("#run-experiment").disabled = !!progress.value;
    [bar.max, bar.value] = [progress.value?.total ?? 1, progress.value?.done ?? 0];
  });
  effect(() => {
    const isAnother = progress.value && progress.value.name !== shownName.value;
    find("#experiment-status").textContent = statuses.value[shownName.value] || (isAnother ? "Another experiment is running." : "");
  });
  // A sandbox may forbid submitting a form, so this is none.
  onClick("#run-experiment", runByHand);
  find("#experiment-runs").addEventListener("keydown", ({ key }) => key === "Enter" && !progress.peek() && run());
  onClick("#cancel-experiment", () => progress.peek()?.cancel());
}
