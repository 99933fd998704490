// The inspector, which shows the selected node's state in each pane and has buttons that act on the node.

import { computed, effect, signal } from "@preact/signals-core";
import { button, find, make, onClick } from "../../base/dom";
import { count } from "../../base/format";
import { until } from "../../base/until";
import { reducedMotion } from "../../base/visibility";
import type { Inspection } from "../../messages/engine";
import { selectNode } from "../../picture/camera";
import { atEnd, hasEnded, pause, play, playing, seekStep, stepOf } from "../../playback/playback";
import type { Run } from "../../playback/run";
import { filmed, runs } from "../../playback/runs";
import { adjust, change, plan, problems, selectedNode, setting } from "../../state/state";
import { labelOf } from "../graph/names";
import { scrollAboveTimeline } from "../layout/placement";
import { isAboutNode } from "../views/table";

const inspections = signal<{ run: Run; node: number | undefined; step: number; inspection: Inspection }[]>([]);
/** The selected node as the picture names it. */
export const selectedLabel = computed(
  () => inspections.value.find(({ node }) => node === selectedNode.value)?.inspection.label ?? labelOf(selectedNode.value ?? ""),
);
let isAsking = false;
let isStale = false;

/** Inspects the selected node in every run. Only one round of requests is open at a time, so fast playback cannot pile them up. */
async function refresh(): Promise<void> {
  isStale = true;
  if (isAsking) return;
  isAsking = true;
  while (isStale) {
    isStale = false;
    const node = selectedNode.peek();
    const asked = runs.peek().filter((run) => node !== undefined && node < run.plan.n && run.summary.peek());
    const answers = asked.map(async (run) => {
      const step = stepOf(run);
      const inspection = await run.inspect(node ?? 0, step);
      return inspection ? [{ run, node, step, inspection }] : [];
    });
    inspections.value = (await Promise.all(answers)).flat();
  }
  isAsking = false;
}

function followWalk(walk: number): void {
  adjust({ walk: String(walk), node: undefined, view: undefined });
  find("#play").focus({ preventScroll: true });
}

const stepsUnderWay = () => runs.value.filter((run) => !hasEnded(run)).map(stepOf);

/** Fails the selected node in every pane, before the furthest one's next step, and plays on. */
export async function failSelected(): Promise<void> {
  const node = selectedNode.peek();
  if (node === undefined || find<HTMLButtonElement>("#fail-node").disabled) return;
  pause();
  const step = Math.max(...stepsUnderWay()) + 1;
  const others = setting("fail-nodes")
    .split("+")
    .filter((pair) => pair.includes("@") && !pair.startsWith(`${node}@`));
  const refusals = await change({ "fail-nodes": [...others, `${node}@${step}`].join("+") }, { carryOn: true });
  if (refusals.length > 0) return;
  if (!reducedMotion.matches) return play();
  // One step on, the failure shows without any motion.
  await until(() => filmed.value);
  if (!playing.peek()) seekStep(step);
}

async function selectTypedNode(field: HTMLInputElement): Promise<void> {
  const text = field.value.trim();
  const nodes = Math.max(0, ...runs.peek().map((run) => run.plan.n));
  // The picture shows the names in the user's graph, so a name comes before a number.
  const names = plan.peek()?.names;
  const named = names && (await runs.peek()[0]?.find(text));
  const node = (named ?? -1) < 0 && !names?.hasOwnNumbers && /^\d[\d,]*$/.test(text) ? Number(text.replaceAll(",", "")) : named;
  const isAllowed = text === "" || (node !== undefined && node >= 0 && node < nodes);
  const allowed = names ? `a name in your graph, such as ${labelOf(0)}` : `a whole number from 0 to ${count(nodes - 1)}`;
  const message = `node: “${text}” is not allowed; use ${allowed}`;
  problems.value = isAllowed ? [] : [{ setting: "node", message }];
  if (isAllowed) selectNode(text === "" ? undefined : node);
}

export function startInspector(): void {
  let tapped: Element | null = null;
  find("#stage").addEventListener("click", ({ target }) => {
    tapped = (target as Element).closest(".place");
  });
  const field = find<HTMLInputElement>("#node");
  field.addEventListener("change", () => selectTypedNode(field));
  onClick("#fail-node", failSelected);
  onClick("#start-here", () => change({ source: String(selectedNode.peek()) }));
  effect(() => {
    const trigger = find<HTMLButtonElement>("#start-here");
    trigger.hidden = !runs.value.some((run) => run.plan.hasSource);
    trigger.disabled = inspections.value.length < runs.value.length;
  });
  onClick("#close-inspector", () => {
    selectNode(undefined);
    field.focus({ preventScroll: true });
  });
  effect(() => {
    field.value = selectedLabel.value;
    field.placeholder = isAboutNode.value ? labelOf(runs.value[0]?.summary.value?.beliefs?.subject ?? 0) : "none";
    find("#inspector").hidden = selectedNode.value === undefined;
  });

  const moment = computed(() =>
    selectedNode.value === undefined ? "" : `${selectedNode.value} ${runs.value.map((run) => run.summary.value && stepOf(run))}`,
  );
  effect(() => {
    moment.value; // subscribes to the selected node and the steps
    runs.value; // and to new runs
    queueMicrotask(refresh);
  });
  effect(() => {
    find("#inspected").textContent = inspections.value[0]?.inspection.title ?? "Node";
    find("#inspections").replaceChildren(
      ...inspections.value.map(({ run, step, inspection }) =>
        make(
          "div",
          { style: `--own: ${run.colour}` },
          make("h3", {}, run.name, make("span", {}, step === 0 ? " at the start" : ` after step ${count(step)}`)),
          make("dl", {}, ...inspection.lines.flatMap(([heading, text]) => [make("dt", {}, heading), make("dd", {}, text)])),
          ...inspection.walks.slice(0, 4).map((walk) => button(`Follow walk ${walk}`, () => followWalk(walk), { class: "link" })),
        ),
      ),
    );
    if (tapped && inspections.value.length > 0 && find("#foot").contains(find("#inspector"))) scrollAboveTimeline(tapped);
    tapped = null;
  });
  const failLabel = computed(() => {
    const steps = new Set(selectedNode.value === undefined ? [] : stepsUnderWay());
    return steps.size > 1 ? `Fail it before step ${Math.max(...steps) + 1}` : "Fail this node";
  });
  effect(() => {
    const trigger = find<HTMLButtonElement>("#fail-node");
    const isInAll = inspections.value.length === runs.value.length;
    trigger.textContent = failLabel.value;
    trigger.title = isInAll ? "" : "Choose a node that every pane has";
    trigger.disabled = atEnd.value || !isInAll || inspections.value.some(({ inspection }) => inspection.failed);
  });
}
