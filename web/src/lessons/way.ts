// The way through the course: every lesson in order, or the shortest way, which has only the core lessons.

import { make } from "../base/dom";
import { recall, store } from "../base/storage";
import type { Lesson } from "../messages/engine";
import { linkTo, mainLessons } from "./links";
import { progressOf } from "./progress";

export const isOnShortestWay = (): boolean => recall("way") === "shortest";

export function chooseWay(way: "shortest" | "whole"): void {
  store("way", way);
}

/** A link that also chooses a way. */
export function linkOnWay(way: "shortest" | "whole", ...link: Parameters<typeof linkTo>): HTMLAnchorElement {
  const anchor = linkTo(...link);
  anchor.addEventListener("click", () => chooseWay(way), { capture: true });
  return anchor;
}

const isCoreAndOpen = (lesson: Lesson) => !!lesson.isCore && progressOf(lesson).state !== "done";

/** Stores the lesson that is being read. A reader who has finished the shortest way leaves it with their first other lesson. */
export function noteLesson(lessons: Lesson[], lesson: Lesson): void {
  const steps = mainLessons(lessons);
  if (!steps.includes(lesson)) return;
  store("latest", lesson.slug);
  if (isOnShortestWay() && !lesson.isCore && !steps.some(isCoreAndOpen)) chooseWay("whole");
}

/** The lesson that follows the last of the shortest way. */
export const afterShortestWay = (steps: Lesson[]): Lesson | undefined => steps[steps.findLastIndex(({ isCore }) => isCore) + 1];

export interface Onward {
  /** Where the reader's way leads. Without a lesson, that is the map. */
  next: Lesson | undefined;
  /** Where the other way leads, if the two part here. */
  other?: Lesson | undefined;
  endsShortestWay?: boolean;
}

export function onwardFrom(steps: Lesson[], lesson: Lesson): Onward {
  const later = steps.includes(lesson) ? steps.slice(steps.indexOf(lesson) + 1) : [];
  const [inOrder, shortest] = [later[0], later.find(isCoreAndOpen)];
  if (lesson.isCore && steps.includes(lesson) && (isOnShortestWay() ? !shortest : !later.some(({ isCore }) => isCore)))
    return { next: afterShortestWay(steps), endsShortestWay: true };
  if (!shortest || shortest === inOrder) return { next: inOrder };
  return isOnShortestWay() ? { next: shortest, other: inOrder } : { next: inOrder, other: lesson.isCore ? shortest : undefined };
}

export const startOf = (lesson: Lesson) => ({ lesson: lesson.slug, scene: "1" });

/** What a reader is told at a lesson's end: that the shortest way ends, or where the way that they are not on leads. */
export function describeWays({ next, other, endsShortestWay }: Onward): (string | Node)[] {
  if (endsShortestWay) return [make("b", {}, "The shortest way ends here."), next ? ` Beyond it: ${next.title}` : ""];
  if (!other) return [];
  const [way, words] = isOnShortestWay() ? (["whole", "whole course"] as const) : (["shortest", "shortest way"] as const);
  return [linkOnWay(way, startOf(other), {}, `Or take the ${words}: ${other.title}`)];
}
