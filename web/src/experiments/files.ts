// Records in and out, as CSV.

import { effect } from "@preact/signals-core";
import { find, onClick, onFile } from "../base/dom";
import { counted, messageOf } from "../base/format";
import { unpacked } from "../base/gzip";
import { askTemporaryWorker, sharedToolbox } from "../engine/engine";
import type { Bytes } from "../messages/engine";
import { catalog } from "../shell/catalog";
import { withRetry } from "../shell/faults";
import { loadPack } from "../shell/packs";
import { download } from "../shell/sandbox";
import { adjust, isEmbedded, screen } from "../state/state";
import { experiment, openedRecords, pointsOf, shownName, shownRecords } from "./data";
import { readyMade } from "./readymade";
import { setError, setStatus } from "./status";

async function openFile(file: File, advice = ""): Promise<void> {
  setError();
  try {
    if (file.size > catalog.mostFileBytes) throw new Error(`it is larger than the limit of ${catalog.mostFileBytes / 1e6} MB`);
    const { value: records } = await askTemporaryWorker("readRecords", null, new Uint8Array(await file.arrayBuffer()));
    const fits = async (name = "") => (await pointsOf(name, records)).length > 0;
    for (const candidate of [experiment.peek(), ...readyMade]) {
      if (!(await fits(candidate?.name))) continue;
      openedRecords.value = records;
      adjust({ experiment: candidate?.name });
      setStatus(candidate?.name ?? "", `Opened ${file.name}: ${counted(records.length, "run")}.`);
      return;
    }
    throw new Error("none of its runs belongs to one of these experiments");
  } catch (error) {
    setError(`${file.name}: ${messageOf(error)}${advice}`);
  }
}

async function precomputedCSV(name: string): Promise<{ bytes: Bytes }> {
  const archive = await withRetry("The precomputed runs", async () => unpacked(await loadPack("records")).arrayBuffer());
  return sharedToolbox().ask("precomputedRecords", { experiment: name }, new Uint8Array(archive));
}

function save(name: string, csv: Promise<{ bytes: Bytes }>): void {
  csv.then(({ bytes }) => download(`gossiplab-${name}.csv`, new Blob([bytes], { type: "text/csv" })), setError);
}

/** A file that is dropped on this screen holds records, unless the dialog that asks for a graph is open. */
function onDrop(event: DragEvent): void {
  const file = event.dataTransfer?.files[0];
  if (!file || screen.peek() !== "experiments" || isEmbedded.peek() || document.querySelector("#graph-dialog[open]")) return;
  event.preventDefault();
  openFile(file, ". Experiments opens a CSV of records; drop a graph file on Compare");
}

export function startFiles(): void {
  addEventListener("drop", onDrop, true);
  effect(() => {
    const trigger = find<HTMLButtonElement>("#download-csv");
    trigger.disabled = shownRecords.value.length === 0;
    trigger.title = trigger.disabled ? "Run the experiment first" : "A row for each run made in this browser";
  });
  onFile("#open-csv", openFile);
  onClick("#download-csv", () => save(shownName.peek(), sharedToolbox().ask("writeRecords", shownRecords.peek())));
  onClick("#download-precomputed", () => save(`${shownName.peek()}-precomputed`, precomputedCSV(shownName.peek())));
}
