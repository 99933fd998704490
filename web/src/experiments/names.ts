// The names by which links describe experiments. The folder sharing needs them too, so this imports nothing of the screen.

import { parameter } from "../shell/catalog";

export const ownEntry = { name: "own", title: "Your own experiment" };

export const designParameters = ["vary", "vary-values", "series", "series-values", "measure", "runs"];
export const chartParameters = ["curves", "log-axes"];

/** Whether a parameter affects a custom experiment. */
export const isDesigning = (name: string): boolean => designParameters.includes(name) || !!parameter(name)?.isSetting;
