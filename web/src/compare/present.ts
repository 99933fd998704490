import { find, onClick } from "../base/dom";

const root = document.documentElement;

export const isPresenting = (): boolean => root.hasAttribute("data-present");

function present(isOn: boolean): void {
  root.toggleAttribute("data-present", isOn);
  find("#present").ariaPressed = String(isOn);
}

/** For a projector. Where the browser refuses the full screen, the window does. */
export function togglePresenting(): void {
  present(!isPresenting());
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled && isPresenting()) root.requestFullscreen().catch(() => {});
}

export function startPresenting(): void {
  onClick("#present", togglePresenting);
  document.addEventListener("fullscreenchange", () => present(document.fullscreenElement !== null));
}
