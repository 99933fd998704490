// The panes as they stand, drawn on a canvas with their titles, the legend and the settings.

import { find, findAll, make, styleValue } from "../base/dom";
import { type Key, keys } from "../compare/legend";
import { labels, request } from "../picture/frame";
import { hex } from "../picture/labels";
import { boxes } from "../picture/picture";
import { plan } from "../state/state";

type Pen = CanvasRenderingContext2D;

const [margin, lineHeight, keyGap, partGap] = [16, 22, 18, 4];
const font = (size: number, weight = 400) => `${weight} ${size}px ${getComputedStyle(document.body).fontFamily}`;

function widthOf(pen: Pen, part: Key["parts"][number]): number {
  return partGap + (typeof part === "string" ? pen.measureText(part).width : Array.isArray(part) ? 16 : 70);
}

/** Breaks the legend and the settings into lines, and returns each part with its place. */
function flow(pen: Pen, width: number) {
  const settings = `${plan.peek()?.caption}. Made with Gossip Lab.`.split(" ").map((word) => [word]);
  let [x, y] = [margin, 0];
  const placed = [keys.peek().map(({ parts }) => parts), settings].flatMap((groups) => {
    [x, y] = [margin, y + lineHeight];
    return groups.flatMap((parts) => {
      const needed = parts.reduce((sum, part) => sum + widthOf(pen, part), 0);
      if (x > margin && x + needed > width - margin) [x, y] = [margin, y + lineHeight];
      const row = parts.map((part) => {
        x += widthOf(pen, part);
        return { part, x: x - widthOf(pen, part), y };
      });
      if (groups !== settings) x += keyGap;
      return row;
    });
  });
  return { placed, height: y + margin };
}

function drawPart(pen: Pen, part: Key["parts"][number]): void {
  if (typeof part === "string") {
    pen.fillStyle = styleValue("--soft");
    pen.fillText(part, 0, 0);
  } else if (Array.isArray(part)) {
    pen.translate(0, -6);
    for (const { path, colour, stroke, opacity = 1 } of part) {
      Object.assign(pen, { fillStyle: styleValue(colour), strokeStyle: styleValue(colour), lineWidth: stroke, globalAlpha: opacity });
      pen[stroke ? "stroke" : "fill"](new Path2D(path));
    }
  } else {
    const [gradient, stops] = [pen.createLinearGradient(0, 0, 70, 0), styleValue(part.ramp).split(",")];
    for (const [i, stop] of stops.entries()) gradient.addColorStop(i / (stops.length - 1), stop);
    pen.fillStyle = gradient;
    pen.fillRect(0, -4, 70, 8);
  }
}

function at(pen: Pen, x: number, y: number, draw: () => void): void {
  pen.save();
  pen.translate(x, y);
  draw();
  pen.restore();
}

function drawLabels(pen: Pen): void {
  for (const [pane, box] of boxes.peek().entries()) {
    for (const [text, x, y, size, anchor, colour, isInside, isTurned] of labels.peek()[pane] ?? []) {
      if (x < 0 || y < 0 || x > box.width || y > box.height) continue;
      at(pen, box.x + x, box.y + y, () => {
        Object.assign(pen, {
          font: font(size, 600),
          fillStyle: hex(colour),
          strokeStyle: styleValue("--surface"),
          lineWidth: 3,
          lineJoin: "round",
        });
        if (isTurned) pen.rotate(-Math.PI / 2);
        const start = -anchor * pen.measureText(text).width;
        if (!isInside) pen.strokeText(text, start, 0);
        pen.fillText(text, start, 0);
      });
    }
  }
}

/** Copies the panes' text and bars from where the page has laid them out. */
function drawFigures(pen: Pen, stage: DOMRect): void {
  for (const element of findAll("#panes :is([data-text], .paid, .paid i)")) {
    const [box, style] = [element.getBoundingClientRect(), getComputedStyle(element)];
    if (box.width === 0 || element.closest(".seeds")) continue;
    if ("text" in element.dataset) {
      const left = box.left + Number.parseFloat(style.paddingLeft) - stage.left;
      Object.assign(pen, { font: `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`, fillStyle: style.color });
      pen.fillText(element.textContent, left, box.top - stage.top + box.height / 2, box.width + 2);
    } else {
      pen.fillStyle = style.backgroundColor;
      pen.fillRect(box.left - stage.left, box.top - stage.top, box.width, box.height);
    }
  }
}

/** Returns a slide of the present moment, at most so many pixels wide. */
export async function drawSlide(mostWidth: number): Promise<Pen> {
  const picture = await request({ kind: "capture" });
  const pen = make("canvas").getContext("2d", { willReadFrequently: true });
  if (!(picture instanceof Blob) || !pen) throw new Error("there is no picture to save");
  const [bitmap, stage] = [await createImageBitmap(picture), find("#stage").getBoundingClientRect()];
  pen.font = font(13);
  const [footer, scale] = [flow(pen, stage.width), Math.min(bitmap.width, mostWidth) / stage.width];
  Object.assign(pen.canvas, { width: Math.round(stage.width * scale), height: Math.round((stage.height + footer.height) * scale) });
  pen.fillStyle = styleValue("--surface");
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  pen.scale(scale, scale);
  pen.drawImage(bitmap, 0, 0, stage.width, stage.height);
  bitmap.close();
  pen.textBaseline = "middle";
  drawLabels(pen);
  drawFigures(pen, stage);
  pen.font = font(13);
  for (const { part, x, y } of footer.placed) at(pen, x, stage.height + y, () => drawPart(pen, part));
  return pen;
}
