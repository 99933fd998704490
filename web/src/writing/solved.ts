// Stores which challenges the reader has solved.

import { signal } from "@preact/signals-core";
import { recall, store } from "../base/storage";

function stored(): unknown[] {
  const value = recall("solved");
  return Array.isArray(value) ? value : [];
}

/** The names of the challenges that the reader has passed. */
export const solved = signal(stored());

export function markSolved(slug: string): void {
  solved.value = [...new Set([...stored(), slug])];
  store("solved", solved.peek());
}
