// What a student is told when the course system does not have all their work.

import { counted, messageOf } from "../base/format";
import type { Omission } from "./suspend";

const nothingKept = "You can look around, but nothing is reported or kept.";

export const noSystem = `No course system was found. ${nothingKept} For your work to count, open this from your course.`;

export const preview = `This is a preview. ${nothingKept} For your work to count, go back and enter the activity.`;

const oneBrowser = "The course system keeps only what the last one sent, so use one browser at a time.";

export const recentlyElsewhere = `You had this open in another browser a short while ago. If it still is, close it there. ${oneBrowser} If any work is missing here, open the activity there once more.`;

export const overwritten = `The course system lacked some of your work from this browser, and gets it now. You have also used another browser. ${oneBrowser}`;

export const notStarted = (error: unknown): string =>
  `The course system did not start this activity (${messageOf(error)}). ${nothingKept} Open it again from your course.`;

export const newer = `Your work was saved by a newer version of this package, and is left as it is. ${nothingKept} Tell your teacher.`;

export const damaged = "The answers that the course system had for you cannot be read, so you start afresh. Your score so far stays.";

export const notTaken = (error: unknown, hasBackup: boolean): string =>
  `The course system did not take your latest work (${messageOf(error)}). It is sent again every few seconds${
    hasBackup ? ", and when you next open this in this browser." : ", and lost if you leave before it arrives."
  }`;

/** Says what did not fit in the course system, or returns undefined if the student would miss nothing. */
export function noRoom(omissions: Omission[], hasBackup: boolean): string | undefined {
  const ofKind = (wanted: Omission["kind"]) => omissions.filter(({ kind }) => kind === wanted);
  const [scripts, answers, progress] = [ofKind("script"), ofKind("answer"), ofKind("progress")];
  const missing = [
    scripts.length > 2 ? counted(scripts.length, "script") : scripts.map(({ title }) => `your script “${title}”`),
    progress.length > 0 ? "some of your answers" : answers.length > 0 ? `the words of ${counted(answers.length, "answer")}` : [],
  ].flat();
  if (missing.length === 0) return undefined;
  const where = hasBackup ? "Only this browser keeps that." : "That is lost when you leave.";
  const advice = scripts.length > 0 ? " To take a script along, press Save in its editor." : "";
  return `The course system has your score, but no room for ${new Intl.ListFormat("en-GB").format(missing)}. ${where}${advice}`;
}
