// Reports a student's score, status and time to the course system.

import type { Session } from "./api";

/** How far a student has come in one lesson or challenge. */
export interface PageProgress {
  slug: string;
  state: "new" | "begun" | "done";
  /** The share of its marks that the student has earned, from 0 to 1, or undefined if it gives no marks. */
  earned: number | undefined;
}

/** The score out of 100. Every page that gives marks has the same weight. */
function scoreOf(pages: PageProgress[]): number | undefined {
  const shares = pages.flatMap(({ earned }) => earned ?? []);
  return shares.length > 0 ? Math.round((1000 * shares.reduce((sum, share) => sum + share, 0)) / shares.length) / 10 : undefined;
}

/** Formats a duration as SCORM's hours, minutes and seconds, as in 0001:02:03. */
function timespan(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  const parts = [Math.min(9999, Math.floor(seconds / 3600)), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part, i) => String(part).padStart(i === 0 ? 4 : 2, "0")).join(":");
}

const status = "cmi.core.lesson_status";
const isFinished = (session: Session) => ["completed", "passed", "failed"].includes(session.get(status));

/** Marks the attempt as suspended from the start, so that the course system resumes it however the page is closed. */
export function reportLaunch(session: Session): void {
  if (!isFinished(session) && session.get(status) !== "incomplete") session.set(status, "incomplete");
  session.set("cmi.core.exit", "suspend");
}

/** Ignores a refusal. It is for fields that a course system need not support, or that do not affect the student's result. */
function optionally(report: () => void): void {
  try {
    report();
  } catch {}
}

export const reportTime = (session: Session): void => optionally(() => session.set("cmi.core.session_time", timespan(performance.now())));

/** Reports score and status, and never lowers either. A student who has answered nothing gets no score, rather than 0. */
export function reportProgress(session: Session, pages: PageProgress[], hasAnswered: boolean): void {
  const score = scoreOf(pages);
  const before = session.get("cmi.core.score.raw");
  const isComplete = pages.every(({ state }) => state === "done");
  if (score !== undefined && (hasAnswered || isComplete) && (before === "" || score > Number(before)))
    session.set("cmi.core.score.raw", String(score));
  if (isComplete && !isFinished(session)) session.set(status, "completed");
  optionally(() => session.set("cmi.core.score.min", "0"));
  optionally(() => session.set("cmi.core.score.max", "100"));
  optionally(() => reportObjectives(session, pages));
}

/** Reports each page that the student has begun as a SCORM objective. */
function reportObjectives(session: Session, pages: PageProgress[]): void {
  const ids = Array.from({ length: Number(session.get("cmi.objectives._count")) }, (_, i) => session.get(`cmi.objectives.${i}.id`));
  for (const { slug, state } of pages.filter(({ state }) => state !== "new")) {
    const id = encodeURIComponent(slug).slice(0, 255);
    if (!ids.includes(id)) {
      session.set(`cmi.objectives.${ids.length}.id`, id);
      ids.push(id);
    }
    session.set(`cmi.objectives.${ids.indexOf(id)}.status`, state === "done" ? "completed" : "incomplete");
  }
}
