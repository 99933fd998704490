import { effect } from "@preact/signals-core";
import { find, onClick } from "../base/dom";
import { sizeOf } from "../base/visibility";

const root = document.documentElement;

function present(isOn: boolean): void {
  root.toggleAttribute("data-present", isOn);
  find("#present").ariaPressed = String(isOn);
}

/** For a projector. Where the browser refuses the full screen, the window does. */
export function togglePresenting(): void {
  present(!root.hasAttribute("data-present"));
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled && root.hasAttribute("data-present")) root.requestFullscreen().catch(() => {});
}

/** Gives the pictures the room that the window has left. */
export function startFitting(): void {
  onClick("#present", togglePresenting);
  document.addEventListener("fullscreenchange", () => present(document.fullscreenElement !== null));
  const [controls, more] = [sizeOf(find("#controls")), find("#more")];
  effect(() => root.style.setProperty("--controls", `${Math.max(0, controls.value.height - (more.hidden ? 0 : more.offsetHeight + 8))}px`));
}
