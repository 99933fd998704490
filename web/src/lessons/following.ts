// The parts of a lesson's text that follow the figure: words that depend on a setting, and a table that takes the figure's place.

import { computed, effect } from "@preact/signals-core";
import { find, findAll, make } from "../base/dom";
import { parameter } from "../shell/catalog";
import { params, setting } from "../state/state";

/** Whether some pane meets a condition such as "n <= 32". The site builder has checked it. */
function isMet(condition: string): boolean {
  const [name = "", sign = "", wanted = ""] = condition.split(" ");
  const fits = (value: string) =>
    (sign.endsWith("=") && value === wanted) ||
    (sign[0] === "<" && Number(value) < Number(wanted)) ||
    (sign[0] === ">" && Number(value) > Number(wanted));
  return setting(name).split(",").some(fits);
}

/** Shows the words of each {{if}} while its condition is met. Returns a function that stops it. */
export const followSettings = (body: HTMLElement): (() => void) =>
  effect(() => {
    for (const words of findAll("[data-if]", body)) words.hidden = !isMet(words.dataset.if ?? "");
  });

/** The scene on screen, unless the link has runs to show. */
const sceneWithoutRuns = computed(() =>
  Object.keys(params.value).some((name) => parameter(name)?.isSetting) ? 0 : Number(params.value.scene),
);

/** Shows the block that a scene marks with {{figure}} in place of the panes. Returns a function that stops it. */
export const showOwnFigures = (body: HTMLElement): (() => void) =>
  effect(() => {
    const block = body.children[sceneWithoutRuns.value - 1]?.querySelector<HTMLElement>(".scene > .own-figure");
    if (!block) return;
    const place = make(
      "div",
      { id: "own-figure", class: "prose", "data-in-figure": "all", lang: body.lang, dir: body.dir },
      block.cloneNode(true),
    );
    find("#simulator").append(place);
    block.hidden = true;
    return () => {
      place.remove();
      block.hidden = false;
    };
  });
