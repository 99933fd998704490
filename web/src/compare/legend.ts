// The keys that the current view uses, and no others. They are data, since a saved picture has them too.

import { computed, effect } from "@preact/signals-core";
import { find, make, makeSVG } from "../base/dom";
import { count } from "../base/format";
import type { Run } from "../playback/run";
import { latestHearing, runs } from "../playback/runs";
import { selectedNode, view } from "../state/state";

/** A path in a box of 16 by 12, in the colour of a CSS variable. It is filled unless it has a stroke's width. */
export interface Glyph {
  path: string;
  colour: string;
  stroke?: number;
  opacity?: number;
}

export interface Ramp {
  ramp: string;
}

export interface Key {
  name: string;
  parts: (string | Glyph[] | Ramp)[];
}

const disc = (x: number, radius: number) =>
  `M${x - radius} 6a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
const wedges = "M8 6V.4a5.6 5.6 0 0 1 4.8 2.8zM8 6l2.8 4.8a5.6 5.6 0 0 1-5.6 0z";
const rim: Glyph = { path: disc(8, 5.6), colour: "--faint", stroke: 0.8 };
const arrow = "M0 6h15m-4-3 4 3-4 3";

const marks: Record<string, (colour: string) => Glyph> = {
  star: () => ({ path: "m8 0 1.5 4.3H14L10.4 7l1.3 4.5L8 8.8l-3.7 2.7L5.6 7 2 4.3h4.5z", colour: "--ink" }),
  diamond: (colour) => ({ path: "m8 .5 5.5 5.5L8 11.5 2.5 6z", colour }),
  ring: (colour) => ({ path: disc(8, 4.8), colour, stroke: 1.3 }),
  triangle: () => ({ path: "m8 1 5.5 9.5h-11z", colour: "--token" }),
  hollow: () => ({ path: disc(8, 3.6), colour: "--spent", stroke: 1.8 }),
  failed: () => ({ path: "m4 2 8 8m0-8-8 8", colour: "--ink", stroke: 2 }),
  out: () => ({ path: "M3.5 1.5h9v9h-9z", colour: "--warning", stroke: 1.5 }),
  lost: () => ({ path: "M0 6h9m1-3 6 6m0-6-6 6", colour: "--warning", stroke: 1.3 }),
};

const distinct = <T>(values: T[]) => [...new Set(values)];
const colourOf = (run: Run) => `--${run.plan.algorithm}`;
const filledIn = (run: Run) => run.summary.value?.roles.find(({ mark }) => mark === "filled")?.name ?? run.words.done;
const key = (name: string, ...parts: Key["parts"]): Key => ({ name, parts });

/** One algorithm's colour where only one is meant, and else the ink. */
function commonColour(some: Run[]): string {
  const colours = distinct(some.map(colourOf));
  return (colours.length === 1 && colours[0]) || "--ink";
}

function roleKeys(following: Run[], others: Run[]): Key[] {
  const roles = [
    ...others.flatMap((run) => run.summary.value?.roles.map((role) => ({ ...role, run })) ?? []),
    ...following.map((run) => ({ mark: "star", name: run.words.origin, run })),
    ...[...following, ...others].flatMap((run) => run.summary.value?.troubles.map((role) => ({ ...role, run })) ?? []),
  ];
  return [...Map.groupBy(roles, ({ mark }) => mark)].flatMap(([mark, own]) => {
    const glyph = marks[mark]?.(commonColour(own.map(({ run }) => run)));
    return glyph ? key(mark, [glyph], distinct(own.map(({ name }) => name)).join(", ")) : [];
  });
}

function closeUpKeys(some: Run[]): Key[] {
  const isGraded = some.some((run) => run.words.scale);
  const colour = isGraded ? "--link" : commonColour(some);
  const held = isGraded ? wedges : disc(8, 5.6);
  const packet = (opacity: number) => [rim, { path: isGraded ? "M8 6V.4A5.6 5.6 0 0 1 13.6 6z" : held, colour, opacity }];
  return [
    key("held", [rim, { path: held, colour }], isGraded ? "messages held" : distinct(some.map(filledIn)).join(", ")),
    key("arrow", [{ path: arrow, colour: isGraded ? "--ink" : colour, stroke: 1.3 }], isGraded ? "call, in the caller's colour" : "call"),
    ...(some.some((run) => run.summary.value?.roles.every(({ mark }) => mark !== "triangle") || run.words.scale)
      ? [key("packet", "small disc: packet, with", packet(1), "new or", packet(0.22), "old news")]
      : []),
  ];
}

function distantKeys(some: Run[]): Key[] {
  const graded = some.filter((run) => run.words.scale);
  const sizes = distinct(graded.map((run) => run.plan.n));
  const done = distinct(some.map(colourOf)).map((colour) => [{ path: disc(8, 5), colour }]);
  const colour = commonColour(some);
  return [
    graded.length > 0
      ? key("knowledge", `${graded[0]?.words.scale} (log) 1`, { ramp: "--knowledge" }, sizes.length === 1 ? count(sizes[0] ?? 0) : "n")
      : key("unaware", [{ path: disc(8, 2.5), colour: "--faint" }], "not yet"),
    key("all", ...done, distinct(some.map(filledIn)).join(", ")),
    key("call", [{ path: "M0 6h16", colour, stroke: 1.2 }], "call"),
    ...(graded.length > 0 ? [key("packet", [{ path: disc(3, 1.2) + disc(11, 3.2), colour }], "packet, by load")] : []),
  ];
}

function signedKeys(some: Run[]): Key[] {
  return [
    key("signed", "Estimate (log): far too low", { ramp: "--signed" }, "far too high"),
    key("mean", [{ path: disc(8, 5), colour: commonColour(some) }], "on the mean, within the tolerance"),
  ];
}

function linkKeys(some: Run[]): Key[] {
  const linked = some.filter((run) => run.summary.value?.hasLinks);
  const isSelected = selectedNode.value !== undefined;
  const areDrawn = isSelected ? linked.length > 0 : view.value === "network" && linked.some((run) => run.summary.value?.isCloseUp);
  return [
    ...(areDrawn ? [key("link", [{ path: "M0 6h16", colour: "--token", stroke: 2.5 }], "remembered link")] : []),
    ...(isSelected && linked.some((run) => run.ownTrees.value)
      ? [key("way", [{ path: arrow, colour: "--ink", stroke: 2 }], "way to the leader")]
      : []),
  ];
}

export const keys = computed((): Key[] => {
  const all = runs.value;
  if (all.length === 0) return [];
  if (view.value === "matrix") return [key("pairs", "Known in a cell: none", { ramp: "--shade" }, "all")];
  if (view.value === "density") {
    return [
      key("used", [{ path: "M0 6h16", colour: commonColour(all), stroke: 2.5 }], "edge used by a call"),
      key("unused", [{ path: "M0 6h16", colour: "--faint", stroke: 1 }], "edge not used"),
    ];
  }
  const [following, others] = [all.filter((run) => run.follows(view.value)), all.filter((run) => !run.follows(view.value))];
  const signed = others.filter((run) => run.summary.value?.error);
  const close = others.filter((run) => view.value === "network" && run.summary.value?.isCloseUp && !signed.includes(run));
  const distant = others.filter((run) => !close.includes(run) && !signed.includes(run));
  return [
    ...(following.length > 0 ? [key("time", "Heard in step 0", { ramp: "--time" }, count(latestHearing.value))] : []),
    ...(close.length > 0 ? closeUpKeys(close) : []),
    ...(distant.length > 0 ? distantKeys(distant) : []),
    ...(signed.length > 0 ? signedKeys(signed) : []),
    ...roleKeys(following, others),
    ...linkKeys(others),
  ];
});

function nodeOf(part: Key["parts"][number]): Node | string {
  if (typeof part === "string") return make("span", {}, part);
  if (!Array.isArray(part)) return make("i", { style: `background:linear-gradient(90deg,var(${part.ramp}))` });
  return makeSVG("svg", { viewBox: "0 0 16 12", "aria-hidden": "true" }, ...part.map((glyph) => pathOf(glyph, `var(${glyph.colour})`)));
}

export function pathOf({ path, stroke, opacity = 1 }: Glyph, paint: string): Element {
  return makeSVG("path", { d: path, opacity, ...(stroke ? { fill: "none", stroke: paint, "stroke-width": stroke } : { fill: paint }) });
}

export function startLegend(): void {
  effect(() =>
    find("#legend").replaceChildren(...keys.value.map(({ name, parts }) => make("span", { "data-key": name }, ...parts.map(nodeOf)))),
  );
}
