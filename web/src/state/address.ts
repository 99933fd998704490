// Links: parameters in the query, and the user's script and small graph in the fragment,
// which browsers never send to a server.

import { signal } from "@preact/signals-core";
import { fromBase64, toBase64 } from "../base/format";
import { ownScript, sharedScript, usesScript } from "../engine/script";
import type { Bytes, Params } from "../messages/engine";
import { catalog } from "../shell/catalog";
import { raise } from "../shell/faults";

/** In base64 this stays within the 8,000 characters that course systems and mail keep whole. */
const maxLinkedBytes = 5400;

/** A graph up to this size survives a reload in the history entry. */
const maxRememberedBytes = 2e6;

/**
 * What an entry of the history remembers about the edits that led to it: the link that they began with, and the whole value of
 * each setting that had to give way to them.
 */
export const edits = signal<{ opened: Params; aside: Params }>({ opened: {}, aside: {} });

export const fitsInLink = (graph: Bytes): boolean => graph.length <= maxLinkedBytes;

export const paramsOf = (query: string): Params => Object.fromEntries(new URLSearchParams(query));

export function queryOf(params: Params): string {
  const versioned: Params = { ...params, v: "1" };
  const readable = (text: string) => encodeURIComponent(text).replace(/%2C|%40|%2B|%2F|%3A/g, decodeURIComponent);
  const pairs = catalog.parameters.flatMap(({ name }) => (name in versioned ? `${name}=${readable(versioned[name] ?? "")}` : []));
  return `?${pairs.join("&")}`;
}

const encoded = (bytes: Bytes) => toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
const decoded = (text: string) => fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));

/** A script in a link is its format's version, its length in two bytes, and its text. */
const scriptHeader = (length: number) => [1, length >> 8, length & 255];

export function fragmentOf(params: Params, graph: Bytes | undefined, text: string | false): string {
  const parts: string[] = [];
  const script = new TextEncoder().encode(text || "");
  if (graph && fitsInLink(graph) && params.graph?.includes("file")) parts.push(`graph=${encoded(graph)}`);
  if (text !== false && usesScript(params) && script.length < 2 ** 16)
    parts.push(`script=${encoded(new Uint8Array([...scriptHeader(script.length), ...script]))}`);
  return parts.length > 0 ? `#${parts.join("&")}` : "";
}

export function linkedScript(): string | undefined {
  const linked = new URLSearchParams(location.hash.slice(1)).get("script");
  if (linked === null) return undefined;
  try {
    const bytes = decoded(linked);
    if (bytes.slice(0, 3).join() === scriptHeader(bytes.length - 3).join()) return new TextDecoder().decode(bytes.slice(3));
  } catch {}
  raise("script", { message: "The script in this link is damaged or cut short, so an empty one is shown. Ask for the link again." });
  return "";
}

export const pageAddress = (): string => location.href.replace(/[?#].*/s, "");

export const linkTo = (params: Params, graph?: Bytes, script: string | false = sharedScript.peek()): string =>
  pageAddress() + queryOf(params) + fragmentOf(params, graph, script);

export function readAddress(): { params: Params; graph: Bytes | undefined } {
  const linked = new URLSearchParams(location.hash.slice(1)).get("graph");
  let graph: Bytes | undefined = history.state?.graph;
  try {
    if (linked !== null) graph = decoded(linked);
  } catch {
    graph = new Uint8Array(1); // the engine will say that it is damaged
  }
  return { params: paramsOf(location.search || "scene=1"), graph };
}

/** WebKit throws after 100 writes to the history in 10 seconds. These limits allow 40 at once, and then 4 a second. */
const [period, maxBurst, minGap] = [10_000, 40, 250];
let writeTimes: number[] = [];
let delayedWrite: { timer: number; asNewEntry: boolean } | undefined;

export function writeAddress(params: Params, graph: Bytes | undefined, asNewEntry: boolean): void {
  // A frame shares its host's history, and that budget. Share and "Open in Gossip Lab" still give its link.
  if (parent !== window) return;
  const isNew = asNewEntry || (delayedWrite?.asNewEntry ?? false);
  const write = () => {
    delayedWrite = undefined;
    writeTimes.push(performance.now());
    try {
      history[isNew ? "pushState" : "replaceState"](
        { edits: edits.peek(), ...(graph && graph.length <= maxRememberedBytes && { graph }) },
        "",
        linkTo(params, graph, ownScript.peek() ?? ""),
      );
    } catch {
      // A sandbox may forbid it, and the page works without an address.
    }
  };
  clearTimeout(delayedWrite?.timer);
  writeTimes = writeTimes.filter((time) => performance.now() - time < period);
  const wait = writeTimes.length < maxBurst ? 0 : (writeTimes.at(-1) ?? 0) + minGap - performance.now();
  if (wait > 0) delayedWrite = { timer: setTimeout(write, wait), asNewEntry: isNew };
  else write();
}

let historyMoves = 0;

/** Returns a function that tells whether the reader has gone Back or Forward since this call. */
export function watchHistory(): () => boolean {
  const before = historyMoves;
  return () => historyMoves !== before;
}

addEventListener("popstate", () => {
  historyMoves++;
  // A delayed write belongs to the history entry that was left, so it is dropped.
  clearTimeout(delayedWrite?.timer);
  delayedWrite = undefined;
});
