// The entry point of the Experiments screen, which is loaded on first use.

import "../../styles/parts/experiments.css";
import { buildScreen } from "../../experiments/markup";
import { startExperiments } from "../../experiments/screen";

export { experimentStill } from "../../experiments/still";

buildScreen();
startExperiments();
