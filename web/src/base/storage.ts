// Stores the reader's answers, scripts and preferences in localStorage, as JSON.

const prefix = "gossiplab:";

/** The values that localStorage refused because it is forbidden or full. They last until the page closes. */
const unsaved = new Map<string, string>();

interface Backend {
  recall: typeof recall;
  store: typeof store;
}

let backend: Backend | undefined;

/** Replaces localStorage for every value except the theme, which belongs to the computer and is read before the page starts. */
export function setStorageBackend(other: Backend): void {
  backend = other;
}

/** Returns what was stored under a name. It may be from another release, or damaged, so check its shape. */
export function recall(name: string): unknown {
  if (backend && name !== "theme") return backend.recall(name);
  try {
    return JSON.parse(unsaved.get(name) ?? localStorage.getItem(prefix + name) ?? "null");
  } catch {
    return null;
  }
}

/** Stores a value under a name, and returns whether it will still be there after the page closes. */
export function store(name: string, value: unknown): boolean {
  if (backend && name !== "theme") return backend.store(name, value);
  try {
    localStorage.setItem(prefix + name, JSON.stringify(value));
    unsaved.delete(name);
    return true;
  } catch {
    unsaved.set(name, JSON.stringify(value));
    return false;
  }
}
