// A lesson as one page, to read and to print.

import { button, findAll, make } from "../base/dom";
import { counted } from "../base/format";
import type { Lesson } from "../messages/engine";
import { loadCharts } from "../shell/parts";
import { paramsOf, queryOf } from "../state/address";
import { loadMathsFonts } from "./lessons";
import { linkTo } from "./links";
import type { FigureRequest } from "./paper/figures";
import { putOnPaper } from "./paperquestions";
import { languageOf, scenesIn } from "./progress";
import { runLinks } from "./runlinks";

const precedes = (one: Node, other: Node) => !!(one.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);

/** One page has no editor, so a challenge's scene states its goals and starting code. */
function stateChallenge({ challenge }: Lesson, body: HTMLElement): void {
  if (!challenge?.scene) return;
  scenesIn(body)[challenge.scene - 1]?.append(
    make("p", {}, `Goals, as means over ${counted(challenge.rules.runs ?? 0, "seed")}:`),
    make("ul", {}, ...challenge.goals.map((goal) => make("li", {}, goal))),
    challenge.start && make("pre", { tabindex: 0 }, make("code", {}, challenge.start)),
  );
}

/** A scene without a figure keeps the one before. That may be on another sheet, so it is repeated for a question or an outcome. */
function repeatFigures({ scenes = [] }: Lesson, body: HTMLElement): void {
  for (const [i, scene] of scenesIn(body).entries()) {
    const params = paramsOf(scenes[i] ?? "");
    const hasOwn = scene.querySelector(".own-figure, a.figure:not(.afterwards *, .answer *)");
    if (hasOwn || !scenes[i] || params.screen === "write" || !scene.querySelector("[data-question], .outcome")) continue;
    const link = make("a", { class: "sim figure", href: queryOf(params), lang: "en" }, "The figure of this scene");
    scene.querySelector("h3")?.after(make("p", {}, link));
  }
}

/** The links that get a figure: in scenes, those that the live lesson shows without a click. */
function picturedLinks({ scenes }: Lesson, body: HTMLElement): HTMLAnchorElement[] {
  if (!scenes) return runLinks(body);
  const afterReplies = findAll(".afterwards", body).map((afterwards) => runLinks(afterwards)[0]);
  const links = findAll<HTMLAnchorElement>("a.sim", body).filter((link) => link.matches(".figure") || afterReplies.includes(link));
  return links.filter(({ search }) => !paramsOf(search).lesson);
}

/** Makes room for a link's figure after its paragraph. */
function placeFigure(link: HTMLAnchorElement): FigureRequest {
  const questions = findAll("[data-question]", link.closest(".scene") ?? make("div"));
  const question = link.closest(".answer") ? undefined : (link.closest("[data-question]") ?? questions[0]);
  const place = make("div", { class: "drawn", "aria-busy": "true", lang: "en", dir: "ltr" });
  const paragraph = link.closest("p, ul, ol, .scroll") ?? link;
  const caption = make("figcaption");
  paragraph.after(make("figure", {}, place, caption));
  // A link in running text stays there, and its words say which figure is its own.
  caption.append(link.matches(".figure") ? link : link.textContent);
  // A sheet could end after an empty paragraph, and part a heading from its figure.
  if (paragraph.childElementCount === 0 && paragraph.textContent.trim() === "") paragraph.remove();
  const asked = !question ? "nothing" : question.matches(".predict") ? "prediction" : "question";
  return { place, params: paramsOf(link.search), asked, outcomes: [] };
}

/** The figure that an outcome speaks of: the last before it in its scene, or else the scene's first. */
function figureFor(outcome: HTMLElement, figures: FigureRequest[]): FigureRequest | undefined {
  const own = figures.filter(({ place }) => place.closest(".scene") === outcome.closest(".scene"));
  return own.findLast(({ place }) => precedes(place, outcome)) ?? own[0];
}

/** Makes the Print button. It and the browser's keys for printing wait until the page is whole. */
function printButton(isWhole: Promise<unknown>, signal: AbortSignal): HTMLElement {
  const trigger = button("Print", printWhenWhole, { class: "plain" });
  async function printWhenWhole(): Promise<void> {
    if (trigger.ariaDisabled) return;
    Object.assign(trigger, { textContent: "Drawing the figures…", ariaDisabled: "true" });
    await isWhole;
    Object.assign(trigger, { textContent: "Print", ariaDisabled: null });
    if (!signal.aborted) print();
  }
  function onKey(event: KeyboardEvent): void {
    if (event.key !== "p" || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    event.preventDefault();
    printWhenWhole();
  }
  addEventListener("keydown", onKey, { signal });
  return trigger;
}

export function showPage(lesson: Lesson, body: HTMLElement) {
  for (const fold of findAll<HTMLDetailsElement>(".scene > details:not(.answer)", body)) fold.open = true;
  repeatFigures(lesson, body);
  const links = picturedLinks(lesson, body);
  for (const box of findAll("[data-question]", body)) putOnPaper(box);
  stateChallenge(lesson, body);
  // Each figure goes right after its paragraph, so those of one paragraph are placed from the last.
  const figures = links.toReversed().map(placeFigure).toReversed();
  for (const outcome of findAll(".outcome", body)) figureFor(outcome, figures)?.outcomes.push(outcome);

  const leaving = new AbortController();
  const drawn = loadCharts().then(({ drawFigures }) => {
    if (leaving.signal.aborted) return;
    const { done, stop } = drawFigures(lesson, figures, figures[0]?.place.clientWidth ?? 0);
    leaving.signal.addEventListener("abort", stop);
    return done;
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
    printButton(Promise.allSettled([drawn, body.querySelector("math") && loadMathsFonts()]), leaving.signal),
  );
  return {
    content: [tools, make("h2", { tabindex: -1, ...languageOf(lesson) }, lesson.title), body],
    cleanups: [() => leaving.abort()],
  };
}
