// The Follow and Tree views, which show how one message spreads.

import { count } from "../../base/format";
import type { Run } from "../../playback/run";
import { nodeLegend } from "../legend/nodes";
import { newsBeliefs } from "./beliefs";
import { nodeSampling } from "./network";
import type { View } from "./view";

/** Names the followed message, if some run follows one that the reader can choose. */
function whoseMessage(following: Run[]): string {
  const run = following.find(({ reach }) => reach?.name);
  return run ? `The ${run.words.start} of ${run.reach?.name} starts at the star. ` : "";
}

const heardBy = ({ reach }: Run, step: number) => (reach?.name ? `${count(reach.nodes[step] ?? 0)} heard` : undefined);

export const follow: View = {
  hint: (runs) => `${whoseMessage(runs)}Colour shows when each node heard it.${whoseMessage(runs) && " Click a node to follow its own."}`,
  legend: (ranges) => nodeLegend(ranges, []),
  caption: heardBy,
  sampling: (_, summary, showing) => nodeSampling(summary, showing, { calls: false, messages: false }),
  beliefs: newsBeliefs,
  isAboutNode: () => true,
};

/** Tree shows the algorithm's own trees where it has any, and otherwise follows one message. */
const followsMessage = (run: Run) => !run.info.value.trees?.trees;

export const tree: View = {
  hint: (runs) => `${whoseMessage(runs.filter(followsMessage))}Each ring is one step, and a line shows who told whom.`,
  legend: (ranges) =>
    nodeLegend(
      ranges.filter(({ run }) => followsMessage(run)),
      ranges.filter(({ run }) => !followsMessage(run)),
    ),
  caption: (run, step) => (followsMessage(run) ? heardBy(run, step) : undefined),
  sampling: (run, summary, showing) => nodeSampling(summary, showing, { calls: !followsMessage(run), messages: true }),
  beliefs: newsBeliefs,
  isAboutNode: followsMessage,
};
