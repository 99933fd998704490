// The card that has the chart of knowledge or the chart of messages, with its menu, key and table.

import { effect } from "@preact/signals-core";
import { choose, find, findAll, make, makeSVG, onClick } from "../../base/dom";
import { count, percent, tiny } from "../../base/format";
import { hasError, onlyBeliefs, runs } from "../../playback/runs";
import { showTable } from "../../shell/dialogs";
import { adjust, pace } from "../../state/state";
import { chartName, keepDrawn } from "./chart";
import { drawKnowledge, estimateNote, knownWords } from "./knowledge";
import { lineOf } from "./lines";
import { drawMessages, rangeOfOthers } from "./messages";

/** Shows a key to the lines if two runs have the same colour. */
function showKey(): void {
  const isNeeded = new Set(runs.value.map((run) => run.colour)).size < runs.value.length;
  for (const key of findAll(".chart-key"))
    key.replaceChildren(
      ...(isNeeded ? runs.value : []).map((run, i) => {
        const line = lineOf(runs.value, i);
        line.setAttribute("points", "0,5 28,5");
        return make("li", {}, makeSVG("svg", { width: 28, height: 10, "aria-hidden": "true" }, line), run.name);
      }),
    );
}

function tabulateKnowledge(): void {
  const all = runs.peek();
  const headings = [
    "Calls per node",
    "Packets per node",
    `Sent per message needed${estimateNote(all)}`,
    `Learned per node${estimateNote(all)}`,
    `Share ${knownWords(all)}${estimateNote(all)}`,
    ...(hasError(all) ? ["Error", "Disagreement"] : []),
  ];
  const rows = all.flatMap((run) => {
    const { calls = [], packets = [], sent = [], learned = [], known = [], error, gap } = run.summary.peek() ?? {};
    return known.map((share, step) => [
      run.name,
      count(step),
      ...[calls, packets, sent, learned].map((totals) => totals[step]?.toFixed(2) ?? ""),
      percent(share),
      ...(hasError(all) ? [error, gap].map((list) => (list ? tiny(list[step] ?? 0) : "")) : []),
    ]);
  });
  showTable("Both charts, step by step", ["Run", "Step", ...headings], rows);
}

function tabulateBeliefs(): void {
  const rows = runs.peek().flatMap((run) => {
    const { wrong = [], buried = [], missed = [], mistakes = [], entries = [] } = run.summary.value?.beliefs ?? {};
    return wrong.map((all, step) => {
      const [dead = 0, unnoticed = 0] = [buried[step], missed[step]];
      return [
        run.name,
        ...[step, all, all - dead - unnoticed, dead, unnoticed, mistakes[step] ?? 0].map(count),
        ...[run.summary.peek()?.calls, entries].map((totals) => totals?.[step]?.toFixed(2) ?? ""),
      ];
    });
  });
  const kinds = ["Wrong beliefs", "Living, suspected", "Living, held dead", "Failed, held alive"];
  showTable("Wrong beliefs, step by step", ["Run", "Step", ...kinds, "Mistakes", "Calls per node", "Entries per node"], rows);
}

function tabulateMessages(): void {
  const rows = runs.peek().flatMap((run) => {
    const calls = run.summary.peek()?.calls ?? [];
    return (run.reach?.nodes ?? []).map((nodes, step) => [
      run.name,
      ...[step, nodes].map(count),
      rangeOfOthers(run, step),
      count(Math.round(((calls[step] ?? 0) - (calls[step - 1] ?? 0)) * run.plan.n)),
    ]);
  });
  showTable("Nodes that know a message, step by step", ["Run", "Step", "Bold message", "Faint messages", "Calls"], rows);
}

export function startKnowledgeCard(): void {
  const isOfMessages = () => chartName.value === "messages";
  keepDrawn("#knowledge", (context, data) => (isOfMessages() ? drawMessages : drawKnowledge)(context, data));
  onClick("#chart-table", () => (onlyBeliefs.peek() ? tabulateBeliefs : isOfMessages() ? tabulateMessages : tabulateKnowledge)());
  const measure = find<HTMLSelectElement>("#chart-measure");
  measure.addEventListener("change", () => adjust({ chart: measure.value === "known" ? undefined : measure.value }));
  effect(() => {
    const fixed = onlyBeliefs.value ? "Wrong beliefs" : hasError(runs.value) && !isOfMessages() && "Error";
    choose(measure, fixed || (["missing", "messages"].includes(chartName.value) ? chartName.value : "known"));
    measure.disabled = !!fixed;
    find<HTMLOptionElement>("[value=messages]", measure).disabled = runs.value.some((run) => run.hasBeliefs);
    find("#chart-across").textContent = pace.value === "cost" && !isOfMessages() ? "cost" : "steps";
  });
  effect(showKey);
}
