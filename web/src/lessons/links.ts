// Links that open a lesson or the map.

import { make, onFollow } from "../base/dom";
import type { Lesson, Params } from "../messages/engine";
import { queryOf } from "../state/address";
import { navigate, params, persistentParams, plan, reading } from "../state/state";
import { withLessonDefaults } from "./lessons";
import { jumpTo } from "./scroll";

export async function open(linked: Params, fragment = "", history: "push" | "replace" = "push"): Promise<void> {
  const wanted = await withLessonDefaults({ ...persistentParams(), ...linked }, fragment);
  const going = navigate(() => wanted, { lenient: true, history });
  // Text need not wait for the simulator to load.
  if (plan.peek()) await going;
  else params.value = wanted;
  if (reading.peek() !== "scene") scrollTo(0, 0);
  jumpTo(fragment);
}

export const openLesson = (lesson: string, fragment = ""): Promise<void> => open({ lesson }, fragment);

export function linkTo(linked: Params, attributes: Record<string, string>, ...content: (string | Node)[]): HTMLAnchorElement {
  const link = make("a", { href: queryOf(linked), ...attributes }, ...content);
  onFollow(link, () => open(linked));
  return link;
}

/** Whether a lesson is nothing but a challenge. One that has a challenge as a scene is a step of the course. */
export const isOnlyChallenge = ({ challenge, scenes }: Lesson): boolean => !!challenge && !scenes;

/** The lessons that make the course, without challenges and appendices. */
export const mainLessons = (lessons: Lesson[]): Lesson[] => lessons.filter((lesson) => !lesson.isAppendix && !isOnlyChallenge(lesson));
