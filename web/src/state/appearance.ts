import { recall } from "../base/storage";
import type { Params } from "../messages/engine";

/**
 * Sets the attributes of <html> that tell the style sheets which form the page takes. It also runs before the first paint.
 *
 * - data-theme is "light" or "dark".
 * - data-form is "embed" in a frame of another page, and otherwise "full".
 * - data-show lists the parts of the lab that an embed shows. Every other form has all of them.
 * - data-figure marks a figure, and says what it is of: see figureKindOf.
 * - data-present marks Present, which shows a figure on the whole screen.
 * - data-screen, data-reading and data-layout are explained at screenOf, readingOf and layoutOf.
 *
 * Other modules add data-fit (an embed whose frame takes the height of its content), data-lesson (a lesson in a column
 * beside the lab), data-placing and data-marking (the reader places calls, or has marked a node), data-cutting (a cut is
 * being drawn), data-held (a question holds the runs back), data-beliefs ("all" or "some" panes run a failure detector) and data-picture ("live", "still" or "none").
 */
export function applyAppearance(params: Params, isPresenting = false): void {
  const root = document.documentElement;
  const isEmbedded = params.embed === "1";
  const theme = params.theme ?? (isEmbedded ? "auto" : recall("theme"));
  const isDark = theme === "dark" || (theme !== "light" && matchMedia("(prefers-color-scheme: dark)").matches);
  const isFigure = showsFigure(params, isPresenting);
  const parts = isEmbedded && !isFigure ? (params.show ?? "timeline") : "controls,views,timeline,charts,explanation";
  Object.assign(root.dataset, {
    theme: isDark ? "dark" : "light",
    screen: screenOf(params),
    form: isEmbedded ? "embed" : "full",
    show: parts.replaceAll(",", " "),
    reading: readingOf(params),
    layout: layoutOf(params, isPresenting),
  });
  if (isFigure) root.dataset.figure = figureKindOf(params);
  else delete root.dataset.figure;
  root.toggleAttribute("data-present", isPresenting);
}

/** Whether the page shows an experiment, on the Experiments screen or as a figure. */
export function namesExperiment({ screen, experiment, controls }: Params): boolean {
  return screen === "experiments" || (!!experiment && (!screen || (screen === "lessons" && controls !== undefined)));
}

/** The screen that is shown. A scene with the editor is on the Write screen. */
export function screenOf(params: Params): "compare" | "experiments" | "lessons" | "write" {
  if (params.screen === "write") return "write";
  const isLessonFigure = "controls" in params && (params.lesson || params.scene);
  if (namesExperiment(params) && !isLessonFigure) return "experiments";
  return params.screen === "lessons" || params.lesson ? "lessons" : "compare";
}

/** How a lesson is shown: a scene at a time, in a column beside its runs, or as one page. "map" is the list of all lessons. */
export function readingOf(params: Params): "scene" | "column" | "page" | "map" | "none" {
  const screen = screenOf(params);
  if (screen === "write") return params.lesson && Number(params.scene) >= 1 ? "scene" : "none";
  if (screen === "experiments") return "none";
  if (screen === "lessons" && !params.lesson) return "map";
  if (params.scene === "all") return "page";
  if (Number(params.scene) >= 1) return "scene";
  return screen === "lessons" ? "column" : "none";
}

/** Whether the page is a figure: the pictures, Play and the few controls that the link names, in place of the whole lab. */
export function showsFigure(params: Params, isPresenting: boolean): boolean {
  if (isDocument(params)) return false;
  if (namesExperiment(params)) return "controls" in params;
  return readingOf(params) === "scene" || "controls" in params || params.view === "none" || isPresenting;
}

/** What a figure is of: pictures of runs, only a chart of runs, or a chart that needs no panes at all. */
export function figureKindOf(params: Params): "pictures" | "chart" | "trend" | "experiment" {
  if (namesExperiment(params) && "controls" in params) return "experiment";
  if (params.view !== "none" || namesExperiment(params)) return "pictures";
  return params.chart === "trend" ? "trend" : "chart";
}

/** How the page is arranged: as text without a simulator, around the editor, as a figure that fills the window, or as the lab. */
function layoutOf(params: Params, isPresenting: boolean): "document" | "editor" | "window" | "lab" {
  if (isDocument(params)) return "document";
  if (screenOf(params) === "write" && !isPresenting) return "editor";
  return showsFigure(params, isPresenting) ? "window" : "lab";
}

function isDocument(params: Params): boolean {
  return ["page", "map"].includes(readingOf(params));
}
