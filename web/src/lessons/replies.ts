// The answers that a reader has given, by lesson and question.

import { findAll } from "../base/dom";
import { countOf, edited, hashOf, includes, joined, type Revision, revisionOf } from "../base/revision";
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
  /** Only a written answer has one. For the other kinds, the round and the tries say which reply is later. */
  revision?: Revision;
  /** What the reader wrote meanwhile in another tab or browser. */
  others?: string[];
}

function isReply(value: Partial<Reply> | null): value is Reply {
  const isCount = (count: unknown) => Number.isInteger(count) && Number(count) >= 0;
  return isCount(value?.round) && isCount(value?.tries) && typeof (value?.answer ?? "") === "string" && Array.isArray(value?.others ?? []);
}

const repliesIn = (value: unknown): Record<string, Reply> =>
  Object.fromEntries(Object.entries(value ?? {}).filter(([, reply]) => isReply(reply)));

export const repliesTo = (lesson: string): Record<string, Reply> => repliesIn(recall(`answers:${lesson}`));

const revisionOfReply = (reply: Reply | undefined) => revisionOf(reply?.revision, reply?.answer);

/** Returns the later of two written replies. If neither was made from the other, it keeps the words of both. */
function mergeWritten(a: Reply, b: Reply): Reply {
  const [ofA, ofB] = [revisionOfReply(a), revisionOfReply(b)];
  const [first, second] = countOf(ofA) >= countOf(ofB) ? [a, b] : [b, a];
  const isReplaced = countOf(ofA) !== countOf(ofB) && includes(revisionOfReply(first), revisionOfReply(second));
  const texts = [first.others, second.others, isReplaced ? [] : second.answer].flatMap((text) => text ?? []);
  const others = [...new Set(texts)].filter((text) => text !== first.answer);
  return { ...first, revision: joined(ofA, ofB), ...(others.length > 0 && { others }) };
}

/** Returns the reply that has come further, or else the first. A course system may have left out an answer for want of room. */
function mergeTries(a: Reply, b: Reply): Reply {
  const rank = ({ round, tries, gaveUp, answer }: Reply) => [round, tries, Number(!!gaveUp), Number(answer !== undefined)];
  const lead = rank(a).map((value, i) => value - (rank(b)[i] ?? 0));
  return (lead.find(Boolean) ?? 0) >= 0 ? a : b;
}

const mergeReply = (a: Reply, b: Reply) => (a.revision || b.revision ? mergeWritten(a, b) : mergeTries(a, b));

/** Merges two browsers' replies to a lesson. A first try that was right in either has been scored already, so it stays right. */
export function mergeReplies(first: unknown, second: unknown): Record<string, Reply> {
  const merged = repliesIn(first);
  for (const [name, reply] of Object.entries(repliesIn(second))) {
    const known = merged[name] ?? reply;
    merged[name] = { ...mergeReply(known, reply), ...((known.wasRight || reply.wasRight) && { wasRight: true }) };
  }
  return merged;
}

/** Stores the reply that follows the one before, and returns what is then stored. Another tab may have had the first try. */
export function saveReply(lesson: string, name: string, before: Reply, reply: Reply, isWritten: boolean): Reply {
  const replies = repliesTo(lesson);
  const stored = replies[name];
  const next = isWritten ? { ...reply, revision: edited(revisionOfReply(before), revisionOfReply(stored)) } : reply;
  const saved = stored ? { ...mergeReply(stored, next), ...(stored.wasRight !== undefined && { wasRight: stored.wasRight }) } : next;
  store(`answers:${lesson}`, { ...replies, [name]: saved });
  return saved;
}

export function clearReplies(lesson: string): void {
  store(`answers:${lesson}`, {});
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
    let hash = hashOf([promptOf(box), box.dataset.question, ...findAll(".choice > span", box).map(wordsOf)].join());
    while (taken.has(hash)) hash++;
    taken.add(hash);
    return { box, name: JSON.parse(box.dataset.question ?? "").id ?? hash.toString(36) };
  });
}
