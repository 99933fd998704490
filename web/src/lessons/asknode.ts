// The kind of question that is answered with a node, which is clicked in the picture or typed.

import { computed, effect } from "@preact/signals-core";
import { button, make } from "../base/dom";
import { isAboutNode } from "../compare/views/table";
import type { Solution } from "../messages/engine";
import { selectedNode } from "../state/state";
import type { Content, Kind, QuestionContext } from "./kind";
import { markNode, nodeClickHandlers } from "./nodeclicks";
import { areRunsShown, showRuns } from "./runlinks";

const listed = new Intl.ListFormat("en-GB");

export function explainNode(answer: string | undefined, solution: Solution | undefined): Content {
  if (!solution) return [];
  const { right = [], values = [], number, measure = "" } = solution;
  const own = answer === undefined || right.includes(Number(answer)) ? "" : `${values[Number(answer)]} for node ${answer}, but `;
  return [`${measure}: ${own}${number} for ${right.length > 1 ? "nodes" : "node"} ${listed.format(right.map(String))}.`];
}

export function askNode({ question: { nodes = 0 }, scene, isOpen, watch }: QuestionContext): Kind {
  const input = make("input", { inputmode: "numeric", autocomplete: "off" });
  const hint = make("small", {}, "Click a node in the picture, or type its number.");
  const show = button("Show its picture", () => showRuns(scene.peek()).then(() => input.focus({ preventScroll: true })));
  const isPicking = computed(() => isOpen.value && areRunsShown(scene.value));
  const typed = () => (/^\d+$/.test(input.value.trim()) && Number(input.value) < nodes ? Number(input.value) : undefined);
  function markTypedNode(): void {
    if (isPicking.peek() && !isAboutNode.peek()) markNode(typed());
  }
  function onNodeClick(node: number | undefined): boolean {
    if (!isPicking.peek()) return false;
    input.value = String(node ?? "");
    markTypedNode();
    return true;
  }
  input.addEventListener("input", markTypedNode);
  watch(() => {
    nodeClickHandlers.add(onNodeClick);
    return () => nodeClickHandlers.delete(onNodeClick);
  });
  watch(() =>
    effect(() => {
      hint.hidden = !isPicking.value;
      show.hidden = !isOpen.value || isPicking.value;
    }),
  );
  // The keys that select a node choose it too.
  watch(() =>
    selectedNode.subscribe((node) => {
      if (node !== undefined && isPicking.peek() && !isAboutNode.peek() && node !== typed()) input.value = String(node);
    }),
  );
  return {
    fields: [hint, show, make("label", {}, "Node ", input)],
    read() {
      if (typed() === undefined) throw new Error(`Choose a node from 0 to ${nodes - 1}.`);
      return String(typed());
    },
    fill(answer = "") {
      input.value = answer;
    },
    explain: explainNode,
    toHostValue: Number,
  };
}
