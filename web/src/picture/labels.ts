import { computed } from "@preact/signals-core";
import { make } from "../base/dom";
import { labels } from "./frame";

/** Writes a picture's text over it. Text in ebiten would add a megabyte. */
export function showLabels(pane: number, place: HTMLElement): () => void {
  return computed(() => labels.value[pane]).subscribe((list = []) =>
    place.replaceChildren(
      ...list.map(([text, x, y, size, anchor, colour, isInside, isTurned]) => {
        const transform = `translate(${x}px,${y}px) rotate(${isTurned ? -90 : 0}deg) translate(${-100 * anchor}%,-50%)`;
        return make("span", { class: isInside ? "inside" : "", style: `transform:${transform};font-size:${size}px;color:${colour}` }, text);
      }),
    ),
  );
}
