// The reader's scripts as they are stored, and how two lists of them are merged.

import { countOf, fingerprintOf, includes, joined, type Revision, revisionOf } from "../base/revision";
import { recall } from "../base/storage";

export interface Draft {
  key: string;
  title: string;
  text: string;
  /** The text that the draft started from. */
  start: string;
  /** The text when the draft last ran, by which a reloaded link finds it again. */
  ran: string;
  revision: Revision;
  /** The key of the draft that this is another version of, after two tabs or browsers each changed that. */
  versionOf?: string;
}

const isDraft = (value: Partial<Draft> | null): value is Draft =>
  [value?.key, value?.title, value?.text, value?.start, value?.ran].every((part) => typeof part === "string");

export const draftsIn = (value: unknown): Draft[] =>
  (Array.isArray(value) ? value : []).filter(isDraft).map((draft) => ({ ...draft, revision: revisionOf(draft.revision, draft.text) }));

export const isOwn = ({ key }: Draft): boolean => key.startsWith("own:");

/** The text of a draft that holds no work. */
const blankText = (draft: Draft) => (isOwn(draft) ? "" : draft.start);

/** A draft that was reset or emptied. It stays stored, so that an older version from elsewhere does not come back. */
export const isRemoved = (draft: Draft): boolean => draft.text === blankText(draft) && draft.ran === draft.text;

/** Its key follows from its text, so every tab and browser makes the same draft of it. */
function otherVersion({ key, title, text, versionOf = key }: Draft): Draft {
  const named = versionOf === key ? `${title} (other version)` : title;
  return {
    key: `own:${fingerprintOf(key + text)}`,
    title: named,
    text,
    start: text,
    ran: text,
    revision: revisionOf(undefined, text),
    versionOf,
  };
}

/** Returns the later of two versions of a draft. If neither was made from the other, the second becomes a draft of its own. */
function mergeVersions(a: Draft, b: Draft): [Draft, Draft?] {
  if (a.text === b.text) return [{ ...a, revision: joined(a.revision, b.revision) }];
  const [hasB, hasA] = [includes(a.revision, b.revision), includes(b.revision, a.revision)];
  if (hasA !== hasB) return [hasB ? a : b];
  const isAFirst = (countOf(a.revision) - countOf(b.revision) || (a.text > b.text ? 1 : -1)) > 0;
  const [first, second] = isAFirst ? [a, b] : [b, a];
  return second.text === blankText(second) ? [first] : [first, otherVersion(second)];
}

/** Merges lists draft by draft, and keeps their order. */
export function mergeDrafts(...lists: Draft[][]): Draft[] {
  const merged = new Map<string, Draft>();
  const waiting = lists.flat();
  for (const draft of waiting) {
    const known = merged.get(draft.key);
    const [kept, other] = known ? mergeVersions(known, draft) : [draft];
    merged.set(kept.key, kept);
    if (other) waiting.push(other);
  }
  return [...merged.values()];
}

/**
 * All drafts, latest first, with the removed ones. They are read afresh each time, since another tab may have stored others.
 * Earlier releases store theirs as "scripts", and a tab of one may still be open. So that list is read, but never written.
 */
export const allDrafts = (): Draft[] => mergeDrafts(draftsIn(recall("drafts")), draftsIn(recall("scripts")));

export const storedDrafts = (): Draft[] => allDrafts().filter((draft) => !isRemoved(draft));

export const storedDraft = (key: string): Draft | undefined => storedDrafts().find((draft) => draft.key === key);
