import { computed, effect, signal } from "@preact/signals-core";
import { find, findAll, make, onFollow } from "../base/dom";
import { unpacked } from "../base/gzip";
import { reducedMotion } from "../base/visibility";
import type { Lesson, Params } from "../messages/engine";
import { loadPosters } from "../picture/poster";
import { parameter } from "../shell/catalog";
import { withRetry } from "../shell/faults";
import { loadPack, loadText, once } from "../shell/packs";
import { paramsOf, queryOf } from "../state/address";
import { adjust, go, isEmbedded, params, screen, surroundings } from "../state/state";

const course = signal<Lesson[] | undefined>(undefined);

async function loadMathsFont(): Promise<void> {
  document.fonts.add(await new FontFace("Temml", await unpacked(await loadPack("maths-font")).arrayBuffer()).load());
}

export const loadCourse = once(async () => {
  const lessons: Lesson[] = await withRetry("The lessons", async () => JSON.parse(await loadText("lessons")));
  course.value = lessons;
  loadMathsFont().catch(() => {}); // formulas can be read without it
  return lessons;
});

function bodyOf(lesson: Lesson): HTMLElement {
  const body = make("div");
  body.innerHTML = lesson.html; // the site builder lets no markup of an author's through
  return body;
}

/** Fills in the opening runs of a link that names a lesson and no runs. */
export async function withOpening(linked: Params): Promise<Params> {
  if (!linked.lesson || Object.keys(linked).some((name) => parameter(name)?.isSetting)) return linked;
  const lesson = (await loadCourse()).find(({ slug }) => slug === linked.lesson);
  if (lesson) loadPosters(lesson);
  return { ...paramsOf(lesson?.opening ?? ""), ...linked };
}

function bringIntoView(element: Element): void {
  const { top } = element.getBoundingClientRect();
  // scrollIntoView would scroll a host page too.
  if (top < 0 || top > innerHeight / 2) scrollBy({ top: top - 8, behavior: reducedMotion.matches ? "auto" : "smooth" });
}

async function openLesson(slug: string): Promise<void> {
  const linked = await withOpening({ lesson: slug });
  await go(() => ({ ...surroundings(), ...linked }), { lenient: true });
  find("#course h2").focus({ preventScroll: true });
  bringIntoView(find("#side"));
}

function lessonLink(lesson: Lesson, ...content: (string | Node)[]): HTMLAnchorElement {
  const link = make("a", { href: queryOf({ lesson: lesson.slug }) }, ...content);
  onFollow(link, () => openLesson(lesson.slug));
  return link;
}

async function follow(link: HTMLAnchorElement, slug: string): Promise<void> {
  const linked = paramsOf(link.search);
  if (linked.lesson) return openLesson(linked.lesson);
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
      ...lessons.map((lesson) => make("li", {}, lessonLink(lesson, make("b", {}, lesson.title), make("span", {}, lesson.summary)))),
    ),
  ];
}

function page(lessons: Lesson[], lesson: Lesson): (Node | string)[] {
  const [index, body] = [lessons.indexOf(lesson), bodyOf(lesson)];
  for (const link of findAll<HTMLAnchorElement>("a.sim", body)) onFollow(link, () => follow(link, lesson.slug));
  const all = make("a", { href: queryOf({ screen: "lessons" }) }, "All lessons");
  onFollow(all, () => adjust({ screen: "lessons", lesson: undefined }, true));
  const next = lessons[index + 1];
  const heading = make("h2", { tabindex: -1 }, lesson.title);
  if (isEmbedded.peek()) return [heading, body];
  return [
    make("p", { class: "crumbs" }, all, ` · ${index + 1} of ${lessons.length}`),
    heading,
    body,
    next ? make("p", { class: "next" }, lessonLink(next, `Next: ${next.title}`)) : "",
  ];
}

export function startLessons(): void {
  const invitation = find<HTMLAnchorElement>("#invitation a");
  onFollow(invitation, () => openLesson(paramsOf(invitation.search).lesson ?? ""));
  const slug = computed(() => params.value.lesson ?? "");
  const isWanted = computed(() => screen.value === "lessons" || slug.value !== "");
  effect(() => {
    if (!isWanted.value) return;
    if (!course.value) {
      loadCourse();
      return;
    }
    const lesson = course.value.find((candidate) => candidate.slug === slug.value);
    find("#course").replaceChildren(...(lesson ? page(course.value, lesson) : contents(course.value, slug.value)));
    find("#side").scrollTop = 0;
    find("#back-to-text").onclick = () => bringIntoView(find("#side"));
  });
}
