// The Density view: one node with all its edges, of which the calls use only a few.

import { count, percent } from "../../base/format";
import { stepOf } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { runs } from "../../playback/runs";
import { parameter } from "../../shell/catalog";
import { change, params, setting } from "../../state/state";
import { commonColour, key, keyIf } from "../legend/keys";
import type { View } from "./view";

const usedEdges = (run: Run) => run.info.value.spokes?.usedEdges;

/** The view's lesson, given only if some pane used fewer than half of its edges. */
function conclusion(all: Run[]): string {
  const isShown = all.some((run) => (usedEdges(run)?.at(-1) ?? 1) < 0.5);
  return isShown ? "A node makes only so many calls, so most edges of a dense graph are never used." : "";
}

function compareDensities(): void {
  const { algorithm = "push-pull", n = 0 } = runs.peek()[0]?.plan ?? {};
  // Degree 16 is sparse only among many nodes, and a stored graph of log² n grows large.
  const size = n >= 200 && n <= 100_000 && setting("graph") !== "file" ? n : 1000;
  const single = Object.fromEntries(
    Object.entries(params.peek()).flatMap(([name, value]) => (parameter(name)?.isSetting ? [[name, value.split(",")[0]]] : [])),
  );
  change({ ...single, algorithm, graph: "regular", n: String(size), degree: "16,auto,complete" }, { touched: ["degree"] });
}

export const density: View = {
  hint(all) {
    const parallel = setting("graph").includes("regular") ? " Parallel edges count once." : "";
    const point = all.some(stepOf) ? ` ${conclusion(all)}` : "";
    return `Each spoke is an edge of one node, lit once a call in either direction has used it.${parallel}${point}`;
  },
  legend(ranges) {
    const hasBegun = ranges.some(({ to }) => to > 0);
    return [
      ...keyIf(hasBegun, "used", [{ path: "M0 6h16", colour: commonColour(ranges), stroke: 2.5 }], "edge used by a call"),
      key("unused", [{ path: "M0 6h16", colour: "--faint", stroke: 1 }], "edge not used"),
    ];
  },
  caption(run, step) {
    const share = usedEdges(run)?.[step];
    if (share === undefined) return "";
    return `${run.summary.value?.drawn ? "≈ " : ""}${percent(Number(share.toPrecision(share > 0.99 ? 4 : 2)))} of all edges used`;
  },
  sampling: (_, { drawn }) => (drawn ? `Share estimated from ${count(drawn)} nodes` : ""),
  isAboutNode: () => true,
  conclusion,
  suggestion: () =>
    setting("degree").includes(",") ? undefined : { label: "Compare sparse, log² n and complete", action: compareDensities },
};
