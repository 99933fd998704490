// Which script solved each challenge, and under which goals.

import { fingerprintOf } from "../base/revision";
import { recall, store } from "../base/storage";
import type { Lesson } from "../messages/engine";
import { storedDraft } from "./storeddrafts";

export interface Pass {
  /** The fingerprint of the script that passed. */
  script: string;
  /** The script itself, unless a course system had no room for it. */
  text?: string;
  /** Rises with each pass. */
  count: number;
}

/** A challenge's latest pass under each set of goals, by the fingerprint of the goals. */
type Passes = Record<string, Pass>;

const passesIn = (value: unknown): Passes =>
  Object.fromEntries(Object.entries(value ?? {}).filter(([, pass]) => typeof pass?.script === "string" && Number.isInteger(pass.count)));

export function mergePasses(first: unknown, second: unknown): Passes {
  const merged = passesIn(first);
  for (const [goals, pass] of Object.entries(passesIn(second))) {
    const known = merged[goals];
    if (!known || (pass.count - known.count || Number(known.text === undefined)) > 0) merged[goals] = pass;
  }
  return merged;
}

function goalsOf({ challenge }: Lesson): string {
  const { settings, runs, goals, task, until } = challenge?.rules ?? {};
  const graded = Object.entries(settings ?? {}).filter(([name]) => name !== "algorithm"); // which only names a rival to show
  return fingerprintOf(JSON.stringify([graded.sort(), runs, goals, task, until]));
}

/** Earlier releases stored only the names of solved challenges. Such a pass is tied to the script and goals that are first seen with it. */
function passesOf(lesson: Lesson): Passes {
  const { slug } = lesson;
  const [passes, names] = [passesIn(recall(`passed:${slug}`)), recall("solved")];
  if (Object.keys(passes).length > 0 || !lesson.challenge || !Array.isArray(names) || !names.includes(slug)) return passes;
  const migrated = { [goalsOf(lesson)]: { script: fingerprintOf(storedDraft(`challenge:${slug}`)?.ran ?? ""), count: 0 } };
  store(`passed:${slug}`, migrated);
  return migrated;
}

/** The reader's pass under the challenge's present goals. */
export const passOf = (lesson: Lesson): Pass | undefined => passesOf(lesson)[goalsOf(lesson)];

/** Whether the reader solved the challenge, but only under goals that it no longer has. */
export const haveGoalsChanged = (lesson: Lesson): boolean => !passOf(lesson) && Object.keys(passesOf(lesson)).length > 0;

export const isSolvedBy = (lesson: Lesson, text: string | undefined): boolean =>
  text !== undefined && passOf(lesson)?.script === fingerprintOf(text);

export function markSolved(lesson: Lesson, text: string): void {
  const pass = { script: fingerprintOf(text), text, count: 1 + (passOf(lesson)?.count ?? 0) };
  store(`passed:${lesson.slug}`, { ...passesOf(lesson), [goalsOf(lesson)]: pass });
}
