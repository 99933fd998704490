// Running the experiment that is showing, with progress and Cancel.

import { computed, effect, signal, untracked } from "@preact/signals-core";
import { find, onClick } from "../base/dom";
import { counted } from "../base/format";
import { isResting } from "../base/visibility";
import { Stopped, sharedToolbox } from "../engine/engine";
import { setting, settled } from "../state/state";
import { localRecords, shownName, shownRecords } from "./data";
import { changeDesign, designed, designSettled, isOwn, ownPlan } from "./design";
import { ownEntry } from "./names";
import { setError, setStatus, statuses } from "./status";
import { sweep, type Work } from "./sweep";

const progress = signal<{ name: string; done: number; total: number; cancel(): void } | undefined>(undefined);

async function readyMadeWork(name: string): Promise<Work> {
  const typed = find<HTMLInputElement>("#experiment-runs").value.trim();
  if (!/^\d{1,9}$/.test(typed)) throw new Error(`runs: “${typed}” is not allowed; use a whole number from 1 to 1,000`);
  const size = find<HTMLSelectElement>("#experiment-size").value;
  return { queries: (await sharedToolbox().ask("experimentRuns", { experiment: name, size, runs: Number(typed) })).value };
}

/** The runs of the custom experiment. It is undefined if the design was refused, which the screen already says. */
async function ownWork(): Promise<Work | undefined> {
  await settled();
  await designSettled();
  const workload = ownPlan.peek()?.workload;
  return workload && { ...workload, graph: designed.peek()?.graph };
}

async function execute(name: string, work: Work): Promise<void> {
  // Runs from before a cancel, or with fewer seeds, are kept and not made again.
  const known = new Set(shownRecords.peek().map((record) => record.settings));
  const total = work.queries.length;
  const queries = work.queries.filter((query) => !known.has(query));
  let done = total - queries.length;
  progress.peek()?.cancel();
  const { done: finished, cancel } = sweep({ ...work, queries }, (record) => {
    localRecords.value = { ...localRecords.peek(), [name]: [...(localRecords.peek()[name] ?? []), record] };
    done++;
    progress.value = { name, done, total, cancel };
  });
  progress.value = { name, done, total, cancel };
  setStatus(name, `Running ${counted(total, "run")}…`);
  const status = await finished.then(
    () => `Finished ${counted(total, "run")}.`,
    (error) => {
      if (!(error instanceof Stopped)) setError(error);
      return `Stopped after ${counted(done, "run")}. Run again to go on.`;
    },
  );
  const current = progress.peek();
  if (current?.cancel === cancel) progress.value = undefined;
  if (current?.cancel === cancel || (current && current.name !== name)) setStatus(name, status);
}

export async function run(): Promise<void> {
  const name = shownName.peek();
  setError();
  try {
    const work = await (isOwn.peek() ? ownWork() : readyMadeWork(name));
    if (work && name === shownName.peek()) await execute(name, work);
  } catch (error) {
    setError(error);
  }
}

/** Spells out the design in the link, and then runs it. */
export function runOnRequest(): void {
  if (isOwn.peek()) changeDesign({});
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
    setStatus(ownEntry.name, "");
  });
  // A linked design runs by itself only if it is quick: a link must not start long work without being asked.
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

export function startRunner(): void {
  followDesign();
  effect(() => {
    const bar = find<HTMLProgressElement>("#experiment-progress");
    bar.hidden = find("#cancel-experiment").hidden = !progress.value;
    find<HTMLButtonElement>("#run-experiment").disabled = !!progress.value;
    // A figure has the button only while its own runs are missing.
    const isUnfinished = isOwn.value && shownRecords.value.length < (ownPlan.value?.workload.queries.length ?? 0);
    find("#experiment-form").classList.toggle("unfinished", isUnfinished);
    bar.max = progress.value?.total ?? 1;
    bar.value = progress.value?.done ?? 0;
  });
  effect(() => {
    const isAnother = progress.value && progress.value.name !== shownName.value;
    find("#experiment-status").textContent = statuses.value[shownName.value] || (isAnother ? "Another experiment is running." : "");
  });
  // There is no <form>, since a sandbox may forbid submitting one.
  onClick("#run-experiment", runOnRequest);
  find("#experiment-runs").addEventListener("keydown", ({ key }) => {
    if (key === "Enter" && !progress.peek()) run();
  });
  onClick("#cancel-experiment", () => progress.peek()?.cancel());
}
