// The form of settings. It shows the current values and any refusals, and turns the user's edits into changes of state.

import { effect, signal } from "@preact/signals-core";
import { button, choose, find, findAll, make, onClick } from "../../base/dom";
import { count } from "../../base/format";
import { ownScript } from "../../engine/script";
import { catalog, parameter } from "../../shell/catalog";
import {
  awaitingGraph,
  change,
  changed,
  hasPictures,
  isFigure,
  navigate,
  notices,
  only,
  ownGraph,
  params,
  plan,
  problems,
  setting,
  showView,
  view,
} from "../../state/state";
import { openGraphDialog } from "../graph/sources";
import { startSliders } from "./sliders";

type Field = HTMLInputElement | HTMLSelectElement;

const fields = findAll<Field>("#controls [id^=set-]");
const chips = findAll<HTMLInputElement>("#algorithms input");
/** The settings whose controls are always visible. */
const mainSettings = ["algorithm", "n", "degree", "seed"];

const isMoreOpen = signal(false);

/** The field that was edited last. If its change is refused, it keeps its text so that the user can correct it. */
let lastTyped: Field | undefined;

function textOf(name: string): string {
  const named = plan.value?.names?.fields[name];
  if (named) return named;
  const list = (name === "n" || name === "seed" ? setting(name) : (params.value[name] ?? "")).split(",");
  if (name === "n" && plan.value && setting("graph") === "file") return count(plan.value.panes[0]?.n ?? 0);
  return name === "n" && list.length === 1 && /^\d+$/.test(setting(name)) ? count(Number(list[0])) : list.join(", ");
}

function showSettings(): void {
  const algorithms = setting("algorithm").split(",");
  const graphs = setting("graph").split(",");
  const isRefused = problems.value.length > 0;
  for (const chip of chips) chip.checked = algorithms.includes(chip.value);
  find(".chip:has([value=script])").hidden = ownScript.value === undefined;
  for (const field of fields) {
    const auto = plan.value?.autos[field.name];
    if (field instanceof HTMLSelectElement) choose(field, setting(field.name));
    else if (!("typing" in field.dataset) && !(field === lastTyped && isRefused)) field.value = textOf(field.name);
    if (field instanceof HTMLInputElement && parameter(field.name)?.default === "auto") {
      const word = field.name === "degree" && !graphs.includes("preferential") ? "log² n" : "auto";
      const resolved = auto === "complete" ? auto : `${word} ${word === "auto" ? "=" : "≈"} ${auto}`;
      field.placeholder = auto && !params.value[field.name] ? resolved : word;
    }
  }
  for (const field of findAll("#more .field")) {
    const uses = field.dataset.for?.trim();
    const isUsed = (name: string) => algorithms.includes(name) || plan.value?.panes.some((pane) => pane.parts.includes(name));
    const isIrrelevant = field.contains(find("#set-fail-at")) && setting("failures") === "0" && setting("fail-at") === "auto";
    field.hidden = isIrrelevant || (!!uses && !uses.split(" ").some(isUsed));
  }
  find("#constants").hidden = !find("#constants").querySelector(".field:not([hidden])");
  find(".dial[data-name=degree]").hidden = !graphs.some((graph) => catalog.graphsWithDegree.includes(graph));
  for (const input of findAll<HTMLInputElement>("#set-n, #slide-n")) input.disabled = setting("graph") === "file";

  const others = catalog.parameters.filter(({ name, isSetting }) => isSetting && !mainSettings.includes(name) && name in params.value);
  find("#changed").replaceChildren(
    ...others.map(({ name, label }) => {
      const text = plan.value?.phrases[name] ?? `${label}: ${setting(name)}`;
      return make(
        "li",
        { "data-name": name },
        button(text, () => change({ [name]: undefined }), { title: "Back to the default", "aria-label": `${text}. Remove` }),
      );
    }),
  );
}

function commit(field: Field): void {
  const text = field.value.trim();
  delete field.dataset.typing;
  if (field.name === "graph" && text === "file" && !ownGraph.peek()) {
    field.value = setting("graph");
    openGraphDialog();
    return;
  }
  lastTyped = field;
  const isDefault = text === "" || (field instanceof HTMLSelectElement && text === parameter(field.name)?.default);
  change({ [field.name]: isDefault ? undefined : text }, { typed: field.name });
}

async function toggleAlgorithm(): Promise<void> {
  const algorithm = chips.flatMap((other) => (other.checked ? other.value : [])).join();
  if (!algorithm) {
    problems.value = [{ setting: "algorithm", message: "algorithm: keep at least one; tick another before you untick this one" }];
    return;
  }
  // Only the reader's own graph is refused for an algorithm. Any other gives way.
  const [refusal] = await change({ algorithm });
  if (refusal?.setting === "graph")
    find("#problems p").append(
      ". ",
      button("Use the complete graph", () => change({ algorithm, graph: "complete" })),
    );
}

/** Makes a button expand and collapse something, by calling show with the new state. */
function onDisclosure(selector: string, show: (isOpen: boolean) => void): void {
  const trigger = find(selector);
  trigger.addEventListener("click", () => {
    trigger.ariaExpanded = String(trigger.ariaExpanded !== "true");
    show(trigger.ariaExpanded === "true");
  });
}

export function startControls(): void {
  find("#controls").addEventListener("submit", (event) => event.preventDefault());
  for (const field of fields) {
    field.addEventListener("input", () => field.toggleAttribute("data-typing", true));
    field.addEventListener("change", () => commit(field));
    field.addEventListener("blur", () => delete field.dataset.typing);
  }
  for (const chip of chips) chip.addEventListener("change", toggleAlgorithm);
  onDisclosure("#all-algorithms", (isOpen) => find("#algorithms").classList.toggle("all", isOpen));
  onDisclosure("#show-more", (isOpen) => {
    isMoreOpen.value = isOpen;
  });
  effect(() => {
    find("#more").hidden = !isMoreOpen.value && !isFigure.value;
  });
  const nextSeeds = (seeds = "1") =>
    seeds
      .split(",")
      .map((seed, _, all) => Number(seed) + all.length)
      .join();
  onClick("#next-seed", () =>
    navigate((current) => changed(current, { seed: nextSeeds(current.seed), step: undefined, cost: undefined, walk: undefined }), {
      touched: ["seed"],
    }),
  );
  onClick("#reset", () =>
    navigate((current) => only(current, (name) => !parameter(name)?.isSetting && !["step", "cost", "node", "walk"].includes(name))),
  );
  startSliders();
  effect(showSettings);

  const views = findAll<HTMLInputElement>("[name=view]");
  for (const input of views) input.addEventListener("change", () => showView(input.value));
  effect(() => {
    for (const input of views) input.checked = hasPictures.value && input.value === view.value;
  });
  effect(() => {
    const lacksGraph = [
      "graph: this link needs its graph file, which was too large to travel with it. ",
      button("Choose the file", openGraphDialog),
    ];
    find("#problems").replaceChildren(
      ...problems.value.map(({ setting, message }) =>
        make("p", { class: "problem" }, ...(setting === "graph" && awaitingGraph.value ? lacksGraph : [message])),
      ),
      ...notices.value.map((text) => make("p", { class: "notice" }, text)),
    );
    for (const field of [...fields, find<HTMLInputElement>("#node")]) {
      const isRefused = problems.value.some((problem) => problem.setting === (field.name || field.id));
      field.ariaInvalid = isRefused ? "true" : null;
    }
  });
}
