// Revisions tell whether one version of a text was made from another, or whether two tabs or browsers each changed it.

/**
 * The last edit of each page that has changed a text, latest first, as the page's random ID and a rising count.
 * A text that nobody has edited has none.
 */
export type Revision = [page: string, count: number][];

/** A revision forgets the pages before these, since a course system has little room. At worst an old version is then kept as well. */
const maxPages = 6;

const thisPage = (crypto.getRandomValues(new Uint32Array(1))[0] ?? 0).toString(36).slice(-4);
let lastCount = 0;

/** A short fingerprint of a text. Stored work is named by it, so it must never change. */
export function hashOf(text: string): number {
  let hash = 0;
  for (const letter of text) hash = (Math.imul(hash, 31) + (letter.codePointAt(0) ?? 0)) >>> 0;
  return hash;
}

export const fingerprintOf = (text: string): string => hashOf(text).toString(36);

const isRevision = (value: unknown): value is Revision =>
  Array.isArray(value) && value.every((edit) => typeof edit?.[0] === "string" && Number.isInteger(edit[1]));

/** Returns a stored revision. A text that was stored without one, as earlier releases did, counts as an edit of its own. */
export const revisionOf = (stored: unknown, text: string | undefined): Revision =>
  isRevision(stored) ? stored : text === undefined ? [] : [[fingerprintOf(text), 0]];

export const countOf = (revision: Revision): number => revision[0]?.[1] ?? -1;

/** Whether a version is the other one, or was made from it. */
export const includes = (revision: Revision, [last]: Revision): boolean =>
  !last || revision.some(([page, count]) => page === last[0] && count >= last[1]);

/** The revision of a version that holds both. An earlier release's text stays in storage, so it is never forgotten. */
export function joined(first: Revision, second: Revision): Revision {
  const edits = [...first, ...second].sort((a, b) => b[1] - a[1]);
  return edits.filter(([page], i) => edits.findIndex(([other]) => other === page) === i).filter(([, count], i) => i < maxPages || !count);
}

/** The revision after an edit on this page. It counts higher than the stored one, which another tab may have made. */
export function edited(before: Revision, stored: Revision): Revision {
  lastCount = 1 + Math.max(lastCount, countOf(before), countOf(stored));
  return joined([[thisPage, lastCount]], before);
}
