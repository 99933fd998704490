// Keyboard shortcuts, and the dialog that lists them.

import { find, make, onClick } from "../../base/dom";
import { pan, selectNode, showEverything, zoomBy } from "../../picture/camera";
import { isHeld, seek, stepBack, stepForward, toggle } from "../../playback/playback";
import { catalog } from "../../shell/catalog";
import { openDialog } from "../../shell/dialogs";
import { adjust, followedWalk, isPresenting, plan, selectedNode, showView } from "../../state/state";
import { pressCut } from "../cuts/buttons";
import { togglePresenting } from "../layout/figure";
import { failSelected } from "../panes/inspector";

function selectNext(by: number): void {
  const n = plan.peek()?.panes[0]?.n ?? 1;
  selectNode(((selectedNode.peek() ?? Math.min(0, -by)) + by + n) % n);
}

/** A lesson in scenes sets turn, so that the arrow and clicker keys change the scene instead of the step. */
export const sceneKeyHook: { turn?: ((by: number) => void) | undefined } = {};
const back = () => (sceneKeyHook.turn ?? stepBack)(-1);
const forward = () => (sceneKeyHook.turn ?? stepForward)(1);

/** Each row of the list: its keys as shown, what they do, and the action for each event.key. */
const shortcuts: [string[], string, Record<string, () => void>][] = [
  [["Space", "K"], "Play or pause", { " ": toggle, k: toggle }],
  [["←", "→"], "Step back or forward, or go through a lesson's scenes", { ArrowLeft: back, ArrowRight: forward }],
  [["PgUp", "PgDn"], "The same while presenting and in scenes, for a clicker", {}],
  [[",", "."], "Step back or forward, also in a scene", { ",": stepBack, ".": stepForward }],
  [["R", "E"], "Go to the start or the end", { r: () => seek(0), e: () => seek(Infinity) }],
  [
    catalog.views.map((_, i) => String(i + 1)),
    new Intl.ListFormat("en-GB", { type: "disjunction" }).format(catalog.views.map(({ title }) => title)),
    Object.fromEntries(catalog.views.map(({ name }, i) => [i + 1, () => showView(name)])),
  ],
  [["P", "N"], "Select the previous or next node", { p: () => selectNext(-1), n: () => selectNext(1) }],
  [["G"], "Follow the next random walk", { g: () => adjust({ walk: String((followedWalk.peek() ?? -1) + 1), view: undefined }) }],
  [["X"], "Fail the selected node", { x: failSelected }],
  [["C"], "Cut the network, or heal it", { c: () => pressCut(true) }],
  [["Esc"], "Select no node or walk", { Escape: () => adjust({ node: undefined, walk: undefined }) }],
  [
    ["+", "−", "0"],
    "Zoom in, out, or show everything",
    { "+": () => zoomBy(1.6), "=": () => zoomBy(1.6), "-": () => zoomBy(1 / 1.6), 0: showEverything },
  ],
  [["W", "A", "S", "D"], "Pan", { w: () => pan(0, -0.4), a: () => pan(-0.4, 0), s: () => pan(0, 0.4), d: () => pan(0.4, 0) }],
  [["F"], "Present, or stop presenting", { f: togglePresenting }],
  [["?"], "Show this list", { "?": () => openDialog("keys") }],
];

/** The keys of a presenter's remote control, which must work wherever the focus is. */
const clickerActions = new Map([
  ["PageUp", back],
  ["PageDown", forward],
]);

/** The keys that would play, change or show more of a run that a question holds back. */
const revealingKeys = /^[ k,.regxc1-9]$/i;

/** Whether a dialog or the focused element has a use of its own for the key. */
function isKeyInUse({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element) || document.querySelector("dialog[open]")) return true;
  if (target.closest("#writing, select, textarea, input:not([type=range], [type=radio], [type=checkbox])")) return true;
  if (key === " ") return target.closest("button, summary, input:not([type=range]), #side") !== null;
  return key.startsWith("Arrow") && target.closest("[type=range], [type=radio], .scroll") !== null;
}

export function startShortcuts(): void {
  find("#keys").append(
    ...shortcuts.flatMap(([keys, effect]) => [make("dt", {}, ...keys.map((key) => make("kbd", {}, key))), make("dd", {}, effect)]),
  );
  onClick("#show-keys", () => openDialog("keys"));
  const actions = new Map(shortcuts.flatMap(([, , byKey]) => Object.entries(byKey)));
  document.addEventListener("keydown", (event) => {
    // In the editor, a clicker's keys page through the script.
    const clickerAction =
      isPresenting.peek() || (sceneKeyHook.turn && !document.querySelector("dialog[open], #editor:focus-within"))
        ? clickerActions.get(event.key)
        : undefined;
    const action = clickerAction ?? actions.get(event.key.length === 1 ? event.key.toLowerCase() : event.key);
    const isOn = find<HTMLInputElement>("#use-keys").checked && find("#simulator").offsetWidth > 0;
    if (!action || !isOn || event.ctrlKey || event.metaKey || event.altKey || (!clickerAction && isKeyInUse(event))) return;
    event.preventDefault();
    if (!isHeld.peek() || !revealingKeys.test(event.key)) action();
  });
}
