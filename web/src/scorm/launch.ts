// Starts the page as a SCORM package: it resumes the student's work from the course system (LMS),
// and reports every change back. docs/scorm.md has the rules.

import { computed, effect } from "@preact/signals-core";
import { fingerprintOf } from "../base/revision";
import { recall, store } from "../base/storage";
import { loadCourse } from "../lessons/lessons";
import { isOnlyChallenge } from "../lessons/links";
import { bodyOf, progressOf } from "../lessons/progress";
import { questionsIn } from "../lessons/replies";
import type { Lesson, Params } from "../messages/engine";
import { clear, raise } from "../shell/faults";
import { paramsOf } from "../state/address";
import { params } from "../state/state";
import { findAPI, Session } from "./api";
import { locationOf, paramsAt } from "./location";
import * as notices from "./notices";
import { type PageProgress, reportLaunch, reportProgress } from "./report";
import { Reporter } from "./reporter";
import { freshWork, hasMoreWork } from "./resume";
import { StudentStorage, storeInMemory } from "./storage";
import { decode, type Work } from "./suspend";

/** A browser that reported within this many milliseconds may well be open still. */
const recently = 30 * 60 * 1000;

const shownNotices = new Map<string, string | undefined>();

/** Shows or clears a topic's notice. The same notice is not raised twice, since a screen reader would read it again. */
function showNotice(topic: "launch" | "browsers" | "report", message: string | undefined): void {
  if (!message) clear(topic);
  else if (message !== shownNotices.get(topic)) raise(topic, { message });
  shownNotices.set(topic, message);
}

/** A challenge is done only once it is solved. As a scene, it shares its lesson's marks equally with the questions. */
function pageProgressOf(lesson: Lesson): PageProgress {
  const { state, isSolved, marked, right } = progressOf(lesson);
  const ofQuestions = marked > 0 && !isOnlyChallenge(lesson) ? right / marked : undefined;
  if (!lesson.challenge) return { slug: lesson.slug, state, earned: ofQuestions };
  const earned = ofQuestions === undefined ? Number(isSolved) : (Number(isSolved) + ofQuestions) / 2;
  return { slug: lesson.slug, state: state === "done" && !isSolved ? "begun" : state, earned };
}

/**
 * Whether a lesson is only text. Such a lesson counts as done once it is opened. Outside a package
 * it is done when its link to the next lesson is followed, but the last lesson has no such link.
 */
const isOnlyText = (lesson: Lesson) => !lesson.scenes && !lesson.challenge && questionsIn(bodyOf(lesson)).length === 0;

/** A course system gives a page the student's record only at its launch, so two open browsers write over each other. */
function noticeOfOtherBrowser(reported: Work, merged: Work): string | undefined {
  if (reported.writer === merged.writer || reported.savedAt === undefined) return undefined;
  if (hasMoreWork(merged.items, reported.items)) return notices.overwritten;
  return Date.now() - reported.savedAt < recently ? notices.recentlyElsewhere : undefined;
}

function startReporting(session: Session, reported: Work, lessons: Lesson[], bookmark: string): void {
  const graded = lessons.filter(({ isAppendix }) => !isAppendix);
  const slugs = lessons.map(({ slug }) => slug);
  const id = session.tryGet("cmi.core.student_id");
  const student = id && `student:${id}:${fingerprintOf(location.pathname)}`;
  const storage = new StudentStorage(reported, student, (name) => {
    if (/^(answers|passed):/.test(name)) showNotice("browsers", undefined); // the student has read it, and gone on
    if (/^(drafts$|place:)/.test(name)) reporter.soon();
    else reporter.now();
  });
  function setProgress(): void {
    const pages = graded.map(pageProgressOf);
    const hasAnswered = slugs.some((slug) => recall(`answers:${slug}`) || recall(`passed:${slug}`));
    session.set("cmi.core.lesson_location", bookmark);
    reportProgress(session, pages, hasAnswered);
  }
  const reporter: Reporter = new Reporter(session, { storage, slugs, setProgress, showNotice: (message) => showNotice("report", message) });
  // A browser without a backup cannot recognise its own reports.
  if (storage.hasBackup) showNotice("browsers", noticeOfOtherBrowser(reported, storage.work));

  reporter.now();
  effect(() => {
    const now = locationOf(params.value) ?? bookmark;
    if (now !== bookmark) reporter.now();
    bookmark = now;
  });
  const open = computed(() => graded.find(({ slug }) => slug === params.value.lesson));
  effect(() => {
    if (open.value && isOnlyText(open.value)) store(`done:${open.value.slug}`, true);
  });
  // A tab that is hidden may be closed next, so a delayed report goes out at once.
  document.addEventListener("visibilitychange", () => reporter.flush());
  addEventListener("online", () => reporter.now());
  addEventListener("pagehide", ({ persisted }) => persisted || reporter.leave());
}

/** Returns the session with the student's saved work and bookmark, or else a notice that says why nothing will be reported. */
async function connect(): Promise<{ session: Session; work: Work; location: string } | string> {
  const api = findAPI(window);
  if (!api) return notices.noSystem;
  try {
    const session = new Session(api);
    // Moodle stores what a preview sends, and takes its LMSFinish for completion. In "review", work after completion arrives, and counts.
    if (session.tryGet("cmi.core.lesson_mode") === "browse") return notices.preview;
    reportLaunch(session);
    const work = await decode(session.get("cmi.suspend_data"));
    const location = session.get("cmi.core.lesson_location");
    if (work === "newer") {
      addEventListener("pagehide", ({ persisted }) => persisted || session.finish());
      return notices.newer;
    }
    if (work === "damaged") showNotice("launch", notices.damaged);
    return { session, work: typeof work === "string" ? freshWork() : work, location };
  } catch (error) {
    return notices.notStarted(error);
  }
}

/** Runs before the page starts. It sets the page's parameters to the student's bookmark, and returns them. */
export async function launch(): Promise<Params> {
  const [connected, lessons] = await Promise.all([connect(), loadCourse()]);
  if (typeof connected === "string") {
    // The page's own links have the parameter v. Any other query was added by a course system, and is ignored.
    const linked = paramsOf(location.search);
    params.value = linked.v ? linked : paramsAt("", lessons);
    storeInMemory();
    showNotice("launch", connected);
  } else {
    params.value = paramsAt(connected.location, lessons);
    startReporting(connected.session, connected.work, lessons, connected.location);
  }
  return params.peek();
}
