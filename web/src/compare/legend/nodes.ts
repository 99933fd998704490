// The keys of the views that draw nodes and calls: Network, Follow and Tree.

import { count } from "../../base/format";
import { look } from "../../picture/look";
import { playing } from "../../playback/playback";
import { latestHearing } from "../../playback/runs";
import { selectedNode, view } from "../../state/state";
import { commonColour, disc, distinct, type Glyph, type Key, key, keyIf, marks, type Stretch } from "./keys";

const wedges = "M8 6V.4a5.6 5.6 0 0 1 4.8 2.8zM8 6l2.8 4.8a5.6 5.6 0 0 1-5.6 0z";
const rim: Glyph = { path: disc(8, 5.6), colour: "--faint", stroke: 0.8 };
const arrow = "M0 6h15m-4-3 4 3-4 3";

function rolesIn({ run, from, to }: Stretch, kind: "roles" | "troubles") {
  const roles = run.summary.value?.[kind].filter(({ spans }) => spans.some(([first, last]) => first <= to && from <= last));
  return roles?.map((role) => ({ ...role, run })) ?? [];
}

function hasCalls({ run, from, to }: Stretch): boolean {
  const totals = run.summary.value?.calls ?? [];
  return from < run.steps && (totals[to] ?? 0) > (totals[from - 1] ?? 0);
}

const isUnfinished = ({ run, from }: Stretch) => (run.summary.value?.known[from] ?? 0) < 1;

function roleKeys(following: Stretch[], others: Stretch[]): Key[] {
  const roles = [
    ...others.flatMap((stretch) => rolesIn(stretch, "roles").filter(({ mark }) => mark !== "filled" || !hasWedges(stretch))),
    ...following.map(({ run }) => ({ mark: "star", name: run.words.origin, run })),
    ...[...following, ...others].flatMap((stretch) => rolesIn(stretch, "troubles")),
  ];
  return [...Map.groupBy(roles, ({ mark }) => mark)].flatMap(([mark, own]) => {
    const glyph = marks[mark]?.(commonColour(own));
    return glyph ? key(mark, [glyph], distinct(own.map(({ name }) => name)).join(", ")) : [];
  });
}

const isCloseUp = ({ run }: Stretch) => view.value === "network" && !!run.summary.value?.isCloseUp;
const isSigned = ({ run }: Stretch) => !!run.summary.value?.error;
const hasWedges = (stretch: Stretch) => isCloseUp(stretch) && !isSigned(stretch) && !!stretch.run.words.scale;

function nodeKeys(some: Stretch[]): Key[] {
  const distant = some.filter((stretch) => !isCloseUp(stretch) && !isSigned(stretch) && isUnfinished(stretch));
  const graded = distant.filter(({ run }) => run.words.scale);
  const unaware = { path: disc(graded.length > 0 ? 2 : 8, 2.2), colour: "--unaware" };
  const aware = { path: disc(11, 4), colour: commonColour(graded), opacity: 0.6 };
  return [
    ...keyIf(some.some(hasWedges), "held", [rim, { path: wedges, colour: "--link" }], "messages held"),
    ...keyIf(graded.length > 0, "knowledge", [unaware, aware], "knows less or more"),
    ...keyIf(graded.length === 0 && distant.length > 0, "unaware", [unaware], "not yet"),
    ...keyIf(some.some(isSigned), "signed", "Estimate (log): far too low", { ramp: "--signed" }, "far too high"),
  ];
}

function callKeys(some: Stretch[]): Key[] {
  const calling = some.filter(hasCalls);
  const isChosen = look.value.selected >= 0;
  const packet = (opacity: number) => [rim, { path: "M8 6V.4A5.6 5.6 0 0 1 13.6 6z", colour: "--link", opacity }];
  const carrying = calling.filter((stretch) => hasWedges(stretch) && !rolesIn(stretch, "roles").some(({ mark }) => mark === "triangle"));
  const linked = some.filter(({ run, to }) => run.summary.value?.hasLinks && to > 0);
  const growing = linked.filter((stretch) => view.value === "network" && rolesIn(stretch, "roles").some(({ mark }) => mark === "triangle"));
  const hasWay = selectedNode.value !== undefined && linked.some(({ run }) => run.info.value.trees?.trees);
  return [
    ...keyIf(calling.length > 0, "call", [{ path: calling.some(isCloseUp) ? arrow : "M0 6h16", colour: "--soft", stroke: 1.2 }], "call"),
    ...keyIf(carrying.length > 0 && (isChosen || playing.value), "packet", "packet, with", packet(1), "new or", packet(0.22), "old news"),
    ...keyIf(
      (isChosen ? linked : growing).length > 0,
      "link",
      [{ path: "M0 6h16", colour: commonColour(linked), stroke: 2 }],
      "remembered link",
    ),
    ...keyIf(hasWay, "way", [{ path: arrow, colour: "--ink", stroke: 2 }], "way to the leader"),
  ];
}

/** The keys for panes that follow one message, and for the others, which show what their nodes know. */
export function nodeLegend(following: Stretch[], others: Stretch[]): Key[] {
  return [
    ...keyIf(following.length > 0, "time", "Heard in step 0", { ramp: "--time" }, count(latestHearing.value)),
    ...nodeKeys(others),
    ...roleKeys(following, others),
    ...callKeys(others),
  ];
}
