// The parts of Observable Plot that the charts use, as a pack of their own.
import { dot, line, plot, ruleX, text } from "@observablehq/plot";

window.gossiplabPlot = { dot, line, plot, ruleX, text };
