// The keys of the views that draw nodes and calls: Network, Follow and Tree.

import { count } from "../../base/format";
import { look } from "../../picture/look";
import { playing } from "../../playback/playback";
import { live } from "../../playback/showing";
import { commonColour, diamond, disc, distinct, type Glyph, type Key, key, keyIf, marks, type StepRange } from "./keys";

const wedges = "M8 6V.4a5.6 5.6 0 0 1 4.8 2.8zM8 6l2.8 4.8a5.6 5.6 0 0 1-5.6 0z";
const rim: Glyph = { path: disc(8, 5.6), colour: "--faint", stroke: 0.8 };
const core: Glyph = { path: "m8 3.2 2.8 2.8L8 8.8 5.2 6z", colour: "--doubt" };
const treeLine: Glyph = { path: "M0 6h16", colour: "--faint", stroke: 1 };
const arrow = "M0 6h15m-4-3 4 3-4 3";

function rolesIn({ run, from, to }: StepRange, kind: "roles" | "troubles") {
  const roles = run.summary.value?.[kind].filter(({ spans }) => spans.some(([first, last]) => first <= to && from <= last));
  return roles?.map((role) => ({ ...role, run })) ?? [];
}

function hasCalls({ run, from, to }: StepRange): boolean {
  const totals = run.summary.value?.calls ?? [];
  return from < run.steps && (totals[to] ?? 0) > (totals[from - 1] ?? 0);
}

const isUnfinished = ({ run, from }: StepRange) => (run.summary.value?.known[from] ?? 0) < 1;

const hasToken = (range: StepRange) => rolesIn(range, "roles").some(({ mark }) => mark === "triangle");

/** Whether a node's own links have a key. In a figure, pointing adds none, since a second line of keys would move the picture. */
const isNodeChosen = ({ showing }: StepRange) => (showing.isFigure() ? showing.selectedNode() !== undefined : look.value.selected >= 0);

function needsKey(mark: string, range: StepRange): boolean {
  // A close-up shows wedges in place of a filled disc.
  if (mark === "filled") return !hasWedges(range);
  // A tree's links are remembered links, so the key for a chosen node's links covers them. The Tree view has its own key.
  return mark !== "branch" || (range.showing.view() === "network" && !isNodeChosen(range));
}

function roleKeys(following: StepRange[], others: StepRange[]): Key[] {
  const roles = [
    ...others.flatMap((range) => rolesIn(range, "roles").filter(({ mark }) => needsKey(mark, range))),
    ...following.map(({ run }) => ({ mark: "star", name: run.words.origin, run })),
    ...[...following, ...others].flatMap((range) => rolesIn(range, "troubles")),
  ];
  return [...Map.groupBy(roles, ({ mark }) => mark)].flatMap(([mark, own]) => {
    // A ring is grey while its node passes on the token.
    const isGrey = mark === "ring" && others.some(hasToken);
    const glyph = marks[mark]?.(isGrey ? "--faint" : commonColour(own));
    return glyph ? key(mark, [glyph], distinct(own.map(({ name }) => name)).join(", ")) : [];
  });
}

const isCloseUp = ({ run, showing }: StepRange) => showing.view() === "network" && !!run.summary.value?.isCloseUp;
const isSigned = ({ run }: StepRange) => !!run.summary.value?.error;
const hasWedges = (range: StepRange) => isCloseUp(range) && !isSigned(range) && !!range.run.words.scale;

function nodeKeys(ranges: StepRange[]): Key[] {
  const distant = ranges.filter((range) => !isCloseUp(range) && !isSigned(range) && isUnfinished(range));
  const graded = distant.filter(({ run }) => run.words.scale);
  const unaware = { path: disc(graded.length > 0 ? 2 : 8, 2.2), colour: "--unaware" };
  const aware = { path: disc(11, 4), colour: commonColour(graded), opacity: 0.6 };
  return [
    ...keyIf(ranges.some(hasWedges), "held", [rim, { path: wedges, colour: "--link" }], "messages held"),
    ...keyIf(graded.length > 0, "knowledge", [unaware, aware], "knows less or more"),
    ...keyIf(graded.length === 0 && distant.length > 0, "unaware", [unaware], "not yet"),
    ...keyIf(ranges.some(isSigned), "signed", "Estimate (log): far too low", { ramp: "--signed" }, "far too high"),
  ];
}

function callKeys(ranges: StepRange[]): Key[] {
  const calling = ranges.filter(hasCalls);
  const packet = (opacity: number) => [rim, { path: "M8 6V.4A5.6 5.6 0 0 1 13.6 6z", colour: "--link", opacity }];
  const carrying = calling.filter((range) => hasWedges(range) && !hasToken(range));
  const linked = ranges.filter(({ run, to }) => run.summary.value?.hasLinks && to > 0);
  const hasPathToLeader = linked.some(({ run, showing }) => showing.selectedNode() !== undefined && run.info.value.trees?.trees);
  return [
    ...keyIf(calling.length > 0, "call", [{ path: calling.some(isCloseUp) ? arrow : "M0 6h16", colour: "--soft", stroke: 1.2 }], "call"),
    ...keyIf(
      carrying.some(({ showing }) => showing === live && (look.value.selected >= 0 || playing.value)),
      "packet",
      "packet, with",
      packet(1),
      "new or",
      packet(0.22),
      "old news",
    ),
    ...keyIf(linked.some(isNodeChosen), "link", [{ path: "M0 6h16", colour: commonColour(linked), stroke: 3 }], "remembered link"),
    ...keyIf(hasPathToLeader, "way", [{ path: arrow, colour: "--ink", stroke: 2 }], "way to the leader"),
  ];
}

/** The last step in which the followed message reaches a new node. The pane's colours end there. */
const lastArrivalIn = ({ run: { reach } }: StepRange) => Math.max(1, reach?.nodes.indexOf(reach.nodes.at(-1) ?? 0) ?? 0);

function followKeys(following: StepRange[]): Key[] {
  const ends = following.map((range) => count(lastArrivalIn(range)));
  const end = distinct(ends).length > 1 ? `${ends.join(" / ")}, by pane` : (ends[0] ?? "");
  const isCarried = following.some(
    ({ run, from, to, showing }) => showing.view() === "follow" && run.reach?.walks?.slice(from, to + 1).some(Boolean),
  );
  return [
    ...keyIf(following.length > 0, "time", "Heard in step 0", { ramp: "--time" }, end),
    ...keyIf(isCarried, "carrier", [diamond, core], "walk that carries it"),
  ];
}

/** The keys for panes that follow one message, and for the others, which show what their nodes know. */
export function nodeLegend(following: StepRange[], others: StepRange[]): Key[] {
  const isTree = [...following, ...others].some(({ showing }) => showing.view() === "tree");
  return [
    ...followKeys(following),
    ...keyIf(isTree, "told", [treeLine], following.length > 0 ? "who told whom" : "tree link"),
    ...nodeKeys(others),
    ...roleKeys(following, others),
    ...callKeys(others),
  ];
}
