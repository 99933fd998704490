// The reference for scripts, which is shown beside the editor.

import { computed, effect } from "@preact/signals-core";
import { button, find, findAll, make, onFollow } from "../base/dom";
import { course, slug } from "../lessons/lessons";
import { passOf } from "../lessons/solved";
import { queryOf } from "../state/address";
import { isEmbedded } from "../state/state";
import { storedChanges } from "./drafts";
import { openChallenge } from "./picker";

/** Leads to the first challenge that is not solved. */
function showNextChallenge(place: HTMLElement): void {
  storedChanges.value; // subscribes to the passes
  const challenges = course.value?.filter((lesson) => lesson.challenge) ?? [];
  const next = challenges.find((lesson) => !passOf(lesson));
  place.hidden = !next || slug.value !== "" || isEmbedded.value;
  if (!next) return;
  const link = make("a", { href: queryOf({ lesson: next.slug }) }, next.title);
  onFollow(link, () => openChallenge(next.slug));
  place.replaceChildren(
    make("b", {}, challenges.some(passOf) ? "Next challenge: " : "New here? Start with ", link),
    ". The list above the editor has examples and more challenges.",
  );
}

/** Shows the reference, with each part in a fold-out. The part on what happens in one step is open, unless a lesson needs the room. */
export function showReference(html: string): void {
  const body = make("div");
  body.innerHTML = html; // the site builder's own
  for (const code of body.querySelectorAll("pre")) code.tabIndex = 0; // long lines scroll, by keyboard too
  const invitation = make("p");
  effect(() => showNextChallenge(invitation));
  const reference = make("div", { id: "reference-parts" });
  const unfold = button(
    "Reference",
    () => {
      unfold.ariaExpanded = String(unfold.ariaExpanded !== "true");
      reference.scrollIntoView({ block: "nearest" });
    },
    { class: "link", "aria-expanded": "false", "aria-controls": reference.id },
  );
  let part = reference.appendChild(make("details", {}, make("summary", {}, "A whole script")));
  for (const element of [...body.children]) {
    if (element.tagName === "H3") part = reference.appendChild(make("details", {}, make("summary", {}, element.textContent)));
    else part.append(element);
  }
  const attributes = { id: "reference", class: "prose", "aria-label": "Reference" };
  find("#side").append(make("section", attributes, invitation, make("h2", {}, "Reference"), unfold, reference));
  const hasLesson = computed(() => slug.value !== "");
  effect(() => {
    find("#lab").classList.toggle("taught", hasLesson.value);
    for (const fold of findAll<HTMLDetailsElement>("details", reference).slice(1, 2)) fold.open = !hasLesson.value;
  });
}
