// The ways in for the user's own graph: a chosen or dropped file, pasted text or a sample.

import { find, findAll, onClick, onFile } from "../../base/dom";
import { openDialog } from "../../shell/dialogs";
import { loadText } from "../../shell/packs";
import { lazyPart } from "../../shell/parts";
import { isEmbedded } from "../../state/state";

export const openGraphDialog = () => openDialog("graph");

const loadReader = lazyPart("graph", "The reader of graphs");
const read = async (name: string, source: () => Promise<Blob> | Blob) => (await loadReader()).read(name, source);

export function startOwnGraph(): void {
  onClick("#own-graph", openGraphDialog);
  onFile("#graph-file", (file) => read(file.name, () => file));
  onClick("#read-text", () => read("the pasted text", () => new Blob([find<HTMLTextAreaElement>("#graph-text").value])));
  for (const trigger of findAll("[data-sample]")) {
    const name = trigger.dataset.sample ?? "";
    trigger.addEventListener("click", () => read(name, async () => new Blob([await loadText(name)])));
  }
  const acceptsDrop = (event: DragEvent) => event.dataTransfer?.types.includes("Files") && !isEmbedded.peek();
  document.addEventListener("dragover", (event) => {
    if (acceptsDrop(event)) event.preventDefault();
  });
  document.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file || !acceptsDrop(event) || event.defaultPrevented) return;
    event.preventDefault();
    read(file.name, () => file);
  });
}
