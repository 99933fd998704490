// The map of the course: the list of lessons, each with a picture and the reader's progress.

import { icon, make } from "../base/dom";
import { counted } from "../base/format";
import { recall } from "../base/storage";
import type { Lesson } from "../messages/engine";
import { paramsOf } from "../state/address";
import { linkTo, mainLessons } from "./links";
import { languageOf, type Progress, progressOf } from "./progress";
import { drawStills, type StillRequest } from "./stills";

/** A rough guess, at 40 seconds for a scene and 150 words a minute for other text. */
const minutesOf = ({ scenes, html }: Lesson) => Math.ceil(scenes ? (scenes.length * 2) / 3 : html.split(" ").length / 150);

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

const rightOf = (some: Progress[]) =>
  `${sum(some.map(({ right }) => right))} of ${sum(some.map(({ marked }) => marked))} right at the first try`;

function stateOf(lesson: Lesson, progress: Progress): string {
  if (progress.state === "new") return `About ${minutesOf(lesson)} min`;
  if (progress.state === "begun") return "Begun";
  return progress.marked > 0 ? `Done · ${rightOf([progress])}` : "Done";
}

export function showMap(lessons: Lesson[], missing: string) {
  const sequence = mainLessons(lessons);
  const stillRequests: StillRequest[] = [];
  const progress = new Map(lessons.map((lesson) => [lesson, progressOf(lesson)]));
  const isDone = (lesson: Lesson) => progress.get(lesson)?.state === "done";

  function entry(lesson: Lesson): HTMLElement {
    const own = progress.get(lesson) as Progress;
    const place = make("div", { class: "stills", "aria-hidden": "true" });
    const attributes = { "data-progress": own.state };
    if (lesson.challenge) {
      const state = { new: "", begun: " · begun", done: " · solved" }[own.state];
      return make("li", {}, linkTo({ lesson: lesson.slug }, attributes, make("bdi", languageOf(lesson), lesson.title), state));
    }
    if (lesson.picture ?? lesson.opening)
      stillRequests.push({
        place,
        params: paramsOf(lesson.picture ?? lesson.opening),
        share: 0.55,
      });
    const title = make("b", languageOf(lesson), `${sequence.indexOf(lesson) + 1} · ${lesson.title}`);
    const mark = lesson.isCore ? make("i", { class: "core", role: "img", "aria-label": "On the shortest way" }) : "";
    const words = [make("div", {}, title, mark), make("span", languageOf(lesson), lesson.summary), make("small", {}, stateOf(lesson, own))];
    return make("li", {}, linkTo({ lesson: lesson.slug }, attributes, place, ...words));
  }

  const listed = lessons.filter(({ isAppendix }) => !isAppendix);
  const parts = [...Map.groupBy(listed, ({ part }) => part ?? "")].map(([name, own], _, all) => {
    const [taught, challenges] = [mainLessons(own), own.filter(({ challenge }) => challenge)];
    return make(
      "section",
      {},
      all.length > 1 || name ? make("h3", {}, name || "More lessons") : "",
      taught.length > 0 ? make("ol", { class: "contents steps" }, ...taught.map(entry)) : "",
      challenges.length > 0
        ? make("div", { class: "writing" }, "Write your own:", make("ul", { class: "contents challenges" }, ...challenges.map(entry)))
        : "",
    );
  });

  const latest = Math.max(
    0,
    sequence.findIndex(({ slug }) => slug === recall("latest")),
  );
  const next = [...sequence.slice(latest), ...sequence].find((lesson) => !isDone(lesson));
  const [core, done] = [sequence.filter(({ isCore }) => isCore), sequence.filter(isDone)];
  const isNew = sequence.every((lesson) => progress.get(lesson)?.state === "new");
  const tally = `${done.length} of ${counted(sequence.length, "lesson")} done`;
  const minutes = 5 * Math.round(sum(core.map(minutesOf)) / 5) || 5;
  const header = make(
    "header",
    {},
    make("h2", { tabindex: -1 }, "The course"),
    core.length > 0
      ? make(
          "p",
          {},
          make("i", { class: "core" }),
          " marks ",
          linkTo({ lesson: core[0]?.slug ?? "" }, {}, "the shortest way"),
          ` to the paper's result: ${counted(core.length, "lesson")}, about ${minutes} minutes.`,
        )
      : "",
    isNew
      ? ""
      : make(
          "p",
          { class: "tally" },
          done.length > 0 ? `${tally}, with ${rightOf(done.flatMap((lesson) => progress.get(lesson) ?? []))}.` : `${tally}.`,
        ),
    next ? linkTo({ lesson: next.slug }, { class: "file primary" }, `${isNew ? "Start" : "Go on"}: ${next.title}`, icon("onward")) : "",
  );
  const appendices = lessons
    .filter(({ isAppendix }) => isAppendix)
    .map(({ slug, title }) => make("li", {}, linkTo({ lesson: slug }, {}, title)));
  const problem = missing ? make("p", { class: "problem" }, `lesson: there is no lesson “${missing}”; choose one below`) : "";
  const map = make(
    "div",
    { class: "map" },
    problem,
    header,
    ...parts,
    appendices.length > 0 ? make("ul", { class: "contents appendices" }, ...appendices) : "",
  );
  return { content: [map], cleanups: [drawStills(stillRequests, 200, 1)] };
}
