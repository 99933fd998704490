import { effect, signal } from "@preact/signals-core";
import { onClick } from "../base/dom";
import { applyAppearance } from "./appearance";
import { adjust, params } from "./state";

/** Changes after the style sheet has, so that what reads colours from it can follow. */
export const theme = signal("");

export function startTheme(): void {
  const apply = () => {
    applyAppearance(params.value);
    theme.value = document.documentElement.dataset.theme ?? "";
  };
  effect(apply);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", apply);
  onClick("#theme", () => adjust({ theme: theme.peek() === "dark" ? "light" : "dark" }));
}
