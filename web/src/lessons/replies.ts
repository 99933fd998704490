// The answers that a reader has given, by lesson and question.

import { recall, store } from "../base/storage";

export interface Reply {
  /** What was last answered in this round, if anything. */
  answer?: string;
  /** Rises with each fresh seed. */
  round: number;
  tries: number;
  /** True if the reader asked to be shown this round's answer. */
  gaveUp?: boolean;
}

function isReply(value: Partial<Reply> | null): value is Reply {
  const isCount = (count: unknown) => Number.isInteger(count) && Number(count) >= 0;
  return isCount(value?.round) && isCount(value?.tries) && typeof (value?.answer ?? "") === "string";
}

export function repliesTo(lesson: string): Record<string, Reply> {
  return Object.fromEntries(Object.entries(recall(`answers:${lesson}`) ?? {}).filter(([, reply]) => isReply(reply)));
}

export function keepReplies(lesson: string, replies: Record<string, Reply>): void {
  store(`answers:${lesson}`, replies);
}

/** A question goes by its words, so that an answer stays with it when others are added, and goes when it is rewritten. */
export function nameOf(words: string, taken: Set<string>): string {
  let hash = 0;
  for (const letter of words) hash = (Math.imul(hash, 31) + (letter.codePointAt(0) ?? 0)) >>> 0;
  while (taken.has(hash.toString(36))) hash++;
  taken.add(hash.toString(36));
  return hash.toString(36);
}
