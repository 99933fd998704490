import { find } from "../base/dom";

export interface Axis {
  label: string;
  log: boolean;
}

export interface Experiment {
  name: string;
  title: string;
  question: string;
  reading: string;
  x: Axis;
  y: Axis;
  folded: string[] | null;
}

/** What the site builder tells the page, from the tables in Go. */
interface Catalog {
  /** Every parameter, in the order in which links list them. */
  parameters: { name: string; label: string; default: string; isSetting: boolean }[];
  algorithms: Record<string, { rank: number; title: string; task: "gossip" | "broadcast" | "elect" }>;
  /** The graphs to which the degree setting applies. */
  graphsWithDegree: string[];
  experiments: Experiment[];
  mostNodes: number;
  mostFileBytes: number;
  packs: Record<string, { size: number; version: string }>;
}

export const catalog: Catalog = JSON.parse(find("#catalog").textContent);

export const parameter = (name: string) => catalog.parameters.find((known) => known.name === name);
