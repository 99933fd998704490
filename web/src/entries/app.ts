// The page's entry point. It starts every feature, and handles navigation between the screens.

import { computed, effect, type ReadonlySignal } from "@preact/signals-core";
import { find, findAll, markCurrent, onClick, onFollow } from "../base/dom";
import { isResting } from "../base/visibility";
import { startControls } from "../compare/controls/controls";
import { startShortcuts } from "../compare/controls/shortcuts";
import { startTimeline } from "../compare/controls/timeline";
import { startCutting } from "../compare/cuts/buttons";
import { startOwnGraph } from "../compare/graph/sources";
import { startFigure } from "../compare/layout/figure";
import { startLayout } from "../compare/layout/placement";
import { startLegend } from "../compare/legend/legend";
import { startInspector } from "../compare/panes/inspector";
import { startNarration } from "../compare/panes/narration";
import { startPanes } from "../compare/panes/panes";
import { startExplanation } from "../compare/panes/pseudocode";
import { sharedEngine } from "../engine/engine";
import { usesScript } from "../engine/script";
import { loadReader, startLessons, withLessonDefaults } from "../lessons/lessons";
import type { Params } from "../messages/engine";
import { startCamera } from "../picture/camera";
import { framePort } from "../picture/frame";
import { hasPicture, isPictureDone, startPicture } from "../picture/picture";
import { isLive } from "../picture/still";
import { startPlayback } from "../playback/playback";
import { startResting, waitForTurn } from "../playback/resting";
import { results, runs, startRuns } from "../playback/runs";
import { startTrials } from "../playback/trials";
import { startHost } from "../sharing/host";
import { startShare } from "../sharing/share";
import { catalog, parameter } from "../shell/catalog";
import { startDialogs } from "../shell/dialogs";
import { blockingFault, showFaults } from "../shell/faults";
import { revealPage } from "../shell/fonts";
import { packProgress } from "../shell/packs";
import { lazyPart, loadCharts, loadExperiments } from "../shell/parts";
import { startSandboxNotices } from "../shell/sandbox";
import { linkedScript, readAddress, writeAddress } from "../state/address";
import {
  adjust,
  changed,
  delayChangesUntil,
  hasPictures,
  isFigure,
  loadEditor,
  navigate,
  params,
  persistentParams,
  plan,
  reading,
  screen,
  showsExperiment,
  smallCluster,
  toLab,
} from "../state/state";
import { startTheme } from "../state/theme";

/** The Write screen opens with the script beside a rival, unless the link says what runs. */
function withWritingDefaults(linked: Params): Params {
  if (linked.screen !== "write" || linked.algorithm) return linked;
  const network = linked.example === "heartbeat" ? smallCluster : linked.graph ? {} : { n: "256" };
  return { algorithm: linked.example ? "script" : "script,fast", ...network, ...linked };
}

function startWriting(): void {
  const kept = (current: Params) =>
    usesScript(current)
      ? changed(current, { lesson: undefined, scene: undefined, experiment: undefined, ...toLab(current) })
      : persistentParams();
  // A reader who has set up runs in the lab is told what becomes of them.
  const isSetUp = !isFigure.peek() && !params.peek().lesson && Object.keys(params.peek()).some((name) => parameter(name)?.isSetting);
  const touched = isSetUp ? ["script"] : undefined;
  navigate((current) => withWritingDefaults({ ...kept(current), screen: "write" }), { lenient: true, touched });
}

/** Opens the link in the address bar. Resolves once the page has the link's text and layout, before any program has loaded. */
function followAddress(linked = readAddress().params): Promise<unknown> {
  const { graph } = readAddress();
  const script = linkedScript();
  // A script in the link's fragment overrides the fingerprint in its parameter "script".
  const opened = withLessonDefaults(changed(linked, script === undefined ? {} : { script: undefined }), location.hash).then(
    withWritingDefaults,
  );
  const laidOut = opened.then((wanted) => {
    if (!plan.peek()) params.value = wanted;
  });
  delayChangesUntil(laidOut);
  // The scene that a lesson opens at depends on the reader's progress, so it is written to the address for Back.
  navigate(() => opened, { lenient: true, graph, script, history: "keep" }).then(() => {
    if (params.peek().scene && !linked.scene) writeAddress(params.peek(), graph, false);
  });
  return laidOut;
}

function showScreen(name: string | undefined): void {
  const { lesson } = params.peek();
  // From an experiment, Lessons leads back to the lesson that linked to it.
  if (name === "lessons" && lesson && screen.peek() === "experiments") loadReader().then((reader) => reader.openLesson(lesson));
  else {
    const ofFigure = { scene: undefined, ...toLab(params.peek()), autoplay: undefined };
    adjust(
      {
        ...ofFigure,
        screen: name === "compare" ? undefined : name,
        lesson: name === "experiments" ? lesson : undefined,
        experiment: undefined,
      },
      true,
    );
  }
}

function startNavigation(): void {
  for (const link of findAll<HTMLAnchorElement>("[data-screen]", document.body)) {
    const name = link.dataset.screen;
    onFollow(link, name === "write" ? startWriting : () => showScreen(name));
    effect(() => markCurrent(link, (reading.value === "scene" && params.value.lesson ? "lessons" : screen.value) === name));
  }
  const home = find<HTMLAnchorElement>("#home");
  onFollow(home, () => navigate(() => withLessonDefaults({ ...persistentParams(), scene: "1" })));
  effect(() => {
    if (reading.value === "scene" && !params.value.lesson) home.removeAttribute("href");
    else home.href = "?v=1&scene=1";
  });
  addEventListener("popstate", () => followAddress());
  delayChangesUntil(waitForTurn().then(sharedEngine));
}

function showLoading(): void {
  const sizes = ["engine", "view"].map((name) => [name, catalog.packs[name]?.size ?? 0] as const);
  const total = sizes.reduce((sum, [, size]) => sum + size, 0);
  effect(() => {
    find<HTMLProgressElement>("#download").value =
      sizes.reduce((sum, [name, size]) => sum + size * (packProgress.value[name] ?? 0), 0) / total;
    find("#loading").hidden =
      (!hasPictures.value && plan.value !== undefined) ||
      (runs.value.length > 0 && (framePort.value !== undefined || isResting.value || packProgress.value.view === 1)) ||
      blockingFault.value !== undefined;
  });
}

function loadParts(): void {
  const loadSharing = lazyPart("sharing", "Saving and embedding");
  onClick("#save", async () => (await loadSharing()).openSaving());
  onClick("#embed", async () => (await loadSharing()).openEmbed());
  effect(() => {
    if (showsExperiment.value) loadExperiments();
    if (plan.value && (params.value.chart || !isFigure.value)) loadCharts();
    if (screen.value === "write") loadEditor();
  });
}

/** A signal that turns true when source first does, and stays true. */
function latch(source: ReadonlySignal<boolean>): ReadonlySignal<boolean> {
  let wasTrue = false;
  return computed(() => {
    wasTrue ||= source.value;
    return wasTrue;
  });
}

const isReady = latch(hasPicture);

Object.assign(window, { gossiplab: { results } });

function startPage(opening?: Params): Promise<unknown> {
  for (const start of [
    startTheme,
    startSandboxNotices,
    showLoading,
    startDialogs,
    startRuns,
    startPlayback,
    startControls,
    startPanes,
    startCamera,
    startLayout,
    startPicture,
    startCutting,
    startLegend,
    startTimeline,
    startNarration,
    startInspector,
    startExplanation,
    startFigure,
    startOwnGraph,
    startShortcuts,
    startLessons,
    loadParts,
    startShare,
    startNavigation,
  ]) {
    start();
  }
  const laidOut = followAddress(opening);
  startHost(isReady);
  startResting(computed(() => isLive.value || framePort.value === "none" || (!hasPictures.value && isPictureDone.value)));
  startTrials(latch(isPictureDone));
  effect(() => {
    document.documentElement.dataset.state = blockingFault.value ? "error" : isReady.value ? "ready" : "loading";
  });
  return laidOut;
}

/** In a SCORM package, the course system says whose work to show, and where. */
const launch = async () => (await lazyPart("scorm", "The course")()).launch();

showFaults();
revealPage(document.querySelector("meta[name=scorm]") ? launch().then(startPage) : startPage());
