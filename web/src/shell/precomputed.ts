// The experiments' results that come with the site.

import { signal } from "@preact/signals-core";
import type { Point } from "../messages/engine";
import { withRetry } from "./faults";
import { loadText, once } from "./packs";

/** The points of each experiment, once they have been loaded. */
export const precomputed = signal<Record<string, Point[]>>({});
export const loadPrecomputed = once(async () => {
  precomputed.value = await withRetry("The precomputed results", async () => JSON.parse(await loadText("results")));
});
