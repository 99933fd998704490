// The light and dark themes: which is in use, its colours, and the button that switches them.

import { computed, effect, signal } from "@preact/signals-core";
import { onClick } from "../base/dom";
import { store } from "../base/storage";
import { isPrinting } from "../base/visibility";
import { catalog } from "../shell/catalog";
import { applyAppearance } from "./appearance";
import { adjust, isPresenting, params, reading } from "./state";

export const theme = signal(document.documentElement.dataset.theme ?? "light");

/** The theme's CSS variables, by name. */
export const colours = computed(() => catalog.themes[theme.value] ?? {});
export const colourNamed = (name: string): string => colours.value[name] ?? "";

export function startTheme(): void {
  const apply = () => {
    // A lesson as one page has light pictures ready for paper. The live panes have only those of their theme.
    const isOnPaper = reading.value === "page" && isPrinting.value;
    applyAppearance(isOnPaper ? { ...params.value, theme: "light" } : params.value, isPresenting.value);
    theme.value = document.documentElement.dataset.theme ?? "";
  };
  effect(apply);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", apply);
  onClick("#theme", () => {
    store("theme", theme.peek() === "dark" ? "light" : "dark");
    adjust({ theme: undefined });
    apply();
  });
}
