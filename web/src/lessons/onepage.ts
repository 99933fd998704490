// A lesson as one page, to read and to print, with a still of each figure.

import { button, findAll, make } from "../base/dom";
import type { Lesson } from "../messages/engine";
import { paramsOf } from "../state/address";
import { linkTo } from "./links";
import { languageOf } from "./progress";
import { runLinks } from "./runlinks";
import { drawStills, type StillRequest } from "./stills";

/** Puts everything that is shown only after an answer into one fold-out. */
function foldAnswer(box: HTMLElement): void {
  const given = box.nextElementSibling?.matches("details.answer") ? box.nextElementSibling : undefined;
  const afterwards = [...(box.querySelector(":scope > .afterwards")?.children ?? [])];
  if (!given && afterwards.length === 0) return;
  const answer = given ?? make("details", { class: "answer" }, make("summary", {}, "Answer"));
  answer.firstElementChild?.after(...afterwards);
  box.after(answer);
}

export function showPage(lesson: Lesson, body: HTMLElement) {
  for (const box of findAll("[data-question]", body)) foldAnswer(box);
  for (const fold of findAll<HTMLDetailsElement>("details:not(.answer)", body)) fold.open ||= fold.matches(".scene > *");
  const figures = lesson.scenes
    ? findAll<HTMLAnchorElement>("a.sim.figure", body).filter(({ search }) => !paramsOf(search).lesson)
    : runLinks(body);
  const stillRequests = figures.map((link): StillRequest => {
    const place = make("div", { class: "stills", "aria-busy": "true" });
    const figure = make("figure", {}, place, link.matches(".figure") ? make("figcaption") : "");
    (link.closest("p, ul, ol, .scroll") ?? link).after(figure);
    figure.querySelector("figcaption")?.append(link);
    const params = paramsOf(link.search);
    // The calls view draws the whole run, so its end says most.
    return { place, params, lesson, share: figure.closest(".answer") || params.view === "calls" ? 1 : 0.55 };
  });
  const answers = findAll<HTMLDetailsElement>("details.answer", body);
  const reveal = button(
    "Show the answers",
    () => {
      reveal.ariaPressed = String(reveal.ariaPressed !== "true");
      for (const answer of answers) answer.open = reveal.ariaPressed === "true";
    },
    { class: "plain", "aria-pressed": "false" },
  );
  const tools = make(
    "div",
    { class: "crumbs" },
    linkTo(lesson.slug ? { lesson: lesson.slug } : { scene: "1" }, {}, "Back to the live lesson"),
    answers.length > 0 ? reveal : "",
    button("Print", () => print(), { class: "plain" }),
  );
  return {
    content: [tools, make("h2", { tabindex: -1, ...languageOf(lesson) }, lesson.title), body],
    cleanups: [drawStills(stillRequests, 300)],
  };
}
