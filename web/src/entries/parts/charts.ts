// The entry point of the charts of runs, which are loaded on first use.

import { startGrowthChart } from "../../compare/charts/growth";
import { startKnowledgeCard } from "../../compare/charts/knowledgecard";
import { startSpendingChart } from "../../compare/charts/spending";
import { lessonOf } from "../../lessons/lessons";
import { params } from "../../state/state";
import { startTrend } from "../../trend/card";

export { drawFigures } from "../../lessons/paper/figures";

startKnowledgeCard();
startSpendingChart();
startGrowthChart();
startTrend((key) => lessonOf(params.peek())?.trends?.[key]);
