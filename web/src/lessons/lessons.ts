// What start-up needs of the lessons. The part "lessons" shows them.

import { computed, effect, signal } from "@preact/signals-core";
import { find, onFollow } from "../base/dom";
import { unpacked } from "../base/gzip";
import type { Lesson, Params } from "../messages/engine";
import { loadPosters } from "../picture/poster";
import { parameter } from "../shell/catalog";
import { withRetry } from "../shell/faults";
import { loadPack, loadText, once } from "../shell/packs";
import { loadPart } from "../shell/parts";
import { paramsOf } from "../state/address";
import { params, screen } from "../state/state";

export const course = signal<Lesson[] | undefined>(undefined);
export const slug = computed(() => params.value.lesson ?? "");
export const isWanted = computed(() => screen.value === "lessons" || slug.value !== "");

/** The answer that was last given, as a host page hears it. */
export const lastAnswer = signal<object | undefined>(undefined);

/** The fragment that the page was opened with, which may name a heading. */
export const openedAt = location.hash;

const loadReader = () => loadPart<{ openLesson(slug: string): Promise<void> }>("lessons", "The lessons");

/** Formulas can be read without them, so a failure is passed over. */
export const loadMathsFonts = once(async () => {
  for (const [family, pack] of Object.entries({ Maths: "maths-font", Temml: "script-font" })) {
    try {
      document.fonts.add(await new FontFace(family, await unpacked(await loadPack(pack)).arrayBuffer()).load());
    } catch {}
  }
});

export const loadCourse = once(async () => {
  const lessons: Lesson[] = await withRetry("The lessons", async () => JSON.parse(await loadText("lessons")));
  course.value = lessons;
  return lessons;
});

/** The lesson that a link names, once the course is loaded. */
export const lessonOf = ({ lesson }: Params): Lesson | undefined => course.peek()?.find(({ slug }) => slug === lesson);

/** Fills in the opening runs of a link that names a lesson and no runs. */
export async function withOpening(linked: Params): Promise<Params> {
  if (!linked.lesson || Object.keys(linked).some((name) => parameter(name)?.isSetting)) return linked;
  const reader = loadReader();
  await loadCourse();
  const lesson = lessonOf(linked);
  if (lesson) loadPosters(lesson);
  await reader;
  return { ...paramsOf(lesson?.opening ?? ""), ...linked };
}

export function startLessons(): void {
  const invitation = find<HTMLAnchorElement>("#invitation a");
  onFollow(invitation, async () => {
    loadCourse();
    (await loadReader()).openLesson(paramsOf(invitation.search).lesson ?? "");
  });
  // The formulas of explanations are in fold-outs.
  find("#explanation").addEventListener("toggle", loadMathsFonts, true);
  effect(() => {
    if (!isWanted.value) return;
    loadCourse();
    loadReader();
  });
}
