// The reader's scripts. Each example, challenge, file and link has a draft of its own, so that opening one never writes over another.

import { signal } from "@preact/signals-core";
import { recall, store } from "../base/storage";

export interface Draft {
  key: string;
  title: string;
  text: string;
  /** The text that the draft started from. */
  start: string;
  /** The text when the draft last ran, by which a reloaded link finds it again. */
  ran: string;
}

const isDraft = (value: Partial<Draft> | null): value is Draft =>
  [value?.key, value?.title, value?.text, value?.start, value?.ran].every((part) => typeof part === "string");

/** The stored drafts, latest first. They are read afresh each time, since another tab may have stored others. */
export function storedDrafts(): Draft[] {
  const value = recall("scripts");
  return Array.isArray(value) ? value.filter(isDraft) : [];
}

/** The draft in the editor. */
export const draft = signal<Draft | undefined>(undefined);

/** False once the browser has refused to store a draft. */
export const canStoreDrafts = signal(true);

/** Changes the draft in the editor and stores it. An unchanged example or challenge, or an empty own draft, is not stored. */
export function updateDraft(changes: Partial<Draft>): void {
  const before = draft.peek();
  if (!before) return;
  const revised = { ...before, ...changes };
  const isPristine = [revised.text, revised.ran].every((text) => text === (isOwn(revised) ? "" : revised.start));
  const [all, others] = [storedDrafts(), storedDrafts().filter(({ key }) => key !== revised.key)];
  if (!isPristine || others.length < all.length) canStoreDrafts.value = store("scripts", isPristine ? others : [revised, ...others]);
  draft.value = revised;
}

export const isOwn = ({ key }: Draft): boolean => key.startsWith("own:");

/** Returns the reader's draft of a given script, or a fresh one. */
export const resumeDraft = (key: string, title: string, start: string): Draft => ({
  ...(storedDrafts().find((known) => known.key === key) ?? { key, text: start, ran: start }),
  title,
  start,
});

/** Returns a new draft of the reader's own, with a title that no other has. */
export function newDraft(title: string, text: string): Draft {
  const keys = storedDrafts().map(({ key }) => key);
  let numbered = title;
  for (let number = 2; keys.includes(`own:${numbered}`); number++) numbered = `${title} ${number}`;
  return { key: `own:${numbered}`, title: numbered, text, start: text, ran: text };
}
