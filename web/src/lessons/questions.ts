// The questions of the lesson that is open.

import { batch, effect, signal } from "@preact/signals-core";
import { button, findAll, make } from "../base/dom";
import { lastAnswer } from "./lessons";
import { startQuestion } from "./question";
import { keepReplies, nameOf, type Reply, repliesTo } from "./replies";

const unanswered: Reply = { round: 0, tries: 0 };

const wordsOf = (element: Element) => element.textContent?.trim().replace(/\s+/g, " ") ?? "";

/** Returns what stops them. */
export function startQuestions(lesson: string, body: HTMLElement): () => void {
  const [kept, names, stops] = [repliesTo(lesson), new Set<string>(), [] as (() => void)[][]];
  const replies = findAll("[data-question]", body).map((box, i) => {
    const text = findAll(":scope > .prompt > *", box).map(wordsOf).join(" ");
    const name = nameOf([text, box.dataset.question, ...findAll(".choice > span", box).map(wordsOf)].join(), names);
    const reply = signal(kept[name] ?? unanswered);
    function tell(details: object): void {
      // Another tab may have answered others meanwhile.
      const others = Object.entries(repliesTo(lesson)).filter(([other]) => names.has(other));
      keepReplies(lesson, { ...Object.fromEntries(others), [name]: reply.peek() });
      lastAnswer.value = { lesson, question: i + 1, text, ...details };
    }
    stops.push(startQuestion(box, `question-${i + 1}`, reply, tell));
    return reply;
  });

  const tally = make("span", { tabindex: -1 });
  const forget = () => {
    keepReplies(lesson, {});
    batch(() => {
      for (const reply of replies) reply.value = unanswered;
    });
    tally.focus({ preventScroll: true });
  };
  const clear = button("Clear my answers", forget, { class: "link" });
  if (replies.length > 0) body.after(make("p", { class: "tally" }, tally, " ", clear));
  stops.push([
    effect(() => {
      const answered = replies.filter((reply) => reply.value !== unanswered).length;
      tally.textContent = `${answered} of ${replies.length} answered.`;
      clear.hidden = answered === 0;
    }),
  ]);
  return () => {
    for (const stop of stops.flat()) stop();
  };
}
