// Saves and restores the reading position. It is stored as a block of the text and a share of that block, so that it holds at
// any width.

import { find, findAll } from "../base/dom";
import { recall, store } from "../base/storage";
import { reading } from "../state/state";
import { slug } from "./lessons";
import { distanceFromTop, scroller } from "./scroll";

const blocks = () => findAll("#course :is(.text, .scene) > :not(.scene)");
const storageKey = () => `place:${slug.peek()}`;

function savePosition(): void {
  const all = blocks();
  const isTextCovered = find("#simulator").matches(".unfolded") && scroller().id !== "side";
  if (all.length === 0 || ["scene", "page"].includes(reading.peek()) || isTextCovered) return;
  const index = all.findLastIndex((block) => block.offsetHeight > 0 && distanceFromTop(block) <= 0);
  const block = all[index];
  store(storageKey(), block ? index + Math.min(0.999, -distanceFromTop(block) / block.offsetHeight) : null);
}

export function restorePosition(): void {
  const place = recall(storageKey());
  const block = typeof place === "number" ? blocks()[Math.floor(place)] : undefined;
  if (find("#side").offsetWidth === 0 || ["scene", "page"].includes(reading.peek())) return;
  if (block) scroller().scrollTop += distanceFromTop(block) + (Number(place) % 1) * block.offsetHeight;
  else find("#side").scrollTop = 0;
}

export function trackPosition(): void {
  const side = find("#side");
  let width = side.offsetWidth;
  let linkInSight: Element | undefined;
  const noteLink = () => {
    linkInSight = findAll("#course a.sim[aria-current]").find(
      (link) => distanceFromTop(link) > 0 && link.getBoundingClientRect().top < innerHeight,
    );
  };
  // Scrolling is ignored if it comes from the column appearing, disappearing or changing its width.
  const onScroll = () => {
    if (width === 0 || side.offsetWidth !== width) return;
    savePosition();
    noteLink();
  };
  side.addEventListener("click", noteLink);
  for (const source of [side, window]) source.addEventListener("scroll", onScroll, { passive: true });
  new ResizeObserver(() => {
    if (side.offsetWidth === width) return;
    width = side.offsetWidth;
    restorePosition();
    // Larger type, as in Present, would push the link that was last used out of the window.
    const below = (linkInSight?.getBoundingClientRect().bottom ?? 0) + 48 - innerHeight;
    if (width > 0 && below > 0) scroller().scrollTop += below;
  }).observe(side);
}
