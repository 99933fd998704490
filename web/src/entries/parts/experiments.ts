import { startExperiments } from "../../experiments/screen";

startExperiments();
