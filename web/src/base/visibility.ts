import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import { find } from "./dom";

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Scrolls down, smoothly unless the reader wants less motion. */
export function glide(top: number, within: Element | Window = window): void {
  within.scrollBy({ top, behavior: reducedMotion.matches ? "auto" : "smooth" });
}

const tabShown = signal(!document.hidden);
document.addEventListener("visibilitychange", () => {
  tabShown.value = !document.hidden;
});

/** This also sees a frame scrolled out of its host's view, whatever their origins. */
function visibilityOf(element: Element): ReadonlySignal<boolean> {
  const onScreen = signal(parent === window);
  new IntersectionObserver((entries) => {
    onScreen.value = entries.at(-1)?.isIntersecting ?? true;
  }).observe(element);
  return computed(() => tabShown.value && onScreen.value);
}

export const whileVisible = { simulator: visibilityOf(find("#simulator")), stage: visibilityOf(find("#stage")) };

/** How long an embed is in or out of view before it wakes or rests, in milliseconds. Scrolling past wakes none. */
const [untilWaking, untilResting] = [120, 700];

/** True while an embed is out of view. Browsers have few graphics contexts, and a course page may have many embeds. */
export const isResting = signal(parent !== window);
if (parent !== window) {
  let timer: number | undefined;
  new IntersectionObserver((entries) => {
    const isSeen = entries.at(-1)?.isIntersecting ?? true;
    clearTimeout(timer);
    timer = setTimeout(() => (isResting.value = !isSeen), isSeen ? untilWaking : untilResting);
  }).observe(document.body);
}

/** Changes whenever the element's size does. */
export function sizeOf(element: Element): ReadonlySignal<{ width: number; height: number }> {
  const size = signal({ width: 0, height: 0 });
  new ResizeObserver(() => {
    size.value = { width: element.clientWidth, height: element.clientHeight };
  }).observe(element);
  return size;
}
