// The Network view: nodes by what they know, and the calls between them.

import { count } from "../../base/format";
import type { Summary } from "../../messages/engine";
import { stepOf } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { areCloseUps } from "../../playback/runs";
import type { Showing } from "../../playback/showing";
import { followedWalk, view } from "../../state/state";
import { distinct } from "../legend/keys";
import { nodeLegend } from "../legend/nodes";
import { networkBeliefs } from "./beliefs";
import type { View } from "./view";

/** What the followed walk has done so far, in the first pane that has it. */
export function walkHint(runs: Run[]): string {
  if (followedWalk.value === undefined || view.value !== "network") return "";
  const run = runs.find(({ info }) => info.value.trail?.hops);
  const hops = run?.info.value.trail?.hops;
  if (!run || !hops) return `No pane has a walk ${followedWalk.value}.`;
  const past = hops.filter(({ step }) => step <= stepOf(run));
  if (past.length === 0) return `Walk ${followedWalk.value} starts in step ${(hops[0]?.step ?? 0) + 1}.`;
  const loads = past.slice(-12).map(({ holds }) => count(holds));
  return `Walk ${followedWalk.value} collects what each host knows. Messages on board: ${past.length > 12 ? "… " : ""}${loads.join(" → ")}.`;
}

function hint(runs: Run[]): string {
  if (areCloseUps.value) {
    const ways = distinct(runs.map((run) => run.words.closeUp));
    return ways.length === 1 ? ways.join() : "Each disc is a node, and an arrow is a call. Point at a node to see its packets.";
  }
  const hasWalks = runs.some((run) => run.summary.value?.roles.some(({ mark }) => mark === "diamond"));
  return `Each dot is a node, and each line a call that someone pays for. Click a node to inspect it${hasWalks ? ", or a walk to follow it" : ""}.`;
}

/** Names what is sampled in a picture of nodes. shows says whether the picture depends on calls and on messages. */
export function nodeSampling({ drawn, oneIn, followed }: Summary, showing: Showing, shows = { calls: true, messages: true }): string {
  const parts = [];
  if (drawn) parts.push(`${count(drawn)} nodes and their calls`);
  if (oneIn > 1 && shows.calls) parts.push(`1 call in ${oneIn}`);
  if (followed && shows.messages) parts.push(`${followed} messages`);
  if (parts.length === 0) return "";
  return showing.isFigure() ? "A sample is drawn" : `Sample: ${parts.join("; ")}`;
}

export const network: View = {
  hint,
  legend: (ranges) => nodeLegend([], ranges),
  sampling: (_, summary, showing) => nodeSampling(summary, showing),
  beliefs: networkBeliefs,
};
