// The map of the course: the list of lessons, each with a picture and the reader's progress.

import { button, icon, make } from "../base/dom";
import { counted } from "../base/format";
import { recall } from "../base/storage";
import { usesScript } from "../engine/script";
import type { Lesson } from "../messages/engine";
import { paramsOf } from "../state/address";
import { isOnlyChallenge, linkTo, mainLessons } from "./links";
import { languageOf, mainSceneCount, type Progress, progressOf } from "./progress";
import { drawStills, type StillRequest } from "./stills";
import { afterShortestWay, chooseWay, isOnShortestWay, linkOnWay } from "./way";

/** A rough guess, at 40 seconds for a scene and 150 words a minute for other text. */
const minutesOf = (lesson: Lesson) => Math.ceil(lesson.scenes ? (mainSceneCount(lesson) * 2) / 3 : lesson.html.split(" ").length / 150);

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

/** The reader's marks in words. A question that they skipped is neither right nor wrong. */
function marksOf(some: Progress[]): string {
  const total = (name: "right" | "tried" | "marked") => sum(some.map((progress) => progress[name]));
  const [tried, skipped] = [total("tried"), total("marked") - total("tried")];
  if (tried === 0) return skipped > 0 ? `${counted(skipped, "question")} skipped` : "";
  return `${total("right")} of ${tried} right at the first try${skipped > 0 ? `, ${skipped} skipped` : ""}`;
}

const solvedWords = ({ isEditedSince }: Progress) => (isEditedSince ? "solved by an earlier version" : "solved");

function stateOf(lesson: Lesson, progress: Progress): string {
  if (progress.state === "new") return `About ${minutesOf(lesson)} min`;
  const seen = lesson.scenes && progress.seen > 0 ? `${progress.seen} of ${counted(lesson.scenes.length, "scene")}` : "";
  const parts = progress.state === "begun" ? ["Begun", seen] : ["Done", marksOf([progress])];
  return [...parts, lesson.challenge && `challenge ${progress.isSolved ? solvedWords(progress) : "open"}`].filter(Boolean).join(" · ");
}

/** Says where the reader stands on the shortest way, and lets them take or leave it. */
function wayOf(core: Lesson[], left: Lesson[], onLeave: () => void): (string | Node)[] {
  const [first] = left;
  if (!first) return [" You have reached the end of the shortest way."];
  const minutes = `about ${5 * Math.round(sum(left.map(minutesOf)) / 5) || 5} minutes`;
  if (isOnShortestWay())
    return [
      ` You are on the shortest way: ${left.length} of ${counted(core.length, "lesson")} to go, ${minutes}. `,
      button("Take the whole course", onLeave, { class: "link" }),
    ];
  const link = linkOnWay("shortest", { lesson: first.slug }, {}, "the shortest way");
  const more = left.length < core.length ? "more " : "";
  return [" marks ", link, ` to the paper's result: ${counted(left.length, `${more}lesson`)}, ${minutes}.`];
}

/** The map's heading, with the reader's progress and the lesson to go on with. */
function headerOf(sequence: Lesson[], progress: Map<Lesson, Progress>): HTMLElement {
  const isOpen = (lesson?: Lesson) => !!lesson && progress.get(lesson)?.state !== "done";
  const [core, done] = [sequence.filter(({ isCore }) => isCore), sequence.filter((lesson) => !isOpen(lesson))];
  const onward = (lesson?: Lesson) => [...sequence.slice(lesson ? sequence.indexOf(lesson) : 0), ...sequence].filter(isOpen);
  const ahead = onward(sequence.find(({ slug }) => slug === recall("latest")));
  const next = isOnShortestWay() ? (ahead.find(({ isCore }) => isCore) ?? onward(afterShortestWay(sequence))[0]) : ahead[0];
  const isNew = sequence.every((lesson) => progress.get(lesson)?.state === "new");
  const marks = marksOf(done.flatMap((lesson) => progress.get(lesson) ?? []));
  function leaveWay(): void {
    chooseWay("whole");
    const renewed = headerOf(sequence, progress);
    header.replaceWith(renewed);
    renewed.querySelector("a")?.focus();
  }
  const header = make(
    "header",
    {},
    make("h2", { tabindex: -1 }, "The course"),
    core.length > 0 ? make("p", { class: "way" }, make("i", { class: "core" }), ...wayOf(core, core.filter(isOpen), leaveWay)) : "",
    isNew
      ? ""
      : make("p", { class: "tally" }, `${done.length} of ${counted(sequence.length, "lesson")} done${marks && `, with ${marks}`}.`),
    next ? linkTo({ lesson: next.slug }, { class: "file primary" }, `${isNew ? "Start" : "Go on"}: ${next.title}`, icon("onward")) : "",
  );
  return header;
}

export function showMap(lessons: Lesson[], missing: string) {
  const sequence = mainLessons(lessons);
  const stillRequests: StillRequest[] = [];
  const progress = new Map(lessons.map((lesson) => [lesson, progressOf(lesson)]));

  function entry(lesson: Lesson): HTMLElement {
    const own = progress.get(lesson) as Progress;
    const place = make("div", { class: "stills", "aria-hidden": "true" });
    const attributes = { "data-progress": own.state };
    if (isOnlyChallenge(lesson)) {
      const state = { new: "", begun: " · begun", done: ` · ${solvedWords(own)}` }[own.state];
      return make("li", {}, linkTo({ lesson: lesson.slug }, attributes, make("bdi", languageOf(lesson), lesson.title), state));
    }
    // A picture of the reader's own script cannot be drawn here.
    const picture = [lesson.picture, ...(lesson.scenes ?? [lesson.opening])].find((query) => query && !usesScript(paramsOf(query)));
    if (picture) stillRequests.push({ place, params: paramsOf(picture), share: 0.55 });
    const title = make("b", languageOf(lesson), `${sequence.indexOf(lesson) + 1} · ${lesson.title}`);
    const mark = lesson.isCore ? make("i", { class: "core", role: "img", "aria-label": "On the shortest way" }) : "";
    const words = [make("div", {}, title, mark), make("span", languageOf(lesson), lesson.summary), make("small", {}, stateOf(lesson, own))];
    return make("li", {}, linkTo({ lesson: lesson.slug }, attributes, place, ...words));
  }

  const listed = lessons.filter(({ isAppendix }) => !isAppendix);
  const parts = [...Map.groupBy(listed, ({ part }) => part ?? "")].map(([name, own], _, all) => {
    const [taught, challenges] = [mainLessons(own), own.filter(isOnlyChallenge)];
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

  const appendices = lessons
    .filter(({ isAppendix }) => isAppendix)
    .map(({ slug, title }) => make("li", {}, linkTo({ lesson: slug }, {}, title)));
  const problem = missing ? make("p", { class: "problem" }, `lesson: there is no lesson “${missing}”; choose one below`) : "";
  const map = make(
    "div",
    { class: "map" },
    problem,
    headerOf(sequence, progress),
    ...parts,
    appendices.length > 0 ? make("ul", { class: "contents appendices" }, ...appendices) : "",
  );
  return { content: [map], cleanups: [drawStills(stillRequests, 200, 1)] };
}
