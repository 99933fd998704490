// The Share dialog and the "Open in Gossip Lab" link, which both give a link to what the page shows.

import { effect } from "@preact/signals-core";
import { find, findAll, onClick } from "../base/dom";
import { counted } from "../base/format";
import { ownScript, sharedScript, usesScript } from "../engine/script";
import { chartParameters, designParameters, isDesigning, ownEntry } from "../experiments/names";
import { lessonOf } from "../lessons/lessons";
import type { Params } from "../messages/engine";
import { moment, pause, playing } from "../playback/playback";
import { filmed, runs } from "../playback/runs";
import { openDialog } from "../shell/dialogs";
import { fitsInLink, linkTo } from "../state/address";
import {
  type Changes,
  changed,
  costUnit,
  hasPanes,
  only,
  ownGraph,
  params,
  reading,
  screen,
  setting,
  showsExperiment,
  toLab,
} from "../state/state";

/** The URL parameters of a link to what the page shows. withMoment adds the current point of playback. */
export function currentParams(withMoment: boolean): Params {
  // A link names these settings even when they have their default values.
  const essentials = setting("graph") === "file" ? ["algorithm", "seed"] : ["algorithm", "n", "seed"];
  const explicit = Object.fromEntries(essentials.map((name) => [name, setting(name)]));
  const isOfFigure = showsExperiment.value || setting("chart") === "trend";
  const belongsToExperiments = (name: string) => [...designParameters, ...chartParameters].includes(name) && !isOfFigure;
  if (screen.value === "experiments") {
    const isOwn = params.value.experiment === ownEntry.name;
    const isKept = (name: string) => ["experiment", "theme", "controls", ...chartParameters].includes(name) || (isOwn && isDesigning(name));
    return { ...(isOwn && explicit), ...only(params.value, isKept), screen: "experiments" };
  }
  if (reading.value === "map" || reading.value === "page")
    return only(params.value, (name) => ["screen", "lesson", "scene"].includes(name));
  const place = withMoment && hasPanes.value ? moment() : { step: undefined, cost: undefined };
  return changed(
    only(params.value, (name) => !belongsToExperiments(name)),
    { ...explicit, ...place, embed: undefined, show: undefined, autoplay: setting("autoplay") === "loop" ? "loop" : undefined },
  );
}

/** Whether a link is to a challenge, and its script is no longer the starting code. */
export function holdsOwnAttempt(linked: Params): boolean {
  const challenge = lessonOf(linked)?.challenge;
  return !!challenge && usesScript(linked) && sharedScript.peek() !== challenge.start;
}

/** Whether the simulator is on screen, rather than the experiments, the course map or a lesson as one page. */
export const showsRuns = (): boolean => screen.peek() !== "experiments" && !["map", "page"].includes(reading.peek());

/** Lists the reasons why the link in the Share or Embed dialog may not do what its sender expects. */
function warningsFor(dialogName: string): string[] {
  const linked = currentParams(false);
  const graph = ownGraph.peek();
  const warnings: string[] = [];
  if (graph && linked.graph?.includes("file") && !fitsInLink(graph))
    warnings.push(
      `Your graph is too large to travel in a link. This one has the settings only, so send the file with it. Say how you read it, such as which columns or only the largest component: it must give ${counted(runs.peek()[0]?.plan.n ?? 0, "node")}.`,
    );
  if (linkTo(linked).length > 8000) warnings.push("This script makes a long link, which mail may cut. Send its file too.");
  if (dialogName === "share" && usesScript(linked) && sharedScript.peek() !== ownScript.peek())
    warnings.push("The link has the text in the editor, which has changed since it ran.");
  if (dialogName === "share" && holdsOwnAttempt(linked))
    warnings.push("This link holds your script. To pass on the challenge alone, leave out the part from # on.");
  if (location.protocol === "file:" || ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname))
    warnings.push(
      "This address is on your own computer. For others to open it, put the site on a web server and copy the link from there.",
    );
  return warnings;
}

/** The label of the checkbox that makes a link open at the current point of playback. */
function momentLabel(): string {
  const { step, cost } = moment();
  if (cost) return `Open at ${cost} ${costUnit.peek()}`;
  return step === "end" ? "Open at the end" : `Open at step ${step}`;
}

/** Pauses playback, and opens the dialog "share" or "embed". */
export function openSharing(name: string): void {
  if (playing.peek()) pause();
  const dialog = openDialog(name);
  for (const option of findAll("[data-for-runs]", dialog)) option.hidden = !showsRuns();
  if (!hasPanes.peek()) find(`label:has(#${name}-step)`).hidden = true;
  find("[data-caveat]", dialog).textContent = warningsFor(name).join(" ");
  find(`#${name}-step + span`).textContent = momentLabel();
}

export function startShare(): void {
  const atMoment = find<HTMLInputElement>("#share-step");
  const field = find<HTMLInputElement>("#share-link");
  const update = () => {
    field.value = linkTo(currentParams(atMoment.checked), ownGraph.peek());
  };
  atMoment.addEventListener("change", update);
  onClick("#share", () => {
    openSharing("share");
    update();
    field.select();
  });
  const openFull = find<HTMLAnchorElement>("#open-full");
  const point = ({ step, cost }: Changes) => {
    const linked = changed(currentParams(false), params.value.scene ? {} : toLab(params.value));
    openFull.href = linkTo(changed(linked, showsRuns() && hasPanes.value ? { step, cost } : {}), ownGraph.value);
  };
  effect(() => {
    sharedScript.value; // the link holds the script, so the effect must run when it changes
    point(params.value);
  });
  // The parameters have no step while the runs play, so it is added just before the link is used.
  for (const eventName of ["pointerdown", "click"]) openFull.addEventListener(eventName, () => filmed.peek() && point(moment()));
}
