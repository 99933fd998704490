// What the script has printed by the moment on the timeline: at all nodes, or at the chosen one.

import { computed, effect, signal, untracked } from "@preact/signals-core";
import { find } from "../base/dom";
import { count } from "../base/format";
import { selectedLabel } from "../compare/panes/inspector";
import type { Printed } from "../messages/engine";
import { hasEnded, stepOf } from "../playback/playback";
import { selectedNode } from "../state/state";
import { scriptRuns } from "./report";

/** Only this many of the latest steps are shown. The user can scrub back for earlier ones. */
const maxSteps = 20;

const run = computed(() => scriptRuns.value[0]);
const allOutput = computed(() => run.value?.output.value ?? []);
const nodeOutput = signal<Printed[] | undefined>(undefined);
const step = computed(() => (run.value ? stepOf(run.value) : 0));
/** The step that an error ends, or in which the last nodes fall asleep, comes after the timeline's last. */
const isOver = computed(() => run.value !== undefined && hasEnded(run.value));

const linesOf = ({ lines, more }: Printed) => [...lines, ...(more > 0 ? [`… and ${count(more)} more in this step`] : [])];

export function startOutput(): void {
  effect(() => {
    const [node, source] = [selectedNode.value, run.value];
    let isWanted = true;
    nodeOutput.value = undefined;
    if (node !== undefined && allOutput.value.length > 0)
      untracked(() => source?.printedBy(node))?.then((printed) => {
        if (isWanted) nodeOutput.value = printed;
      });
    return () => {
      isWanted = false;
    };
  });
  effect(() => {
    const node = selectedNode.value;
    const output = find("#script-output");
    find("#prints").hidden = allOutput.value.length === 0;
    if (allOutput.value.length === 0) return;
    const printed = node === undefined ? allOutput.value : nodeOutput.value;
    const shown = printed?.filter((one) => isOver.value || one.step <= step.value).slice(-maxSteps) ?? [];
    const when = isOver.value ? "" : step.value === 0 ? " at the start" : ` up to step ${count(step.value)}`;
    find("#printed").textContent = `Printed${node === undefined ? "" : ` by node ${selectedLabel.value}`}${when}`;
    output.textContent = shown.flatMap(linesOf).join("\n") || (printed ? `Nothing${isOver.value ? "" : " yet"}` : "");
    output.scrollTop = output.scrollHeight;
  });
}
