// Scrolling within a lesson. It never changes the address, whose fragment may hold the reader's graph.

import { find, findAll } from "../base/dom";
import { glide } from "../base/visibility";

export function bringIntoView(element: Element): void {
  const { top } = element.getBoundingClientRect();
  // scrollIntoView would scroll a host page too.
  if (top < 0 || top > innerHeight / 2) glide(top - 8);
}

/** The text scrolls in a box of its own, or else with the page, under a pinned picture. */
export const scroller = (): Element => (getComputedStyle(find("#side")).overflowY === "visible" ? document.documentElement : find("#side"));

/** How far an element lies below the first line that can be read. */
export function distanceFromTop(element: Element): number {
  const simulator = find("#simulator");
  const pinned = getComputedStyle(simulator).position === "sticky" ? simulator.offsetHeight : 0;
  return element.getBoundingClientRect().top - (scroller().id === "side" ? scroller().getBoundingClientRect().top : pinned);
}

/** Scrolls down to the end of a box, but no further than keeps a part of it in sight. */
export function revealEnd(box: Element, part: Element): void {
  const edge = Math.min(innerHeight, scroller().id === "side" ? scroller().getBoundingClientRect().bottom : Infinity);
  const by = Math.min(box.getBoundingClientRect().bottom + 48 - edge, distanceFromTop(part) - 48);
  if (by > 0) glide(by, scroller());
}

let lastLink: Element | undefined;

/** Keeps a link in sight if its run opens a chart or the inspector, which take their room from the text. */
export function keepInSight(link: Element | undefined): void {
  lastLink = link;
}

export function startKeepingInSight(): void {
  let height = 0;
  new ResizeObserver(() => {
    const [before, now] = [height, find("#side").clientHeight];
    height = now;
    const box = lastLink?.closest("[data-question]") ?? lastLink?.parentElement;
    const part = box?.querySelector(".verdict:not(:empty)") ?? lastLink;
    if (box && part?.isConnected && scroller().id === "side" && now < before && distanceFromTop(part) < before) revealEnd(box, part);
  }).observe(find("#side"));
}

/** Shows the heading, note or equation that a fragment names, or else the title. */
export function jumpTo(fragment: string): void {
  const named = findAll("#course [id]").find(({ id }) => [`#${id}`, `#${encodeURIComponent(id)}`].includes(fragment));
  const heading = document.querySelector<HTMLElement>("[data-reading=scene] .scene:not([hidden]) > h3");
  const target = named?.closest<HTMLElement>("h3") ?? named ?? heading ?? document.querySelector<HTMLElement>("#course h2");
  if (!target) return;
  for (const fold of findAll<HTMLDetailsElement>("#course details")) fold.open ||= fold.contains(target);
  if (!target.matches("a, [tabindex]")) target.tabIndex = -1;
  target.focus({ preventScroll: true });
  scroller().scrollTop = named && target !== heading ? scroller().scrollTop + distanceFromTop(target) - 12 : 0;
  if (scroller().id === "side") bringIntoView(scroller());
}
