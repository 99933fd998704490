// The form that designs a custom experiment. It holds no state: the design is in the link.

import { effect } from "@preact/signals-core";
import { choose, find, findAll, make, onFollow } from "../base/dom";
import type { Choice } from "../messages/engine";
import { adjust, type Changes, change, setting } from "../state/state";
import { changeDesign, designed, isOwn, ownPlan } from "./design";

const select = (name: string) => find<HTMLSelectElement>(`#own-${name}`);
const input = (name: string) => find<HTMLInputElement>(`#own-${name}`);

/** Rebuilding choices that are the same would take the focus from them. */
function fill(place: HTMLElement, offers: Choice[], build: () => Node[]): void {
  const key = JSON.stringify(offers);
  if (place.dataset.offers !== key) place.replaceChildren(...build());
  place.dataset.offers = key;
}

function showOptions(name: string, offers: Choice[], chosen: string): void {
  const options = (ofConstants: boolean) =>
    offers.filter(({ isConstant }) => !!isConstant === ofConstants).map(({ name, label }) => make("option", { value: name }, label));
  const constants = options(true);
  fill(select(name), offers, () => [...options(false), ...(constants[0] ? [make("optgroup", { label: "Constants" }, ...constants)] : [])]);
  choose(select(name), chosen);
}

function showCheckboxes(offers: Choice[], list: string): void {
  const place = find("#own-words");
  const box = ({ name, label }: Choice) => make("label", { class: "chip" }, make("input", { type: "checkbox", value: name }), label);
  fill(place, offers, () => offers.map(box));
  const chosen = list.split(",").map((word) => word.trim().toLowerCase());
  for (const box of findAll<HTMLInputElement>("input", place)) box.checked = chosen.includes(box.value);
  place.hidden = offers.length === 0;
  find("#own-list").hidden = offers.length > 0;
}

function show(): void {
  for (const element of findAll("#experiments [data-given]")) element.hidden = isOwn.value;
  for (const element of findAll("#experiments [data-own]")) element.hidden = !isOwn.value || !designed.value;
  find("#experiments").classList.toggle("own", isOwn.value);
  if (!isOwn.value || !designed.value) return;
  const { design, offers, refusal } = designed.value;
  for (const name of ["measure", "vary", "series"] as const) showOptions(name, offers[name] ?? [], design[name]);
  showOptions("algorithm", offers.algorithm ?? [], setting("algorithm").split(",")[0] ?? "");
  find("#own-held-algorithm").hidden = design.series === "algorithm";
  showCheckboxes(offers["series-values"] ?? [], design.seriesValues);
  for (const [name, text] of Object.entries({
    "vary-values": design.varyValues,
    "series-values": design.seriesValues,
    runs: design.runs,
  })) {
    if (!("typing" in input(name).dataset)) input(name).value = text;
    input(name).ariaInvalid = refusal.startsWith(`${name}:`) ? "true" : null;
  }
  find("#own-held").hidden = !ownPlan.value;
  find("#own-held span").textContent = `Held as in the comparison: ${ownPlan.value?.workload.held}.`;
}

/** The changes for a new choice in a select. A newly chosen setting gets suggested values, and cannot be both the x axis and the series. */
function changesFor(name: string): Changes {
  const [vary, series] = [select("vary").value, select("series").value];
  const [noVary, noSeries] = [
    { vary: undefined, "vary-values": undefined },
    { series: undefined, "series-values": undefined },
  ];
  if (name === "vary") return { ...(vary === series && noSeries), ...noVary, vary, "log-axes": undefined };
  if (name === "series") return { ...(vary === series && noVary), ...noSeries, series };
  return { measure: select("measure").value, "log-axes": undefined };
}

function onCheckbox({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return;
  const ticked = findAll<HTMLInputElement>("#own-words :checked").map((box) => box.value);
  if (ticked.length > 0) changeDesign({ "series-values": ticked.join() });
  else target.checked = true;
}

export function startForm(run: () => void): void {
  effect(show);
  for (const name of ["measure", "vary", "series"]) select(name).addEventListener("change", () => changeDesign(changesFor(name)));
  select("algorithm").addEventListener("change", () => {
    changeDesign({});
    change({ algorithm: select("algorithm").value }, { history: "replace" });
  });
  find("#own-words").addEventListener("change", onCheckbox);
  for (const name of ["vary-values", "series-values", "runs"]) {
    const field = input(name);
    const commit = () => {
      if (!("typing" in field.dataset)) return;
      delete field.dataset.typing;
      changeDesign({ [name]: field.value.trim() || undefined });
    };
    field.addEventListener("input", () => field.toggleAttribute("data-typing", true));
    field.addEventListener("blur", commit);
    field.addEventListener("keydown", ({ key }) => {
      if (key !== "Enter") return;
      commit();
      run();
    });
  }
  onFollow(find("#own-held a"), () => adjust({ screen: undefined, experiment: undefined, lesson: undefined }, true));
}
