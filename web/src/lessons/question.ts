// One question. It takes an answer, grades it, and only then shows the run and the explanation.

import { computed, effect, type Signal } from "@preact/signals-core";
import { button, find, findAll, make } from "../base/dom";
import { messageOf } from "../base/format";
import { paramsOf, queryOf } from "../state/address";
import { askCalls } from "./askcalls";
import { askChoice } from "./askchoice";
import { askNode } from "./asknode";
import { askNumber } from "./asknumber";
import { askWords } from "./askwords";
import { dataOf, isRightAnswer, isRightFirst } from "./grader";
import { holdRunsWhile } from "./hold";
import type { Kind, QuestionContext } from "./kind";
import type { Reply } from "./replies";
import { runLinks, showRuns } from "./runlinks";
import { revealEnd } from "./scroll";

const kinds: Record<string, (context: QuestionContext) => Kind> = {
  choice: askChoice,
  number: askNumber,
  node: askNode,
  calls: askCalls,
  words: askWords,
};

/** Attributes for the page's own text, which is English within a lesson of any language. */
const english = { lang: "en", dir: "ltr" };

/** Returns the cleanups to run when the lesson is left. onChange is called for each fresh seed, and with the details of each answer. */
export function startQuestion(box: HTMLElement, id: string, reply: Signal<Reply>, onChange: (details?: object) => void): (() => void)[] {
  const { question, solutions } = dataOf(box);
  const wasRightFirst = () => isRightFirst(box, reply.peek());
  const [prompt, afterwards] = [find(":scope > .prompt", box), find(":scope > .afterwards", box)];
  const explanation = box.nextElementSibling?.matches("details.answer") ? (box.nextElementSibling as HTMLDetailsElement) : undefined;
  const isPrediction = box.matches(".predict");

  const seedIndex = computed(() => reply.value.round % (question.seeds?.length ?? 1));
  const seed = computed(() => question.seeds?.[seedIndex.value]);
  const solution = computed(() => solutions[seedIndex.value]);
  const scene = computed(() => ({ ...paramsOf(question.scene ?? ""), ...(seed.value !== undefined && { seed: String(seed.value) }) }));
  const isRight = computed(() =>
    reply.value.answer === undefined ? undefined : isRightAnswer(question, reply.value.answer, solution.value),
  );
  const hasReplied = computed(() => reply.value.answer !== undefined || reply.value.gaveUp === true);
  // An answer that is not graded can be changed.
  const isOpen = computed(() => !reply.value.gaveUp && (isRight.value === undefined || (!isRight.value && kind.mayRetry === true)));

  const cleanups: (() => void)[] = [];
  const watch = (start: () => () => void) => queueMicrotask(() => cleanups.push(start()));
  const kind: Kind = (kinds[question.kind] ?? askWords)({ box, id, question, scene, isOpen, submit, watch });
  const verdict = make("div", { class: "verdict", role: "status", tabindex: -1, ...(question.kind !== "choice" && english) });
  const check = button(isPrediction ? "Predict" : "Answer", enter, { class: "primary" });
  const giveUp = button(explanation || solutions.length > 0 ? "Show me" : "Skip", () => submit(undefined), { class: "link" });
  const again = button("Try a fresh seed", nextRound);
  const form = make("div", { class: "reply", role: "group", "aria-labelledby": id, ...english }, ...kind.fields, check, giveUp);
  prompt.id = id;
  afterwards.before(form, verdict);
  afterwards.after(again);

  function enter(): void {
    try {
      if (isOpen.peek() && kind.read) submit(kind.read());
    } catch (error) {
      verdict.dataset.mark = "";
      verdict.replaceChildren(messageOf(error));
    }
  }

  function submit(answer: string | undefined): void {
    const { round, tries } = reply.peek();
    const isFirst = !hasReplied.peek();
    const hadFocus = box.contains(document.activeElement);
    const wasRight =
      tries + round === 0 ? answer !== undefined && isRightAnswer(question, answer, solution.peek()) === true : wasRightFirst();
    reply.value = answer === undefined ? { round, tries, wasRight, gaveUp: true } : { round, tries: tries + 1, wasRight, answer };
    const hostValue = answer === undefined ? null : kind.toHostValue(answer);
    onChange({ kind: question.kind, answer: hostValue, correct: isRight.peek() ?? null, attempt: tries + 1, seed: seed.peek() ?? null });
    if (hadFocus && !isOpen.peek()) verdict.focus({ preventScroll: true });
    revealEnd(box, verdict);
    const [run] = runLinks(afterwards);
    if (isFirst && run && kind.read) showRuns(paramsOf(run.search), run);
  }

  function nextRound(): void {
    reply.value = { round: reply.peek().round + 1, tries: reply.peek().tries, wasRight: wasRightFirst() };
    onChange();
    const [picture] = runLinks(prompt).slice(-1);
    if (question.scene || picture) showRuns(question.scene ? scene.peek() : paramsOf(picture?.search ?? ""), picture);
    find("input", form).focus({ preventScroll: true });
  }

  // There is no <form>, which a sandbox would not let submit.
  box.addEventListener("keydown", ({ key, target, isComposing }) => {
    if (key === "Enter" && target instanceof HTMLInputElement && !isComposing) enter();
  });

  function showVerdict(): void {
    verdict.dataset.mark = isRight.value === undefined ? "" : isRight.value ? "right" : "wrong";
    if (!hasReplied.value) {
      for (const row of findAll(".choice", box)) delete row.dataset.mark;
      verdict.replaceChildren();
      return;
    }
    const noted = explanation ? "Compare yours with the answer below." : "Your answer is noted.";
    const opening = reply.value.gaveUp
      ? ""
      : isRight.value === undefined
        ? make("span", english, noted)
        : make("b", english, isRight.value ? "Right." : "Not quite.");
    const others = (reply.value.others ?? []).map((text) =>
      make("p", {}, make("span", english, "In another tab or browser you wrote: "), make("q", {}, text)),
    );
    verdict.replaceChildren(opening, opening && " ", ...kind.explain(reply.value.answer, solution.value), ...others);
  }

  const holdsRuns = question.kind === "node" || (isPrediction && runLinks(afterwards).length > 0);
  if (holdsRuns) cleanups.push(holdRunsWhile(box, () => !hasReplied.value));
  cleanups.push(
    effect(showVerdict),
    effect(() => {
      kind.fill?.(reply.value.answer);
      for (const field of findAll<HTMLInputElement>("input, textarea", box)) field.disabled = !isOpen.value;
      check.hidden = !isOpen.value || !kind.read;
      giveUp.hidden = !isOpen.value || (hasReplied.value && isRight.value === undefined);
      again.hidden = !hasReplied.value || (question.seeds?.length ?? 0) < 2;
      afterwards.hidden = !hasReplied.value;
      box.dataset.state = !hasReplied.value ? "asked" : isOpen.value && isRight.value === false ? "retry" : "answered";
      if (explanation)
        Object.assign(explanation, { hidden: !hasReplied.value, open: hasReplied.value && (!isOpen.value || isRight.value === undefined) });
      for (const link of seed.value === undefined ? [] : runLinks(box))
        link.href = queryOf({ ...paramsOf(link.search), seed: String(seed.value) });
    }),
  );
  return cleanups;
}
