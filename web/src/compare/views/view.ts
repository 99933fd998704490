import type { Summary } from "../../messages/engine";
import type { Run } from "../../playback/run";
import type { Showing } from "../../playback/showing";
import type { Key, StepRange } from "../legend/keys";

/** What the page says of a view. Its title, its film parts and its drawing are in internal/picture/scene/views.go. */
export interface View {
  /** The line under the panes while they play, which says how to read them. */
  hint(runs: Run[]): string;
  /** The legend's keys for a range of steps in each run. */
  legend(ranges: StepRange[]): Key[];
  /** The number under a pane after a step. By default it is the share that the nodes know. */
  caption?(run: Run, step: number): string | undefined;
  /** What is sampled or left out of a pane's picture. It is empty if the picture shows everything. */
  sampling(run: Run, summary: Summary, showing: Showing): string;
  /** The picture's numbers in words, for a reader who cannot see it. */
  describe?(run: Run, summary: Summary): string;
  /** The hint and legend for the task membership, if its picture differs. */
  beliefs?: BeliefWords;
  /** Whether a run's picture is about one node, also while none is selected. */
  isAboutNode?(run: Run): boolean;
  /** A sentence to add to the verdict once the runs have ended. */
  conclusion?(runs: Run[]): string;
  /** A next thing to try, which is offered after the hint. */
  suggestion?(): { label: string; action(): void } | undefined;
}

export interface BeliefWords {
  hint(runs: Run[]): string;
  legend(runs: Run[], showing: Showing): Key[];
}
