import { signal } from "@preact/signals-core";
import type { Params } from "../messages/engine";

/** The reader's script as it last ran. It goes with every question to a Worker. */
export const ownScript = signal<string | undefined>(undefined);

export const usesScript = (params: Params): boolean => /\bscript\b/i.test(`${params.algorithm} ${params["series-values"]}`);
