// The reader's progress through each lesson, and the helpers that read a lesson's HTML.

import { findAll, make } from "../base/dom";
import { recall, store } from "../base/storage";
import type { Lesson } from "../messages/engine";
import { paramsOf, queryOf } from "../state/address";
import { dataOf, isGraded, isRightFirst } from "./grader";
import { isOnlyChallenge } from "./links";
import { questionsIn, type Reply, repliesTo } from "./replies";
import { runLinks } from "./runlinks";
import { isSolvedBy, passOf } from "./solved";
import { storedDrafts } from "./storeddrafts";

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

/** The numbers of the scenes that the reader has seen. Where only their place is stored, those are all up to it. */
function seenScenes({ slug, scenes = [] }: Lesson): number[] {
  const [seen, place] = [recall(`seen:${slug}`), recall(`scene:${slug}`)];
  return scenes.map((_, i) => i + 1).filter((scene) => (Array.isArray(seen) ? seen.includes(scene) : scene <= Number(place)));
}

/** How many scenes a lesson has, without the optional ones at its end. */
export const mainSceneCount = ({ mainScenes, scenes = [] }: Lesson): number => mainScenes ?? scenes.length;

/** Stores the reader's place. A lesson is done once they have seen each of its main scenes, and then stays done. */
export function noteScene(lesson: Lesson, scene: number): void {
  const { slug } = lesson;
  if (!slug) return;
  const seen = [...new Set([...seenScenes(lesson), scene])];
  const main = mainSceneCount(lesson);
  const isDone = seen.filter((one) => one <= main).length === main || progressOf(lesson).state === "done";
  store(`scene:${slug}`, scene);
  store(`seen:${slug}`, isDone ? null : seen);
  if (isDone) store(`done:${slug}`, true);
}

/** The scene with the element that a fragment names, or 0. */
export function sceneWith(body: Element, fragment: string): number {
  const isNamed = ({ id }: Element) => [`#${id}`, `#${encodeURIComponent(id)}`].includes(fragment);
  return 1 + scenesIn(body).findIndex((scene) => findAll("[id]", scene).some(isNamed));
}

/**
 * The scene that a fragment names, or else where the reader stopped. Without a stored scene, that is the last answered question.
 * From the last scene they return to the first that they missed.
 */
export function sceneToOpen(lesson: Lesson, fragment: string): number {
  const body = bodyOf(lesson);
  const kept = recall(`scene:${lesson.slug}`);
  const answered = repliesIn(lesson, body).findLast(({ reply }) => reply)?.box ?? null;
  const stopped = Number.isInteger(kept) ? Number(kept) : 1 + scenesIn(body).findIndex((scene) => scene.contains(answered));
  const seen = seenScenes(lesson);
  const missed = recall(`done:${lesson.slug}`) ? 0 : 1 + scenesIn(body).findIndex((_, i) => !seen.includes(i + 1));
  return sceneWith(body, fragment) || (stopped > 0 && stopped < scenesIn(body).length ? stopped : missed || 1);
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
  /** How many of its scenes the reader has seen. */
  seen: number;
  /** Whether a script has met its challenge's present goals, and whether the reader has changed that script since. */
  isSolved: boolean;
  isEditedSince: boolean;
  /** How many questions are graded, how many of those the reader tried, and how many were right at the first try. */
  marked: number;
  tried: number;
  right: number;
}

/** Whether the reader tried a question before seeing its answer. A lone try on a fresh seed came after "Show me". */
const wasTried = ({ tries, round, answer }: Reply) => tries > (round > 0 && answer !== undefined ? 1 : 0);

export function progressOf(lesson: Lesson): Progress {
  const { slug } = lesson;
  const drafts = lesson.challenge ? storedDrafts() : [];
  const body = bodyOf(lesson);
  const asked = repliesIn(lesson, body);
  const optional = scenesIn(body).slice(mainSceneCount(lesson));
  // A question in an optional scene counts only once it is answered.
  const marked = asked.filter(({ box, reply }) => isGraded(box) && (reply || !optional.some((scene) => scene.contains(box))));
  const right = marked.filter(({ box, reply }) => reply && isRightFirst(box, reply));
  const isSolved = !!lesson.challenge && !!passOf(lesson);
  // A lesson that was never read in scenes is done when all its tasks are.
  const areTasksDone = lesson.challenge ? isSolved : asked.length > 0 && asked.every(({ reply }) => reply);
  const seen = seenScenes(lesson).length;
  const wentThrough = recall(`done:${slug}`) === true || seen === lesson.scenes?.length;
  const isDone = isOnlyChallenge(lesson) ? isSolved : wentThrough || (areTasksDone && !recall(`scene:${slug}`));
  const hasDraft = drafts.some(({ key }) => key === `challenge:${slug}`);
  const isBegun = hasDraft || asked.some(({ reply }) => reply) || !!(recall(`scene:${slug}`) ?? recall(`place:${slug}`));
  return {
    state: isDone ? "done" : isBegun ? "begun" : "new",
    seen,
    isSolved,
    isEditedSince: isSolved && hasDraft && !drafts.some(({ text }) => isSolvedBy(lesson, text)),
    marked: marked.length,
    tried: marked.filter((one) => right.includes(one) || (one.reply && wasTried(one.reply))).length,
    right: right.length,
  };
}
