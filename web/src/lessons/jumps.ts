// Links within a lesson. They never touch the address, whose fragment may hold the reader's graph.

import { find, findAll } from "../base/dom";
import { reducedMotion } from "../base/visibility";

export function bringIntoView(element: Element): void {
  const { top } = element.getBoundingClientRect();
  // scrollIntoView would scroll a host page too.
  if (top < 0 || top > innerHeight / 2) scrollBy({ top: top - 8, behavior: reducedMotion.matches ? "auto" : "smooth" });
}

/** Shows the heading, note or equation that a fragment names, or else the title. */
export function jumpTo(fragment: string): void {
  const named = findAll("#course [id]").find(({ id }) => [`#${id}`, `#${encodeURIComponent(id)}`].includes(fragment));
  const [target, side] = [named ?? find("#course h2"), find("#side")];
  for (const fold of findAll<HTMLDetailsElement>("#course details")) fold.open ||= fold.contains(target);
  if (!target.matches("a, [tabindex]")) target.tabIndex = -1;
  target.focus({ preventScroll: true });
  side.scrollTop = named ? side.scrollTop + target.getBoundingClientRect().top - side.getBoundingClientRect().top - 12 : 0;
  const scrollsAlone = side.scrollHeight > side.clientHeight + 1;
  bringIntoView(named && !scrollsAlone ? target : side);
}
