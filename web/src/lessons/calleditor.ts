// Placing calls by hand. They are a setting like any other, so the link holds them and the simulator plays them.

import { computed, effect } from "@preact/signals-core";
import { button, find, make } from "../base/dom";
import { counted } from "../base/format";
import { until } from "../base/until";
import { stepForward } from "../playback/playback";
import { filmed, runs } from "../playback/runs";
import { changed, navigate, plan, screen, setting } from "../state/state";
import { slug } from "./lessons";
import { markedNode, markNode, nodeClickHandlers } from "./nodeclicks";

const maxNodes = 32;

/** How many nodes there are to choose from, or 0 where no calls can be placed. */
const nodes = computed(() => {
  const [pane, other] = plan.value?.panes ?? [];
  const isOffered =
    (screen.value === "lessons" || (screen.value === "write" && !!slug.value)) &&
    pane?.algorithm === "by-hand" &&
    !other &&
    setting("graph") === "complete";
  return isOffered && pane.n <= maxNodes ? pane.n : 0;
});

const callsIn = (placed = "none") => (placed === "none" ? [] : placed.split("+"));
export const placed = computed(() => (nodes.value > 0 ? callsIn(setting("placed")) : []));

/** The record of the run with the placed calls, once there is one. */
export const record = computed(() => {
  const [run] = runs.value;
  // Just after an edit, the run is still the one with the previous calls.
  return nodes.value > 0 && run?.plan.query === plan.value?.panes[0]?.query ? run?.result.value?.record : undefined;
});

/** Changes the calls, and plays the last if it is new. */
async function edit(next: (calls: string[]) => string[]): Promise<void> {
  let isLonger = false;
  await navigate(
    (current) => {
      const [before, after] = [callsIn(current.placed), next(callsIn(current.placed))];
      isLonger = after.length > before.length;
      const step = isLonger ? String(before.length) : "end";
      return changed(current, { placed: after.join("+") || undefined, step, pace: undefined, cost: undefined });
    },
    { history: "replace" },
  );
  const edited = plan.peek();
  await until(() => filmed.value);
  if (isLonger && plan.peek() === edited) stepForward();
}

function choose(node: number | undefined): void {
  const caller = markedNode.peek();
  if (record.peek()?.complete) return;
  markNode(caller === undefined ? node : undefined);
  if (caller !== undefined && node !== undefined && node !== caller) edit((calls) => [...calls, `${caller}-${node}`]);
}

function undo(): void {
  if (markedNode.peek() === undefined) edit((calls) => calls.slice(0, -1));
  else markNode(undefined);
}

function clear(): void {
  markNode(undefined);
  edit(() => []);
}

const advice = computed(() => {
  const sofar = counted(placed.value.length, "call");
  if (record.value?.complete) return `Everyone knows everything, after ${sofar}.`;
  if (markedNode.value !== undefined) return `Node ${markedNode.value} calls. Choose whom.`;
  return placed.value.length > 0 ? `${sofar} so far. Choose the next caller.` : "Choose a node, then the one that it calls.";
});

function onKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "Backspace") undo();
  else if (/^\d$/.test(event.key) && nodes.peek() <= 10) {
    if (Number(event.key) < nodes.peek()) choose(Number(event.key));
  } else return;
  event.preventDefault();
  event.stopPropagation(); // elsewhere, digits choose a view
}

export function startCallEditor(): void {
  const [status, keys] = [make("p", { role: "status" }), make("div", { class: "nodes" })];
  const actions = make("div", {}, button("Undo", undo), button("Start again", clear));
  const bar = make("div", { id: "placing", role: "group", "aria-label": "Place calls" }, status, keys, actions);
  bar.addEventListener("keydown", onKey);
  find("#timeline").before(bar);
  nodeClickHandlers.add((node) => {
    if (nodes.peek() > 0) choose(node);
    return nodes.peek() > 0;
  });
  effect(() => {
    bar.hidden = nodes.value === 0;
    document.documentElement.toggleAttribute("data-placing", nodes.value > 0);
    const key = (node: number) => button(String(node), () => choose(node), { "aria-label": `Node ${node}` });
    keys.replaceChildren(...Array.from({ length: nodes.value }, (_, node) => key(node)));
  });
  effect(() => {
    status.textContent = advice.value;
    bar.classList.toggle("done", record.value?.complete === true);
    for (let node = 0; node < nodes.value; node++) keys.children[node]?.setAttribute("aria-pressed", String(node === markedNode.value));
  });
  // Each node's button says in words what the node knows, for readers who cannot see the picture.
  effect(() => {
    const steps = record.value?.steps;
    if (steps === undefined) return;
    for (const [node, key] of [...keys.children].entries()) {
      const asked = runs.peek()[0]?.inspect(node, steps);
      asked?.then((inside) => key.setAttribute("title", inside?.lines.find(([heading]) => heading === "Knows")?.join(" ") ?? ""));
    }
  });
}
