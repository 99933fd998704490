import { effect } from "@preact/signals-core";
import { find, findAll, onClick } from "../base/dom";
import type { Params } from "../messages/engine";
import { moment, pause, playing } from "../playback/playback";
import { openDialog } from "../shell/dialogs";
import { fitsInLink, linkTo } from "../state/address";
import { changed, costUnit, only, ownGraph, params, screen, setting } from "../state/state";

/** The parameters of what is showing, with or without the moment. */
export function currentParams(withMoment: boolean): Params {
  if (screen.value === "experiments")
    return { ...only(params.value, (name) => ["experiment", "theme"].includes(name)), screen: "experiments" };
  const essentials = setting("graph") === "file" ? ["algorithm", "seed"] : ["algorithm", "n", "seed"];
  const spelled = Object.fromEntries(essentials.map((name) => [name, setting(name)]));
  const place = withMoment ? moment() : { step: undefined, cost: undefined };
  return changed(params.value, { ...spelled, ...place, embed: undefined, show: undefined, autoplay: undefined });
}

/** Opens Share or Embed on a still moment, and says what would keep its link from working. */
export function openSharing(name: string): void {
  if (playing.peek()) pause();
  const [dialog, graph, { step, cost }] = [openDialog(name), ownGraph.peek(), moment()];
  for (const option of findAll("[data-for-runs]", dialog)) option.hidden = screen.peek() === "experiments";
  const isTooLarge = graph && setting("graph").includes("file") && !fitsInLink(graph);
  const isLocal = location.protocol === "file:" || ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  find("[data-caveat]", dialog).textContent = [
    isTooLarge ? "Your graph is too large to travel in a link. This one has the settings only, so send the file with it." : "",
    isLocal
      ? "This address is on your own computer. For others to open it, put the site on a web server and copy the link from there."
      : "",
  ]
    .join(" ")
    .trim();
  find(`#${name}-step + span`).textContent = cost
    ? `Open at ${cost} ${costUnit.peek()}`
    : step === "end"
      ? "Open at the end"
      : `Open at step ${step}`;
}

export function startShare(): void {
  const [atMoment, field] = [find<HTMLInputElement>("#share-step"), find<HTMLInputElement>("#share-link")];
  const update = () => {
    field.value = linkTo(currentParams(atMoment.checked), ownGraph.peek());
  };
  atMoment.addEventListener("change", update);
  onClick("#share", () => {
    openSharing("share");
    update();
    field.select();
  });
  effect(() => {
    find<HTMLAnchorElement>("#open-full").href = linkTo(currentParams(false), ownGraph.value);
  });
}
