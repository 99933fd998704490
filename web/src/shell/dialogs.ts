// The page's modal dialogs, among them the general one that shows a table or the licences.

import { find, findAll, make, onClick } from "../base/dom";
import { withRetry } from "./faults";
import { loadText } from "./packs";

export function openDialog(name: string): HTMLDialogElement {
  const dialog = find<HTMLDialogElement>(`#${name}-dialog`);
  if (!dialog.open) dialog.showModal();
  return dialog;
}

function showInDialog(title: string, content: HTMLElement): void {
  find("#sheet-title").textContent = title;
  find("#sheet").replaceChildren(content);
  openDialog("sheet");
}

export const closeTable = (): void => find<HTMLDialogElement>("#sheet-dialog").close();

export function showTable(title: string, headings: string[], rows: (string | Node)[][]): void {
  const head = make("tr", {}, ...headings.map((heading) => make("th", { scope: "col" }, heading)));
  const body = make("tbody");
  for (const row of rows) body.append(make("tr", {}, ...row.map((cell) => make("td", {}, cell))));
  showInDialog(title, make("table", {}, make("thead", {}, head), body));
}

async function copy(field: HTMLInputElement, trigger: HTMLElement): Promise<void> {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    trigger.textContent = "Copied";
  } catch {
    trigger.textContent = /Mac|iP/.test(navigator.platform) ? "Press ⌘C" : "Press Ctrl+C";
  }
  setTimeout(() => trigger.replaceChildren("Copy"), 2500);
}

export function startDialogs(): void {
  for (const dialog of findAll<HTMLDialogElement>("dialog")) {
    find("[data-close]", dialog).addEventListener("click", () => dialog.close());
  }
  for (const field of findAll<HTMLInputElement>(".copy [readonly]")) {
    const trigger = find("button", field.parentElement ?? document);
    trigger.ariaLive = "polite";
    trigger.addEventListener("click", () => copy(field, trigger));
  }
  onClick("#show-licences", async () =>
    showInDialog("Licences", make("pre", {}, await withRetry("The licences", () => loadText("licences")))),
  );
}
