// The text around each picture, and the place where the picture goes.

import { computed, effect } from "@preact/signals-core";
import { button, find, findAll, make } from "../base/dom";
import { count } from "../base/format";
import { handlePointer } from "../picture/camera";
import { showLabels } from "../picture/labels";
import { boxes } from "../picture/look";
import { showStill } from "../picture/still";
import { callsOf, isCostEstimated, knowledgeOf, samplingOf, statusOf } from "../playback/captions";
import { costOf, costs, hasEnded, stepOf } from "../playback/playback";
import type { Run } from "../playback/run";
import { restart, runs } from "../playback/runs";
import { costUnit, plan, screen, unit } from "../state/state";

import { lightCode } from "./code";
import { showSeeds } from "./seeds";

/** Beside the cost there is room for two short lines. */
const shortUnit = () => (unit.value === "messages" ? "× the minimum" : costUnit.value);

const highestCost = computed(() => Math.max(1e-9, ...runs.value.map((run) => costs(run).at(-1) ?? 0)));

function build(run: Run, index: number, stops: (() => void)[]): HTMLElement {
  const text = (tag: "h2" | "span" | "b" | "small", name: string, value: () => string) => {
    const [element, current] = [make(tag, { class: name, "data-text": "" }), computed(value)];
    stops.push(current.subscribe((words) => (element.textContent = words)));
    return element;
  };
  const [still, labels] = [make("div", { class: "still" }), make("div", { class: "labels" })];
  const plot = make("div", { class: "place", role: "img", "aria-label": `Picture of ${run.name}` }, still, labels);
  const paid = make("i");
  stops.push(computed(() => costOf(run) / highestCost.value).subscribe((share) => (paid.style.transform = `scaleX(${share})`)));
  const [seeds, code] = [
    make("div", { class: "seeds" }),
    find(`.algorithm[data-algorithm="${run.plan.algorithm}"] .code`).cloneNode(true) as HTMLElement,
  ];
  const cost = () => {
    const [value, bound] = [costOf(run), run.atLeast.value && hasEnded(run) ? "≥ " : isCostEstimated(run) ? "≈ " : ""];
    return value > 0 && value < 0.05 ? "<0.1" : bound + value.toFixed(1);
  };
  const isShort = () => hasEnded(run) && run.result.value?.record.complete === false;
  const work = make("div", { class: "work" });
  const pane = make(
    "section",
    { class: "pane", style: `--own: ${run.colour}`, "aria-label": run.name },
    make(
      "header",
      {},
      text("h2", "title", () => run.title),
      text("span", "detail", () => run.plan.detail),
      text("span", "status", () => statusOf(run)),
      text("span", "step", () => (run.summary.value && !hasEnded(run) ? `step ${count(stepOf(run))}` : "")),
    ),
    plot,
    text("b", "calls", () => callsOf(run)),
    work,
    text("small", "sampling", () => samplingOf(run)),
    make(
      "div",
      { class: "figures" },
      text("b", "cost", () => (run.summary.value ? cost() : "")),
      text("span", "unit", () =>
        run.summary.value ? (isShort() ? `${shortUnit().replace(" per ", "/")}, not\u00a0done` : shortUnit()) : "",
      ),
      make("div", { class: "paid" }, paid),
      text("span", "known", () => knowledgeOf(run)),
      seeds,
    ),
    code,
  );
  handlePointer(plot, index);
  const ending = computed(() => (hasEnded(run) && run.result.value ? (run.result.value.record.complete ? "complete" : "incomplete") : ""));
  stops.push(
    ending.subscribe((value) => (pane.dataset.ending = value)),
    showWork(run, work),
    showLabels(index, labels),
    showStill(run, still),
    showSeeds(run, seeds),
    lightCode(
      code,
      computed(() => run),
    ),
  );
  return pane;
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
  return () => {
    for (const stop of stops) stop();
  };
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
  effect(() => {
    const { columns = 3, byColumn = false, panes: { length } = { length: 3 } } = plan.value ?? {};
    const [simulator, rows] = [find("#simulator"), Math.ceil(length / columns)];
    Object.assign(simulator.dataset, { panes: length, rows });
    simulator.style.cssText = `--columns:${columns};--rows:${rows};--flow:${byColumn ? "column" : "row"}`;
    measure();
  });
  effect(() => {
    const stops: (() => void)[] = [];
    panes.replaceChildren(...runs.value.map((run, i) => build(run, i, stops)));
    for (const element of [stage, ...findAll(".place", panes)]) observer.observe(element);
    measure();
    return () => {
      observer.disconnect();
      for (const stop of stops) stop();
    };
  });
}
