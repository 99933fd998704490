import "../../styles/parts/experiments.css";
import { buildScreen } from "../../experiments/markup";
import { startExperiments } from "../../experiments/screen";

buildScreen();
startExperiments();
