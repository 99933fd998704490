// Runs in the head, so that the first paint has the right theme and form.

import { applyAppearance } from "../state/appearance";

applyAppearance(Object.fromEntries(new URLSearchParams(location.search || "scene=1")));
// The page stays hidden until shell/fonts.ts reveals it.
document.documentElement.toggleAttribute("data-veiled");
