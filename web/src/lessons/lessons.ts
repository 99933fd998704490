// The lesson code that start-up needs: loading the course, and completing a link to a lesson. The rest is loaded on first use.

import { computed, effect, signal } from "@preact/signals-core";
import { find } from "../base/dom";
import type { Lesson, Params } from "../messages/engine";
import { loadPosters } from "../picture/poster";
import { catalog, parameter } from "../shell/catalog";
import { withRetry } from "../shell/faults";
import { loadFonts } from "../shell/fonts";
import { loadText, once } from "../shell/packs";
import { lazyPart } from "../shell/parts";
import { paramsOf } from "../state/address";
import { changed, params, reading, sceneFigure, toLab } from "../state/state";

export const course = signal<Lesson[] | undefined>(undefined);
export const slug = computed(() => params.value.lesson ?? "");

/** The last answer given, as it is reported to a host page. */
export const lastAnswer = signal<object | undefined>(undefined);

/** The fragment that the page was opened with, which may name a heading. */
export const openedAt = location.hash;

export const loadReader = lazyPart("lessons", "The lessons");

export const loadMathsFonts = once(async () => (await loadFonts({ Maths: "maths-font", Temml: "script-font" }))());

export const loadCourse = once(async () => {
  const lessons: Lesson[] = await withRetry("The lessons", async () => JSON.parse(await loadText("lessons")));
  course.value = lessons;
  return lessons;
});

/** The lesson that a link names, once the course is loaded. A scene without a lesson belongs to the tour on the front page. */
export const lessonOf = ({ lesson, scene }: Params): Lesson | undefined =>
  lesson ? course.peek()?.find(({ slug }) => slug === lesson) : scene && scene !== "none" ? catalog.opening : undefined;

/** The query of a challenge's runs, with the editor. */
export const editorQueryOf = ({ challenge, scenes, opening }: Lesson): string => scenes?.[(challenge?.scene ?? 0) - 1] ?? opening;

/** Saved links may call the tour's scene on density its third, though it is the fourth. They are known by its control of the degree. */
function withCurrentScene(linked: Params): Params {
  const isOfDensity = !linked.lesson && linked.scene === "3" && linked.controls?.split(",").includes("degree");
  return isOfDensity ? { ...linked, scene: "4" } : linked;
}

/** Fills in what a link to a lesson leaves out: its scene, and the settings of the figure that it opens on. */
export async function withLessonDefaults(saved: Params, fragment = ""): Promise<Params> {
  const linked = withCurrentScene(saved);
  if (!linked.lesson && !lessonOf(linked)) return linked;
  const [reader] = await Promise.all([loadReader(), linked.lesson && loadCourse()]);
  const lesson = lessonOf(linked);
  if (!lesson || linked.scene === "all") return linked;

  const hasSettings = Object.keys(linked).some((name) => parameter(name)?.isSetting);
  // A link that names no scene is to the challenge if it asks for the editor or for anything of its runs.
  const isToChallenge =
    !!lesson.challenge &&
    (!lesson.scenes ||
      (linked.scene ? Number(linked.scene) === lesson.challenge.scene : hasSettings || linked.screen === "write" || "show" in linked));
  // A seed or a size only varies a challenge's runs.
  const hasOwnRuns = isToChallenge ? "algorithm" in linked : hasSettings;
  // A link that names no scene, but has runs or a `show` list of its own, opens the whole simulator beside the lesson's text.
  const showsWholeSimulator = !linked.scene && (hasOwnRuns || "show" in linked);
  const scenes = showsWholeSimulator ? undefined : lesson.scenes;
  const scene =
    scenes &&
    Math.min(scenes.length, Number(linked.scene) || (isToChallenge && lesson.challenge?.scene) || reader.sceneToOpen(lesson, fragment));
  const figureQuery = scene && scene !== lesson.challenge?.scene ? reader.figureOf(lesson, scene) : editorQueryOf(lesson);
  if (!hasSettings) loadPosters(lesson, figureQuery);

  const own = paramsOf(figureQuery);
  const figure = changed(
    own,
    lesson.scenes && !lesson.challenge && showsWholeSimulator ? { ...toLab(own), screen: undefined, experiment: undefined } : {},
  );
  const isFigure = scene || (lesson.challenge && !showsWholeSimulator);
  const controls: Params = isFigure ? { controls: figure.controls ?? "none" } : {};
  const editor: Params = scene && scene === lesson.challenge?.scene ? { screen: "write" } : {};
  const filled = { ...controls, ...editor, ...(hasOwnRuns ? {} : figure), ...linked };
  // A scene that is no number stays, to be refused.
  const isNumbered = Number(linked.scene ?? 1) >= 1;
  return isNumbered ? changed(filled, { scene: scene ? String(scene) : undefined }) : filled;
}

export function startLessons(): void {
  // The formulas of explanations are in fold-outs.
  find("#explanation").addEventListener("toggle", loadMathsFonts, true);
  effect(() => {
    course.value; // subscribes, since lessonOf only peeks at the course
    const query = lessonOf(params.value)?.scenes?.[Number(params.value.scene) - 1];
    sceneFigure.value = query === undefined ? undefined : paramsOf(query);
  });
  effect(() => {
    if (slug.value || reading.value === "map") loadCourse();
    if (slug.value || reading.value !== "none") loadReader();
  });
}
