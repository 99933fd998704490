// Posters: still pictures that are drawn when the site is built, and shown until the first real picture is ready.

import { computed, effect, signal } from "@preact/signals-core";
import { find, make } from "../base/dom";
import type { Lesson, Poster } from "../messages/engine";
import { catalog } from "../shell/catalog";
import { loadText } from "../shell/packs";
import { theme } from "../state/theme";
import { isLive, stills } from "./still";

const posters = signal<Poster[]>([]);
const hasRealPicture = signal(false);

export const hasPoster = computed(() => posters.value.length > 0 && !hasRealPicture.value);

/** Loads the posters of the link that a lesson opens on. They only shorten a wait, so a failure is ignored. */
export async function loadPosters({ slug, opening }: Lesson, link: string): Promise<void> {
  const pack = `posters-${slug}-${theme.peek()}`;
  if (link !== opening || hasRealPicture.peek() || !catalog.packs[pack]) return;
  try {
    posters.value = JSON.parse(await loadText(pack))[link] ?? [];
  } catch {}
}

export function drawPoster({ algorithm, detail, svg, isStacked }: Poster): HTMLElement {
  const title = `${catalog.algorithms[algorithm]?.title} ${detail}`.trim();
  const picture = make("div", { role: "img", "aria-label": `Picture of ${title}` });
  picture.innerHTML = svg;
  return make(
    "div",
    { class: isStacked ? "poster stacked" : "poster" },
    make("b", { style: `color: var(--${algorithm})` }, title),
    picture,
  );
}

export function startPoster(): void {
  effect(() => {
    if (isLive.value || stills.value?.byRun.size) hasRealPicture.value = true;
  });
  effect(() => find("#poster").replaceChildren(...(hasPoster.value ? posters.value : []).map(drawPoster)));
}
