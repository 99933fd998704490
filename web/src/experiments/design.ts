// The design of a custom ("own") experiment: the link's parameters, and the plan of runs that the toolbox makes of them.

import { computed, effect, signal } from "@preact/signals-core";
import { sharedToolbox } from "../engine/engine";
import { ownScript } from "../engine/script";
import type { Bytes, OwnForm, Params } from "../messages/engine";
import { adjust, awaitingGraph, type Changes, isFigure, only, ownGraph, params, plan, setting, showsExperiment } from "../state/state";
import { isDesigning, ownEntry } from "./names";

export const isOwn = computed(() => params.value.experiment === ownEntry.name);

/** The toolbox's answer for the current design. isLinked is true if the design came in a link and was not edited. */
export const designed = signal<(OwnForm & { params: Params; graph: Bytes | undefined; isLinked: boolean }) | undefined>(undefined);

/** Nothing can run while a link lacks its graph, since the runs would be on another. */
export const ownPlan = computed(() => (awaitingGraph.value ? undefined : designed.value?.plan));

/** The design's parameters as JSON. It is undefined until there is a plan, which means that the settings have been checked. */
const wanted = computed(() =>
  plan.value && showsExperiment.value && isOwn.value ? JSON.stringify(only(params.value, isDesigning)) : undefined,
);
const graph = computed(() => (setting("graph").includes("file") ? ownGraph.value : undefined));

let latest: Promise<unknown> = Promise.resolve();
let isEdited = false;

/** Resolves once designed has caught up with the link. */
export const designSettled = (): Promise<unknown> => latest;

/** Puts changes in the link. Suggested values are spelled out too, so that it keeps its meaning. */
export function changeDesign(changes: Changes): void {
  const { varyValues, seriesValues, ...design } = designed.peek()?.design ?? {};
  const isCurrent = JSON.stringify(designed.peek()?.params) === wanted.peek();
  isEdited = true;
  adjust({ ...(isCurrent && { ...design, "vary-values": varyValues, "series-values": seriesValues }), ...changes });
}

export function startDesign(onError: (error: unknown) => void): void {
  // Going back, or following a lesson's link, brings a design that was not made in the form.
  effect(() => {
    if (!showsExperiment.value) isEdited = false;
  });
  effect(() => {
    if (!wanted.value) return;
    ownScript.value; // subscribes: the design may run the script
    const asked = JSON.parse(wanted.value);
    const bytes = graph.value;
    const answered: Promise<unknown> = sharedToolbox()
      .ask("designOwn", asked, bytes)
      .then(({ value }) => {
        if (latest !== answered) return;
        designed.value = { ...value, params: asked, graph: bytes, isLinked: isFigure.peek() || (!isEdited && "vary-values" in asked) };
        // What was only suggested goes into the link too.
        if (isEdited && !isFigure.peek()) changeDesign({});
      }, onError);
    latest = answered;
  });
}
