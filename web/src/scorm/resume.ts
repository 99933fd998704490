// Merges the work that the course system kept with this browser's backup,
// which also holds whatever did not fit in the course system or was refused by it.

import { asArray, asObject, type Items, isWork, type Work } from "./suspend";

export const randomID = () => crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36) ?? "";

export const freshWork = (): Work => ({ key: randomID(), writer: randomID(), items: {} });

/**
 * Picks the later of two replies to a question: the one in the later round, or else with more tries.
 * In a tie the first wins, unless the text of its answer was omitted to save space.
 */
function laterReply(first: unknown, second: unknown): unknown {
  const [a, b] = [asObject(first), asObject(second)];
  const lead = Number(a.round ?? -1) - Number(b.round ?? -1) || Number(a.tries) - Number(b.tries);
  if (lead === 0) return a.answer !== undefined || a.gaveUp ? first : second;
  return lead > 0 ? first : second;
}

/** Merges two versions of the item with this name. */
function mergeItem(name: string, newer: unknown, older: unknown): unknown {
  if (name === "solved" || name.startsWith("seen:")) return [...new Set([...asArray(newer), ...asArray(older)])];
  if (name === "scripts") {
    const keys = asArray(newer).map((draft) => asObject(draft).key);
    return [...asArray(newer), ...asArray(older).filter((draft) => !keys.includes(asObject(draft).key))];
  }
  if (!name.startsWith("answers:")) return newer ?? older;
  const replies = Object.entries(asObject(older)).map(([question, reply]) => [question, laterReply(asObject(newer)[question], reply)]);
  return { ...asObject(newer), ...Object.fromEntries(replies) };
}

/** The backup counts as the newer version if this browser was the last to report. The older version only fills gaps. */
export function resume(reported: Work, backup: unknown): Work {
  if (!isWork(backup)) return { ...reported, writer: randomID() };
  const [newer, older] = backup.writer === reported.writer ? [backup, reported] : [reported, backup];
  const items: Items = { ...newer.items };
  for (const [name, item] of Object.entries(older.items)) items[name] = mergeItem(name, items[name], item);
  return { ...backup, items };
}
