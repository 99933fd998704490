// What the style sheet cannot know about the room that the pictures have.

import { effect, signal } from "@preact/signals-core";
import { find, keepIn } from "../../base/dom";
import { glide, sizeOf } from "../../base/visibility";
import { onlyBeliefs } from "../../playback/runs";
import { isFigure, params, plan, screen, selectedNode } from "../../state/state";
import { hasError } from "../charts/knowledge";
import { type Chart, chartOf } from "../charts/table";

/** Scrolls pictures out from under the pinned timeline, but never so far that the top of kept leaves the window. */
export function uncover(pictures: Element, kept = pictures): void {
  const covered = pictures.getBoundingClientRect().bottom - (innerHeight - find("#foot").offsetHeight);
  const by = Math.min(covered, kept.getBoundingClientRect().top);
  if (by > 0) glide(by);
}

/** The card that tells the story of the runs. Errors and wrong beliefs are drawn only in the knowledge card. */
function storyCard(asked: Chart | undefined): string {
  if (onlyBeliefs.value) return "knowledge";
  if (asked?.comesIntoView) return asked.card;
  return hasError.value ? "knowledge" : "";
}

export function startFitting(): void {
  const [controls, more] = [sizeOf(find("#controls")), find("#more")];
  effect(() =>
    document.documentElement.style.setProperty(
      "--controls",
      `${Math.max(0, controls.value.height - (more.hidden ? 0 : more.offsetHeight + 8))}px`,
    ),
  );

  // Where a column stands beside the panes, what comes and goes takes its room from that.
  const [aside, simulator, isBeside] = [find("#aside"), find("#simulator"), signal(false)];
  const [charts, spending, knowledge] = [find("#charts"), find("#spending"), find("#knowledge")];
  new ResizeObserver(() => {
    isBeside.value = aside.offsetWidth > 0 && aside.offsetLeft > simulator.offsetLeft;
  }).observe(aside);
  effect(() => {
    const hasColumn = isBeside.value && !isFigure.value;
    keepIn(hasColumn || (isBeside.value && screen.value === "write") ? aside : find("#foot"), find("#inspector"));
    // The column has no room for both the inspector and a chart.
    const hasRoom = hasColumn && selectedNode.value === undefined;
    // A chart that tells the story must be in view. Choosing a measure in the chart itself does not move it.
    const story = storyCard(plan.value && chartOf(params.peek()));
    Object.assign(simulator.dataset, { story, chart: params.value.chart ?? "" });
    keepIn(hasRoom && screen.value === "compare" && !story ? aside : charts, find("#ending"));
    keepIn(hasRoom && story === "spending" ? aside : charts, spending);
    if (hasRoom && story === "knowledge") keepIn(aside, knowledge);
    else if (knowledge.parentElement === aside) charts.querySelector(":scope > .chart-key")?.before(knowledge);
  });
}
