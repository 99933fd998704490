// Cutting the network and healing it. Both only edit the setting cut, so the link holds them and the simulator plays them.

import { computed, effect, signal } from "@preact/signals-core";
import { button, find, make, onClick } from "../../base/dom";
import { count } from "../../base/format";
import { until } from "../../base/until";
import { reducedMotion } from "../../base/visibility";
import { sharedEngine } from "../../engine/engine";
import type { PlannedCut } from "../../messages/engine";
import { atEnd, length, pause, play, playing, positionOf, seekStep, stepOf } from "../../playback/playback";
import { filmed, runs } from "../../playback/runs";
import { change, plan, sceneFigure, selectedNode, setting, showView, viewEntry } from "../../state/state";
import { drawLines } from "./line";

const cuts = computed(() => plan.value?.panes.flatMap((pane) => pane.cuts) ?? []);
const currentStep = computed(() => Math.max(0, ...runs.value.map(stepOf)));
const coversNextStep = (cut: PlannedCut) => cut.first <= currentStep.value + 1 && currentStep.value < cut.last;
const canHeal = computed(() => cuts.value.some(coversNextStep));
const isAroundSelected = (cut: PlannedCut) => cut.nodes === String(selectedNode.value) && coversNextStep(cut);

const isDrawing = signal(false);
let wasPlaying = false;

/** Changes the cuts of every pane after a step, and plays on from there. */
async function editCuts(method: "addCut" | "healCuts", nodes: string, step: number): Promise<void> {
  // Playback waits at a step and not at the end, which would move with the end of the new runs.
  seekStep(step);
  // In a scene each new cut is a new try, so it replaces the reader's earlier ones.
  const figure = method === "addCut" && !canHeal.peek() ? sceneFigure.peek() : undefined;
  const { value } = await sharedEngine().ask(method, { value: figure ? (figure.cut ?? "none") : setting("cut"), nodes, step });
  const refusals = await change({ cut: value === "none" ? undefined : value }, { carryOn: true });
  if (refusals.length > 0) return;
  const edited = plan.peek();
  until(() => filmed.value).then(() => {
    if (plan.peek() !== edited || playing.peek()) return;
    seekStep(reducedMotion.matches ? step + 1 : step);
    if (!reducedMotion.matches && !atEnd.peek()) play();
  });
}

/** Cuts these nodes off. If playback is at the end, the run starts again with only this cut. */
const cutAround = (nodes: string) => editCuts("addCut", nodes, atEnd.peek() ? 0 : currentStep.peek());

const isUnplugged = computed(() => cuts.value.some(isAroundSelected));

function togglePlug(): void {
  const node = selectedNode.peek();
  if (isUnplugged.peek()) editCuts("healCuts", String(node), currentStep.peek());
  else if (node !== undefined) cutAround(String(node));
}

const field = make("input", { id: "cut-nodes", "aria-label": "Nodes to cut off", placeholder: "or type 0-3, 7", autocomplete: "off" });
const cancel = button("Cancel", () => {
  stopDrawing();
  if (wasPlaying) play();
});

/** The Cut button heals any cut that holds, and otherwise starts or cancels the drawing of a new one. */
export function pressCut(byKeyboard: boolean): void {
  if (!filmed.peek()) return;
  if (isDrawing.peek()) cancel.click();
  else if (canHeal.peek()) editCuts("healCuts", "", currentStep.peek());
  else {
    wasPlaying = playing.peek();
    pause();
    if (!viewEntry.peek()?.placesNodes) showView("network");
    isDrawing.value = true;
    // On a phone, the field would bring up a keyboard over the picture.
    (byKeyboard ? field : cancel).focus({ preventScroll: true });
  }
}

function stopDrawing(): void {
  const hadFocus = find("#cutting").contains(document.activeElement);
  isDrawing.value = false;
  field.value = "";
  if (hadFocus) find("#cut").focus({ preventScroll: true });
}

function startDrawing(): void {
  const advice = make("span", { role: "status" });
  const bar = make("form", { id: "cutting", "aria-label": "Cut the network" }, advice, field, cancel);
  find("#timeline").append(bar);
  bar.addEventListener("submit", (event) => {
    event.preventDefault();
    if (/[^\s,]/.test(field.value)) cutAround(field.value);
  });
  bar.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") cancel.click();
  });
  // Drawing ends with any new plan, whether it comes from an accepted cut or from another change.
  plan.subscribe(stopDrawing);
  effect(() => {
    if (playing.value) queueMicrotask(stopDrawing);
  });
  effect(() => {
    document.documentElement.toggleAttribute("data-cutting", isDrawing.value);
    if (!isDrawing.value) return;
    const when = atEnd.value || currentStep.value === 0 ? "from the start" : `after step ${count(currentStep.value)}`;
    advice.replaceChildren(make("b", {}, "Draw a line through the picture"), ` to cut ${when}`);
    return drawLines(async (nodes) => {
      if (nodes) await cutAround(nodes);
      else advice.replaceChildren(make("b", {}, "That line parts no nodes."), " Draw another");
    });
  });
}

/** Marks each cut's steps on the timeline. By cost, they are those of the longest run. */
function showSpans(): void {
  const spans = make("div", { id: "cut-spans", "aria-hidden": "true" });
  find("#playhead").before(spans);
  effect(() => {
    const [longest] = runs.value.toSorted((a, b) => b.steps - a.steps);
    if (!filmed.value || !longest) return;
    const share = (step: number) => (100 * positionOf(longest, Math.min(step, longest.steps))) / (length.value || 1);
    const span = ({ first, last }: PlannedCut) => make("i", { style: `left:${share(first - 1)}%;right:${100 - share(last)}%` });
    // Panes often share their cuts, which are marked once.
    const distinct = new Map(cuts.value.map((cut) => [JSON.stringify(cut), cut]));
    spans.replaceChildren(...[...distinct.values()].filter(({ first }) => first <= longest.steps).map(span));
  });
}

export function startCutting(): void {
  startDrawing();
  showSpans();
  // A click that a key caused has a detail of 0.
  find("#cut").addEventListener("click", ({ detail }) => pressCut(detail === 0));
  onClick("#unplug", togglePlug);
  effect(() => {
    if (!filmed.value) return;
    find("#cut").textContent = canHeal.value ? "Heal" : "Cut";
    find("#cut").classList.toggle("primary", canHeal.value);
    find("#unplug").textContent = isUnplugged.value ? "Plug in" : "Unplug";
  });
}
