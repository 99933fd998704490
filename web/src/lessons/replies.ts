// The answers that a reader has given, by lesson and question.

import { findAll } from "../base/dom";
import { recall, store } from "../base/storage";

export interface Reply {
  /** What was last answered in this round, if anything. */
  answer?: string;
  /** Rises with each fresh seed. */
  round: number;
  tries: number;
  /** True if the reader asked to be shown this round's answer. */
  gaveUp?: boolean;
  /** Whether the first try was right. */
  wasRight?: boolean;
}

function isReply(value: Partial<Reply> | null): value is Reply {
  const isCount = (count: unknown) => Number.isInteger(count) && Number(count) >= 0;
  return isCount(value?.round) && isCount(value?.tries) && typeof (value?.answer ?? "") === "string";
}

export function repliesTo(lesson: string): Record<string, Reply> {
  return Object.fromEntries(Object.entries(recall(`answers:${lesson}`) ?? {}).filter(([, reply]) => isReply(reply)));
}

export function saveReplies(lesson: string, replies: Record<string, Reply>): void {
  store(`answers:${lesson}`, replies);
}

const wordsOf = (element: Element): string => element.textContent?.trim().replace(/\s+/g, " ") ?? "";

export const promptOf = (box: Element): string => findAll(":scope > .prompt > *", box).map(wordsOf).join(" ");

/**
 * The questions in a lesson, each named by its id or else by a hash of its words. So a stored answer stays with its question
 * when others are added, and is dropped when the question is rewritten.
 */
export function questionsIn(body: Element): { box: HTMLElement; name: string }[] {
  const taken = new Set<number>();
  return findAll("[data-question]", body).map((box) => {
    let hash = 0;
    for (const letter of [promptOf(box), box.dataset.question, ...findAll(".choice > span", box).map(wordsOf)].join())
      hash = (Math.imul(hash, 31) + (letter.codePointAt(0) ?? 0)) >>> 0;
    while (taken.has(hash)) hash++;
    taken.add(hash);
    return { box, name: JSON.parse(box.dataset.question ?? "").id ?? hash.toString(36) };
  });
}
