import { effect } from "@preact/signals-core";
import { find, findAll, make } from "../base/dom";
import { count } from "../base/format";
import type { Run } from "../playback/run";
import { runs } from "../playback/runs";
import { view } from "../state/state";

/** Shows the keys that the current view uses, and no others. */
export function startLegend(): void {
  effect(() => {
    const all = runs.value;
    const follows = (run: Run) => run.follows(view.value);
    const [following, others] = [all.filter(follows), all.filter((run) => !follows(run))];
    const gossips = others.some((run) => run.task === "gossip");
    const marks = all.flatMap(
      (run) => run.summary.value?.marks.filter((mark) => !follows(run) || mark === "failed" || mark === "cut") ?? [],
    );
    const keys =
      view.value === "matrix"
        ? ["pairs"]
        : [
            ...marks,
            "call",
            ...(following.length > 0 ? ["time", "leader"] : []),
            ...(others.length > 0 ? ["all"] : []),
            ...(gossips ? ["knowledge"] : ["unaware"]),
          ];
    for (const key of findAll("#legend [data-key]")) key.hidden = all.length === 0 || !keys.includes(key.dataset.key ?? "");

    const sizes = new Set(all.map((run) => run.plan.n));
    const stars = new Set(
      all
        .filter((run) => follows(run) || run.summary.value?.marks.includes("leader"))
        .map((run) => (run.task === "elect" ? "candidate" : follows(run) || run.task === "broadcast" ? "source" : "leader")),
    );
    const colours = new Set(others.map((run) => run.colour));
    find("#legend-top").textContent = sizes.size === 1 ? count([...sizes][0] ?? 0) : "n";
    find("#legend-star").textContent = [...stars].join(", ");
    find("#legend-all-text").textContent = gossips ? "all" : "reached";
    find("#legend-all").replaceChildren(...[...colours].map((colour) => make("i", { class: "dot", style: `background: ${colour}` })));
    for (const [mark, selector] of [
      ["walk", ".diamond"],
      ["token", ".token"],
    ] as const) {
      find(`#legend ${selector}`).style.color = all.find((run) => run.summary.value?.marks.includes(mark))?.colour ?? "";
    }
  });
}
