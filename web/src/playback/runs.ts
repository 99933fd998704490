// The runs of the panes. It starts and stops them as the plan changes, and reuses their Workers where it can.

import { computed, effect, signal, untracked } from "@preact/signals-core";
import { until } from "../base/until";
import { type Engine, engineFor, programFor } from "../engine/engine";
import type { Bytes, PanePlan, RunRecord } from "../messages/engine";
import { clear, raise } from "../shell/faults";
import { followedWalk, hasPanes, isChanging, ownGraph, plan, screen, selectedNode, setting, settled, view } from "../state/state";
import { Run } from "./run";

export const runs = signal<Run[]>([]);

/** True once every run has failed or has its film: all its steps as picture data, ready to play. */
export const filmed = computed(() => runs.value.length > 0 && runs.value.every((run) => run.summary.value || run.failure.value));

/** True once the runs have stayed the same for a moment. Background work waits for it, since a moving slider needs the processor. */
export const areRunsStable = signal(false);
const stableDelay = 150;

/** Whether every pane is drawn as a close-up, with a wedge for each message. */
export const areCloseUps = computed(() => view.value === "network" && runs.value.every((run) => run.summary.value?.isCloseUp));

/** Whether there are panes, and all are of the task membership. */
export const onlyBeliefs = computed(() => runs.value.length > 0 && runs.value.every((run) => run.hasBeliefs));

/** Whether the nodes of some run converge on a number, so that it has an error in place of knowledge. */
export const hasError = (some: Run[]): boolean => some.some((run) => run.summary.value?.error);

/** A Worker's memory never shrinks, so only one that did a small run is used again. */
const maxNodesToReuse = 10_000;

let graphInUse: Bytes | undefined;

function onCrash(error: Error): void {
  raise("run", { message: error.message, retry: restart });
}

/** Returns the function with which a run replaces its engine. A closure made inside start would keep all earlier runs alive. */
function engineFactory({ query }: PanePlan, graph: Bytes | undefined): () => [Engine, Bytes | undefined] {
  return () => [engineFor([query], onCrash), query.includes("graph=file") ? graph : undefined];
}

/** Starts the runs of the plan that are not under way, and abandons all others at once. */
function start(panes: PanePlan[]): void {
  const graph = ownGraph.peek();
  const old = runs.peek();
  const kept = panes.map((pane) =>
    old.find((run) => graph === graphInUse && run.isUsable && JSON.stringify(run.plan) === JSON.stringify(pane)),
  );
  if (kept.length === old.length && kept.every((run, i) => run === old[i])) return;

  const spare: Engine[] = [];
  for (const run of old.filter((run) => !kept.includes(run))) {
    if ((run.result.peek() || run.fault.peek()) && run.engine.isIdle && run.plan.n <= maxNodesToReuse) spare.push(run.engine);
    else run.engine.stop();
  }
  graphInUse = graph;
  clear("run");
  const firstDials = new Map<string, Promise<Bytes | undefined>>();
  /** The bytes that go with a pane's run: the user's graph, or the first dials on a generated graph that several panes share. */
  const graphFor = async (pane: PanePlan, engine: Engine) => {
    if (pane.query.includes("graph=file")) return graph;
    if (!pane.graphKey || panes.filter((other, i) => !kept[i] && other.graphKey === pane.graphKey).length < 2) return undefined;
    // If the engine that makes them is stopped, each of the others makes its own.
    const made =
      firstDials.get(pane.graphKey) ??
      engine.ask("firstDials", pane.query).then(
        ({ bytes }) => bytes,
        () => undefined,
      );
    firstDials.set(pane.graphKey, made);
    return made;
  };
  const begin = (pane: PanePlan, engine: Engine) => new Run(pane, engine, graphFor(pane, engine), engineFactory(pane, graph));
  const spareOrNewEngine = ({ query }: PanePlan) => {
    const fitting = spare.findIndex(({ program }) => program === programFor([query]));
    return spare.splice(fitting, fitting < 0 ? 0 : 1)[0] ?? engineFor([query], onCrash);
  };
  runs.value = panes.map((pane, i) => kept[i] ?? begin(pane, spareOrNewEngine(pane)));
  for (const engine of spare) engine.stop();
}

export function restart(): void {
  start((hasPanes.peek() && plan.peek()?.panes) || []);
}

const chartsMessages = computed(() => setting("chart") === "messages");

export function startRuns(): void {
  effect(() => {
    areRunsStable.value = false;
    if (!filmed.value || isChanging.value) return;
    const timer = setTimeout(() => {
      areRunsStable.value = true;
    }, stableDelay);
    return () => clearTimeout(timer);
  });
  effect(() => {
    hasPanes.value; // subscribes: a figure may gain or lose its panes without a new plan
    if (plan.value) untracked(restart);
  });
  effect(() => {
    for (const run of screen.value === "experiments" ? [] : runs.value) {
      run.prepare(view.value, selectedNode.value, followedWalk.value);
      if (chartsMessages.value) run.prepareMessages(selectedNode.value);
    }
  });
}

/** The exact records of the panes, whatever the settings are by the time they are known. */
export async function results(): Promise<RunRecord[]> {
  for (;;) {
    const changes = settled();
    await changes;
    await until(() => runs.value.every((run) => run.result.value || run.failure.value));
    if (changes !== settled() || runs.peek().some((run) => !run.result.peek() && !run.failure.peek())) continue;
    return runs.peek().map((run) => {
      const result = run.result.peek();
      if (!result) throw new Error(`${run.name}: ${run.failure.peek()}`);
      return structuredClone(result.record);
    });
  }
}
