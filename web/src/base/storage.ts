// What the reader has typed and answered stays in their browser. Where storage is forbidden or full, it lasts as long as the page.

const kept = new Map<string, string>();
const prefix = "gossiplab:";

/** Returns what was stored under a name. It may be from another release, or damaged, so check its shape. */
export function recall(name: string): unknown {
  try {
    return JSON.parse(kept.get(name) ?? localStorage.getItem(prefix + name) ?? "null");
  } catch {
    return null;
  }
}

/** Returns whether the value will outlast the page. */
export function store(name: string, value: unknown): boolean {
  try {
    localStorage.setItem(prefix + name, JSON.stringify(value));
    kept.delete(name);
    return true;
  } catch {
    kept.set(name, JSON.stringify(value));
    return false;
  }
}
