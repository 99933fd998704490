// Draws a slide: one self-contained image of all panes (the runs shown side by side),
// with their titles and numbers, and a footer that holds the legend and the settings.

import { find, findAll, make, makeSVG } from "../base/dom";
import { toBase64 } from "../base/format";
import type { Key } from "../compare/legend/keys";
import { keysOf, pathOf } from "../compare/legend/legend";
import { boxes } from "../picture/look";
import { drawStill } from "../picture/still";
import { timeOf } from "../playback/playback";
import { runs } from "../playback/runs";
import { fontFiles } from "../shell/fonts";
import { plan } from "../state/state";
import { colourNamed } from "../state/theme";

/** A piece of a legend entry: some text, a symbol made of glyphs, or a colour ramp. */
type Part = Key["parts"][number];

/** The footer's dimensions, in pixels. */
const margin = 16;
const lineHeight = 22;
const keyGap = 18;
const partGap = 4;
const fontSize = 13;
const rampWidth = 70;

/** Breaks the legend and the settings into lines, and returns each part with its position. */
function layOutFooter(keys: Key[], width: number, family: string) {
  const ruler = make("canvas").getContext("2d");
  if (ruler) ruler.font = `${fontSize}px ${family}`;
  const textWidth = (text: string) => ruler?.measureText(text).width ?? 0.6 * fontSize * text.length;
  const widthOf = (part: Part) => partGap + (typeof part === "string" ? textWidth(part) : Array.isArray(part) ? 16 : rampWidth);
  const settings = `${plan.peek()?.caption}. Made with Gossip Lab.`.split(/(?<=[,.]) /).map((phrase) => [phrase]);
  let [x, y] = [margin, 0];
  const placed: { part: Part; x: number; y: number }[] = [];
  for (const groups of [keys.map(({ parts }) => parts), settings]) {
    [x, y] = [margin, y + lineHeight];
    for (const parts of groups) {
      const needed = parts.reduce((sum, part) => sum + widthOf(part), 0);
      if (x > margin && x + needed > width - margin) [x, y] = [margin, y + lineHeight];
      for (const part of parts) {
        placed.push({ part, x, y });
        x += widthOf(part);
      }
      if (groups !== settings) x += keyGap;
    }
  }
  return { placed, height: y + margin };
}

function drawPart(part: Part): Element[] {
  if (typeof part === "string") return [makeSVG("text", { y: 10.5, "font-size": fontSize, fill: colourNamed("--soft") }, part)];
  if (Array.isArray(part)) return part.map((glyph) => pathOf(glyph, colourNamed(glyph.colour)));
  const stops = colourNamed(part.ramp)
    .split(",")
    .map((colour, i, all) => makeSVG("stop", { offset: i / (all.length - 1), "stop-color": colour.trim() }));
  const id = `ramp${part.ramp}`;
  return [makeSVG("linearGradient", { id }, ...stops), makeSVG("rect", { y: 2, width: rampWidth, height: 8, rx: 4, fill: `url(#${id})` })];
}

/** Copies a cost bar, or its track, from where the page has laid it out. */
function copyBar(bar: HTMLElement, stage: DOMRect): Element {
  const { left, top, width, height } = bar.getBoundingClientRect();
  const isIncomplete = bar.closest("[data-ending=incomplete]") && bar.tagName === "I";
  const fill = isIncomplete ? colourNamed("--warning") : getComputedStyle(bar).backgroundColor;
  return makeSVG("rect", { x: left - stage.left, y: top - stage.top, width, height, fill });
}

/** Copies an element's text line by line, as the page has wrapped it, since SVG does not wrap text. */
function copyText(element: HTMLElement, stage: DOMRect): Element[] {
  const range = document.createRange();
  const words = [...element.textContent.matchAll(/\S+/g)].map((word) => {
    range.setStart(element.firstChild ?? element, word.index);
    range.setEnd(element.firstChild ?? element, word.index + word[0].length);
    return { word: word[0], box: range.getBoundingClientRect() };
  });
  const { color, fontSize, fontWeight } = getComputedStyle(element);
  const style = { dy: ".35em", fill: color, "font-size": fontSize, "font-weight": fontWeight };
  return [...Map.groupBy(words, ({ box }) => box.top + box.height / 2)].map(([y, line]) => {
    const x = (line[0]?.box.left ?? 0) - stage.left;
    return makeSVG("text", { x, y: y - stage.top, ...style }, line.map(({ word }) => word).join(" "));
  });
}

function copyTextAndBars(stage: DOMRect): Element[] {
  const elements = findAll("#panes :is([data-text], .paid, .paid i):not(.seeds *)");
  return elements.flatMap((element) => ("text" in element.dataset ? copyText(element, stage) : copyBar(element, stage)));
}

/** Draws the slide as SVG. With isFrame, the legend covers the whole run, so that all frames of an animation have the same size. */
export async function drawSlide(isFrame = false): Promise<{ svg: Blob; width: number; height: number }> {
  const drawings = await Promise.all(runs.peek().map((run) => drawStill(run, timeOf(run))));
  if (!drawings.some(Boolean)) throw new Error("there is no picture yet");
  const pictures = drawings.map((markup, pane) => {
    const frame = makeSVG("svg", { ...boxes.peek()[pane] });
    frame.innerHTML = markup;
    return frame;
  });
  const stage = find("#stage").getBoundingClientRect();
  const family = getComputedStyle(document.body).fontFamily;
  const footer = layOutFooter(keysOf(isFrame), stage.width, family);
  const font = toBase64(fontFiles.get("Lab Sans") ?? new Uint8Array());
  const panesHeight =
    Math.max(...findAll("#panes :is(.place, .figures, .sampling)").map((part) => part.getBoundingClientRect().bottom)) - stage.top;
  const [width, height] = [Math.round(stage.width), Math.round(panesHeight + footer.height)];
  const svg = makeSVG(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": family },
    makeSVG("rect", { width, height, fill: colourNamed("--surface") }),
    ...pictures,
    ...copyTextAndBars(stage),
    ...footer.placed.map(({ part, x, y }) => makeSVG("g", { transform: `translate(${x} ${panesHeight + y - 6})` }, ...drawPart(part))),
    makeSVG("style", {}, `@font-face{font-family:"Lab Sans";font-weight:400 700;src:url(data:font/woff2;base64,${font})}`),
  );
  return { svg: new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }), width, height };
}

/** Draws the slide on a new canvas, as large as maxScale and maxWidth allow. */
export async function paintSlide(maxScale: number, maxWidth: number, isFrame = false): Promise<CanvasRenderingContext2D> {
  const { svg, width, height } = await drawSlide(isFrame);
  const scale = Math.min(maxScale, maxWidth / width);
  const image = make("img", { src: `data:image/svg+xml,${encodeURIComponent(await svg.text())}` });
  const canvas = make("canvas", { width: Math.round(scale * width), height: Math.round(scale * height) });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("this browser offers no canvas");
  await image.decode();
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return context;
}
