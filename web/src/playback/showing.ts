// What panes show. Their words and keys are worked out from this, so that a figure on paper gets the same as the live one.

import type { ViewName } from "../messages/engine";
import { isFigure, selectedNode, unit, view } from "../state/state";
import { isHeld, stepOf, timeOf } from "./playback";
import type { Run } from "./run";
import { runs } from "./runs";

export interface Showing {
  runs(): Run[];
  view(): ViewName;
  selectedNode(): number | undefined;
  /** What the cost counts. */
  unit(): string;
  isFigure(): boolean;
  /** How far a run has come, in steps. */
  timeOf(run: Run): number;
  /** The last step that the reader can get to. A key for anything later would give it away. */
  lastStep(run: Run): number;
}

/** The page's own panes. An effect follows only the signals that it asks for. */
export const live: Showing = {
  runs: () => runs.value,
  view: () => view.value,
  selectedNode: () => selectedNode.value,
  unit: () => unit.value,
  isFigure: () => isFigure.value,
  timeOf,
  lastStep: (run) => (isHeld.value ? stepOf(run) : run.steps),
};
