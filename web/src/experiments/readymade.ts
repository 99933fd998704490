import type { Experiment } from "../messages/engine";

declare const EXPERIMENTS: Experiment[];

/** The built-in experiments. The site builder inlines them only in the parts that import this, to keep the first download small. */
export const readyMade = EXPERIMENTS;
