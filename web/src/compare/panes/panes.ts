// The panes. A pane shows one run: it has a place for the picture, with the run's title, status and cost around it.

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
import { plan, screen, viewEntry } from "../../state/state";
import { currentView } from "../views/table";
import { beliefCount, callsOf, costIn, endingOf, knowledgeOf, samplingOf, statusOf, unitIn } from "./captions";
import { showSeeds } from "./seeds";

const stepIn = (run: Run) => (run.summary.value && !hasEnded(run) ? `step ${count(stepOf(run))}` : "");

function cleanUp(cleanups: (() => void)[]): void {
  for (const cleanup of cleanups) cleanup();
}

const maxCost = computed(() => Math.max(1e-9, ...runs.value.map((run) => (run.hasBeliefs ? 0 : (costs(run).at(-1) ?? 0)))));

const maxMistakes = computed(() => Math.max(1, ...runs.value.map((run) => run.summary.value?.beliefs?.mistakes.at(-1) ?? 0)));

/** How far a pane's bar is filled: by its cost, or in the task membership by its mistakes. */
const barShare = (run: Run) => (run.hasBeliefs ? beliefCount(run, "mistakes") / maxMistakes.value : costOf(run) / maxCost.value);

/**
 * Adds a pane, and returns a function that removes it. A pane outlasts its runs, and keeps the last run's text until the next
 * run has a summary.
 */
function addPane(latest: Run, index: number): () => void {
  const cleanups: (() => void)[] = [];
  const run = computed(() => {
    latest = runs.value[index] ?? latest;
    return latest;
  });
  const isKnown = computed(() => !!(run.value.summary.value ?? run.value.failure.value));
  const whenKnown = <T>(value: (run: Run) => T, use: (value: T) => void) =>
    cleanups.push(
      computed(() => (isKnown.value ? value(run.value) : undefined)).subscribe((current) => {
        if (current !== undefined) use(current);
      }),
    );
  const text = (tag: "span" | "b" | "small", name: string, value: (run: Run) => string) => {
    const element = make(tag, { class: name, "data-text": "" });
    whenKnown(value, (words) => {
      element.textContent = words;
    });
    return element;
  };
  const [title, detail] = [make("h2", { class: "title", "data-text": "" }), make("span", { class: "detail", "data-text": "" })];
  const [still, labels] = [make("div", { class: "still" }), make("div", { class: "labels" })];
  const plot = make("div", { class: "place", role: "img" }, still, labels);
  const [costBar, seeds, work] = [make("i"), make("div", { class: "seeds" }), make("div", { class: "work" })];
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
      make("div", { class: "paid" }, costBar),
      text("span", "known", knowledgeOf),
      seeds,
    ),
  );
  handlePointer(plot, index);
  whenKnown(
    (current) => (filmed.value ? barShare(current) : undefined),
    (share) => {
      costBar.style.transform = `scaleX(${share})`;
    },
  );
  whenKnown(endingOf, (ending) => pane.setAttribute("data-ending", ending));
  cleanups.push(
    effect(() => {
      const current = run.value;
      title.textContent = current.title;
      detail.textContent = current.plan.detail;
      pane.ariaLabel = current.name;
      pane.style.setProperty("--own", current.colour);
      const runCleanups = untracked(() => [showProgress(current, work), showSeeds(current, seeds)]);
      return () => cleanUp(runCleanups);
    }),
    effect(() => {
      const summary = run.value.summary.value;
      const numbers = summary && currentView.value.describe?.(run.value, summary);
      plot.ariaLabel = `Picture of ${run.value.name}${numbers ? `. ${numbers}` : ""}`;
    }),
    showLabels(index, labels),
    showStill(run, still),
  );
  find("#panes").append(pane);
  return () => cleanUp([...cleanups, () => pane.remove()]);
}

/** Shows a progress bar and Cancel while a run is computed, and the reason if it fails. */
function showProgress(run: Run, work: HTMLElement): () => void {
  // The bar is never indeterminate: without a GPU, its animation would take the cores from the engines.
  const progress = make("progress", { "aria-label": `Progress of ${run.name}` });
  const cleanups = [
    effect(() => {
      progress.value = run.progress.value;
    }),
    effect(() => {
      work.classList.toggle("behind", run.summary.value !== undefined);
      // On the Write screen, the editor reports a script's error instead.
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
  return () => cleanUp(cleanups);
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
    const simulator = find("#simulator");
    const rows = Math.ceil(length / columns);
    Object.assign(simulator.dataset, { panes: length, rows });
    simulator.style.cssText = `--panes:${length};--columns:${columns};--rows:${rows};--flow:${byColumn ? "column" : "row"}`;
    untracked(measure);
  });
  effect(() => {
    const all = runs.value;
    find("#simulator").toggleAttribute("data-alike", all.length > 1 && all.every(({ title }) => title === all[0]?.title));
  });
  effect(() => {
    find("#simulator").toggleAttribute("data-stacked", !!viewEntry.value?.isStacked);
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
    cleanUp(removers.splice(all.length));
    for (const run of all.slice(removers.length)) removers.push(untracked(() => addPane(run, removers.length)));
    observer.disconnect();
    // A note that makes a pane taller can move its picture without resizing it.
    for (const element of [stage, ...findAll(".pane, .place", panes)]) observer.observe(element);
    measure();
  });
}
