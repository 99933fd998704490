// The kind of question that is answered in free text, and is not graded.

import { make } from "../base/dom";
import type { Kind } from "./kind";

export function askWords(): Kind {
  const input = make("textarea", {
    rows: 2,
    maxlength: 2000,
    class: "typed",
    "aria-label": "Your answer",
    placeholder: "A sentence will do",
  });
  return {
    fields: [input],
    read() {
      if (input.value.trim() === "") throw new Error("Write something first.");
      return input.value.trim();
    },
    fill(answer = "") {
      input.value = answer;
    },
    explain: () => [],
    toHostValue: String,
  };
}
