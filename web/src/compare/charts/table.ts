// The table of the charts that a link can name.

import type { ChartName } from "../../messages/engine";
import { params } from "../../state/state";

export interface Chart {
  /** The id of the card in index.html that draws it. */
  card: "knowledge" | "spending" | "trend";
  /** True if a link that names it moves its card beside the panes, where it is in view. */
  comesIntoView: boolean;
}

/** ChartName is generated from the table in internal/site/link, so a chart that is missing here does not compile. */
const charts: Record<ChartName, Chart> = {
  known: { card: "knowledge", comesIntoView: false },
  missing: { card: "knowledge", comesIntoView: true },
  spending: { card: "spending", comesIntoView: true },
  messages: { card: "knowledge", comesIntoView: true },
  trend: { card: "trend", comesIntoView: false },
};

const isChartName = (name: string): name is ChartName => Object.hasOwn(charts, name);

/** The chart that some parameters name, if they name one. */
export function chartOf({ chart } = params.value): (Chart & { name: ChartName }) | undefined {
  return chart && isChartName(chart) ? { ...charts[chart], name: chart } : undefined;
}
