import type { ChartName } from "../../messages/engine";
import type { Draw } from "./chart";
import { drawKnowledge } from "./knowledge";
import { drawMessages } from "./messages";
import { drawSpending } from "./spending";

/** The function that draws each chart of runs. A trend is not about the panes' runs, and has a folder of its own. */
export const drawings: Record<ChartName, Draw | undefined> = {
  known: drawKnowledge,
  missing: drawKnowledge,
  spending: drawSpending,
  messages: drawMessages,
  trend: undefined,
};
