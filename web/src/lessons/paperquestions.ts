// The questions of a lesson as one page. Each has room for its reply, and a fold-out with all that would give the answer away.

import { findAll, make } from "../base/dom";
import type { Solution } from "../messages/engine";
import { paramsOf } from "../state/address";
import { explainNode } from "./asknode";
import { askNumber, roughly } from "./asknumber";
import { dataOf } from "./grader";
import type { Content } from "./kind";
import { runLinks } from "./runlinks";

const english = { lang: "en", dir: "ltr" };

/** What stands at the start of each line to write on, for every kind of question but a choice. */
const blanks: Record<string, string[]> = {
  number: ["Your number:"],
  node: ["The number of your node:"],
  calls: ["Your calls in order, such as 0→1:", ""],
  words: ["Your answer:", "", ""],
};

/** The right answer, in the words of the live question where it has any. */
function rightAnswer(box: HTMLElement, kind: string, solution: Solution | undefined, explanation: Content): Content {
  if (kind === "calls") {
    const links = explanation.flatMap((part) => (part instanceof Element ? runLinks(part) : []));
    const calls = links.map(({ search }) => paramsOf(search).placed).find(Boolean);
    return calls ? [`For example: ${calls.replaceAll("-", "→").replace(/[+ ]/g, ", ")}.`] : [];
  }
  if (!solution) return [];
  if (kind === "node") return explainNode(undefined, solution);
  if (kind === "number") {
    const { number, within } = solution;
    const [found = ""] = askNumber().explain(undefined, solution);
    const [low, high] = [number - within, number + within];
    const isRange = Number.isInteger(number) ? within >= 1 : within > 0;
    return [found, isRange ? ` Anything from ${roughly(low)} to ${roughly(high)} is right.` : ""];
  }
  const choices = findAll(":scope > .choices > .choice > span", box).filter((_, i) => solution.right?.includes(i));
  for (const words of choices) words.parentElement?.classList.add("right");
  return choices.flatMap((words, i) => [i > 0 ? " / " : "", words.cloneNode(true)]);
}

/** What a live lesson shows only after the reply: the explanation, and in a scene the rest of its text. */
function heldBackBy(box: HTMLElement): Element[] {
  const held: Element[] = [];
  const sceneFigure = box.closest(".scene")?.querySelector("a.figure");
  for (let next = box.nextElementSibling; next && !next.matches("[data-question]"); next = next.nextElementSibling) {
    const isExplanation = next === box.nextElementSibling && next.matches("details.answer");
    if (isExplanation) held.push(...findAll(":scope > :not(summary)", next));
    else if (box.matches(".scene > *") && !next.contains(sceneFigure ?? null)) held.push(next);
  }
  return held;
}

export function putOnPaper(box: HTMLElement): void {
  const { question, solutions } = dataOf(box);
  for (const words of blanks[question.kind] ?? []) box.append(make("div", { class: "blank", ...english }, words));

  const explanation = [...findAll(":scope > .afterwards > *", box), ...heldBackBy(box)];
  const right = rightAnswer(box, question.kind, solutions[0], explanation);
  if (right.length + explanation.length === 0) return;
  const given = box.nextElementSibling?.matches("details.answer") ? box.nextElementSibling : undefined;
  const answer = given ?? make("details", { class: "answer" }, make("summary", english, "Answer"));
  const solution = make("p", { class: "solution", ...(question.kind !== "choice" && english) }, ...right);
  answer.append(right.length > 0 ? solution : "", ...explanation);
  box.after(answer);
}
