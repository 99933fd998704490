// The chart's reference curves and log axes, both of which are in the link.

import { effect, type ReadonlySignal } from "@preact/signals-core";
import { find, findAll, make } from "../base/dom";
import { plotLibrary } from "../shell/plot";
import { adjust, isFigure, setting } from "../state/state";
import { curveSwatch } from "./chart";
import { shapes } from "./curves";
import { type Figure, notesOn } from "./figure";

export function startOptions(figure: ReadonlySignal<Figure | undefined>): void {
  const [curves, x, y] = [find("#curves"), find<HTMLInputElement>("#log-x"), find<HTMLInputElement>("#log-y")];
  const boxes = shapes.map(({ name }) => make("input", { type: "checkbox", value: name }));
  effect(() => {
    const Plot = plotLibrary();
    if (!Plot) return;
    const labels = shapes.map(({ label, dash }, i) => make("label", { class: "check" }, boxes[i] ?? "", curveSwatch(Plot, dash), label));
    curves.replaceChildren(make("span", {}, "Compare with the shape of"), ...labels);
  });
  effect(() => {
    find("#chart-options").hidden = !figure.value;
    curves.hidden = figure.value?.experiment.varies !== "n";
    for (const box of boxes) box.checked = setting("curves").split(",").includes(box.value);
    x.checked = !!figure.value?.log.x;
    y.checked = !!figure.value?.log.y;
    find("#chart-notes").textContent = figure.value ? notesOn(figure.value, isFigure.value) : "";
  });
  curves.addEventListener("change", () => {
    const ticked = findAll<HTMLInputElement>(":checked", curves).map((box) => box.value);
    adjust({ curves: ticked.join() || undefined });
  });
  for (const box of [x, y])
    box.addEventListener("change", () => adjust({ "log-axes": x.checked ? (y.checked ? "both" : "x") : y.checked ? "y" : "none" }));
}
