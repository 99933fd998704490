// The reader's progress through each lesson, and the helpers that read a lesson's HTML.

import { findAll, make } from "../base/dom";
import { recall, store } from "../base/storage";
import type { Lesson } from "../messages/engine";
import { paramsOf, queryOf } from "../state/address";
import { dataOf, isGraded, isRightFirst } from "./grader";
import { questionsIn, repliesTo } from "./replies";
import { runLinks } from "./runlinks";

/** The page around a lesson stays in English. */
export const languageOf = ({ lang, dir }: Lesson) => ({ ...(lang && { lang }), ...(dir && { dir }) });

export function bodyOf(lesson: Lesson): HTMLElement {
  const body = make("div", { class: "text", ...languageOf(lesson) });
  body.innerHTML = lesson.html; // the site builder lets no markup of an author's through
  for (const code of findAll("pre", body)) code.tabIndex = 0; // long lines scroll, by keyboard too
  return body;
}

export const scenesIn = (body: Element): HTMLElement[] => findAll(":scope > .scene", body);

function repliesIn(lesson: Lesson, body: Element) {
  const replies = repliesTo(lesson.slug);
  return questionsIn(body).map(({ box, name }) => ({ box, reply: replies[name] }));
}

export function noteScene({ slug, scenes = [] }: Lesson, scene: number): void {
  if (!slug) return;
  store(`scene:${slug}`, scene);
  store("latest", slug);
  if (scene === scenes.length) store(`done:${slug}`, true);
}

/** The scene with the element that a fragment names, or 0. */
export function sceneWith(body: Element, fragment: string): number {
  const isNamed = ({ id }: Element) => [`#${id}`, `#${encodeURIComponent(id)}`].includes(fragment);
  return 1 + scenesIn(body).findIndex((scene) => findAll("[id]", scene).some(isNamed));
}

/** The scene that a fragment names, or else where the reader stopped. Without a stored scene, that is the last answered question. */
export function sceneToOpen(lesson: Lesson, fragment: string): number {
  const body = bodyOf(lesson);
  const kept = recall(`scene:${lesson.slug}`);
  const answered = repliesIn(lesson, body).findLast(({ reply }) => reply)?.box ?? null;
  const stopped = Number.isInteger(kept) ? Number(kept) : 1 + scenesIn(body).findIndex((scene) => scene.contains(answered));
  return sceneWith(body, fragment) || (stopped > 0 && stopped < scenesIn(body).length ? stopped : 1);
}

/** The query of a scene's figure. Once its question is answered, that is the run that the answer set off. */
export function figureOf(lesson: Lesson, scene: number): string {
  const body = bodyOf(lesson);
  const own = lesson.scenes?.[scene - 1] ?? "";
  const { box, reply } = repliesIn(lesson, body).find((asked) => scenesIn(body)[scene - 1]?.contains(asked.box)) ?? {};
  if (!box || !reply) return own;
  const hasReplied = reply.answer !== undefined || reply.gaveUp;
  const { seeds, kind } = dataOf(box).question;
  const [after] = hasReplied ? runLinks(box).filter((link) => link.closest(".afterwards")) : [];
  return queryOf({
    ...(after ? { controls: paramsOf(own).controls ?? "none", ...paramsOf(after.search) } : paramsOf(own)),
    ...(seeds && { seed: String(seeds[reply.round % seeds.length]) }),
    ...(kind === "calls" && reply.answer && { placed: reply.answer, step: "end" }),
  });
}

export interface Progress {
  state: "new" | "begun" | "done";
  /** How many questions are graded, and how many of them were right at the first try. */
  marked: number;
  right: number;
}

export function progressOf(lesson: Lesson): Progress {
  const { slug } = lesson;
  const solved = recall("solved");
  const drafts = recall("scripts");
  const asked = repliesIn(lesson, bodyOf(lesson));
  const marked = asked.filter(({ box }) => isGraded(box));
  const isDone = lesson.challenge
    ? Array.isArray(solved) && solved.includes(slug)
    : recall(`done:${slug}`) === true || (asked.length > 0 && !recall(`scene:${slug}`) && asked.every(({ reply }) => reply));
  const hasDraft = Array.isArray(drafts) && drafts.some((draft) => draft?.key === `challenge:${slug}`);
  const isBegun = hasDraft || asked.some(({ reply }) => reply) || !!(recall(`scene:${slug}`) ?? recall(`place:${slug}`));
  return {
    state: isDone ? "done" : isBegun ? "begun" : "new",
    marked: marked.length,
    right: marked.filter(({ box, reply }) => reply && isRightFirst(box, reply)).length,
  };
}
