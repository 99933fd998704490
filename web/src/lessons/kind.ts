// The interface that each kind of question implements, in a file askKIND.ts.

import type { ReadonlySignal } from "@preact/signals-core";
import type { LessonQuestion, Params, Solution } from "../messages/engine";

export type Content = (Node | string)[];

/** What a kind is given about its question. */
export interface QuestionContext {
  box: HTMLElement;
  id: string;
  question: LessonQuestion;
  /** The parameters of the question's picture, with this round's seed. */
  scene: ReadonlySignal<Params>;
  /** Whether it takes an answer now. */
  isOpen: ReadonlySignal<boolean>;
  submit(answer: string): void;
  /** Starts to follow signals once the question is made, since isOpen and submit need all of it. start returns how to stop. */
  watch(start: () => () => void): void;
}

export interface Kind {
  fields: Content;
  /** Returns what was entered, or throws what is wrong with it. A kind without it submits its own answers. */
  read?(): string;
  /** Shows an answer in the fields, or empties them. */
  fill?(answer: string | undefined): void;
  /** Compares an answer with the solution. Without an answer, it gives the solution. */
  explain(answer: string | undefined, solution: Solution | undefined): Content;
  /** The answer as it is reported to a host page. */
  toHostValue(answer: string): string | number;
  /** True if explaining a wrong answer leaves the right one to be found. */
  mayRetry?: boolean;
}
