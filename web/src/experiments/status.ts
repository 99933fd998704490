// The status line and the error messages of the Experiments screen.

import { effect, signal } from "@preact/signals-core";
import { button, find, make } from "../base/dom";
import { messageOf } from "../base/format";
import { openGraphDialog } from "../compare/graph/sources";
import { awaitingGraph, notices, problems } from "../state/state";
import { experiment, shownName, wantedName } from "./data";
import { designed, isOwn } from "./design";

/** The status line of each experiment, by its name. */
export const statuses = signal<Record<string, string>>({});

export function setStatus(name: string, status: string): void {
  statuses.value = { ...statuses.peek(), [name]: status };
}

const errorMessage = signal("");

/** Shows an error, or without one clears the last. */
export function setError(error?: unknown): void {
  errorMessage.value = error ? messageOf(error) : "";
}

/** What is wrong with the link itself. The comparison's own list of problems is out of sight here. */
function refusals(): (string | Node)[][] {
  if (isOwn.value && awaitingGraph.value)
    return [["graph: this link needs its graph file, which was too large to travel with it. ", button("Choose the file", openGraphDialog)]];
  const isUnknown = wantedName.value && wantedName.value !== shownName.value;
  return [
    ...problems.value.map(({ message }) => message),
    isUnknown && `experiment: there is no experiment “${wantedName.value}”; choose one from the list`,
    isOwn.value && designed.value?.refusal,
  ].flatMap((message) => (message ? [[message]] : []));
}

export function startStatus(): void {
  effect(() => {
    if (experiment.value) setError();
  });
  effect(() => {
    const all = errorMessage.value ? [...refusals(), [errorMessage.value]] : refusals();
    find("#experiment-problem").replaceChildren(
      ...all.map((content) => make("p", { class: "problem" }, ...content)),
      ...notices.value.map((text) => make("p", { class: "notice" }, text)),
    );
  });
}
