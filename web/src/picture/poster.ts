// The stills that were drawn with the site, for the time before any program has arrived.

import { computed, effect, signal } from "@preact/signals-core";
import { find, make } from "../base/dom";
import type { Lesson, Poster } from "../messages/engine";
import { catalog } from "../shell/catalog";
import { loadText } from "../shell/packs";
import { theme } from "../state/theme";
import { isLive, stills } from "./still";

const posters = signal<Poster[]>([]);
const isOutdone = signal(false);

export const hasPoster = computed(() => posters.value.length > 0 && !isOutdone.value);

/** Shows those of the opening, or of a lesson. They only shorten a wait, so a failure is passed over. */
export async function loadPosters(lesson?: Lesson): Promise<void> {
  const pack = `${lesson ? `posters-${lesson.slug}` : "opening-posters"}-${theme.peek()}`;
  if (isOutdone.peek() || !catalog.packs[pack]) return;
  try {
    posters.value = JSON.parse(await loadText(pack))[lesson?.opening ?? ""] ?? [];
  } catch {}
}

export function startPoster(): void {
  effect(() => {
    if (isLive.value || stills.value?.byRun.size) isOutdone.value = true;
  });
  effect(() => {
    const figures = (hasPoster.value ? posters.value : []).map(({ algorithm, svg }) => {
      const title = catalog.algorithms[algorithm]?.title ?? "";
      const picture = make("div", { role: "img", "aria-label": `Picture of ${title}` });
      picture.innerHTML = svg;
      return make("div", {}, make("b", { style: `color: var(--${algorithm})` }, title), picture);
    });
    find("#poster").replaceChildren(...figures);
  });
}
