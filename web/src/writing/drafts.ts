// The reader's scripts. Each example, challenge, file and link has a draft of its own, so that opening one never writes over another.

import { signal } from "@preact/signals-core";
import { recall, store } from "../base/storage";

export interface Draft {
  key: string;
  title: string;
  text: string;
  /** What it was at first. */
  start: string;
  /** What it was when it last ran, by which a reloaded link finds it again. */
  ran: string;
}

const isDraft = (value: Partial<Draft> | null): value is Draft =>
  [value?.key, value?.title, value?.text, value?.start, value?.ran].every((part) => typeof part === "string");

/** Another tab may have stored others in the meantime, so they are always read afresh. The latest is first. */
export function stored(): Draft[] {
  const value = recall("scripts");
  return Array.isArray(value) ? value.filter(isDraft) : [];
}

/** The one in the editor. */
export const draft = signal<Draft | undefined>(undefined);

/** False once the browser has refused to store a draft. */
export const areKept = signal(true);

/** Changes the draft in the editor. One that is as it was given, or is the reader's and empty, is not stored. */
export function revise(changes: Partial<Draft>): void {
  const before = draft.peek();
  if (!before) return;
  const revised = { ...before, ...changes };
  const isGiven = [revised.text, revised.ran].every((text) => text === (isOwn(revised) ? "" : revised.start));
  const [all, others] = [stored(), stored().filter(({ key }) => key !== revised.key)];
  if (!isGiven || others.length < all.length) areKept.value = store("scripts", isGiven ? others : [revised, ...others]);
  draft.value = revised;
}

export const isOwn = ({ key }: Draft): boolean => key.startsWith("own:");

/** Returns the reader's draft of a given script, or a fresh one. */
export const resumed = (key: string, title: string, start: string): Draft => ({
  ...(stored().find((known) => known.key === key) ?? { key, text: start, ran: start }),
  title,
  start,
});

/** Returns a new draft of the reader's own, with a title that no other has. */
export function created(title: string, text: string): Draft {
  const keys = stored().map(({ key }) => key);
  let numbered = title;
  for (let number = 2; keys.includes(`own:${numbered}`); number++) numbered = `${title} ${number}`;
  return { key: `own:${numbered}`, title: numbered, text, start: text, ran: text };
}
