import { startSaving } from "../../sharing/save";

export { openSaving as open } from "../../sharing/save";

startSaving();
