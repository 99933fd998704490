// The text around each picture, and the place where the picture goes.

import { computed, effect, untracked } from "@preact/signals-core";
import { button, find, findAll, make } from "../../base/dom";
import { count } from "../../base/format";
import { handlePointer } from "../../picture/camera";
import { showLabels } from "../../picture/labels";
import { boxes } from "../../picture/look";
import { showStill } from "../../picture/still";
import { costOf, costs, hasEnded, stepOf } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { filmed, onlyBeliefs, restart, runs } from "../../playback/runs";
import { costUnit, isFigure, plan, screen, unit } from "../../state/state";
import { beliefCount, callsOf, isCostEstimated, knowledgeOf, samplingOf, statusOf } from "./captions";
import { showSeeds } from "./seeds";

/** Beside the cost there is room for two short lines. */
const shortUnit = () => (unit.value === "messages" ? "× the minimum" : costUnit.value);

const stepIn = (run: Run) => (run.summary.value && !hasEnded(run) ? `step ${count(stepOf(run))}` : "");

const endingOf = (run: Run) => (hasEnded(run) && run.result.value ? (run.result.value.record.complete ? "complete" : "incomplete") : "");

function costIn(run: Run): string {
  const [value, bound] = [costOf(run), run.atLeast.value && hasEnded(run) ? "≥ " : isCostEstimated(run) ? "≈ " : ""];
  if (!run.summary.value) return "";
  if (run.hasBeliefs) return count(beliefCount(run, "mistakes"));
  return value > 0 && value < 0.05 ? "<0.1" : bound + value.toFixed(1);
}

function unitIn(run: Run): string {
  if (!run.summary.value) return "";
  if (run.hasBeliefs) return beliefCount(run, "mistakes") === 1 ? "mistake so far" : "mistakes so far";
  return endingOf(run) === "incomplete" && !isFigure.value ? `${shortUnit().replace(" per ", "/")}, not\u00a0done` : shortUnit();
}

function stopAll(stops: (() => void)[]): void {
  for (const stop of stops) stop();
}

const highestCost = computed(() => Math.max(1e-9, ...runs.value.map((run) => (run.hasBeliefs ? 0 : (costs(run).at(-1) ?? 0)))));

const mostMistakes = computed(() => Math.max(1, ...runs.value.map((run) => run.summary.value?.beliefs?.mistakes.at(-1) ?? 0)));

/** How far a pane's bar is filled: by its cost, or in the task membership by its mistakes. */
const paidShare = (run: Run) => (run.hasBeliefs ? beliefCount(run, "mistakes") / mostMistakes.value : costOf(run) / highestCost.value);

/** A pane outlasts its runs, and keeps the text of the last until the next has some. Returns what takes it away. */
function addPane(latest: Run, index: number): () => void {
  const stops: (() => void)[] = [];
  const run = computed(() => (latest = runs.value[index] ?? latest));
  const isKnown = computed(() => !!(run.value.summary.value ?? run.value.failure.value));
  const whenKnown = <T>(value: (run: Run) => T, use: (value: T) => void) =>
    stops.push(computed(() => (isKnown.value ? value(run.value) : undefined)).subscribe((now) => now !== undefined && use(now)));
  const text = (tag: "span" | "b" | "small", name: string, value: (run: Run) => string) => {
    const element = make(tag, { class: name, "data-text": "" });
    whenKnown(value, (words) => (element.textContent = words));
    return element;
  };
  const [title, detail] = [make("h2", { class: "title", "data-text": "" }), make("span", { class: "detail", "data-text": "" })];
  const [still, labels] = [make("div", { class: "still" }), make("div", { class: "labels" })];
  const plot = make("div", { class: "place", role: "img" }, still, labels);
  const [paid, seeds, work] = [make("i"), make("div", { class: "seeds" }), make("div", { class: "work" })];
  const pane = make(
    "section",
    { class: "pane" },
    make("header", {}, title, detail, text("span", "status", statusOf), text("span", "step", stepIn)),
    plot,
    text("b", "calls", callsOf),
    work,
    text("small", "sampling", samplingOf),
    make(
      "div",
      { class: "figures" },
      text("b", "cost", costIn),
      text("span", "unit", unitIn),
      make("div", { class: "paid" }, paid),
      text("span", "known", knowledgeOf),
      seeds,
    ),
  );
  handlePointer(plot, index);
  whenKnown(
    (now) => (filmed.value ? paidShare(now) : undefined),
    (share) => (paid.style.transform = `scaleX(${share})`),
  );
  whenKnown(endingOf, (ending) => (pane.dataset.ending = ending));
  stops.push(
    effect(() => {
      const now = run.value;
      [title.textContent, detail.textContent] = [now.title, now.plan.detail];
      [pane.ariaLabel, plot.ariaLabel] = [now.name, `Picture of ${now.name}`];
      pane.style.setProperty("--own", now.colour);
      const own = untracked(() => [showWork(now, work), showSeeds(now, seeds)]);
      return () => stopAll(own);
    }),
    showLabels(index, labels),
    showStill(run, still),
  );
  find("#panes").append(pane);
  return () => stopAll([...stops, () => pane.remove()]);
}

/** Progress and cancel while a run is worked out, and the reason if it fails. */
function showWork(run: Run, work: HTMLElement): () => void {
  // The bar is never indeterminate: without a GPU, its animation would take the cores from the engines.
  const progress = make("progress", { "aria-label": `Progress of ${run.name}` });
  const stops = [
    effect(() => {
      progress.value = run.progress.value;
    }),
    effect(() => {
      work.classList.toggle("behind", run.summary.value !== undefined);
      // The editor says a script's error, where it is showing.
      work.hidden = run.result.value !== undefined || (run.fault.value !== undefined && screen.value === "write");
      if (run.failure.value) work.replaceChildren(make("span", {}, run.failure.value), run.isUsable ? "" : button("Run again", restart));
      else
        work.replaceChildren(
          make("span", {}, run.summary.value ? "Checking" : "Making the graph and its calls"),
          progress,
          button("Cancel", () => run.engine.stop()),
        );
    }),
  ];
  return () => stopAll(stops);
}

export function startPanes(): void {
  const [stage, panes] = [find("#stage"), find("#panes")];
  const measure = () => {
    const corner = stage.getBoundingClientRect();
    boxes.value = findAll(".place", panes).map((plot) => {
      const { left, top, width, height } = plot.getBoundingClientRect();
      return { x: left - corner.left, y: top - corner.top, width, height };
    });
  };
  const observer = new ResizeObserver(measure);
  const grid = computed(() => JSON.stringify(plan.value ? [plan.value.columns, plan.value.panes.length, plan.value.byColumn] : []));
  effect(() => {
    const [columns = 3, length = 3, byColumn] = JSON.parse(grid.value);
    const [simulator, rows] = [find("#simulator"), Math.ceil(length / columns)];
    Object.assign(simulator.dataset, { panes: length, rows });
    simulator.style.cssText = `--columns:${columns};--rows:${rows};--flow:${byColumn ? "column" : "row"}`;
    untracked(measure);
  });
  effect(() => {
    const all = runs.value;
    find("#simulator").toggleAttribute("data-alike", all.length > 1 && all.every(({ title }) => title === all[0]?.title));
  });
  effect(() => {
    const root = document.documentElement;
    if (runs.value.some((run) => run.hasBeliefs)) root.dataset.beliefs = onlyBeliefs.value ? "all" : "some";
    else delete root.dataset.beliefs;
  });
  const removers: (() => void)[] = [];
  effect(() => {
    const all = runs.value;
    if (all.length === removers.length) return;
    stopAll(removers.splice(all.length));
    for (const run of all.slice(removers.length)) removers.push(untracked(() => addPane(run, removers.length)));
    observer.disconnect();
    for (const element of [stage, ...findAll(".place", panes)]) observer.observe(element);
    measure();
  });
}
