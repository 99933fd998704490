// The multiple-choice kind of question.

import { find, findAll, make } from "../base/dom";
import type { Kind, QuestionContext } from "./kind";

export function askChoice({ box, id }: QuestionContext): Kind {
  const list = find(":scope > .choices", box);
  const choices = findAll(":scope > .choice", list).map((row, i) => {
    const [words, input] = [find("span", row), make("input", { type: "radio", name: id, value: i })];
    const feedback = row.querySelector(":scope > .feedback");
    row.replaceChildren(make("label", {}, input, words));
    return { row, words, input, feedback };
  });
  list.role = "radiogroup";
  list.setAttribute("aria-labelledby", id);
  return {
    fields: [],
    mayRetry: true,
    read() {
      const chosen = choices.find(({ input }) => input.checked);
      if (!chosen) throw new Error("Choose one first.");
      return chosen.input.value;
    },
    fill(answer) {
      for (const { input } of choices) input.checked = input.value === answer;
    },
    explain(answer, solution) {
      const shown = answer === undefined ? (solution?.right ?? []) : [Number(answer)];
      for (const [i, { row }] of choices.entries())
        if (solution && shown.includes(i)) row.dataset.mark = solution.right?.includes(i) ? "right" : "wrong";
      if (answer !== undefined) return [choices[Number(answer)]?.feedback ?? ""];
      return shown.map((i) => make("p", {}, "The answer: ", choices[i]?.words.cloneNode(true) ?? ""));
    },
    toHostValue: (answer) => choices[Number(answer)]?.words.textContent?.trim() ?? "",
  };
}
