// The part of the page that stores and reports a student's work, with the actions of a student in place of its controls.

import { bodyOf, progressOf } from "../../src/lessons/progress";
import { started } from "../../src/lessons/question";
import { startQuestions } from "../../src/lessons/questions";
import { repliesTo } from "../../src/lessons/replies";
import { isSolvedBy } from "../../src/lessons/solved";
import { storedDrafts } from "../../src/lessons/storeddrafts";
import { draft, followOtherTabs, newDraft, notePass, resumeDraft, updateDraft } from "../../src/writing/drafts";

export { launch } from "../../src/scorm/launch";
export { params } from "../../src/state/state";
export { draft, isSolvedBy, progressOf, repliesTo, started, storedDrafts, updateDraft };

export function start(quiz) {
  followOtherTabs();
  startQuestions(quiz.slug, bodyOf(quiz), () => {});
}

export const openDraft = (key, title, text) => (draft.value = resumeDraft(key, title, text));
export const openLink = (text) => (draft.value = newDraft("From a link", text));
export const pass = (lesson) => notePass(lesson, draft.peek());
