// What links say of experiments. Sharing needs this too, so it imports nothing of the screen.

import { parameter } from "../shell/catalog";

export const ownEntry = { name: "own", title: "Your own experiment" };

export const designParameters = ["vary", "vary-values", "series", "series-values", "measure", "runs"];
export const chartParameters = ["curves", "log-axes"];

/** Whether a parameter has a say in an experiment of one's own. */
export const isDesigning = (name: string): boolean => designParameters.includes(name) || !!parameter(name)?.isSetting;
