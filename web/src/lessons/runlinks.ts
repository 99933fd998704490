// A lesson's links to runs: finding them, and showing their runs in the panes.

import { find, findAll } from "../base/dom";
import type { Params } from "../messages/engine";
import { catalog } from "../shell/catalog";
import { namesExperiment } from "../state/appearance";
import { changed, navigate, only, persistentParams, screen, setting, toLab } from "../state/state";
import { lessonOf } from "./lessons";
import { bringIntoView, keepInSight } from "./scroll";

export function runLinks(within: Element): HTMLAnchorElement[] {
  return findAll<HTMLAnchorElement>("a.sim", within).filter(({ search }) => !/[?&](lesson|screen|experiment)=/.test(search));
}

/** Shows a link's runs in the panes. A scene keeps its controls, unless the link names others, and a challenge keeps its editor. */
export async function showRuns(linked: Params, link?: HTMLAnchorElement): Promise<void> {
  for (const other of findAll("#course a.sim")) other.ariaCurrent = other === link ? "true" : null;
  keepInSight(link);
  await navigate(
    (current) => {
      const isInScene = Number(current.scene) >= 1;
      const hasEditor = current.screen === "write" && !!lessonOf(current)?.challenge && !namesExperiment(linked);
      // A link to an experiment without controls of its own leads to the Experiments screen.
      const kept = [
        "lesson",
        ...(isInScene ? ["scene"] : []),
        ...(hasEditor || (isInScene && !namesExperiment(linked)) ? ["controls"] : []),
      ];
      const place = only(current, (name) => kept.includes(name));
      // The whole text of a lesson in scenes stands beside the lab.
      const isLab = !isInScene && !current.controls && lessonOf(current)?.scenes;
      return { ...persistentParams(), ...place, ...changed(linked, isLab ? toLab(linked) : {}), ...(hasEditor && { screen: "write" }) };
    },
    { lenient: true },
  );
  find("#simulator").scrollTop = 0;
  bringIntoView(find(screen.peek() === "experiments" ? "#experiments" : "#simulator"));
}

/** Whether the panes have the scene's runs, ignoring the settings in apartFrom. */
export function areRunsShown(scene: Params, ...apartFrom: string[]): boolean {
  const compared = catalog.parameters.filter(({ name, isSetting }) => isSetting && !apartFrom.includes(name));
  return compared.every((parameter) => setting(parameter.name) === (scene[parameter.name] ?? parameter.default));
}
