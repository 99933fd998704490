// The table of the charts that a link can name.

import type { ChartName } from "../../messages/engine";
import { params } from "../../state/state";

export interface Chart {
  /** The id of the card in index.html that draws it. */
  card: "knowledge" | "spending";
  /** True if a link that names it moves its card beside the panes, where it is in view. */
  comesIntoView: boolean;
}

/** ChartName is generated from the table in internal/site/link, so a chart that is missing here does not compile. */
const charts: Record<ChartName, Chart> = {
  known: { card: "knowledge", comesIntoView: false },
  missing: { card: "knowledge", comesIntoView: true },
  spending: { card: "spending", comesIntoView: true },
};

/** The chart that some parameters name, if they name one. */
export const chartOf = ({ chart } = params.value): Chart | undefined => Object.entries(charts).find(([name]) => name === chart)?.[1];
