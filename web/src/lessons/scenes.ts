// A scene is what one of a lesson's links sets up.

import { find, findAll } from "../base/dom";
import type { Params } from "../messages/engine";
import { catalog } from "../shell/catalog";
import { go, screen, setting, surroundings } from "../state/state";
import { bringIntoView, keepInSight } from "./jumps";
import { slug } from "./lessons";

export async function stage(scene: Params, link?: HTMLAnchorElement): Promise<void> {
  for (const other of findAll("#course a.sim")) other.ariaCurrent = other === link ? "true" : null;
  keepInSight(link);
  await go(() => ({ ...surroundings(), ...scene, lesson: slug.peek() }), { lenient: true });
  find("#simulator").scrollTop = 0;
  bringIntoView(find(screen.peek() === "experiments" ? "#experiments" : "#simulator"));
}

/** Whether the panes have the scene's runs, apart from some settings. */
export function isStaged(scene: Params, ...apartFrom: string[]): boolean {
  const compared = catalog.parameters.filter(({ name, isSetting }) => isSetting && !apartFrom.includes(name));
  return compared.every((parameter) => setting(parameter.name) === (scene[parameter.name] ?? parameter.default));
}
