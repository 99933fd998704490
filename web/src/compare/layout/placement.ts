// The layout that the style sheet cannot do alone: it measures the room around the pictures, and moves cards to fit.

import { effect, signal } from "@preact/signals-core";
import { find, keepIn } from "../../base/dom";
import { glide, sizeOf } from "../../base/visibility";
import { hasError, onlyBeliefs, runs } from "../../playback/runs";
import { isFigure, params, plan, screen, selectedNode } from "../../state/state";
import { type Chart, chartOf } from "../charts/table";

/** Scrolls pictures out from under the pinned timeline, but never so far that the top of kept leaves the window. */
export function scrollAboveTimeline(pictures: Element, kept = pictures): void {
  const covered = pictures.getBoundingClientRect().bottom - (innerHeight - find("#foot").offsetHeight);
  const by = Math.min(covered, kept.getBoundingClientRect().top);
  if (by > 0) glide(by);
}

/** The id of the chart card that must stay in view, or "". Errors and wrong beliefs are drawn only in the knowledge card. */
function featuredCard(asked: Chart | undefined): string {
  if (onlyBeliefs.value) return "knowledge";
  if (asked?.comesIntoView) return asked.card;
  return hasError(runs.value) ? "knowledge" : "";
}

export function startLayout(): void {
  const controls = sizeOf(find("#controls"));
  const more = find("#more");
  effect(() =>
    document.documentElement.style.setProperty(
      "--controls",
      `${Math.max(0, controls.value.height - (more.hidden ? 0 : more.offsetHeight + 8))}px`,
    ),
  );

  // If there is a column beside the panes, cards that come and go are put there, so that the panes keep their size.
  const aside = find("#aside");
  const simulator = find("#simulator");
  const isBeside = signal(false);
  const [charts, spending, knowledge] = [find("#charts"), find("#spending"), find("#knowledge")];
  new ResizeObserver(() => {
    isBeside.value = aside.offsetWidth > 0 && aside.offsetLeft > simulator.offsetLeft;
  }).observe(aside);
  effect(() => {
    const hasColumn = isBeside.value && !isFigure.value;
    keepIn(hasColumn || (isBeside.value && screen.value === "write") ? aside : find("#foot"), find("#inspector"));
    // The column has no room for both the inspector and a chart.
    const hasRoom = hasColumn && selectedNode.value === undefined;
    // The featured chart must be in view. params is only peeked, so that choosing a measure in a chart does not move it.
    const featured = featuredCard(plan.value && chartOf(params.peek()));
    Object.assign(simulator.dataset, { story: featured, chart: chartOf()?.card ?? "" });
    keepIn(hasRoom && screen.value === "compare" && !featured ? aside : charts, find("#ending"));
    keepIn(hasRoom && featured === "spending" ? aside : charts, spending);
    if (hasRoom && featured === "knowledge") keepIn(aside, knowledge);
    else if (knowledge.parentElement === aside) charts.querySelector(":scope > .chart-key")?.before(knowledge);
  });
}
