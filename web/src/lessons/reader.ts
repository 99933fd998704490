import { effect, untracked } from "@preact/signals-core";
import { find, findAll, make, onFollow } from "../base/dom";
import type { Lesson } from "../messages/engine";
import { isPictureDone } from "../picture/picture";
import { paramsOf, queryOf } from "../state/address";
import { adjust, go, isEmbedded, surroundings } from "../state/state";
import { jumpTo, startKeepingInSight } from "./jumps";
import { course, isWanted, loadMathsFonts, openedAt, slug, withOpening } from "./lessons";
import { keepPlace, returnToPlace } from "./place";
import { startQuestions } from "./questions";
import { repliesTo } from "./replies";
import { stage } from "./scenes";

/** The page around a lesson stays in English. */
const languageOf = ({ lang, dir }: Lesson) => ({ ...(lang && { lang }), ...(dir && { dir }) });

function bodyOf(lesson: Lesson): HTMLElement {
  const body = make("div", { class: "text", ...languageOf(lesson) });
  body.innerHTML = lesson.html; // the site builder lets no markup of an author's through
  for (const code of findAll("pre", body)) code.tabIndex = 0; // long lines scroll, by keyboard too
  return body;
}

export async function openLesson(slug: string, fragment = ""): Promise<void> {
  const linked = await withOpening({ lesson: slug });
  await go(() => ({ ...surroundings(), ...linked }), { lenient: true });
  jumpTo(fragment);
}

function lessonLink(lesson: Lesson, ...content: (string | Node)[]): HTMLAnchorElement {
  const link = make("a", { href: queryOf({ lesson: lesson.slug }) }, ...content);
  onFollow(link, () => openLesson(lesson.slug));
  return link;
}

function follow(link: HTMLAnchorElement): void {
  const linked = paramsOf(link.search);
  if (linked.lesson) openLesson(linked.lesson, link.hash);
  else stage(linked, link);
}

function entry(lesson: Lesson): HTMLElement {
  const [asked, answered] = [lesson.html.split(' data-question="').length - 1, Object.keys(repliesTo(lesson.slug)).length];
  const progress = asked > 0 && answered > 0 ? make("small", {}, `${Math.min(asked, answered)} of ${asked} answered`) : "";
  const [title, summary] = [make("b", languageOf(lesson), lesson.title), make("span", languageOf(lesson), lesson.summary)];
  return make("li", {}, lessonLink(lesson, title, summary, progress));
}

/** The course leads on to the challenges, and nothing leads to an appendix. */
function groupsOf(lessons: Lesson[]) {
  const {
    steps = [],
    challenges = [],
    appendices = [],
  } = Object.groupBy(lessons, ({ isAppendix, challenge }) => (isAppendix ? "appendices" : challenge ? "challenges" : "steps"));
  return { steps, challenges, appendices };
}

function contents(lessons: Lesson[], missing: string): (Node | string)[] {
  const { steps, challenges, appendices } = groupsOf(lessons);
  const list = (tag: "ol" | "ul", name: string, some: Lesson[]) =>
    some.length > 0 ? make(tag, { class: `contents ${name}` }, ...some.map(entry)) : "";
  return [
    make("h2", { tabindex: -1 }, "Lessons"),
    missing ? make("p", { class: "problem" }, `lesson: there is no lesson “${missing}”; choose one below`) : "",
    make("p", {}, "A lesson's links set up the simulator, and its questions take your answers."),
    list("ol", "steps", steps),
    challenges.length > 0 ? make("h3", {}, "Challenges: write your own") : "",
    list("ol", "challenges", challenges),
    list("ul", "appendices", appendices),
  ];
}

function page(lessons: Lesson[], lesson: Lesson, body: HTMLElement): (Node | string)[] {
  for (const link of findAll<HTMLAnchorElement>("a.sim", body)) onFollow(link, () => follow(link));
  for (const link of findAll<HTMLAnchorElement>('a[href^="#"]', body)) onFollow(link, () => jumpTo(link.hash));
  const all = make("a", { href: queryOf({ screen: "lessons" }) }, "All lessons");
  onFollow(all, () => {
    adjust({ screen: "lessons", lesson: undefined }, true);
    jumpTo("");
  });
  const { steps, challenges } = groupsOf(lessons);
  const [group, way] = [lesson.challenge ? challenges : steps, [...steps, ...challenges]];
  const [index, next] = [group.indexOf(lesson), lesson.isAppendix ? undefined : way[way.indexOf(lesson) + 1]];
  const heading = make("h2", { tabindex: -1, ...languageOf(lesson) }, lesson.title);
  if (isEmbedded.peek()) return [heading, body];
  return [
    make("p", { class: "crumbs" }, all, index < 0 ? "" : ` · ${index + 1} of ${group.length}`),
    heading,
    body,
    next ? make("p", { class: "next" }, lessonLink(next, "Next: ", make("bdi", languageOf(next), next.title))) : "",
  ];
}

/** Returns what stops its questions. */
function show(lessons: Lesson[], lesson: Lesson | undefined): (() => void) | undefined {
  document.documentElement.toggleAttribute("data-lesson", lesson !== undefined);
  if (!lesson) return void find("#course").replaceChildren(...contents(lessons, slug.peek()));
  const body = bodyOf(lesson);
  find("#course").replaceChildren(...page(lessons, lesson, body));
  return startQuestions(lesson.slug, body);
}

export function startReader(): void {
  let shown: string | undefined;
  let edition: Lesson[] | undefined;
  keepPlace();
  startKeepingInSight();
  effect(() => {
    const lessons = course.value;
    if (!isWanted.value || !lessons) return void document.documentElement.removeAttribute("data-lesson");
    const lesson = lessons.find((candidate) => candidate.slug === slug.value);
    const wasOpen = findAll<HTMLDetailsElement>("#course details").map(({ open }) => open);
    const stop = untracked(() => show(lessons, lesson));
    // An author who saves keeps their place.
    const isRewritten = shown === slug.value && edition !== lessons;
    if (isRewritten) for (const [i, fold] of findAll<HTMLDetailsElement>("#course details").entries()) fold.open = wasOpen[i] ?? fold.open;
    returnToPlace();
    if (shown === undefined && openedAt.startsWith("#at-")) requestAnimationFrame(() => jumpTo(openedAt));
    [shown, edition] = [slug.value, lessons];
    return stop;
  });
  effect(() => {
    if (isPictureDone.value) loadMathsFonts();
  });
}
