import { computed, effect } from "@preact/signals-core";
import { find, findAll, markCurrent, onClick, onFollow } from "../base/dom";
import { isResting } from "../base/visibility";
import { startExplanation } from "../compare/code";
import { startControls } from "../compare/controls";
import { startEnding } from "../compare/ending";
import { startFitting } from "../compare/fitting";
import { startSuggestion } from "../compare/hints";
import { startInspector } from "../compare/inspector";
import { startKnowledgeChart } from "../compare/knowledge";
import { startLegend } from "../compare/legend";
import { startNarration } from "../compare/narration";
import { playScene, startOpening } from "../compare/opening";
import { startOwnGraph } from "../compare/owngraph";
import { startPanes } from "../compare/panes";
import { startPresenting } from "../compare/present";
import { startShortcuts } from "../compare/shortcuts";
import { startSpendingChart } from "../compare/spending";
import { startTimeline } from "../compare/timeline";
import { sharedEngine } from "../engine/engine";
import { usesScript } from "../engine/script";
import { startLessons, withOpening } from "../lessons/lessons";
import type { Params } from "../messages/engine";
import { startCamera } from "../picture/camera";
import { canvas } from "../picture/frame";
import { hasPicture, isPictureDone, startPicture } from "../picture/picture";
import { loadPosters } from "../picture/poster";
import { isLive } from "../picture/still";
import { startPlayback } from "../playback/playback";
import { ownTurn, startResting } from "../playback/resting";
import { results, runs, startRuns } from "../playback/runs";
import { startTrials } from "../playback/trials";
import { startHost } from "../sharing/host";
import { startShare } from "../sharing/share";
import { catalog } from "../shell/catalog";
import { startDialogs } from "../shell/dialogs";
import { blockingFault, showFaults } from "../shell/faults";
import { arrived } from "../shell/packs";
import { loadPart } from "../shell/parts";
import { startSandboxNotices } from "../shell/sandbox";
import { linkedScript, readAddress } from "../state/address";
import { adjust, changed, go, holdUntil, loadEditor, params, screen, surroundings } from "../state/state";
import { startTheme } from "../state/theme";

/** The Write screen opens with the script beside a rival, unless the link says what runs. */
function readyToWrite(linked: Params): Params {
  if (linked.screen !== "write" || linked.algorithm) return linked;
  return { algorithm: linked.example ? "script" : "script,fast", ...(linked.graph ? {} : { n: "256" }), ...linked };
}

function startWriting(): void {
  const kept = (current: Params) => (usesScript(current) ? changed(current, { lesson: undefined, experiment: undefined }) : surroundings());
  go((current) => readyToWrite({ ...kept(current), screen: "write" }), { lenient: true });
}

function followAddress(): void {
  const address = readAddress();
  if (location.search === "") playScene(0);
  else
    go(async () => readyToWrite(await withOpening(address.params)), {
      lenient: true,
      graph: address.graph,
      script: linkedScript(),
      history: "keep",
    });
}

function startNavigation(): void {
  for (const link of findAll<HTMLAnchorElement>("[data-screen]", document.body)) {
    const name = link.dataset.screen;
    // From an experiment, Lessons leads back to the lesson that linked to it.
    const lesson = () =>
      name === "experiments" || (name === "lessons" && screen.peek() === "experiments") ? params.peek().lesson : undefined;
    const show = () => adjust({ screen: name === "compare" ? undefined : name, lesson: lesson(), experiment: undefined }, true);
    onFollow(link, name === "write" ? startWriting : show);
    effect(() => markCurrent(link, screen.value === name));
  }
  addEventListener("popstate", followAddress);
  if (location.search === "") loadPosters();
  holdUntil(ownTurn().then(sharedEngine));
  followAddress();
}

function showLoading(): void {
  const sizes = ["engine", "view"].map((name) => [name, catalog.packs[name]?.size ?? 0] as const);
  const total = sizes.reduce((sum, [, size]) => sum + size, 0);
  effect(() => {
    find<HTMLProgressElement>("#download").value = sizes.reduce((sum, [name, size]) => sum + size * (arrived.value[name] ?? 0), 0) / total;
    find("#loading").hidden =
      (runs.value.length > 0 && (canvas.value !== undefined || isResting.value || arrived.value.view === 1)) ||
      blockingFault.value !== undefined;
  });
}

function loadParts(): void {
  const open = async (part: string, title: string) => (await loadPart<{ open(): void }>(part, title)).open();
  onClick("#save", () => open("saving", "Saving"));
  onClick("#embed", () => open("embedding", "Embedding"));
  effect(() => {
    if (screen.value === "experiments") loadPart("experiments", "The experiments");
    if (screen.value === "write") loadEditor();
  });
}

let [wasReady, wasDone] = [false, false];
const isReady = computed(() => (wasReady ||= hasPicture.value));

Object.assign(window, { gossiplab: { results } });
for (const start of [
  startTheme,
  startSandboxNotices,
  showFaults,
  showLoading,
  startDialogs,
  startRuns,
  startPlayback,
  startControls,
  startPanes,
  startCamera,
  startFitting,
  startPicture,
  startLegend,
  startTimeline,
  startNarration,
  startInspector,
  startKnowledgeChart,
  startSpendingChart,
  startEnding,
  startExplanation,
  startSuggestion,
  startOpening,
  startPresenting,
  startOwnGraph,
  startShortcuts,
  startLessons,
  loadParts,
  startShare,
  startNavigation,
]) {
  start();
}
startHost(isReady);
startResting(computed(() => isLive.value || canvas.value === "none"));
startTrials(computed(() => (wasDone ||= isPictureDone.value)));
effect(() => {
  document.documentElement.dataset.state = blockingFault.value ? "error" : isReady.value ? "ready" : "loading";
});
