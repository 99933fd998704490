// The lesson reader. It shows the lesson that the address names, as scenes, a column or one page, or else the map.

import { computed, effect, untracked } from "@preact/signals-core";
import { find, findAll, make, onFollow } from "../base/dom";
import { store } from "../base/storage";
import type { Lesson } from "../messages/engine";
import { isPictureDone } from "../picture/picture";
import { paramsOf } from "../state/address";
import { isEmbedded, isFigure, params, reading } from "../state/state";
import { followSettings, showOwnFigures } from "./following";
import { course, lessonOf, loadMathsFonts, openedAt, slug } from "./lessons";
import { isOnlyChallenge, linkTo, mainLessons, open, openLesson } from "./links";
import { showMap } from "./map";
import { showPage } from "./onepage";
import { restorePosition, trackPosition } from "./position";
import { bodyOf, languageOf, sceneWith } from "./progress";
import { startQuestions } from "./questions";
import { showRuns } from "./runlinks";
import { openScene, restartScene, showScenes } from "./scenes";
import { jumpTo, startKeepingInSight } from "./scroll";
import { describeWays, noteLesson, onwardFrom } from "./way";

function follow(link: HTMLAnchorElement): void {
  const linked = paramsOf(link.search);
  if (linked.lesson && linked.scene) open({ lesson: linked.lesson, scene: linked.scene });
  else if (linked.lesson) openLesson(linked.lesson, link.hash);
  else if (reading.peek() === "page" || linked.screen === "lessons") open(linked);
  else showRuns(linked, link);
}

/** The whole text in a column. The course leads on to the challenges, and nothing leads to an appendix. */
function showColumn(lessons: Lesson[], lesson: Lesson, body: HTMLElement) {
  const steps = mainLessons(lessons);
  const challenges = lessons.filter((one) => isOnlyChallenge(one) && !one.isAppendix);
  const group = isOnlyChallenge(lesson) ? challenges : steps;
  const sequence = [...steps, ...challenges];
  const index = group.indexOf(lesson);
  const way = onwardFrom(steps, lesson);
  const next = lesson.isAppendix ? undefined : (way.next ?? sequence[sequence.indexOf(lesson) + 1]);
  const heading = make("h2", { tabindex: -1, ...languageOf(lesson) }, lesson.title);
  if (isEmbedded.peek()) return { content: [heading, body], cleanups: [] };
  const place = index < 0 ? "" : ` · ${index + 1} of ${group.length}`;
  const asPage = isOnlyChallenge(lesson) ? [] : [" · ", linkTo({ lesson: lesson.slug, scene: "all" }, {}, "One page")];
  const crumbs = make("p", { class: "crumbs" }, linkTo({ screen: "lessons" }, {}, "All lessons"), place, ...asPage);
  const onward = next ? linkTo({ lesson: next.slug }, {}, "Next: ", make("bdi", languageOf(next), next.title)) : undefined;
  const end = make("div", { class: "next" }, make("p", {}, onward ?? ""), make("p", {}, ...describeWays(way)));
  for (const link of findAll("a", end)) link.addEventListener("click", () => store(`done:${lesson.slug}`, true));
  return { content: [crumbs, heading, body, end], cleanups: [] };
}

/** Shows a lesson, or the map without one. Returns the cleanups to run when it is replaced. */
function show(lessons: Lesson[], lesson: Lesson | undefined, form: string): (() => void)[] {
  const body = lesson && bodyOf(lesson);
  if (!lesson || !body) {
    const { content, cleanups } = showMap(lessons, slug.peek());
    find("#course").replaceChildren(...content);
    return cleanups;
  }
  for (const link of findAll<HTMLAnchorElement>("a.sim", body)) onFollow(link, () => follow(link));
  for (const link of findAll<HTMLAnchorElement>('a[href^="#"]', body))
    onFollow(link, () => (form === "scene" ? openScene(lesson, sceneWith(body, link.hash) || 1, link.hash) : jumpTo(link.hash)));
  if (form !== "page") noteLesson(lessons, lesson);
  const { content, cleanups } =
    form === "page"
      ? showPage(lesson, body)
      : form === "scene" && lesson.scenes
        ? showScenes(lessons, lesson, body)
        : showColumn(lessons, lesson, body);
  find("#course").replaceChildren(...content);
  if (form === "page") return cleanups;
  const stopQuestions = startQuestions(lesson.slug, body, () => form === "scene" && restartScene());
  return [...cleanups, stopQuestions, followSettings(body), showOwnFigures(body)];
}

const none: Lesson[] = [];

export function startReader(): void {
  const lesson = computed(() => {
    course.value; // subscribes, since lessonOf only peeks at the course
    return reading.value === "map" ? undefined : lessonOf(params.value);
  });
  // The opening needs no course.
  const lessons = computed(() => (lesson.value?.slug === "" ? none : course.value));
  const isWanted = computed(() => reading.value !== "none" || slug.value !== "");
  let shownSlug: string | undefined;
  let shownCourse: Lesson[] | undefined;
  effect(() => {
    document.documentElement.toggleAttribute("data-lesson", !!lesson.value && reading.value === "column" && !isFigure.value);
  });
  trackPosition();
  startKeepingInSight();
  effect(() => {
    const [all, own, form] = [lessons.value, lesson.value, reading.value];
    if (!isWanted.value) find("#course").replaceChildren();
    if (!isWanted.value || !all) return;
    const wasOpen = findAll<HTMLDetailsElement>("#course details").map(({ open }) => open);
    const cleanups = untracked(() => show(all, own, form));
    // When a preview reloads the lesson, the fold-outs that were open stay open.
    const isRewritten = shownSlug === slug.value && shownCourse !== all;
    if (isRewritten) for (const [i, fold] of findAll<HTMLDetailsElement>("#course details").entries()) fold.open = wasOpen[i] ?? fold.open;
    untracked(restorePosition);
    if (shownSlug === undefined && openedAt.startsWith("#at-")) requestAnimationFrame(() => jumpTo(openedAt));
    shownSlug = slug.value;
    shownCourse = all;
    return () => {
      for (const cleanup of cleanups) cleanup();
    };
  });
  effect(() => {
    if (isPictureDone.value && slug.value) loadMathsFonts();
  });
}
