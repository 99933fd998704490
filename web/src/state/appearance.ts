import type { Params } from "../messages/engine";

/** Puts on <html> what the style sheet needs to know of a link. It also runs before the first paint. */
export function applyAppearance(params: Params): void {
  const { dataset } = document.documentElement;
  const isDark = params.theme === "dark" || (params.theme !== "light" && matchMedia("(prefers-color-scheme: dark)").matches);
  const isEmbedded = params.embed === "1";
  dataset.theme = isDark ? "dark" : "light";
  dataset.screen = screenOf(params);
  dataset.form = isEmbedded ? "embed" : "full";
  dataset.show = isEmbedded ? (params.show ?? "timeline").replaceAll(",", " ") : "controls views timeline charts explanation";
}

export function screenOf(params: Params): "compare" | "experiments" | "lessons" | "write" {
  if (params.screen === "write") return "write";
  if (params.screen === "experiments" || (params.experiment && !params.screen)) return "experiments";
  return params.screen === "lessons" || params.lesson ? "lessons" : "compare";
}
