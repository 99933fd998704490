// Merges two versions of a student's work, item by item: the course system's and this browser's backup,
// which also holds whatever did not fit in the course system or did not reach it.

import { mergeReplies } from "../lessons/replies";
import { mergePasses } from "../lessons/solved";
import { draftsIn, mergeDrafts } from "../lessons/storeddrafts";
import { asArray, asObject, type Items, type Work } from "./suspend";

export const randomID = () => crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36) ?? "";

export const freshWork = (): Work => ({ key: randomID(), writer: randomID(), startedAt: Date.now(), items: {} });

function mergeItem(name: string, newer: unknown, older: unknown): unknown {
  if (name === "solved" || name.startsWith("seen:")) return [...new Set([...asArray(newer), ...asArray(older)])];
  if (name.startsWith("answers:")) return mergeReplies(newer, older);
  if (name.startsWith("passed:")) return mergePasses(newer, older);
  return newer ?? older;
}

/**
 * Scripts, answers and passes go by their own revisions. Only for the rest, such as places, does it matter which is the newer.
 * The "scripts" of earlier releases move into "drafts", since there is no room for both.
 */
export function mergeItems(newer: Items, older: Items): Items {
  const { scripts: _, ...items } = { ...older, ...newer };
  for (const name of Object.keys(items))
    if (newer[name] !== undefined && older[name]) items[name] = mergeItem(name, newer[name], older[name]);
  const drafts = mergeDrafts(...[newer.drafts, older.drafts, newer.scripts, older.scripts].map(draftsIn));
  return drafts.length > 0 ? { ...items, drafts } : items;
}

/** Whether the first has a pass or an answer that the second lacks. Texts do not count, as they may have been left out for room. */
export const hasMoreWork = (items: Items, than: Items): boolean =>
  Object.keys(items).some(
    (name) => /^(answers|passed):/.test(name) && Object.keys(asObject(items[name])).some((id) => !(id in asObject(than[name]))),
  );

/** The backup counts as the newer version if this browser was the last to report. */
export function resume(reported: Work, backups: Work[]): Work {
  const writer = backups[0]?.writer ?? randomID();
  const own = backups.reduce((items: Items, backup) => mergeItems(items, backup.items), {});
  return { ...reported, writer, items: writer === reported.writer ? mergeItems(own, reported.items) : mergeItems(reported.items, own) };
}
