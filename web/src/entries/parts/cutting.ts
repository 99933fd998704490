import { startCutting } from "../../compare/cutting";

export { press, unplug } from "../../compare/cutting";

startCutting();
