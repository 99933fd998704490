// The page's storage inside a SCORM package. Whatever the page stores becomes part of one student's work.
// The course system has room for only some of that, so localStorage keeps a complete backup.

import { setStorageBackend } from "../base/storage";
import { mergeItems, resume } from "./resume";
import { asObject, isWork, type Work } from "./suspend";

function read(name: string): string | null {
  try {
    return localStorage.getItem(`gossiplab-scorm:${name}`);
  } catch {
    return null;
  }
}

function write(name: string, text: string): boolean {
  try {
    localStorage.setItem(`gossiplab-scorm:${name}`, text);
    return true;
  } catch {
    return false;
  }
}

function parse(text: string | null): unknown {
  try {
    return JSON.parse(text ?? "null");
  } catch {
    return null;
  }
}

const day = 24 * 60 * 60 * 1000;

/** One student's work in this tab, which it keeps merged with the backup that all their tabs share. */
export class StudentStorage {
  readonly work: Work;
  /** Whether the backup holds all of the work. */
  hasBackup = false;
  private lastBackup: string | null = null;

  /**
   * student names the student and the activity, or is "" if the course system does not say who they are.
   * onChange is called with the name of each item that the page changes.
   */
  constructor(
    reported: Work,
    private readonly student: string,
    onChange: (name: string) => void,
  ) {
    const key = this.ownKey(reported);
    const backups = [...new Set([key, reported.key])].map((name) => parse(read(name)));
    this.work = { ...resume(reported, backups.filter(isWork)), key };
    this.saveBackup();
    const last = this.lastLaunch();
    const reportedAt = last.key === key ? last.reportedAt : undefined;
    if (student) write(student, JSON.stringify({ key, startedAt: reported.startedAt, reportedAt }));
    setStorageBackend({
      recall: (name) => structuredClone(this.latest().items[name] ?? null),
      store: (name, value) => {
        const { items } = this.latest();
        if (JSON.stringify(value) === JSON.stringify(items[name] ?? null)) return true;
        items[name] = structuredClone(value);
        this.saveBackup();
        onChange(name);
        return true; // if the value fits neither here nor in the course system, the next report tells the student
      },
    });
  }

  /** Returns the work, with whatever another tab has added. */
  latest(): Work {
    const text = read(this.work.key);
    const backup = text !== this.lastBackup && parse(text);
    this.lastBackup = text;
    if (isWork(backup)) this.work.items = mergeItems(backup.items, this.work.items);
    return this.work;
  }

  /** Notes that the course system has the key of the backup. */
  noteReported(): void {
    const last = this.lastLaunch();
    if (last.key === this.work.key && !last.reportedAt) write(this.student, JSON.stringify({ ...last, reportedAt: Date.now() }));
  }

  private saveBackup(): void {
    const text = JSON.stringify(this.work);
    this.hasBackup = write(this.work.key, text);
    if (this.hasBackup) this.lastBackup = text;
  }

  private lastLaunch = () => asObject(this.student && parse(read(this.student)));

  /**
   * The key of this browser's backup of the attempt. The course system has another key if no report arrived, or if another browser
   * started at about the same time, before the first report did. Work that started after that report is a new attempt, and begins empty.
   */
  private ownKey({ key, startedAt = 0 }: Work): string {
    const last = this.lastLaunch();
    const isSameAttempt = !last.reportedAt || (startedAt <= Number(last.reportedAt) && Math.abs(startedAt - Number(last.startedAt)) < day);
    return typeof last.key === "string" && isSameAttempt ? last.key : key;
  }
}

/** For when the student is unknown, or only looks. Nothing is saved, since the next person at this computer would see it. */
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
