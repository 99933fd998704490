// Grading: whether an answer to a question is right.

import type { LessonQuestion, Solution } from "../messages/engine";
import type { Reply } from "./replies";

/** Reads 1,000 and 1 000 as a thousand, and 2,5 as two and a half. */
export function parseNumber(text: string): number {
  const isGrouped = /^-?[1-9]\d{0,2}([,\s]\d{3})+(\.\d+)?$/.test(text);
  const plain = isGrouped ? text.replace(/[,\s]/g, "") : text.replace(",", ".");
  return /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
}

/** The number as it is shown is right too, however small the margin. */
export const isNear = (guess: number, { number, within, text = "" }: Solution): boolean =>
  Math.abs(guess - number) <= within * (1 + 1e-9) || guess === parseNumber(text);

export function dataOf(box: HTMLElement): { question: LessonQuestion; solutions: Solution[] } {
  const solutions = JSON.parse(box.querySelector<HTMLDataElement>(":scope > .solutions")?.value ?? "[]");
  return { question: JSON.parse(box.dataset.question ?? ""), solutions };
}

/** Returns undefined if there is no solution to grade by. Placed calls are always right, as they are submitted only at their goal. */
export function isRightAnswer({ kind }: LessonQuestion, answer: string, solution: Solution | undefined): boolean | undefined {
  if (kind === "calls") return true;
  return kind === "number" ? solution && isNear(Number(answer), solution) : solution?.right?.includes(Number(answer));
}

export function isGraded(box: HTMLElement): boolean {
  const { question, solutions } = dataOf(box);
  return question.kind === "calls" || solutions.length > 0;
}

/** Whether the first try was right. For a stored reply that lacks wasRight, that is known only if it had a single try. */
export function isRightFirst(box: HTMLElement, { wasRight, tries, round, answer }: Reply): boolean {
  const { question, solutions } = dataOf(box);
  return wasRight ?? (tries === 1 && answer !== undefined && isRightAnswer(question, answer, solutions[round % solutions.length]) === true);
}
