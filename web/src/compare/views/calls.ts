// The Calls view: a row for each node, a column for each step, and a mark for each call.

import { count, counted } from "../../base/format";
import type { Summary } from "../../messages/engine";
import type { Run } from "../../playback/run";
import type { Showing } from "../../playback/showing";
import { reading } from "../../state/state";
import { distinct, keyIf, marks, type StepRange } from "../legend/keys";
import type { View } from "./view";

const glyph = (colour: string) => [{ path: "M2 4h12v4H2z", colour }];

function legend(ranges: StepRange[]) {
  const occurs = (name: string) => ranges.some(({ run }) => run.summary.value?.troubles.some((role) => role.mark === name));
  const hasLostCalls = ranges.some(({ run }) => run.info.value.calls?.hasLostCalls);
  return [
    // A scene's text says what a mark is.
    ...keyIf(reading.value !== "scene", "mark", glyph(`--${ranges[0]?.run.plan.algorithm}`), "a call"),
    ...keyIf(hasLostCalls, "lost", glyph("--ink"), "lost call"),
    ...keyIf(occurs("failed"), "failed", marks.failed ? [marks.failed("")] : [], "failed"),
    ...keyIf(occurs("cut"), "cut", [{ path: "M2 0h12v12H2z", colour: "--warning", opacity: 0.25 }], "cut"),
  ];
}

/** One note under the last pane serves them all. */
function sampling(run: Run, _: Summary, showing: Showing): string {
  const rowsOf = (one: Run) => one.info.value.calls?.scale?.rows ?? one.plan.n;
  const sampled = showing.runs().filter((other) => rowsOf(other) < other.plan.n);
  if (run !== showing.runs().at(-1)) return "";
  if (!sampled[0]) return "Each row is a node, and each mark a call.";
  const sizes = distinct(sampled.map((other) => count(other.plan.n))).join(" or ");
  return `Rows are a random sample of ${rowsOf(sampled[0])} out of ${sizes} nodes.`;
}

/** The calls per node in a run, and in each of its phases. */
export function describeCalls(run: Run, { calls, phases }: Summary): string {
  const between = (first: number, last: number) => ((calls[last] ?? 0) - (calls[first - 1] ?? 0)).toFixed(1);
  const parts = phases.map(({ label, first, last }) => `${label}: ${between(first, last)} in steps ${first} to ${last}.`);
  return [`${between(1, run.steps)} calls per node in ${counted(run.steps, "step")}.`, ...parts].join(" ");
}

export const calls: View = {
  hint: () => "Each mark is one call, so the run with the least ink is the cheapest. The shortest is the quickest.",
  legend,
  sampling,
  describe: describeCalls,
};
