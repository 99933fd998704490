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
    const isGraded = others.some((run) => run.words.scale);
    const roles = others.flatMap((run) => run.summary.value?.roles.map((role) => ({ ...role, colour: run.colour })) ?? []);
    const marks = [...roles.map((role) => role.mark), ...all.flatMap((run) => run.summary.value?.troubles ?? [])];
    const keys =
      view.value === "matrix"
        ? ["pairs"]
        : [
            ...marks,
            "call",
            ...(following.length > 0 ? ["time", "star"] : []),
            ...(others.length > 0 ? ["all"] : []),
            ...(isGraded ? ["knowledge"] : ["unaware"]),
          ];
    for (const key of findAll("#legend [data-key]")) key.hidden = all.length === 0 || !keys.includes(key.dataset.key ?? "");

    const sizes = new Set(all.map((run) => run.plan.n));
    const stars = following.map((run) => ({ mark: "star", name: run.words.origin }));
    const colours = new Set(others.map((run) => run.colour));
    find("#legend-top").textContent = sizes.size === 1 ? count([...sizes][0] ?? 0) : "n";
    find("#legend-all-text").textContent = [...new Set(others.map((run) => run.words.done))].join(", ");
    find("#legend-all").replaceChildren(...[...colours].map((colour) => make("i", { class: "dot", style: `background: ${colour}` })));
    for (const [mark, named] of Map.groupBy([...roles, ...stars], (role) => role.mark)) {
      find(`#legend [data-key=${mark}] span`).textContent = [...new Set(named.map((role) => role.name))].join(", ");
    }
    for (const mark of ["diamond", "triangle"]) {
      find(`#legend [data-key=${mark}] i`).style.color = roles.find((role) => role.mark === mark)?.colour ?? "";
    }
  });
}
