// A part is a piece of the page that the opening screen does not need. Each file in entries/parts is one.

import { make } from "../base/dom";
import { withRetry } from "./faults";
import { loadText } from "./packs";

interface Part {
  styles: string;
  run(module: { exports: unknown }): void;
}

declare global {
  interface Window {
    /** The part whose script has just run, as the site builder wraps it. */
    gossiplabPart?: Part | undefined;
  }
}

const loading: Record<string, Promise<unknown>> = {};

async function fetchPart(name: string): Promise<Part> {
  const code = await loadText(`${name}-part`);
  window.gossiplabPart = undefined;
  document.head.append(make("script", {}, code));
  return window.gossiplabPart ?? Promise.reject(new Error("the server sent something else"));
}

/** Runs a part once, and returns what it exports. title names it if it cannot be loaded. */
export function loadPart<Exports>(name: string, title: string): Promise<Exports> {
  loading[name] ??= withRetry(title, () => fetchPart(name)).then((part) => {
    const module = { exports: {} };
    if (part.styles) document.head.append(make("style", {}, part.styles));
    part.run(module);
    return module.exports;
  });
  return loading[name] as Promise<Exports>;
}
