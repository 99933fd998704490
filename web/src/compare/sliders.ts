import { computed, effect } from "@preact/signals-core";
import { find } from "../base/dom";
import { count } from "../base/format";
import { catalog } from "../shell/catalog";
import { change, plan, setting } from "../state/state";

/** Makes a slider step through values that a person would type. */
function startSlider(name: string, values: () => string[], current: () => number, numberOf: (value: string) => number): void {
  const [slider, field] = [find<HTMLInputElement>(`#slide-${name}`), find<HTMLInputElement>(`#set-${name}`)];
  const chosen = () => values()[slider.valueAsNumber] ?? "";
  effect(() => {
    const distances = values().map((value) => Math.abs(Math.log(numberOf(value) / (current() || 0.5))));
    slider.max = String(distances.length - 1);
    slider.value = String(distances.indexOf(Math.min(...distances)));
    slider.ariaValueText = count(current());
  });
  slider.addEventListener("input", () => (field.value = /^\d/.test(chosen()) ? count(Number(chosen())) : chosen()));
  slider.addEventListener("change", () => change({ [name]: chosen() === "auto" ? undefined : chosen() }));
}

export function startSliders(): void {
  const round = [1, 10, 100, 1e3, 1e4, 1e5, 1e6]
    .flatMap((power) => [1, 1.5, 2, 3, 4, 5, 7].map((digit) => digit * power))
    .filter(Number.isInteger);
  const nodes = computed(() => plan.value?.panes[0]?.n ?? (Number(setting("n")) || 1000));
  const auto = () => (setting("graph") === "preferential" ? 4 : Math.log2(nodes.value) ** 2);
  const degreeOf = (value: string) => (value === "auto" ? auto() : value === "complete" ? nodes.value : Number(value));
  const suits = (degree: number) => degree < nodes.value - 1 && degree !== auto() && (setting("graph") === "gnp" || degree % 2 === 0);
  startSlider(
    "n",
    () => round.filter((n) => n >= 4 && n <= catalog.mostNodes).map(String),
    () => nodes.value,
    Number,
  );
  startSlider(
    "degree",
    () => [...round.filter(suits).map(String), "auto", "complete"].sort((a, b) => degreeOf(a) - degreeOf(b)),
    () => Math.round(degreeOf(setting("degree").split(",")[0] ?? "")) || 0,
    degreeOf,
  );
}
