// The user's Python script, which the algorithm "script" runs.

import { computed, signal } from "@preact/signals-core";
import type { Params } from "../messages/engine";

/** The reader's script as it last ran. It goes with every question to a Worker. */
export const ownScript = signal<string | undefined>(undefined);

/** The text in the editor, while that is on the screen. */
export const typedScript = signal<string | undefined>(undefined);

/** What a link for others carries. */
export const sharedScript = computed(() => typedScript.value ?? ownScript.value ?? "");

export const usesScript = (params: Params): boolean => /\bscript\b/i.test(`${params.algorithm} ${params["series-values"]}`);
