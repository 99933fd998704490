// A lesson in scenes: one at a time beside its figure, with Continue and Back.

import { computed, effect } from "@preact/signals-core";
import { button, findAll, icon, make } from "../base/dom";
import { sceneKeyHook } from "../compare/controls/shortcuts";
import { outcome } from "../compare/panes/narration";
import type { Lesson } from "../messages/engine";
import { catalog } from "../shell/catalog";
import { watchHistory } from "../state/address";
import { isEmbedded, only, params, plan, settled } from "../state/state";
import { slug } from "./lessons";
import { linkTo, mainLessons, open } from "./links";
import { languageOf, noteScene, scenesIn } from "./progress";
import { describeWays, isOnShortestWay, onwardFrom, startOf } from "./way";

const current = computed(() => Number(params.value.scene));

export const openScene = ({ slug }: Lesson, scene: number, fragment = ""): Promise<void> =>
  open({ ...(slug && { lesson: slug }), scene: String(scene) }, fragment);

/** Brings back the figure that the open scene starts with. */
export async function restartScene(): Promise<void> {
  const scene = only(params.peek(), (name) => ["lesson", "scene"].includes(name));
  await open(scene, "", "replace");
}

/** An algorithm's name in bold takes the colour of its pane. */
function colourNames(body: HTMLElement): void {
  for (const [name, { title }] of Object.entries(catalog.algorithms))
    for (const words of findAll("strong", body))
      if (words.textContent.toLowerCase() === title.toLowerCase()) words.style.color = `var(--${name})`;
}

/** Submits the scene's answer if it is filled in but not yet given, and returns whether it did. */
function submitFilledAnswer(scene: HTMLElement | undefined): boolean {
  const box = scene?.querySelector<HTMLElement>("[data-state=asked]");
  if (!box) return false;
  const isFilled = (field: HTMLInputElement) => (field.type === "radio" ? field.checked : field.value.trim() !== "");
  if (findAll<HTMLInputElement>("input, textarea", box).some(isFilled)) box.querySelector<HTMLElement>(".primary")?.click();
  return box.dataset.state !== "asked";
}

/** Returns the lesson's content with its navigation, and the cleanups to run when it is replaced. */
export function showScenes(lessons: Lesson[], lesson: Lesson, body: HTMLElement) {
  const [scenes, steps] = [scenesIn(body), mainLessons(lessons)];
  const index = steps.indexOf(lesson);
  /** The scene after which Continue leaves the lesson. The shortest way leaves out the optional scenes. */
  const isLast = (at: number) => at === scenes.length || (at === lesson.mainScenes && isOnShortestWay() && !isEmbedded.peek());
  // Presses are queued, so that one that comes before the last scene has opened still counts.
  let turning = Promise.resolve();
  const turn = (by: number) => {
    const hasMoved = watchHistory();
    turning = turning.then(async () => {
      if (plan.peek()) await settled();
      if (hasMoved()) return; // Back or Forward came after this press, and overrides it
      const to = current.peek() + by;
      if (by > 0) {
        const didSubmit = submitFilledAnswer(scenes[current.peek() - 1]);
        if (didSubmit) return;
      }
      if (to < 1 || !body.isConnected) return;
      if (by < 0 || !isLast(current.peek())) await openScene(lesson, to);
      else if (!isEmbedded.peek()) {
        const { next } = onwardFrom(steps, lesson);
        await open(next ? startOf(next) : { screen: "lessons" });
      }
    });
  };
  const onward = button("Continue", () => turn(1), { id: "continue", class: "primary" });
  const back = button("Back", () => turn(-1), { class: "plain" });
  const leadsTo = make("small");
  const marks = scenes.map(() => make("i"));
  const progress = make("div", { class: "marks", role: "img" }, ...marks);
  const title = make("h2", { tabindex: -1, ...languageOf(lesson) }, index < 0 ? lesson.title : `${index + 1} · ${lesson.title}`);
  const asPage = isEmbedded.peek() ? "" : linkTo({ lesson: lesson.slug, scene: "all" }, {}, "One page");
  const ways = make("p");
  onward.append(icon("onward"));
  colourNames(body);
  for (const label of findAll(".prompt > .title", body)) label.hidden = label.textContent === "Question";
  sceneKeyHook.turn = turn;
  const cleanups = [
    () => {
      sceneKeyHook.turn = undefined;
    },
    effect(() => {
      const at = current.value;
      if (!scenes[at - 1] || slug.value !== lesson.slug) return;
      for (const [i, scene] of scenes.entries()) {
        scene.hidden = i + 1 !== at;
        marks[i]?.setAttribute("class", i + 1 === at ? "now" : i + 1 < at ? "past" : "");
      }
      progress.ariaLabel = `Scene ${at} of ${scenes.length}`;
      back.hidden = at === 1;
      onward.hidden = isLast(at) && isEmbedded.value;
      noteScene(lesson, at);
      const way = isLast(at) && !onward.hidden ? onwardFrom(steps, lesson) : undefined;
      leadsTo.textContent = way ? `to ${way.next ? `lesson ${steps.indexOf(way.next) + 1}` : "the course"}` : "";
      ways.replaceChildren(...(way ? describeWays(way) : []));
      if (way && at < scenes.length) {
        const heading = scenes[at]?.querySelector("h3")?.textContent;
        ways.append(make("br"), linkTo({ lesson: lesson.slug, scene: String(at + 1) }, {}, `Or go on here: ${heading}`));
      }
    }),
    effect(() => {
      for (const place of findAll(".outcome", body)) place.textContent = outcome.value;
    }),
  ];
  const crumbs = make("div", { class: lesson.slug ? "crumbs" : "unseen" }, title, lesson.slug && asPage);
  return { content: [crumbs, progress, body, make("div", { class: "onward" }, onward, leadsTo, back, ways)], cleanups };
}
