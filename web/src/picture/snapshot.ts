import { download, find, findAll, make, styleValue } from "../base/dom";
import { filmed } from "../playback/runs";
import { view } from "../state/state";
import { request } from "./frame";

/** Saves the stage as a PNG: the frame's picture, with the panes' text drawn over it. */
export async function savePNG(): Promise<void> {
  const picture = filmed.peek() && (await request({ kind: "capture" }));
  if (!(picture instanceof Blob)) return;
  const [bitmap, stage] = [await createImageBitmap(picture), find("#stage").getBoundingClientRect()];
  const canvas = make("canvas", { width: bitmap.width, height: bitmap.height });
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.fillStyle = styleValue("--surface");
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(bitmap, 0, 0);
  pen.scale(bitmap.width / stage.width, bitmap.width / stage.width);
  pen.textBaseline = "middle";
  for (const element of findAll("#panes [data-text]")) {
    const [box, style] = [element.getBoundingClientRect(), getComputedStyle(element)];
    if (box.width === 0) continue;
    pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    pen.fillStyle = style.color;
    pen.fillText(element.textContent, box.left - stage.left, box.top - stage.top + box.height / 2, box.width + 2);
  }
  canvas.toBlob((png) => png && download(`gossiplab-${view.peek()}.png`, png));
}
