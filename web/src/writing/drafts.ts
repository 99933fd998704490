// The draft in the editor. Each example, challenge, file and link has a draft of its own, so that opening one never writes over another.

import { batch, signal } from "@preact/signals-core";
import { edited, includes } from "../base/revision";
import { store } from "../base/storage";
import { markSolved } from "../lessons/solved";
import { allDrafts, type Draft, isOwn, isRemoved, mergeDrafts, storedDrafts } from "../lessons/storeddrafts";
import type { Lesson } from "../messages/engine";

/** The draft in the editor. */
export const draft = signal<Draft | undefined>(undefined);

/** False once the browser has refused to store a draft. */
export const canStoreDrafts = signal(true);

/** Rises when the list of stored drafts or the passes change, here or in another tab. */
export const storedChanges = signal(0);

export const linkTitle = "From a link";

/** Whether a draft came in a link and is unchanged, so that it may be somebody else's work. */
export const isFromLink = ({ key, text, start }: Draft): boolean => key.startsWith(`own:${linkTitle}`) && text === start;

/** Changes a draft and stores it. Only an edit makes a new revision, so running an old text never replaces a newer one. */
function save(before: Draft, changes: Partial<Draft>): Draft {
  const all = allDrafts();
  const stored = all.find(({ key }) => key === before.key);
  const revised = { ...before, ...changes };
  // A file or a link is new work before anything is typed.
  const isEdit = revised.text !== before.text || (before.revision.length === 0 && !isRemoved(revised));
  if (isEdit) revised.revision = edited(before.revision, stored?.revision ?? []);
  else if (stored ? stored.text !== revised.text : isRemoved(revised)) return revised;
  const merged = mergeDrafts([revised], all);
  canStoreDrafts.value = store("drafts", merged);
  if (merged.length !== all.length) storedChanges.value = storedChanges.peek() + 1;
  return merged[0] ?? revised;
}

export function updateDraft(changes: Partial<Draft>): void {
  batch(() => {
    const before = draft.peek();
    if (before) draft.value = save(before, changes);
  });
}

export function discardDraft(unwanted: Draft): void {
  save(unwanted, { text: "", ran: "" });
  storedChanges.value++;
}

/** Records that a draft met a challenge's goals, unless it came in a link. */
export function notePass(lesson: Lesson, checked: Draft): void {
  if (!isFromLink(checked)) markSolved(lesson, checked.text);
  storedChanges.value++;
}

/** Shows in this tab what another one types. */
export function followOtherTabs(): void {
  addEventListener("storage", () =>
    batch(() => {
      const shown = draft.peek();
      const stored = allDrafts().find(({ key }) => key === shown?.key);
      // A link that has not run here may share its key with another link. And two tabs that store at once can miss each other's edit.
      const isLater = shown && stored && (!isOwn(shown) || shown.start === stored.start) && follows(stored, shown);
      if (isLater) draft.value = { ...shown, text: stored.text, revision: stored.revision };
      storedChanges.value++;
    }),
  );
}

const follows = (stored: Draft, shown: Draft) =>
  includes(stored.revision, shown.revision) || storedDrafts().some(({ versionOf, text }) => versionOf && text === shown.text);

/** Returns the reader's draft of a given script, or a fresh one. */
export function resumeDraft(key: string, title: string, start: string): Draft {
  const stored = allDrafts().find((known) => known.key === key);
  const { text, ran } = stored && !isRemoved(stored) ? stored : { text: start, ran: start };
  return { key, title, text, ran, start, revision: stored?.revision ?? [] };
}

/** Returns a new draft of the reader's own, with a title that no other has. */
export function newDraft(title: string, text: string): Draft {
  const keys = storedDrafts().map(({ key }) => key);
  let numbered = title;
  for (let number = 2; keys.includes(`own:${numbered}`); number++) numbered = `${title} ${number}`;
  return { key: `own:${numbered}`, title: numbered, text, start: text, ran: text, revision: [] };
}
