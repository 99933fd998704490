// Cutting the network and healing it. Both only edit the setting cut, so the link holds them and the simulator plays them.

import { computed, effect, signal } from "@preact/signals-core";
import { button, find, make, onClick } from "../../base/dom";
import { count } from "../../base/format";
import { until } from "../../base/until";
import { reducedMotion } from "../../base/visibility";
import { sharedEngine } from "../../engine/engine";
import type { PlannedCut } from "../../messages/engine";
import { atEnd, hasEnded, length, pause, play, playing, positionOf, seek, stepOf } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { filmed, runs } from "../../playback/runs";
import {
  change,
  isFigure,
  notices,
  pace,
  plan,
  problems,
  sceneFigure,
  selectedNode,
  setting,
  settingIn,
  showView,
  viewEntry,
} from "../../state/state";
import { labelOf, typedSide } from "../graph/names";
import { drawLines } from "./line";

const cuts = computed(() => plan.value?.panes.flatMap((pane) => pane.cuts) ?? []);
/** The pane in which the last cut was drawn. */
const drawnIn = signal(-1);

/**
 * The run whose step a cut or a healing follows. At equal cost each pane is at its own step, so it is the one that was drawn in,
 * or else the one that is furthest behind, so that no pane misses the cut.
 */
const leadingRun = computed(() => {
  const bySteps = runs.value.toSorted((a, b) => stepOf(a) - stepOf(b));
  return [runs.value[drawnIn.value], ...bySteps].find((run) => run && !hasEnded(run)) ?? bySteps.at(-1);
});
const currentStep = computed(() => (leadingRun.value ? stepOf(leadingRun.value) : 0));
const coversNextStep = (cut: PlannedCut) => cut.first <= currentStep.value + 1 && currentStep.value < cut.last;
const canHeal = computed(() => cuts.value.some(coversNextStep));
const isAroundSelected = (cut: PlannedCut) => cut.nodes === String(selectedNode.value) && coversNextStep(cut);

const isDrawing = signal(false);
let wasPlaying = false;

/** How many steps a failure detector gets to recover in, if it is healed at its end. */
const recoverySteps = 100;

/** The plan that the reader's last cut or healing made. */
const edited = signal<unknown>(undefined);

/** Changes the cuts of every pane after a step, and plays on from there. */
async function editCuts(method: "addCut" | "healCuts", nodes: string, step: number): Promise<void> {
  const pane = runs.peek().indexOf(leadingRun.peek() as Run);
  const seekInPane = (to: number) => {
    const run = runs.peek()[pane];
    seek(run && to <= run.steps ? positionOf(run, to) : Infinity);
  };
  // Random failures are spread over the duration, so a longer run would have another past.
  const isOver = runs.peek().some((run) => run.hasBeliefs) && step === Number(setting("duration")) && setting("fail-at") !== "random";
  const longer = method === "healCuts" && isOver && { duration: String(step + recoverySteps) };
  // Playback waits at a step and not at the end, which would move with the end of the new runs.
  seekInPane(step);
  // In a scene each new cut is a new try, so it replaces the reader's earlier ones.
  const figure = method === "addCut" && !canHeal.peek() ? sceneFigure.peek() : undefined;
  const base = figure && settingIn(figure, "n") === setting("n") ? settingIn(figure, "cut") : setting("cut");
  const { value } = await sharedEngine().ask(method, { value: base, nodes, step });
  const refusals = await change({ cut: value === "none" ? undefined : value, ...longer }, { carryOn: true, touched: ["cut"] });
  if (refusals.length > 0) return;
  edited.value = plan.peek();
  const own = plan.peek();
  until(() => filmed.value).then(() => {
    if (plan.peek() !== own || playing.peek()) return;
    if (method === "healCuts" && runs.peek().every((run) => run.steps <= step))
      tell(`Cuts: nothing follows step ${count(step)}, so the healing is not seen. Go back on the timeline to heal earlier.`);
    seekInPane(reducedMotion.matches ? step + 1 : step);
    if (!reducedMotion.matches && !atEnd.peek()) play();
  });
}

function tell(notice: string): void {
  if (!notices.peek().includes(notice)) notices.value = [...notices.peek(), notice];
}

/** Names the runs that end before a cut begins. A lesson or a figure may mean that, so there only the reader's own cut counts. */
function tellOfLateCuts(): void {
  if (edited.value !== plan.value && (isFigure.value || setting("lesson"))) return;
  const isCurrent = runs.value.every((run, pane) => run.result.value && run.plan.query === plan.value?.panes[pane]?.query);
  const late = runs.value.filter((run) => isCurrent && run.plan.cuts.some(({ first }) => first > run.steps));
  if (late.length > 0)
    tell(`Cuts: a cut begins after the end of ${late.map((run) => `${run.name} (step ${count(run.steps)})`).join(", ")}.`);
}

/** Cuts these nodes off. If playback is at the end, the run starts again with only this cut. */
const cutAround = (nodes: string) => editCuts("addCut", nodes, atEnd.peek() ? 0 : currentStep.peek());

const isUnplugged = computed(() => cuts.value.some(isAroundSelected));

function togglePlug(): void {
  const node = selectedNode.peek();
  if (isUnplugged.peek()) editCuts("healCuts", String(node), currentStep.peek());
  else if (node !== undefined) cutAround(String(node));
}

const field = make("input", { id: "cut-nodes", "aria-label": "Nodes to cut off", autocomplete: "off" });
const cancel = button("Cancel", () => {
  abandonDrawing();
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
    drawnIn.value = -1;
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

/** A cut that was refused is given up too, and its error goes with it. */
function abandonDrawing(): void {
  if (isDrawing.peek()) problems.value = problems.peek().filter((problem) => problem.setting !== "cut");
  stopDrawing();
}

function startDrawing(): void {
  const advice = make("span", { role: "status" });
  const bar = make("form", { id: "cutting", "aria-label": "Cut the network" }, advice, field, cancel);
  find("#timeline").append(bar);
  bar.addEventListener("submit", async (event) => {
    event.preventDefault();
    const nodes = /[^\s,]/.test(field.value) && (await typedSide(field.value));
    if (nodes) cutAround(nodes);
  });
  bar.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") cancel.click();
  });
  // Drawing ends with any new plan, whether it comes from an accepted cut or from another change.
  plan.subscribe(stopDrawing);
  effect(() => {
    if (playing.value) queueMicrotask(abandonDrawing);
  });
  effect(() => {
    document.documentElement.toggleAttribute("data-cutting", isDrawing.value);
    if (!isDrawing.value) return;
    field.placeholder = `or type ${plan.value?.names ? [0, 1].map(labelOf).join(", ") : "0-3, 7"}`;
    const steps = new Set(runs.value.filter((run) => !hasEnded(run)).map(stepOf));
    const [step = 0] = steps;
    const when = steps.size > 1 ? "after that pane's step" : step === 0 ? "from the start" : `after step ${count(step)}`;
    advice.replaceChildren(make("b", {}, "Draw a line through the picture"), ` to cut ${when}`);
    return drawLines(async (nodes, pane) => {
      drawnIn.value = nodes ? pane : -1;
      if (nodes) await cutAround(nodes);
      else advice.replaceChildren(make("b", {}, "That line parts no nodes."), " Draw another");
    });
  });
}

/** Marks each cut's steps on the timeline. By cost, they are those of the pane that was drawn in, or else of the longest run. */
function showSpans(): void {
  const spans = make("div", { id: "cut-spans", "aria-hidden": "true" });
  find("#playhead").before(spans);
  effect(() => {
    const measure = (pace.value === "cost" && runs.value[drawnIn.value]) || runs.value.toSorted((a, b) => b.steps - a.steps)[0];
    if (!filmed.value || !measure) return;
    const share = (step: number) => (100 * positionOf(measure, Math.min(step, measure.steps))) / (length.value || 1);
    const span = ({ first, last }: PlannedCut) => make("i", { style: `left:${share(first - 1)}%;right:${100 - share(last)}%` });
    // Panes often share their cuts, which are marked once.
    const distinct = new Map(cuts.value.map((cut) => [JSON.stringify(cut), cut]));
    spans.replaceChildren(...[...distinct.values()].filter(({ first }) => first <= measure.steps).map(span));
  });
}

export function startCutting(): void {
  startDrawing();
  showSpans();
  effect(tellOfLateCuts);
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
