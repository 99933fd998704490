// The panes of a figure on paper: each run's title, status, picture and cost, and the legend under them.

import { make } from "../../base/dom";
import { count } from "../../base/format";
import { drawKey, keysOf } from "../../compare/legend/legend";
import { costIn, endingOf, knowledgeOf, samplingOf, statusOf, unitIn } from "../../compare/panes/captions";
import type { Engine } from "../../engine/engine";
import { callScaleOf } from "../../picture/look";
import { partsOf } from "../../picture/still";
import type { Run } from "../../playback/run";
import type { Showing } from "../../playback/showing";
import { catalog } from "../../shell/catalog";
import type { StillRuns } from "./runs";

/** How the panes are arranged: side by side, one with its words beside it, wide ones below each other, or only words. */
export type Arrangement = "row" | "single" | "stacked" | "words";

/** The width of the words beside a picture, and the height of the calls view's axis, in pixels. */
const [wordsWidth, axisHeight] = [170, 20];
/** Below this width, words go above a picture and a row has two panes at most. onepage.css has the same number. */
const narrow = 560;

export function arrangementOf(view: string | undefined, panes: number): Arrangement {
  if (view === "none") return "words";
  return catalog.views.find(({ name }) => name === view)?.isStacked ? "stacked" : panes === 1 ? "single" : "row";
}

/** The largest side of a square picture. A close-up of many nodes needs more room, so that its arrows can be followed. */
export const sideOf = (showing: Showing): number =>
  showing.runs().some((run) => run.summary.value?.isCloseUp && run.plan.n > 16) ? 350 : 270;

/** A picture is drawn at the size that it will have, so that its text is not scaled. */
function sizeOf(showing: Showing, room: number, isFirst: boolean) {
  const panes = showing.runs().length;
  if (arrangementOf(showing.view(), panes) === "stacked")
    return { width: room < narrow ? room : room - wordsWidth, height: (panes === 1 ? 190 : 110) + (isFirst ? axisHeight : 0) };
  const side = Math.min(sideOf(showing), Math.floor(room / Math.min(panes, room < narrow || panes === 4 ? 2 : 3)) - 12);
  return { width: side, height: side };
}

/** Draws each run's picture as SVG markup, in which the engine has escaped the nodes' names. */
export function drawPictures(engine: Engine, showing: Showing, themeName: string, room: number): Promise<string[]> {
  const theme = catalog.themes[themeName] ?? {};
  const look = { view: showing.view(), selected: showing.selectedNode() ?? -1, camera: { zoom: 1, x: 0, y: 0 }, textScale: 1, theme };
  return Promise.all(
    showing.runs().map(async (run, i) => {
      const [parts, bytes] = partsOf(run);
      const own = { colour: theme[`--${run.plan.algorithm}`] ?? "", time: showing.timeOf(run), isFirst: i === 0, parts };
      const args = { ...look, ...own, ...sizeOf(showing, room, i === 0), scale: callScaleOf(showing.runs()) };
      return new TextDecoder().decode((await engine.ask("still", args, bytes)).bytes);
    }),
  );
}

/** Paper has no timeline, so the status says which step it is. */
function statusWithStep(run: Run, showing: Showing): string {
  const step = showing.timeOf(run);
  if (endingOf(run, showing)) return statusOf(run, showing);
  return step === 0 ? "At the start" : [`Step ${count(step)}`, statusOf(run, showing)].filter(Boolean).join(" · ");
}

export function drawPane(run: Run, { numbers, pictures }: StillRuns, arrangement: Arrangement): HTMLElement {
  const hasPicture = arrangement !== "words";
  const isEarlier = hasPicture && pictures.timeOf(run) < numbers.timeOf(run);
  const notes = [
    isEarlier && `Pictured in step ${count(pictures.timeOf(run))}`,
    numbers.view() === "density" && knowledgeOf(run, numbers),
    hasPicture && samplingOf(run, pictures),
  ];
  // A run that waits for calls to be placed has neither failed nor paid.
  const isWaiting = run.steps === 0;
  const cost = [make("b", { class: "cost" }, costIn(run, numbers)), " ", make("span", { class: "unit" }, unitIn(run, numbers))];
  return make(
    "div",
    { class: "run", style: `--own: ${run.colour}`, "data-ending": isWaiting ? "" : endingOf(run, numbers) },
    make("div", { class: "name" }, make("b", {}, run.title), " ", run.plan.detail),
    make("div", { class: "status" }, statusWithStep(run, numbers)),
    hasPicture ? make("div", { class: "picture", role: "img", "aria-label": `Picture of ${run.name}` }) : "",
    make("div", { class: "bill" }, ...(isWaiting ? [] : cost)),
    make("div", { class: "notes" }, ...notes.flatMap((note) => (note ? make("small", {}, note) : []))),
  );
}

export const drawLegend = (showing: Showing): HTMLElement =>
  make("div", { class: "keys" }, ...keysOf(false, undefined, showing).map(drawKey));
