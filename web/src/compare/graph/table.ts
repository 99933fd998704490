// The preview of a tabular graph file, in which the user chooses the two columns that hold the nodes.

import { find, make } from "../../base/dom";
import type { Choices, Table } from "../../messages/generated";

export function hideTable(): void {
  find("#graph-table").hidden = true;
}

/** Shows a file's first rows with the node columns marked, and calls back with what a person changes. */
export function showTable({ header, rows, columns, bipartite }: Table, refused: boolean, onChange: (changed: Choices) => void): void {
  const titles = (rows[0] ?? header).map((_, i) => (header[i] ? `${i + 1}: ${header[i]}` : `Column ${i + 1}`));
  const mark = (i: number): Record<string, string> => (columns.includes(i + 1) ? { class: "chosen" } : {});
  const role = (i: number) => [" (from)", " (to)"][columns.indexOf(i + 1)] ?? "";
  const head = make("tr", {}, ...titles.map((title, i) => make("th", { scope: "col", ...mark(i) }, title + role(i))));
  const body = rows.map((row) => make("tr", {}, ...row.map((cell, i) => make("td", mark(i), cell))));
  find("#graph-rows").replaceChildren(make("table", {}, make("thead", {}, head), make("tbody", {}, ...body)));

  const [from, to] = [find<HTMLSelectElement>("#graph-from"), find<HTMLSelectElement>("#graph-to")];
  const useColumns = () => onChange({ columns: [from.value, to.value] });
  for (const [select, other, column] of [
    [from, to, columns[0]],
    [to, from, columns[1]],
  ] as const) {
    select.replaceChildren(...titles.map((title, i) => make("option", { value: i + 1 }, title)));
    let previous = String(column);
    select.value = previous;
    select.onchange = () => {
      // Arrow keys pass over the other end's column, which would make every edge a loop.
      if (select.value === other.value) other.value = previous;
      previous = select.value;
      useColumns();
    };
  }
  const hasHeader = find<HTMLInputElement>("#graph-header");
  hasHeader.checked = header.length > 0;
  hasHeader.onchange = () => onChange({ header: hasHeader.checked });
  const isBipartite = find<HTMLInputElement>("#graph-bipartite");
  isBipartite.checked = bipartite;
  isBipartite.onchange = () => onChange({ bipartite: isBipartite.checked });
  const confirm = find("#use-columns");
  confirm.hidden = !refused;
  confirm.onclick = useColumns;
  find("#graph-table").hidden = false;
}
