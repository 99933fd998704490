// The hints and legends for panes of the task membership, whose pictures show beliefs in place of messages.
// A legend holds for a whole run, since several steps pass in a second.

import type { Run } from "../../playback/run";
import type { Showing } from "../../playback/showing";
import { isPresenting } from "../../state/state";
import { disc, distinct, type Glyph, type Key, key } from "../legend/keys";
import type { BeliefWords } from "./view";

const [wedge, band, tip] = [
  "M8 12 2.4 2a11.5 11.5 0 0 1 11.2 0z",
  "M5.2 7 2.4 2a11.5 11.5 0 0 1 11.2 0L10.8 7a5.7 5.7 0 0 0-5.6 0z",
  "M3.6 4.2 2.4 2a11.5 11.5 0 0 1 11.2 0l-1.2 2.2a9 9 0 0 0-8.8 0z",
];
const [square, diamond, cell] = ["M3.5 1.5h9v9h-9z", "m8 0 6 6-6 6-6-6z", "M2 0h12v12H2z"];
const crossAt = (y: number): Glyph => ({ path: `m6 ${y} 4 4m0-4-4 4`, colour: "--surface", stroke: 1.2 });
const head = "M12 3l3.5 3-3.5 3";

type Entry = [isShown: boolean, name: string, ...glyphs: Glyph[]];

const visibleKeys = (entries: Entry[]): Key[] => entries.flatMap(([isShown, name, ...glyphs]) => (isShown ? key(name, glyphs, name) : []));

const numbersOf = (run: Run) => run.summary.value?.beliefs;

/** What occurs in these runs, and so needs a key. */
function featuresOf(runs: Run[], { lastStep }: Showing) {
  const colours = distinct(runs.map((run) => `--${run.plan.algorithm}`));
  const [ownColour = "--soft"] = colours.length === 1 ? colours : [];
  const hasTrouble = (wanted: string) =>
    runs.some((run) =>
      run.summary.value?.troubles.some(({ mark, spans }) => mark === wanted && spans.some(([first]) => first <= lastStep(run))),
    );
  const failures = hasTrouble("failed");
  const crashed: Entry = [failures, "crashed", { path: "m4 2 8 8m0-8-8 8", colour: "--ink", stroke: 2 }];
  return { ownColour, failures, crashed, losses: hasTrouble("lost"), suspects: runs.some((run) => numbersOf(run)?.hasSuspects) };
}

const hasProbes = (runs: Run[]) => runs.some((run) => numbersOf(run)?.hasProbes);

export const networkBeliefs: BeliefWords = {
  hint(runs) {
    const reading = runs[0]?.summary.value?.isCloseUp ? runs[0].words.closeUp : "Each dot is a node, and each line a message.";
    const action = hasProbes(runs) ? "Click a node and step forward to follow its probe." : "Click a node to crash it, or cut it off.";
    return `${reading} A mistake is holding a living node dead. ${action}`;
  },
  legend(runs, showing) {
    const { ownColour, failures, crashed, losses, suspects } = featuresOf(runs, showing);
    const near = runs.some((run) => run.summary.value?.isCloseUp);
    const far = runs.some((run) => !run.summary.value?.isCloseUp);
    // A figure names the messages beside their arrows.
    const messages = !showing.isFigure() || isPresenting.value || (showing.selectedNode() === undefined && near && runs.length === 1);
    const kinds = hasProbes(runs) && (near || showing.selectedNode() !== undefined);
    return visibleKeys([
      [near, "held alive", { path: wedge, colour: ownColour, opacity: 0.3 }],
      [near && suspects, "suspect", { path: band, colour: "--doubt" }],
      [near, "dead", { path: wedge, colour: "--ink" }, crossAt(2.4)],
      [near, "red: wrong", { path: wedge, colour: "--unaware", opacity: 0.5 }, { path: tip, colour: "--warning" }],
      [far && failures, "has missed a crash", { path: disc(8, 2.4), colour: "--unaware" }],
      [far, failures ? "knows of all" : "node", { path: disc(8, 5), colour: ownColour, opacity: 0.6 }],
      [suspects && (far || messages), "wrongly suspected", { path: diamond, colour: "--doubt" }],
      [
        !showing.isFigure() || ((far || messages) && runs.some((run) => numbersOf(run)?.mistakes[showing.lastStep(run)])),
        "buried alive",
        { path: square, colour: "--warning" },
      ],
      ...(far || !showing.isFigure() ? [crashed] : []),
      [
        !showing.isFigure() && runs.some((run) => !kinds || !numbersOf(run)?.hasProbes),
        "message",
        { path: `M0 6h15${near ? head : ""}`, colour: "--soft", stroke: 1.2 },
      ],
      [messages && kinds, "ping", { path: `M0 6h15${head}`, colour: "--ink", stroke: 1.2 }],
      [messages && kinds, "answer", { path: `M1 6h2m2 0h2m2 0h2${head}`, colour: ownColour, stroke: 1.8 }],
      [messages && kinds, "help?", { path: `M0 6h5m3 0h7${head}`, colour: "--ink", stroke: 1.2 }],
      [!showing.isFigure() && losses, "lost", { path: "M0 6h9m1-3 6 6m0-6-6 6", colour: "--warning", stroke: 1.3 }],
    ]);
  },
};

export const matrixBeliefs: BeliefWords = {
  hint: (runs) => runs[0]?.words.matrix ?? "",
  legend(runs, showing) {
    const { ownColour, failures, suspects } = featuresOf(runs, showing);
    return visibleKeys([
      [true, "held alive", { path: cell, colour: ownColour, opacity: 0.24 }],
      [suspects, "suspect", { path: cell, colour: "--doubt" }, { path: "m8 3 3 3-3 3-3-3z", colour: "--surface" }],
      [suspects, "wrongly suspected", { path: cell, colour: "--doubt" }, { path: "M3 1h10v10H3z", colour: "--warning", stroke: 1.6 }],
      [failures, "dead", { path: cell, colour: "--ink" }, crossAt(4)],
      [true, "buried alive", { path: cell, colour: "--warning" }, crossAt(4)],
      [failures, "crash not noticed", { path: cell, colour: "--warning", opacity: 0.3 }],
    ]);
  },
};

/** Follow and Tree both show the news of one node. */
export const newsBeliefs: BeliefWords = {
  hint: (runs) =>
    `Each node shows what it believes of ${runs[0]?.reach?.name ?? "one node"}, the star. Click a node to follow the news of it.`,
  legend(runs, showing) {
    const { ownColour, failures, crashed, suspects } = featuresOf(runs, showing);
    return visibleKeys([
      [true, "holds it alive", { path: disc(8, 4), colour: ownColour, opacity: 0.4 }],
      [failures, "alive, wrongly", { path: disc(8, 3.5), colour: "--warning", stroke: 1.3 }],
      [suspects, "suspect", { path: diamond, colour: "--doubt" }],
      [failures, "dead", { path: square, colour: "--ink" }],
      [true, "dead, wrongly", { path: square, colour: "--warning" }],
      crashed,
    ]);
  },
};
