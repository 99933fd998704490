// The questions of the lesson that is open.

import { batch, effect, signal } from "@preact/signals-core";
import { button, make } from "../base/dom";
import { lastAnswer } from "./lessons";
import { startQuestion } from "./question";
import { promptOf, questionsIn, type Reply, repliesTo, saveReplies } from "./replies";

const unanswered: Reply = { round: 0, tries: 0 };

/** Starts every question in a lesson's body, and returns a function that stops them. onClear is called when the answers are cleared. */
export function startQuestions(lesson: string, body: HTMLElement, onClear: () => void): () => void {
  const saved = repliesTo(lesson);
  const cleanups: (() => void)[][] = [];
  const replies = questionsIn(body).map(({ box, name }, i) => {
    const text = promptOf(box);
    const reply = signal(saved[name] ?? unanswered);
    function onChange(details?: object): void {
      // Another tab may have answered others meanwhile.
      saveReplies(lesson, { ...repliesTo(lesson), [name]: reply.peek() });
      if (details) lastAnswer.value = { lesson, question: i + 1, text, ...details };
    }
    cleanups.push(startQuestion(box, `question-${i + 1}`, reply, onChange));
    return reply;
  });

  const tally = make("span", { tabindex: -1 });
  const forget = () => {
    saveReplies(lesson, {});
    batch(() => {
      for (const reply of replies) reply.value = unanswered;
    });
    tally.focus({ preventScroll: true });
    onClear();
  };
  const clear = button("Clear my answers", forget, { class: "link", title: "Clears every answer in this lesson" });
  // Among scenes it stands beside Continue, where it takes no height from the text.
  const place = body.parentElement?.querySelector(".onward > small") ?? body;
  if (replies.length > 0) place.after(make("div", { class: "tally" }, tally, " ", clear));
  cleanups.push([
    effect(() => {
      const answered = replies.filter((reply) => reply.value !== unanswered).length;
      tally.textContent = `${answered} of ${replies.length} answered.`;
      clear.hidden = answered === 0;
    }),
  ]);
  return () => {
    for (const cleanup of cleanups.flat()) cleanup();
  };
}
