import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import { find } from "./dom";

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

const tabShown = signal(!document.hidden);
document.addEventListener("visibilitychange", () => {
  tabShown.value = !document.hidden;
});

/** This also sees a frame scrolled out of its host's view, whatever their origins. */
function visibilityOf(element: Element): ReadonlySignal<boolean> {
  const onScreen = signal(true);
  new IntersectionObserver((entries) => {
    onScreen.value = entries.at(-1)?.isIntersecting ?? true;
  }).observe(element);
  return computed(() => tabShown.value && onScreen.value);
}

export const whileVisible = { simulator: visibilityOf(find("#simulator")), stage: visibilityOf(find("#stage")) };

/** Changes whenever the element's size does. */
export function sizeOf(element: Element): ReadonlySignal<{ width: number; height: number }> {
  const size = signal({ width: 0, height: 0 });
  new ResizeObserver(() => {
    size.value = { width: element.clientWidth, height: element.clientHeight };
  }).observe(element);
  return size;
}
