// The kind of question that is answered with a number.

import { make, makeSVG } from "../base/dom";
import { rounded } from "../base/format";
import type { Solution } from "../messages/engine";
import { isNear, parseNumber } from "./grader";
import type { Kind } from "./kind";

export const roughly = (number: number) => rounded(Number.isInteger(number) ? number : Number(number.toPrecision(3)));

const [width, axis, margin] = [320, 46, 28];

/** A number line with a dot for each run, the answers that count as right, and the reader's own. */
function numberLine(guess: number | undefined, { number, within, text = "", values = [number] }: Solution): SVGElement {
  const all = [...values, number - within, number + within, guess ?? number];
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const x = (value: number) => margin + (high > low ? (value - low) / (high - low) : 0.5) * (width - 2 * margin);
  const piles = [...Map.groupBy(values, (value) => Math.round(x(value) / 5)).values()];
  const rise = Math.min(5, 24 / Math.max(...piles.map((pile) => pile.length)));
  const label = (value: number, y: number, words: string) => makeSVG("text", { x: x(value), y }, words);
  return makeSVG(
    "svg",
    { class: "beside", viewBox: `0 0 ${width} 72`, "aria-hidden": "true" },
    makeSVG("rect", { x: x(number - within) - 4, width: x(number + within) - x(number - within) + 8, y: 16, height: axis - 16, rx: 3 }),
    makeSVG("path", { d: `M0 ${axis}H${width}` }),
    ...piles.flatMap((pile) => pile.map((value, i) => makeSVG("circle", { cx: x(value), cy: axis - 4 - i * rise, r: 2.4 }))),
    label(number, 11, values.length > 1 ? `mean ${text}` : text),
    ...(guess === undefined
      ? []
      : [makeSVG("path", { class: "guess", d: `M${x(guess)} ${axis + 1}l5 9h-10z` }), label(guess, 69, `you: ${rounded(guess)}`)]),
  );
}

export function askNumber(): Kind {
  const input = make("input", { inputmode: "decimal", autocomplete: "off", class: "typed" });
  return {
    fields: [make("label", {}, "Your number ", input)],
    read() {
      const number = parseNumber(input.value.trim());
      if (!Number.isFinite(number)) throw new Error("Type a number, such as 12 or 2.5.");
      return String(number);
    },
    fill(answer = "") {
      input.value = answer;
    },
    explain(answer, solution) {
      if (!solution) return [];
      const guess = answer === undefined ? undefined : Number(answer);
      const { values, text, number } = solution;
      const isOff = guess !== undefined && guess !== parseNumber(text ?? "");
      const gap = !isOff
        ? ""
        : `${rounded(guess)} is ${isNear(guess, solution) ? "close enough" : guess > number ? "too high" : "too low"}. `;
      const found = values
        ? `The mean of ${values.length} runs is ${text}; they range from ${roughly(Math.min(...values))} to ${roughly(Math.max(...values))}.`
        : `It is ${text}.`;
      return [gap + found, values || isOff ? numberLine(guess, solution) : ""];
    },
    toHostValue: Number,
  };
}
