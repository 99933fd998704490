// The page's state: the parameters of its link, and the plan of panes that an engine makes of them. Every change goes through
// this file.

import { batch, computed, signal } from "@preact/signals-core";
import { messageOf } from "../base/format";
import { type Engine, sharedEngine, sharedToolbox } from "../engine/engine";
import { ownScript, usesScript } from "../engine/script";
import type { Bytes, Params, Plan, Refusal } from "../messages/engine";
import { catalog, parameter } from "../shell/catalog";
import { raise } from "../shell/faults";
import { lazyPart } from "../shell/parts";
import { edits, readAddress, watchHistory, writeAddress } from "./address";
import { figureKindOf, namesExperiment, readingOf, screenOf, showsFigure } from "./appearance";

export const params = signal<Params>(readAddress().params);
export const ownGraph = signal<Bytes | undefined>(undefined);

/** The panes to show. A new one starts playback afresh, unless it says to carry on. */
export const plan = signal<(Plan & { carryOn: boolean }) | undefined>(undefined);

/** Why the last change, or part of a link, was not taken. */
export const problems = signal<Refusal[]>([]);

/** What the last change did besides what was asked. */
export const notices = signal<string[]>([]);

/** The parameters of a link whose graph was too large to come with it. */
export const awaitingGraph = signal<Params | undefined>(undefined);

export const settingIn = (linked: Params, name: string): string => linked[name] ?? parameter(name)?.default ?? "";
/** The figure of the lesson's scene that is on screen, as its author wrote it. */
export const sceneFigure = signal<Params | undefined>(undefined);
/** The parameters before the reader's edits: the scene's figure, or else the link that was opened. */
export const authored = computed(() => sceneFigure.value ?? edits.value.opened);

export const setting = (name: string): string => settingIn(params.value, name);

export const screen = computed(() => screenOf(params.value));
/** How a lesson's text is shown: as a scene, a column, one page, the map, or not at all. */
export const reading = computed(() => readingOf(params.value));
/** Whether the page is in projector mode. This is not stored in a link. */
export const isPresenting = signal(false);
export const isFigure = computed(() => showsFigure(params.value, isPresenting.value));
/** Whether an experiment is on screen, as a figure or on the Experiments screen. */
export const showsExperiment = computed(() => namesExperiment(params.value));
export const figureKind = computed(() => figureKindOf(params.value));
/** False for a figure that is only a chart. */
export const hasPictures = computed(() => figureKind.value === "pictures");
/** False for a figure whose chart is not about single runs. The page then makes none. */
export const hasPanes = computed(() => hasPictures.value || figureKind.value === "chart");
/** A control as the link lists it: its name, and for a slider perhaps its bounds, as in n:4..32. */
export const linkedControl = (name: string): string | undefined =>
  setting("controls")
    .split(",")
    .find((control) => control.split(":")[0] === name);
/** Whether a figure has the control of that name. A presented lab keeps those that act on the running network. */
export const hasControl = (name: string): boolean =>
  isFigure.value && (showsFigure(params.value, false) ? !!linkedControl(name) : ["cut", "fail-nodes"].includes(name));
/** The chosen view's row of the table in Go. A link is shown before it is checked, so it may name no view. */
export const viewEntry = computed(() => catalog.views.find(({ name }) => name === setting("view")));
export const view = computed(() => viewEntry.value?.name ?? "network");
export const pace = computed(() => setting("pace"));
export const speed = computed(() => Number(setting("speed")) || 1);
export const isEmbedded = computed(() => setting("embed") === "1");
/** What a cost counts. Beside a picture of the calls themselves it counts them too, unless the link names a unit. */
export const unitFor = (named: string, shownView: string, planned = "calls"): string =>
  named !== "auto" ? named : (shownView !== "calls" && planned) || "calls";
export const unit = computed(() => unitFor(setting("unit"), view.value, plan.value?.unit));
export const costUnitOf = (counted: string): string => (counted === "messages" ? "sent per message needed" : `${counted} per node`);
export const costUnit = computed(() => costUnitOf(unit.value));
export const followedWalk = computed(() => (params.value.walk && params.value.walk !== "none" ? Number(params.value.walk) : undefined));

export const selectedNode = computed(() => {
  const node = Number(setting("node"));
  return plan.value?.panes.some((pane) => node < pane.n) ? node : undefined;
});

/** A parameter that is undefined goes back to its default. */
export type Changes = Record<string, string | undefined>;

export function changed(base: Params, changes: Changes): Params {
  const entries = Object.entries({ ...base, ...changes });
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== undefined));
}

export function only(base: Params, keep: (name: string) => boolean): Params {
  return Object.fromEntries(Object.entries(base).filter(([name]) => keep(name)));
}

/** The changes that turn a figure into the whole lab. They remove what only a figure can show. */
export function toLab({ view, chart }: Params): Changes {
  const ofTrend = { chart: undefined, "vary-values": undefined, measure: undefined, runs: undefined };
  return { controls: undefined, ...(view === "none" && { view: undefined }), ...(chart === "trend" && ofTrend) };
}

/** The parameters that belong to the reader or the host page, and outlast any run. */
export const persistentParams = (): Params => only(params.peek(), (name) => ["theme", "embed", "show"].includes(name));

type Next = (current: Params) => Params | Promise<Params>;

interface Options {
  /** Accept the parameters that are valid, instead of refusing all of them. */
  lenient?: boolean;
  /** The parameter that was typed into a field. */
  typed?: string;
  /** Makes the change an edit of these settings. The others give way where they must, with a notice, and return once they fit. */
  touched?: string[] | undefined;
  /** Touched settings that may give way too. */
  yielding?: Params;
  graph?: Bytes | undefined;
  script?: string | undefined;
  history?: "push" | "replace" | "keep";
  /** Keep the playback position, instead of starting the new runs from their beginning. */
  carryOn?: boolean;
}

const pendingChanges = signal(0);
/** True from asking for a change until it is taken or refused. What is about to be replaced should not take the processor. */
export const isChanging = computed(() => pendingChanges.value > 0);

let queue: Promise<unknown> = Promise.resolve();

/** Resolves once every change asked for so far has been taken or refused. */
export const settled = (): Promise<unknown> => queue;

/** Makes later changes wait. */
export function delayChangesUntil(done: Promise<unknown>): void {
  queue = queue.then(() => done);
}

/** Queues a change to the parameters that next makes of the current ones. An engine checks them, and any refusals are returned. */
export function navigate(next: Next, options: Options = {}): Promise<Refusal[]> {
  pendingChanges.value = pendingChanges.peek() + 1;
  const hasMoved = watchHistory();
  const done = queue
    .then(() => apply(next, options, hasMoved))
    .finally(() => {
      pendingChanges.value = pendingChanges.peek() - 1;
    });
  queue = done;
  return done;
}

export const loadEditor = lazyPart("writing", "The editor");

/** The editor needs a script even while the panes run none. */
const needsScript = (wanted: Params) => usesScript(wanted) || wanted.screen === "write";

/** The last parameters that needed a script. A lesson's first scenes may have none, so these can be of another lesson. */
let lastWithScript: Params = {};

/** The script to run. It stays the same, unless there is none yet or the change opens another challenge or example. */
async function scriptFor(wanted: Params, before: Params): Promise<string> {
  const isAnother = ["lesson", "example"].some(
    (name) => wanted[name] && [before, lastWithScript].some((last) => last[name] !== wanted[name]),
  );
  return (isAnother ? undefined : ownScript.peek()) ?? (await loadEditor()).draftFor(wanted);
}

async function apply(next: Next, options: Options, hasMoved: () => boolean): Promise<Refusal[]> {
  const before = params.peek();
  const graph = options.graph ?? ownGraph.peek();
  const { touched, typed = "" } = options;
  const aside = touched ? { ...only(edits.peek().aside, (name) => !touched.includes(name)), ...options.yielding } : {};
  const wanted = await next({ ...before, ...aside });
  const script = options.script ?? (needsScript(wanted) ? await scriptFor(wanted, before) : ownScript.peek());
  let planned: Plan;
  try {
    const needed = wanted.graph?.toLowerCase().includes("file") ? graph : undefined;
    const planner: Engine = usesScript(wanted) ? sharedToolbox() : sharedEngine();
    const edit = touched && { edit: { before, touched, aside } };
    planned = (await planner.ask("plan", { params: wanted, typed, script: script ?? "", ...edit }, needed)).value;
  } catch (error) {
    await new Promise<void>((retry) => raise("engine", { message: messageOf(error), retry }));
    return apply(next, options, hasMoved);
  }
  // Parameters that were adjusted while the engine worked are newer than its answer, so they win.
  const now = params.peek();
  const adjusted = Object.keys({ ...before, ...now }).filter((name) => before[name] !== now[name]);
  const accepted = changed(planned.params, Object.fromEntries(adjusted.map((name) => [name, now[name]])));
  batch(() => {
    problems.value = planned.refusals;
    const isTaken = planned.refusals.length === 0 || options.lenient;
    notices.value = isTaken ? planned.notices : [];
    if (!isTaken) return;
    // A typed number becomes a stop of its slider, as the link's own is.
    const opened = touched ? { ...edits.peek().opened, ...only(accepted, (name) => name === typed && !!parameter(name)?.stops) } : accepted;
    edits.value = (options.history === "keep" && history.state?.edits) || { opened, aside: planned.aside };
    awaitingGraph.value = wanted.graph === "file" && !graph ? wanted : undefined;
    params.value = accepted;
    if (needsScript(accepted)) lastWithScript = accepted;
    ownGraph.value = graph;
    ownScript.value = planned.lacksScript ? "" : script;
    plan.value = { ...planned, carryOn: options.carryOn ?? false };
    // After Back or Forward, the page is about to show that entry's settings, so its address must stay.
    if (options.history !== "keep" && !hasMoved()) writeAddress(accepted, graph, options.history !== "replace");
  });
  return planned.refusals;
}

/** Changes some settings and starts the new runs from their beginning. */
export function change(changes: Changes, options: Options = {}): Promise<Refusal[]> {
  const restart = { step: undefined, cost: undefined, ...(!options.carryOn && { walk: undefined }) };
  return navigate((current) => changed(current, { ...restart, ...changes }), { touched: Object.keys(changes), ...options });
}

/** Changes how the runs are shown. The values come from the page's own controls, so need no check. */
export function adjust(changes: Changes, asNewEntry = false): void {
  if (Object.entries(changes).every(([name, value]) => params.peek()[name] === value)) return;
  params.value = changed(params.peek(), changes);
  if (plan.peek()) writeAddress(params.peek(), ownGraph.peek(), asNewEntry);
}

export function showView(name: string): void {
  adjust({ view: name === "network" ? undefined : name });
}

/** What a script of the task membership starts on. */
export const smallCluster: Params = { n: "16", failures: "1", "fail-at": "31", duration: "100" };
