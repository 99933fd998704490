// The page's storage inside a SCORM package. Whatever the page stores becomes part of one student's work.
// The course system has room for only some of that, so localStorage keeps a complete backup.

import { setStorageBackend } from "../base/storage";
import { randomID, resume } from "./resume";
import { isWork, type Work } from "./suspend";

const backupKey = ({ key }: Work) => `gossiplab-scorm:${key}`;

function loadBackup(work: Work): unknown {
  try {
    return JSON.parse(localStorage.getItem(backupKey(work)) ?? "null");
  } catch {
    return null;
  }
}

/** Returns whether the backup was saved. */
export function saveBackup(work: Work): boolean {
  try {
    localStorage.setItem(backupKey(work), JSON.stringify(work));
    return true;
  } catch {
    // The next launch trusts the backup if it has the same writer ID as the course system's copy (see resume).
    // This backup is now out of date, so the two IDs must differ.
    work.writer = randomID();
    return false;
  }
}

/**
 * Merges the work that the course system has with its backup, makes the page store into the result, and returns it.
 * onChange is called with the name of each item that changes.
 */
export function storeInWork(reported: Work, onChange: (name: string) => void): Work {
  const work = resume(reported, loadBackup(reported));
  setStorageBackend({
    recall: (name) => structuredClone(work.items[name] ?? null),
    store(name, value) {
      if (JSON.stringify(value) === JSON.stringify(work.items[name] ?? null)) return true;
      work.items[name] = structuredClone(value);
      saveBackup(work);
      onChange(name);
      return true; // if the value fits neither here nor in the course system, the next report tells the student
    },
  });
  // The same student may have the package open in another tab.
  addEventListener("storage", ({ key }) => {
    const other = key === backupKey(work) && loadBackup(work);
    if (isWork(other)) work.items = other.items;
  });
  return work;
}

/** For when the student is unknown. Nothing is saved, since the next person at this computer would see it. */
export function storeInMemory(): void {
  const items = new Map<string, unknown>();
  setStorageBackend({
    recall: (name) => structuredClone(items.get(name) ?? null),
    store(name, value) {
      items.set(name, structuredClone(value));
      return false;
    },
  });
}
