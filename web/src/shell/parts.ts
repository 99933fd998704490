// A part is a script, with its styles, that the page loads on first use. Each file in entries/parts is one.

import { make } from "../base/dom";
import { withRetry } from "./faults";
import { loadText, once } from "./packs";

declare global {
  interface Window {
    /** The parts whose scripts have arrived, as the site builder wraps them. entries/parts.d.ts declares PartExports. */
    gossiplabParts?: { [Name in keyof PartExports]?: { styles: string; run(): PartExports[Name] } };
  }
}

/**
 * Returns a function that loads and runs a part the first time it is called, and always resolves to the part's exports.
 * The title names the part if it cannot be loaded.
 */
export function lazyPart<Name extends keyof PartExports>(name: Name, title: string): () => Promise<PartExports[Name]> {
  const fetchPart = async () => {
    document.head.append(make("script", {}, await loadText(`${name}-part`)));
    const part = window.gossiplabParts?.[name];
    if (!part) throw new Error("the server sent something else");
    return part;
  };
  return once(async () => {
    const part = await withRetry(title, fetchPart);
    if (part.styles) document.head.append(make("style", {}, part.styles));
    return part.run();
  });
}

export const loadExperiments = lazyPart("experiments", "The experiments");
export const loadCharts = lazyPart("charts", "The charts");
