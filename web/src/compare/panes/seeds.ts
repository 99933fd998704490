// What the same settings cost with other seeds.

import { effect } from "@preact/signals-core";
import { make, onFollow } from "../../base/dom";
import { count, counted } from "../../base/format";
import type { Trial } from "../../messages/engine";
import { atEnd, costs } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { runs } from "../../playback/runs";
import { seedsOf } from "../../playback/trials";
import { closeTable, showTable } from "../../shell/dialogs";
import { queryOf } from "../../state/address";
import { change, changed, costUnit, params, setting } from "../../state/state";
import { isCostEstimated } from "./captions";

/** The trials of a run's other seeds and of the run itself: complete ones first, each group cheapest first. */
function allTrialsOf(run: Run): Trial[] {
  const [seeds, record] = [seedsOf(run), run.result.value?.record];
  if (!record || seeds.length === 0) return [];
  const all = seeds.some(({ seed }) => seed === record.seed)
    ? seeds
    : [...seeds, { ...record, isWhole: record.complete, cost: record.mistakes ?? costs(run).at(-1) ?? 0 }];
  return all.toSorted((a, b) => Number(b.complete) - Number(a.complete) || a.cost - b.cost);
}

/** The top of the bars' scale. Runs with beliefs count mistakes instead of cost, so they have a separate scale. */
const maxCostLike = (like: Run) =>
  Math.max(1e-9, ...runs.value.flatMap((run) => (run.hasBeliefs === like.hasBeliefs ? allTrialsOf(run) : [])).map(({ cost }) => cost));

const costIn = (run: Run, { cost }: Trial, digits = 1) => (run.hasBeliefs ? counted(cost, "mistake") : cost.toFixed(digits));

/** The changes that switch a run to a trial's seed. If the panes have different seeds, the others keep theirs. */
function changesFor(run: Run, { seed }: Trial) {
  const seeds = setting("seed").split(",");
  const own = String(run.result.peek()?.record.seed);
  return { seed: seeds.map((other) => (other === own ? seed : other)).join(), step: atEnd.peek() ? "end" : undefined };
}

function rangeOf(run: Run, trials: Trial[]): string {
  if (run.hasBeliefs)
    return `${trials.length} seeds: ${[...new Set([Math.min, Math.max].map((end) => count(end(...trials.map(({ cost }) => cost)))))].join("–")}`;
  const complete = trials.filter((trial) => trial.complete).map(({ cost }) => cost.toFixed(1));
  if (complete.length < trials.length) return `${trials.length - complete.length} of ${trials.length} fall short`;
  const range = [...new Set([complete[0], complete.at(-1)])].join("–");
  return `${trials.length} seeds: ${isCostEstimated(run) ? "≈ " : ""}${range}`;
}

/** Shows a bar for each seed, on one scale in all panes. tabulateSeeds gives keyboard users the same data. */
export function showSeeds(run: Run, place: HTMLElement): () => void {
  return effect(() => {
    const trials = allTrialsOf(run);
    if (trials.length === 0) return place.replaceChildren();
    const maxCost = maxCostLike(run);
    const bars = trials.map((trial) => {
      const bar = make("i", {
        class: `${trial.seed === run.result.value?.record.seed ? "own" : ""} ${trial.complete ? "" : "short"}`,
        style: `--share:${trial.cost / maxCost}`,
        title: `Seed ${trial.seed}: ${costIn(run, trial)}${run.hasBeliefs ? "" : ` ${costUnit.value}`} in ${counted(trial.steps, "step")}${trial.complete ? "" : ", not complete"}. Click to watch it.`,
      });
      bar.onclick = () => change(changesFor(run, trial));
      return bar;
    });
    place.replaceChildren(
      make("div", { role: "img", "aria-label": `Cost of ${run.name} with each seed` }, ...bars),
      make("small", { "data-text": "" }, rangeOf(run, trials)),
    );
  });
}

export function tabulateSeeds(): void {
  const rows = runs.peek().flatMap((run) =>
    allTrialsOf(run).map((trial) => {
      const changes = changesFor(run, trial);
      const link = make(
        "a",
        { href: queryOf(changed(params.peek(), changes)), "aria-label": `Watch ${run.name} with seed ${trial.seed}` },
        "Watch",
      );
      onFollow(link, () => {
        closeTable();
        change(changes);
      });
      return [
        run.name,
        String(trial.seed),
        count(trial.steps),
        `${isCostEstimated(run) ? "≈ " : ""}${costIn(run, trial, 2)}`,
        trial.complete ? "yes" : "no",
        link,
      ];
    }),
  );
  showTable(
    "Every seed",
    ["Run", "Seed", "Steps", runs.peek().every((run) => run.hasBeliefs) ? "Mistakes" : `Cost (${costUnit.peek()})`, "Complete", "Open"],
    rows,
  );
}
