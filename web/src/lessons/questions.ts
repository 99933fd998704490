// The questions of the lesson that is open.

import { batch, effect, signal } from "@preact/signals-core";
import { button, make } from "../base/dom";
import { dataOf } from "./grader";
import { lastAnswer } from "./lessons";
import { startQuestion } from "./question";
import { clearReplies, promptOf, questionsIn, type Reply, repliesTo, saveReply } from "./replies";

const unanswered: Reply = { round: 0, tries: 0 };

/** Starts every question in a lesson's body, and returns a function that stops them. onClear is called when the answers are cleared. */
export function startQuestions(lesson: string, body: HTMLElement, onClear: () => void): () => void {
  const saved = repliesTo(lesson);
  const cleanups: (() => void)[][] = [];
  const replies = questionsIn(body).map(({ box, name }, i) => {
    const text = promptOf(box);
    const reply = signal(saved[name] ?? unanswered);
    const isWritten = dataOf(box).question.kind === "words";
    let shown = reply.peek();
    function onChange(details?: object): void {
      reply.value = shown = saveReply(lesson, name, shown, reply.peek(), isWritten);
      if (details) lastAnswer.value = { lesson, question: i + 1, text, ...details };
    }
    /** Shows what is stored, unless that would replace words that are still being typed. */
    function follow(): void {
      const stored = repliesTo(lesson)[name] ?? unanswered;
      const isTyping = isWritten && (box.querySelector("textarea")?.value.trim() ?? "") !== (shown.answer ?? "");
      if (!isTyping && JSON.stringify(stored) !== JSON.stringify(shown)) reply.value = shown = stored;
    }
    addEventListener("storage", follow);
    cleanups.push(startQuestion(box, `question-${i + 1}`, reply, onChange), [() => removeEventListener("storage", follow)]);
    return { reply, clear: () => (reply.value = shown = unanswered) };
  });

  const tally = make("span", { tabindex: -1 });
  const forget = () => {
    clearReplies(lesson);
    batch(() => {
      for (const one of replies) one.clear();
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
      const answered = replies.filter(({ reply }) => reply.value !== unanswered).length;
      tally.textContent = `${answered} of ${replies.length} answered.`;
      clear.hidden = answered === 0;
    }),
  ]);
  return () => {
    for (const cleanup of cleanups.flat()) cleanup();
  };
}
