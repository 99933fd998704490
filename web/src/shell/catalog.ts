import { find } from "../base/dom";
import type { Catalog } from "../messages/engine";

/** What the site builder tells the page, from the tables in Go. */
export const catalog: Catalog = JSON.parse(find("#catalog").textContent);

export const parameter = (name: string) => catalog.parameters.find((known) => known.name === name);
