import { computed, effect, signal } from "@preact/signals-core";
import { onClick } from "../base/dom";
import { catalog } from "../shell/catalog";
import { applyAppearance } from "./appearance";
import { adjust, params } from "./state";

export const theme = signal(document.documentElement.dataset.theme ?? "light");

/** The theme's CSS variables, by name. */
export const colours = computed(() => catalog.themes[theme.value] ?? {});
export const colourNamed = (name: string): string => colours.value[name] ?? "";

export function startTheme(): void {
  const apply = () => {
    applyAppearance(params.value);
    theme.value = document.documentElement.dataset.theme ?? "";
  };
  effect(apply);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", apply);
  onClick("#theme", () => adjust({ theme: theme.peek() === "dark" ? "light" : "dark" }));
}
