// Signals that say what the reader can see, so that the page does no work for what is hidden.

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

/** Whether an element is on screen. This also works in an iframe that a page of another origin has scrolled out of view. */
function visibilityOf(element: Element): ReadonlySignal<boolean> {
  const onScreen = signal(parent === window);
  new IntersectionObserver((entries) => {
    onScreen.value = entries.at(-1)?.isIntersecting ?? true;
  }).observe(element);
  return computed(() => tabShown.value && onScreen.value);
}

export const whileVisible = { simulator: visibilityOf(find("#simulator")), stage: visibilityOf(find("#stage")) };

/** The milliseconds for which an embed must be in view before it wakes, so that scrolling past does not wake it. */
const wakeDelay = 120;
/** The milliseconds for which an embed must be out of view before it rests. */
const restDelay = 700;

/**
 * True while the page is an embed that is out of view. A resting embed gives up its Workers and its
 * WebGL context, because browsers allow few contexts and a course page may have many embeds.
 */
export const isResting = signal(parent !== window);
if (parent !== window) {
  let timer: number | undefined;
  new IntersectionObserver((entries) => {
    const isSeen = entries.at(-1)?.isIntersecting ?? true;
    clearTimeout(timer);
    timer = setTimeout(() => (isResting.value = !isSeen), isSeen ? wakeDelay : restDelay);
  }).observe(document.body);
}

/** Returns a signal that follows the element's size. */
export function sizeOf(element: Element): ReadonlySignal<{ width: number; height: number }> {
  const size = signal({ width: 0, height: 0 });
  new ResizeObserver(() => {
    size.value = { width: element.clientWidth, height: element.clientHeight };
  }).observe(element);
  return size;
}

/** True while the browser lays the page out for paper. It does not wait, so what follows this must be drawn at once. */
export const isPrinting = signal(false);
for (const event of ["beforeprint", "afterprint"])
  addEventListener(event, () => {
    isPrinting.value = event === "beforeprint";
  });
