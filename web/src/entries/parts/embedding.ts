import { startEmbed } from "../../sharing/embed";

export const open = startEmbed();
