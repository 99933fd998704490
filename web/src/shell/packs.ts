// A pack is a gzipped file that the page loads when it needs it.

import { signal } from "@preact/signals-core";
import { make } from "../base/dom";
import { fromBase64 } from "../base/format";
import { unpacked } from "../base/gzip";
import { catalog } from "./catalog";

declare global {
  interface Window {
    /** Packs in base64: inline in the single file, or from scripts where fetch is barred. */
    gossiplabPacks?: Record<string, string>;
  }
}

type Bytes = Uint8Array<ArrayBuffer>;

/** The share of each pack that has arrived. */
export const packProgress = signal<Record<string, number>>({});

function reportProgress(name: string, share: number): void {
  packProgress.value = { ...packProgress.peek(), [name]: Math.min(1, share) };
}

const address = (name: string, ending: string) => `packs/${name}${ending}?${catalog.packs[name]?.version}`;

async function byFetch(name: string): Promise<Bytes> {
  const response = await fetch(address(name, ".gz"), { credentials: "same-origin" });
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  let size = 0;
  const counter = new TransformStream<Bytes, Bytes>({
    transform(chunk, controller) {
      size += chunk.length;
      reportProgress(name, size / (catalog.packs[name]?.size ?? size));
      controller.enqueue(chunk);
    },
  });
  return new Uint8Array(await new Response(response.body.pipeThrough(counter)).arrayBuffer());
}

function byScript(name: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const script = make("script", { src: address(name, ".js") });
    script.onload = () => resolve(script.remove());
    script.onerror = () => reject(new Error("the file is missing"));
    document.head.append(script);
  });
}

async function gzipped(name: string): Promise<Bytes> {
  if (!window.gossiplabPacks?.[name]) {
    // A page in a sandbox or from a disk has no origin to fetch from.
    if (window.origin !== "null" && location.protocol !== "file:") return byFetch(name);
    await byScript(name);
  }
  const bytes = fromBase64(window.gossiplabPacks?.[name] ?? "");
  // The base64 text is megabytes, so it is dropped unless it is inline and could not be loaded again.
  if (!document.querySelector("script[data-pack]")) delete window.gossiplabPacks?.[name];
  return bytes;
}

/** Returns a pack's bytes as they arrived, which is usually gzipped. */
export async function loadPack(name: string): Promise<Bytes> {
  if (document.readyState === "loading") {
    await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
  }
  const bytes = await gzipped(name);
  reportProgress(name, 1);
  return bytes;
}

export async function loadText(name: string): Promise<string> {
  return unpacked(await loadPack(name)).text();
}

/** Runs a pack that is a script, once, and returns what it puts on the window. */
export async function loadLibrary<Name extends keyof Window>(pack: string, name: Name): Promise<NonNullable<Window[Name]>> {
  if (!window[name]) document.head.append(make("script", {}, await loadText(pack)));
  const library = window[name];
  if (!library) throw new Error("the server sent something else");
  return library;
}

/** Remembers what load gives, but not a failure, so that a retry loads again. */
export function once<T>(load: () => Promise<T>): { (): Promise<T>; forget(): void } {
  let loading: Promise<T> | undefined;
  const get = () => {
    loading ??= load().catch((error) => {
      loading = undefined;
      throw error;
    });
    return loading;
  };
  return Object.assign(get, {
    forget() {
      loading = undefined;
    },
  });
}
