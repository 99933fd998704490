import { effect } from "@preact/signals-core";
import { find, findAll, make, onFollow } from "../base/dom";
import type { Lesson } from "../messages/engine";
import { isPictureDone } from "../picture/picture";
import { paramsOf, queryOf } from "../state/address";
import { adjust, go, isEmbedded, screen, surroundings } from "../state/state";
import { bringIntoView, jumpTo } from "./jumps";
import { course, isWanted, loadMathsFonts, openedAt, slug, withOpening } from "./lessons";

/** The page around a lesson stays in English. */
const languageOf = ({ lang, dir }: Lesson) => ({ ...(lang && { lang }), ...(dir && { dir }) });

function bodyOf(lesson: Lesson): HTMLElement {
  const body = make("div", languageOf(lesson));
  body.innerHTML = lesson.html; // the site builder lets no markup of an author's through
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

async function follow(link: HTMLAnchorElement, slug: string): Promise<void> {
  const linked = paramsOf(link.search);
  if (linked.lesson) return openLesson(linked.lesson, link.hash);
  for (const other of findAll("#course a.sim")) other.ariaCurrent = other === link ? "true" : null;
  await go(() => ({ ...surroundings(), ...linked, lesson: slug }), { lenient: true });
  bringIntoView(find(screen.peek() === "experiments" ? "#experiments" : "#simulator"));
  find("#back-to-text").onclick = () => {
    link.focus({ preventScroll: true });
    scrollBy({ top: link.getBoundingClientRect().top - innerHeight / 3 });
  };
}

function contents(lessons: Lesson[], missing: string): (Node | string)[] {
  return [
    make("h2", { tabindex: -1 }, "Lessons"),
    missing ? make("p", { class: "problem" }, `lesson: there is no lesson “${missing}”; choose one below`) : "",
    make("p", {}, "Each takes about ten minutes. Its links set up the simulator."),
    make(
      "ol",
      { class: "contents" },
      ...lessons.map((lesson) =>
        make("li", {}, lessonLink(lesson, make("b", languageOf(lesson), lesson.title), make("span", languageOf(lesson), lesson.summary))),
      ),
    ),
  ];
}

function page(lessons: Lesson[], lesson: Lesson): (Node | string)[] {
  const [index, body] = [lessons.indexOf(lesson), bodyOf(lesson)];
  for (const link of findAll<HTMLAnchorElement>("a.sim", body)) onFollow(link, () => follow(link, lesson.slug));
  for (const link of findAll<HTMLAnchorElement>('a[href^="#"]', body)) onFollow(link, () => jumpTo(link.hash));
  const all = make("a", { href: queryOf({ screen: "lessons" }) }, "All lessons");
  onFollow(all, () => adjust({ screen: "lessons", lesson: undefined }, true));
  const next = lessons[index + 1];
  const heading = make("h2", { tabindex: -1, ...languageOf(lesson) }, lesson.title);
  if (isEmbedded.peek()) return [heading, body];
  return [
    make("p", { class: "crumbs" }, all, ` · ${index + 1} of ${lessons.length}`),
    heading,
    body,
    next ? make("p", { class: "next" }, lessonLink(next, "Next: ", make("bdi", languageOf(next), next.title))) : "",
  ];
}

export function startReader(): void {
  let shown: string | undefined;
  let edition: Lesson[] | undefined;
  effect(() => {
    if (!isWanted.value || !course.value) return;
    const lesson = course.value.find((candidate) => candidate.slug === slug.value);
    const [wasOpen, top] = [findAll<HTMLDetailsElement>("#course details").map(({ open }) => open), find("#side").scrollTop];
    find("#course").replaceChildren(...(lesson ? page(course.value, lesson) : contents(course.value, slug.value)));
    find("#back-to-text").onclick = () => bringIntoView(find("#side"));
    // An author who saves keeps their place.
    const isRewritten = shown === slug.value && edition !== course.value;
    if (isRewritten) for (const [i, fold] of findAll<HTMLDetailsElement>("#course details").entries()) fold.open = wasOpen[i] ?? fold.open;
    find("#side").scrollTop = isRewritten ? top : 0;
    if (shown === undefined && openedAt.startsWith("#at-")) requestAnimationFrame(() => jumpTo(openedAt));
    [shown, edition] = [slug.value, course.value];
  });
  effect(() => {
    if (isPictureDone.value) loadMathsFonts();
  });
}
