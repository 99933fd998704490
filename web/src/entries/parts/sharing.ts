import { startEmbed } from "../../sharing/embed";
import { startSaving } from "../../sharing/save";

export { openSaving } from "../../sharing/save";

export const openEmbed = startEmbed();
startSaving();
