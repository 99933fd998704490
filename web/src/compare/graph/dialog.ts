// Reading the user's own graph, and the dialog's report on it.

import { button, find, make } from "../../base/dom";
import { counted, messageOf } from "../../base/format";
import { askTemporaryWorker } from "../../engine/engine";
import type { Choices } from "../../messages/generated";
import { catalog } from "../../shell/catalog";
import { openDialog } from "../../shell/dialogs";
import { awaitingGraph, change, navigate, notices } from "../../state/state";
import { hideTable, showTable } from "./table";

/** Counts the reads, so that a slow read cannot overwrite a later one. */
let latestRead = 0;

/** Reads a graph and runs the panes on it. If anything is wrong, the previous graph stays. */
export async function read(name: string, source: () => Promise<Blob> | Blob, choices: Choices = {}, largestOnly = false): Promise<void> {
  const thisRead = ++latestRead;
  const dialog = openDialog("graph");
  const [report, problem] = [find("#graph-report"), find("#graph-problem")];
  // While columns are being chosen, the table and the focus stay where they are.
  const choosing = !largestOnly && Object.keys(choices).length > 0;
  if (!choosing) hideTable();
  problem.replaceChildren();
  report.replaceChildren(make("p", {}, `Reading ${name}…`));
  try {
    const file = await source();
    if (file.size > catalog.mostFileBytes)
      throw new Error(`it is larger than the page's limit of ${catalog.mostFileBytes / 1e6} MB; the command line takes more`);
    const { value, bytes } = await askTemporaryWorker("readGraph", { largestOnly, choices }, new Uint8Array(await file.arrayBuffer()));
    if (thisRead !== latestRead) return;
    if (value.table) showTable(value.table, Boolean(value.refusal), (changed) => read(name, () => file, { ...choices, ...changed }));
    else hideTable();
    if (value.refusal) throw new Error(value.refusal);
    // A link that was waiting for its graph is opened again.
    const linked = awaitingGraph.peek();
    const [refusal] = await (linked
      ? navigate(() => linked, { graph: bytes, lenient: true }).then(() => [])
      : change({ graph: "file", node: undefined }, { graph: bytes }));
    if (refusal) throw new Error(refusal.message);

    const size = `${counted(value.nodes, "node")}, ${counted(value.edges, "edge")}, ${counted(value.components, "component")}`;
    const offer = `Keep only the largest component (${counted(value.largest, "node")})`;
    report.replaceChildren(
      make(
        "p",
        {},
        make("b", {}, largestOnly ? `Kept the largest component of ${name}: ` : `Read ${name} as ${value.format}: `),
        `${size}.`,
      ),
      ...[...value.notes, ...notices.peek()].map((note) => make("p", { class: "soft" }, note)),
      value.components > 1
        ? make(
            "p",
            {},
            "No message can cross between components. ",
            button(offer, () => read(name, () => file, choices, true)),
          )
        : "",
      button("Watch it", () => dialog.close(), { class: "primary" }),
    );
    if (!choosing || !document.activeElement?.matches("#graph-table :is(select, input)")) find(".primary", report).focus();
  } catch (error) {
    if (thisRead !== latestRead) return;
    report.replaceChildren();
    problem.replaceChildren(make("p", { class: "problem" }, `${name}: ${messageOf(error)}. The previous graph stays.`));
  }
}
