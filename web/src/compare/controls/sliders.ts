// A slider for each number. The lab shows those of n and the degree, and a figure those that it names.

import { computed, effect, signal } from "@preact/signals-core";
import { find, make } from "../../base/dom";
import { count, percent, tiny } from "../../base/format";
import { until } from "../../base/until";
import type { Parameter, Params, TrendPlan } from "../../messages/engine";
import { atEnd, moment, playing, seek } from "../../playback/playback";
import { filmed, runs } from "../../playback/runs";
import { catalog } from "../../shell/catalog";
import { precomputed } from "../../shell/precomputed";
import { edits } from "../../state/address";
import {
  adjust,
  authored,
  change,
  hasControl,
  hasPanes,
  isFigure,
  linkedControl,
  plan,
  setting,
  settingIn,
  settled,
} from "../../state/state";
import { labelOf } from "../graph/names";

/** Up to this n, the runs are updated while a slider moves. */
const maxLiveNodes = 2000;
/** The end of a figure's slider for n. */
const maxFigureNodes = 10_000;

const listOf = (name: string) => setting(name).split(",");
const nodes = computed(() => plan.value?.panes[0]?.n ?? (Number(listOf("n")[0]) || 1000));

/** The value that each slider shows, which during a drag is ahead of the settings. */
export const sliderValues = signal<Params>({});

/** The number that a value of a setting stands for, in a run on n nodes. */
export function numberOf(name: string, value: string, n = nodes.value): number {
  if (value.endsWith("%")) return (Number.parseFloat(value) * n) / 100;
  if (name !== "degree" || /^\d/.test(value)) return Number(value === "auto" ? plan.value?.autos[name]?.replaceAll(",", "") : value);
  return value === "complete" ? n : setting("graph") === "preferential" ? 4 : Math.log2(n) ** 2;
}

/** A trend's slider stops at its points. Without panes to run, it goes on to the precomputed sizes. */
function trendStops({ values, extendsCost }: TrendPlan): string[] {
  const sizes = extendsCost && !hasPanes.value ? (precomputed.value.cost ?? []).map(({ x }) => x) : [];
  const larger = [...new Set(sizes)].filter((size) => size > Number(values.at(-1))).sort((a, b) => a - b);
  return [...values, ...larger.map(String)];
}

/** The values that a slider can stop at. It edits the first value of a list, and skips the list's other values. */
export function stopsOf({ name, stops = "" }: Parameter): string[] {
  const [graph, n] = [setting("graph"), nodes.value];
  let all = stops.split(" ");
  if (plan.value?.trend?.setting === name) {
    all = trendStops(plan.value.trend);
  } else if (name === "n") {
    const max = runs.value.some((run) => run.hasBeliefs) ? catalog.mostMembers : isFigure.value ? Math.max(maxFigureNodes, n) : Infinity;
    all = all.filter((stop) => Number(stop) <= max && (!graph.includes("regular") || Number(stop) % 2 === 0));
  } else if (name === "source") {
    all = all.filter((stop) => stop === "auto" || Number(stop) < n);
  } else if (name === "degree") {
    const isPossible = (degree: number) => graph === "gnp" || (degree * (graph === "regular" ? n : 1)) % 2 === 0;
    all = all.filter((stop) => Number(stop) < n - 1 && Number(stop) >= (isFigure.value ? 3 : 1) && isPossible(Number(stop)));
    all = [...all, "auto", "complete"].sort((a, b) => numberOf(name, a) - numberOf(name, b));
  }
  const [low = 0, high] =
    linkedControl(name)
      ?.split(/:|\.\./)
      .slice(1)
      .map(Number) ?? [];
  if (high !== undefined && plan.value?.trend?.setting !== name) {
    const hasNumber = (stop: string) => name === "degree" || /^\d/.test(stop);
    all = all.filter((stop) => hasNumber(stop) && low <= numberOf(name, stop) && numberOf(name, stop) <= high);
  }
  // The slider can always return to where it began. In a scene, the link may have had another value than the author.
  for (const start of [authored.value, edits.value.opened]) {
    const [first = ""] = settingIn(start, name).split(",");
    const above = all.findIndex((stop) => numberOf(name, stop) > numberOf(name, first));
    if (!all.includes(first)) all = all.toSpliced(above < 0 ? all.length : above, 0, first);
  }
  return all.filter((stop) => !listOf(name).slice(1).includes(stop));
}

export function wordsFor(name: string, value: string): string {
  if (name === "degree" && value === "auto") return count(Math.min(nodes.value - 1, Math.round(numberOf(name, value))));
  if (name === "source" && plan.value?.names) return labelOf(value);
  if (!/^[\d.]+$/.test(value)) return value;
  if (name === "loss") return percent(Number(value));
  return Number(value) < 0.01 ? tiny(Number(value)) : count(Number(value));
}

/** One drag of a slider. During it, a run that was playing shows its end, since that is where a setting's effect is seen. */
class Drag {
  private readonly wasPlaying = playing.peek();
  private applied: string | undefined;
  private wanted: string | undefined;
  private isBusy = false;

  constructor(private readonly name: string) {}

  /** Applies the value. Only one set of runs is made at a time, and values that arrive meanwhile are skipped except the last. */
  async move(value: string): Promise<void> {
    this.wanted = value;
    if (this.isBusy) return;
    this.isBusy = true;
    while (this.wanted !== undefined && this.wanted !== this.applied) {
      await this.apply(this.wanted);
      await until(() => runs.value.every((run) => run.failure.value || (run.result.value && run.awaited.value === 0)));
    }
    this.isBusy = false;
  }

  async release(value: string): Promise<void> {
    this.wanted = undefined;
    const applying = value === this.applied ? settled() : this.apply(value);
    if (!hasPanes.peek()) return;
    if (this.wasPlaying) {
      seek(0, false);
      playing.value = true;
      return;
    }
    await applying;
    const released = plan.peek();
    await until(() => filmed.value);
    if (plan.peek() === released && !playing.peek()) adjust(atEnd.peek() ? { step: "end" } : moment());
  }

  private apply(value: string): Promise<unknown> {
    const history = this.applied === undefined ? "push" : "replace";
    const list = [value, ...listOf(this.name).slice(1)].join();
    const changed = change({ [this.name]: list === "auto" ? undefined : list }, { carryOn: true, history });
    if (this.applied === undefined && (this.wasPlaying || atEnd.peek())) seek(Infinity, false);
    this.applied = value;
    return changed;
  }
}

function startSlider(parameter: Parameter): void {
  const { name, label } = parameter;
  const field = find<HTMLInputElement>(`#set-${name}`);
  const slider = make("input", { type: "range", id: `slide-${name}`, "aria-label": label });
  const shown = make("b", { class: "value", "aria-hidden": "true" });
  field.before(slider, shown);
  const stops = computed(() => stopsOf(parameter));
  const chosen = () => stops.peek()[slider.valueAsNumber] ?? "";
  const show = (value: string) => {
    const words = wordsFor(name, value);
    shown.textContent = slider.ariaValueText = words;
    sliderValues.value = { ...sliderValues.peek(), [name]: value };
    return words;
  };
  const isHeld = signal(false);
  let drag: Drag | undefined;
  effect(() => {
    if (isHeld.value || !(hasControl(name) || name === "n" || name === "degree")) return;
    const [current = ""] = name === "n" ? [String(nodes.value)] : listOf(name);
    const gaps = stops.value.map((stop) => (stop === current ? -1 : Math.abs(numberOf(name, stop) - numberOf(name, current))));
    slider.max = String(gaps.length - 1);
    slider.value = String(gaps.indexOf(Math.min(...gaps.filter((gap) => !Number.isNaN(gap)))));
    show(current);
  });
  slider.addEventListener("input", () => {
    drag ??= new Drag(name);
    isHeld.value = true;
    field.dataset.typing = "";
    field.value = show(chosen());
    const largest = name === "n" ? Number(chosen()) : Math.max(...runs.peek().map((run) => run.plan.n));
    if (largest <= maxLiveNodes) drag.move(chosen());
  });
  // A slider that is let go where it began fires no change.
  for (const eventName of ["change", "pointerup", "blur"])
    slider.addEventListener(eventName, async () => {
      if (!drag) return;
      delete field.dataset.typing;
      drag.release(chosen());
      drag = undefined;
      await settled();
      isHeld.value = drag !== undefined;
    });
}

export function startSliders(): void {
  for (const parameter of catalog.parameters) if (parameter.stops) startSlider(parameter);
}
