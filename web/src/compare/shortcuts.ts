import { find, make, onClick } from "../base/dom";
import { pan, selectNode, showEverything, zoomBy } from "../picture/camera";
import { seek, stepBack, stepForward, toggle } from "../playback/playback";
import { openDialog } from "../shell/dialogs";
import { adjust, followedWalk, plan, screen, selectedNode } from "../state/state";
import { showView } from "./controls";
import { failSelected } from "./inspector";
import { isPresenting, togglePresenting } from "./present";

function selectNext(by: number): void {
  const n = plan.peek()?.panes[0]?.n ?? 1;
  selectNode(((selectedNode.peek() ?? Math.min(0, -by)) + by + n) % n);
}

const views = ["network", "follow", "tree", "matrix", "density"];

/** Each row of the list: its keys as shown, what they do, and the action for each event.key. */
const shortcuts: [string[], string, Record<string, () => void>][] = [
  [["Space", "K"], "Play or pause", { " ": toggle, k: toggle }],
  [["←", "→"], "Step back or forward", { ArrowLeft: stepBack, ArrowRight: stepForward }],
  [["PgUp", "PgDn"], "The same while presenting, for a clicker", {}],
  [["R", "E"], "Go to the start or the end", { r: () => seek(0), e: () => seek(Infinity) }],
  [
    ["1", "2", "3", "4", "5"],
    "Network, Follow, Tree, Matrix or Density",
    Object.fromEntries(views.map((view, i) => [i + 1, () => showView(view)])),
  ],
  [["P", "N"], "Select the previous or next node", { p: () => selectNext(-1), n: () => selectNext(1) }],
  [["G"], "Follow the next random walk", { g: () => adjust({ walk: String((followedWalk.peek() ?? -1) + 1), view: undefined }) }],
  [["X"], "Fail the selected node", { x: failSelected }],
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

/** A clicker must work wherever the focus was left. */
const clicker = new Map([
  ["PageUp", stepBack],
  ["PageDown", stepForward],
]);

/** Whether a dialog or the focused element has a use of its own for the key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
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
    const clicked = isPresenting() ? clicker.get(event.key) : undefined;
    const action = clicked ?? actions.get(event.key.length === 1 ? event.key.toLowerCase() : event.key);
    const isOn = find<HTMLInputElement>("#use-keys").checked && screen.peek() !== "experiments";
    if (!action || !isOn || event.ctrlKey || event.metaKey || event.altKey || (!clicked && isTaken(event))) return;
    event.preventDefault();
    action();
  });
}
