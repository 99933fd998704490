// Reads and writes cmi.core.lesson_location, SCORM's bookmark. It holds a query string with the lesson and scene that were last open.

import type { Lesson, Params } from "../messages/engine";

const maxLength = 255;

/** Returns the bookmark for the page's parameters: "" for the course map, and undefined outside the course, as in the lab. */
export function locationOf({ lesson, scene, screen }: Params): string | undefined {
  if (!lesson) return screen === "lessons" ? "" : undefined;
  const location = String(new URLSearchParams({ lesson, ...(scene && { scene }) }));
  return location.length <= maxLength ? location : "";
}

/** Returns the parameters that open a bookmark. If the package lacks its lesson, they open the course map, or the only lesson. */
export function paramsAt(location: string, lessons: Pick<Lesson, "slug">[]): Params {
  const { lesson, scene = "" } = Object.fromEntries(new URLSearchParams(location));
  if (lesson && lessons.some(({ slug }) => slug === lesson)) return { lesson, ...(/^([1-9]\d*|all)$/.test(scene) && { scene }) };
  return lessons[0] && lessons.length === 1 ? { lesson: lessons[0].slug } : { screen: "lessons" };
}
