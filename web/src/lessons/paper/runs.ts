// The runs of a figure on paper, and the moment at which it shows them.

import { until } from "../../base/until";
import type { Engine } from "../../engine/engine";
import type { Params, Plan } from "../../messages/engine";
import { costs } from "../../playback/playback";
import { Run } from "../../playback/run";
import type { Showing } from "../../playback/showing";
import { catalog } from "../../shell/catalog";
import { unitFor } from "../../state/state";

/** What a scene asks after a figure. */
export type Asked = "prediction" | "question" | "nothing";

export interface StillRuns {
  /** The moment that the numbers and the chart are of. */
  numbers: Showing;
  /** The moment that the pictures are of. */
  pictures: Showing;
}

const numberIn = (value: string | undefined) => (/^[\d.]+$/.test(value ?? "") ? Number(value) : undefined);

/** The step at which a link opens a run. */
function openingStep(run: Run, { step, cost, pace }: Params, unit: string): number {
  const paid = pace === "cost" ? numberIn(cost) : undefined;
  if (step === "end") return run.steps;
  return paid === undefined ? Math.min(run.steps, numberIn(step) ?? 0) : costs(run, unit).findLastIndex((total) => total <= paid);
}

/** Whether a figure is about its whole runs, which a reader of the live lesson would see play. */
function isPlayed({ step, cost, autoplay, view, chart }: Params, asked: Asked): boolean {
  if (asked === "prediction") return false;
  // Calls and charts are blank before the first step, and paper has no Play.
  const isBlank = asked === "nothing" && step === "0" && (view === "calls" || !!chart);
  return isBlank || autoplay === "1" || (autoplay !== "0" && (step ?? cost ?? "none") === "none");
}

/** Makes the runs of a plan one after another, each with all that its picture and its chart need. */
export async function makeRuns(engine: Engine, { panes, params, unit: plannedUnit }: Plan, asked: Asked): Promise<StillRuns> {
  const view = catalog.views.find(({ name }) => name === params.view)?.name ?? "network";
  const node = numberIn(params.node);
  const unit = unitFor(params.unit ?? "auto", view, plannedUnit);
  const runs: Run[] = [];
  for (const pane of panes) {
    const run = new Run(pane, engine, Promise.resolve(undefined), () => [engine, undefined]);
    await until(() => !!(run.summary.value ?? run.failure.value));
    engine.ask("proceed", null).catch(() => {}); // a large run waits for this
    await until(() => !!(run.result.value ?? run.failure.value));
    if (run.failure.value) throw new Error(run.failure.value);
    run.prepare(view, node, numberIn(params.walk));
    if (params.chart === "messages") run.prepareMessages(node);
    await until(() => run.awaited.value === 0);
    runs.push(run);
  }

  const lastStep = (run: Run) => (isPlayed(params, asked) ? run.steps : openingStep(run, params, unit));
  function picturedStep(run: Run): number {
    // Where every node ends up knowing everything, these views end as a plain disc or square.
    const endsPlain = ["network", "matrix"].includes(view) && !run.hasBeliefs && run.result.value?.record.complete;
    if (!endsPlain || !isPlayed(params, asked) || asked !== "nothing") return lastStep(run);
    const first = openingStep(run, params, unit);
    return Math.ceil((first + run.steps) / 2);
  }
  const shared = { runs: () => runs, view: () => view, selectedNode: () => node, unit: () => unit, isFigure: () => true, lastStep };
  return { numbers: { ...shared, timeOf: lastStep }, pictures: { ...shared, timeOf: picturedStep } };
}

/** The same runs, stopped at the moment shown. An axis drawn from them does not tell how long the whole runs take. */
export async function cutShort(engine: Engine, { params }: Plan, showing: Showing): Promise<Showing> {
  const steps = showing.runs().map(showing.timeOf);
  const stopped = { ...params, "max-steps": String(Math.max(...steps)) };
  const plan = (await engine.ask("plan", { params: stopped, typed: "", script: "" })).value;
  return (await makeRuns(engine, plan, "prediction")).numbers;
}
