// The panes as they stand, as one SVG with their titles, the legend and the settings.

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

type Part = Key["parts"][number];

const [margin, lineHeight, keyGap, partGap, keySize, rampWidth] = [16, 22, 18, 4, 13, 70];

/** Breaks the legend and the settings into lines, and returns each part with its place. */
function flow(keys: Key[], width: number, family: string) {
  const ruler = make("canvas").getContext("2d");
  if (ruler) ruler.font = `${keySize}px ${family}`;
  const textWidth = (text: string) => ruler?.measureText(text).width ?? 0.6 * keySize * text.length;
  const widthOf = (part: Part) => partGap + (typeof part === "string" ? textWidth(part) : Array.isArray(part) ? 16 : rampWidth);
  const settings = `${plan.peek()?.caption}. Made with Gossip Lab.`.split(/(?<=[,.]) /).map((phrase) => [phrase]);
  let [x, y] = [margin, 0];
  const placed = [keys.map(({ parts }) => parts), settings].flatMap((groups) => {
    [x, y] = [margin, y + lineHeight];
    return groups.flatMap((parts) => {
      const needed = parts.reduce((sum, part) => sum + widthOf(part), 0);
      if (x > margin && x + needed > width - margin) [x, y] = [margin, y + lineHeight];
      const row = parts.map((part) => {
        x += widthOf(part);
        return { part, x: x - widthOf(part), y };
      });
      if (groups !== settings) x += keyGap;
      return row;
    });
  });
  return { placed, height: y + margin };
}

function drawPart(part: Part): Element[] {
  if (typeof part === "string") return [makeSVG("text", { y: 10.5, "font-size": keySize, fill: colourNamed("--soft") }, part)];
  if (Array.isArray(part)) return part.map((glyph) => pathOf(glyph, colourNamed(glyph.colour)));
  const stops = colourNamed(part.ramp)
    .split(",")
    .map((colour, i, all) => makeSVG("stop", { offset: i / (all.length - 1), "stop-color": colour.trim() }));
  const id = `ramp${part.ramp}`;
  return [makeSVG("linearGradient", { id }, ...stops), makeSVG("rect", { y: 2, width: rampWidth, height: 8, rx: 4, fill: `url(#${id})` })];
}

/** Copies the panes' text and bars from where the page has laid them out, line by line. */
function drawFigures(stage: DOMRect): Element[] {
  return findAll("#panes :is([data-text], .paid, .paid i):not(.seeds *)").flatMap((element): Element[] => {
    const [style, range] = [getComputedStyle(element), document.createRange()];
    if (!("text" in element.dataset)) {
      const { left, top, width, height } = element.getBoundingClientRect();
      const fill =
        element.closest("[data-ending=incomplete]") && element.tagName === "I" ? colourNamed("--warning") : style.backgroundColor;
      return [makeSVG("rect", { x: left - stage.left, y: top - stage.top, width, height, fill })];
    }
    const words = [...element.textContent.matchAll(/\S+/g)].map((word) => {
      range.setStart(element.firstChild ?? element, word.index);
      range.setEnd(element.firstChild ?? element, word.index + word[0].length);
      return { word: word[0], box: range.getBoundingClientRect() };
    });
    return [...Map.groupBy(words, ({ box }) => box.top + box.height / 2)].map(([y, line]) =>
      makeSVG(
        "text",
        {
          x: (line[0]?.box.left ?? 0) - stage.left,
          y: y - stage.top,
          dy: ".35em",
          fill: style.color,
          "font-size": style.fontSize,
          "font-weight": style.fontWeight,
        },
        line.map(({ word }) => word).join(" "),
      ),
    );
  });
}

/** The frames of an animation must be of one size, so each has the keys of the whole run. */
export async function drawSlide(isFrame = false): Promise<{ svg: Blob; width: number; height: number }> {
  const drawings = await Promise.all(runs.peek().map((run) => drawStill(run, timeOf(run))));
  if (!drawings.some(Boolean)) throw new Error("there is no picture yet");
  const pictures = drawings.map((markup, pane) => {
    const frame = makeSVG("svg", { ...boxes.peek()[pane] });
    frame.innerHTML = markup;
    return frame;
  });
  const [stage, family] = [find("#stage").getBoundingClientRect(), getComputedStyle(document.body).fontFamily];
  const footer = flow(keysOf(isFrame), stage.width, family);
  const font = toBase64(fontFiles.get("Lab Sans") ?? new Uint8Array());
  const drawn = Math.max(...findAll("#panes :is(.place, .figures)").map((part) => part.getBoundingClientRect().bottom)) - stage.top;
  const [width, height] = [Math.round(stage.width), Math.round(drawn + footer.height)];
  const svg = makeSVG(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": family },
    makeSVG("rect", { width, height, fill: colourNamed("--surface") }),
    ...pictures,
    ...drawFigures(stage),
    ...footer.placed.map(({ part, x, y }) => makeSVG("g", { transform: `translate(${x} ${drawn + y - 6})` }, ...drawPart(part))),
    makeSVG("style", {}, `@font-face{font-family:"Lab Sans";font-weight:400 700;src:url(data:font/woff2;base64,${font})}`),
  );
  return { svg: new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }), width, height };
}

/** The slide in pixels, magnified by at most a factor and to at most a width. */
export async function paintSlide(mostScale: number, mostWidth: number, isFrame = false): Promise<CanvasRenderingContext2D> {
  const { svg, width, height } = await drawSlide(isFrame);
  const [scale, image] = [
    Math.min(mostScale, mostWidth / width),
    make("img", { src: `data:image/svg+xml,${encodeURIComponent(await svg.text())}` }),
  ];
  const pen = make("canvas", { width: Math.round(scale * width), height: Math.round(scale * height) }).getContext("2d", {
    willReadFrequently: true,
  });
  if (!pen) throw new Error("this browser offers no canvas");
  await image.decode();
  pen.drawImage(image, 0, 0, pen.canvas.width, pen.canvas.height);
  return pen;
}
