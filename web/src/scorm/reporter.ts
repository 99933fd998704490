// Decides when a student's work goes to the course system, and sends it again until it is taken.

import type { Session } from "./api";
import * as notices from "./notices";
import { reportTime } from "./report";
import { resend } from "./resend";
import type { StudentStorage } from "./storage";
import { encodeToFit } from "./suspend";

/** LMSCommit may block the page, so typing and scrolling are committed after this many milliseconds. */
const typingDelay = 3000;
const retryDelay = 15_000;

interface Course {
  storage: StudentStorage;
  /** The names of the package's lessons. */
  slugs: string[];
  /** Sets the student's place, score and status. */
  setProgress(): void;
  showNotice(message: string | undefined): void;
}

export class Reporter {
  private timer: number | undefined;
  private queue = Promise.resolve();
  private isStaging = false;
  private hasFailed = false;
  private hasLeft = false;
  private wasComplete = false;

  constructor(
    private readonly session: Session,
    private readonly course: Course,
  ) {}

  /** Reports at once. Any earlier commit may have been lost unnoticed, so the score and completion go again too. */
  now(): void {
    this.schedule(0, true);
  }

  /** Reports within a few seconds. The work is handed over at once, though, as there is no time to encode it when the page closes. */
  soon(): void {
    if (this.timer === undefined) this.schedule(typingDelay, false);
    if (this.isStaging) return;
    this.isStaging = true;
    this.enqueue(async () => {
      this.isStaging = false;
      const { text } = await this.encode();
      if (!this.hasLeft) this.session.trySet("cmi.suspend_data", text);
    });
  }

  /** Sends a report that is waiting. */
  flush(): void {
    if (this.timer !== undefined) this.schedule(0, false);
  }

  /** Ends the session, as the page closes. */
  leave(): void {
    this.hasLeft = true;
    try {
      if (this.hasFailed) resend(this.session, "everything");
      this.course.setProgress();
      reportTime(this.session);
      this.session.commit();
    } catch {
      // Nobody is left to tell. The next launch in this browser sends it.
    }
    this.session.finish();
  }

  private schedule(wait: number, repeatsResult: boolean): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.enqueue(() => this.report(repeatsResult));
    }, wait);
  }

  private enqueue(step: () => Promise<void>): void {
    this.queue = this.queue.then(step).catch((error) => {
      this.hasFailed = true;
      this.course.showNotice(notices.notTaken(error, this.course.storage.hasBackup));
      if (this.timer === undefined) this.schedule(retryDelay, true);
    });
  }

  /** The time makes each text differ from the last, so that Moodle sends it. */
  private encode() {
    const work = this.course.storage.latest();
    work.savedAt = Math.max(Date.now(), (work.savedAt ?? 0) + 1);
    return encodeToFit(work, this.course.slugs);
  }

  private async report(repeatsResult: boolean): Promise<void> {
    const { session, course } = this;
    const { text, omissions } = await this.encode();
    if (this.hasLeft) return;
    if (this.hasFailed || repeatsResult) resend(session, this.hasFailed ? "everything" : "result");
    session.set("cmi.suspend_data", text);
    course.setProgress();
    reportTime(session);
    session.commit();
    if (!navigator.onLine) throw new Error("there is no network");
    this.hasFailed = false;
    course.storage.noteReported();
    // After the last step nothing else may make a report, so completion is sent once more unprompted.
    const isComplete = session.written.get("cmi.core.lesson_status") === "completed";
    if (isComplete && !this.wasComplete) setTimeout(() => this.now(), retryDelay);
    this.wasComplete = isComplete;
    course.showNotice(notices.noRoom(omissions, course.storage.hasBackup));
  }
}
