// Starts the page as a SCORM package: it resumes the student's work from the course system (LMS),
// and reports every change back. docs/scorm.md has the rules.

import { computed, effect } from "@preact/signals-core";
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
import { type PageProgress, reportLaunch, reportProgress, reportTime } from "./report";
import { freshWork } from "./resume";
import { saveBackup, storeInMemory, storeInWork } from "./storage";
import { decode, encodeToFit, type Work } from "./suspend";

/** LMSCommit may block the page, so typing and scrolling are reported after this many milliseconds. */
const slowReportDelay = 3000;

const shownNotices = new Map<string, string | undefined>();

/** Shows or clears a topic's notice. The same notice is not raised twice, since a screen reader would read it again. */
function showNotice(topic: "launch" | "report", message: string | undefined): void {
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

function startReporting(session: Session, reported: Work, lessons: Lesson[], location: string): void {
  const work = storeInWork(reported, (name) => scheduleReport(/^(scripts$|place:)/.test(name) ? slowReportDelay : 0));
  const graded = lessons.filter(({ isAppendix }) => !isAppendix);
  const slugs = lessons.map(({ slug }) => slug);
  let timer: number | undefined;
  let reporting = Promise.resolve();

  async function report(): Promise<void> {
    const hasBackup = saveBackup(work);
    try {
      const { text, omissions } = await encodeToFit(work, slugs);
      session.set("cmi.suspend_data", text);
      session.set("cmi.core.lesson_location", location);
      const hasAnswered = recall("solved") !== null || slugs.some((slug) => recall(`answers:${slug}`));
      reportProgress(session, graded.map(pageProgressOf), hasAnswered);
      reportTime(session);
      session.commit();
      showNotice("report", notices.noRoom(omissions, hasBackup));
    } catch (error) {
      showNotice("report", notices.notTaken(error, hasBackup));
    }
  }

  /** Schedules a report, and never postpones one that is already scheduled. Reports run one at a time. */
  function scheduleReport(wait: number): void {
    if (wait > 0 && timer !== undefined) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
      reporting = reporting.then(report);
    }, wait);
  }

  scheduleReport(0);
  effect(() => {
    const now = locationOf(params.value) ?? location;
    if (now !== location) scheduleReport(0);
    location = now;
  });
  const open = computed(() => graded.find(({ slug }) => slug === params.value.lesson));
  effect(() => {
    if (open.value && isOnlyText(open.value)) store(`done:${open.value.slug}`, true);
  });
  // A tab that is hidden may be closed next, so a delayed report goes out at once.
  document.addEventListener("visibilitychange", () => {
    if (timer !== undefined) scheduleReport(0);
  });
}

/** Returns the session with the student's saved work and bookmark, or else a notice that says why nothing will be reported. */
async function connect(): Promise<{ session: Session; work: Work; location: string } | string> {
  const api = findAPI(window);
  if (!api) return notices.noSystem;
  try {
    const session = new Session(api);
    // The work is committed as it changes, so only the time is lost if this event never comes.
    addEventListener("pagehide", ({ persisted }) => {
      if (persisted) return;
      reportTime(session);
      session.finish();
    });
    reportLaunch(session);
    const work = await decode(session.get("cmi.suspend_data"));
    const location = session.get("cmi.core.lesson_location");
    if (work === "newer") return notices.newer;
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
