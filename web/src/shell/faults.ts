// Faults: the errors and notices at the top of the page. Each has a topic, and a new fault replaces the last of its topic.

import { computed, effect, signal } from "@preact/signals-core";
import { button, find, make } from "../base/dom";
import { messageOf } from "../base/format";

interface Fault {
  message: string;
  /** Without it, the fault is a notice that the page can live with. */
  retry?: () => void;
}

const faults = signal<Record<string, Fault>>({});

/** The message of a fault that needs a retry, if there is one. */
export const blockingFault = computed(() => Object.values(faults.value).find((fault) => fault.retry)?.message);

export function raise(topic: string, fault: Fault): void {
  faults.value = { ...faults.peek(), [topic]: fault };
}

/** Runs work until it succeeds, asking before each new try. */
export async function withRetry<T>(what: string, work: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      const message = `${what} could not be loaded (${messageOf(error)}).`;
      await new Promise<void>((retry) => raise(what, { message, retry }));
    }
  }
}

export function clear(topic: string): void {
  const { [topic]: cleared, ...others } = faults.peek();
  if (cleared) faults.value = others;
}

function retryAll(): void {
  for (const [topic, fault] of Object.entries(faults.peek())) {
    if (!fault.retry) continue;
    clear(topic);
    fault.retry();
  }
}

export function showFaults(): void {
  effect(() => {
    const all = Object.values(faults.value);
    const blocking = all.filter((fault) => fault.retry).map((fault) => fault.message);
    const notices = all.filter((fault) => !fault.retry).map((fault) => make("p", { class: "notice" }, fault.message));
    if (blocking.length > 0) {
      notices.unshift(make("p", { class: "problem" }, `${blocking[0]} Your settings are kept. `, button("Try again", retryAll)));
    }
    find("#faults").replaceChildren(...notices);
  });
}
