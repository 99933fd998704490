// Which draft is in the editor, and running it.

import { computed, effect, untracked } from "@preact/signals-core";
import { ownScript } from "../engine/script";
import { course, loadCourse, slug } from "../lessons/lessons";
import type { Lesson, Params, Refusal, ScriptKit } from "../messages/engine";
import { raise } from "../shell/faults";
import { type Changes, changed, go, params } from "../state/state";
import { created, type Draft, draft, resumed, revise, stored } from "./drafts";
import { loadKit } from "./kit";

/** The lesson beside the editor, if it is a challenge. */
export const challenge = computed(() => course.value?.find((lesson) => lesson.slug === slug.value && lesson.challenge));

export const ofChallenge = (lesson: Lesson): Draft => resumed(`challenge:${lesson.slug}`, lesson.title, lesson.challenge?.start ?? "");

export const ofExample = ({ name, title, text }: ScriptKit["examples"][number]): Draft => resumed(`example:${name}`, title, text);

/** The draft that a link's parameters name, if they name one. */
async function named({ lesson, example }: Params): Promise<Draft | undefined> {
  const [{ examples }, lessons] = await Promise.all([loadKit(), lesson ? loadCourse().then(() => course.peek() ?? []) : []]);
  const [chosen, page] = [examples.find(({ name }) => name === example), lessons.find((page) => page.slug === lesson && page.challenge)];
  if (example && !chosen)
    raise("example", { message: `example: there is no “${example}”; use ${examples.map(({ name }) => name).join(", ")}` });
  return chosen ? ofExample(chosen) : page && ofChallenge(page);
}

/** Opens the draft that the parameters call for, and returns its text. */
export async function draftFor(wanted: Params): Promise<string> {
  const [first] = (await loadKit()).examples.map(ofExample);
  const latest = stored().find(({ key }) => !key.startsWith("challenge:"));
  const chosen = (await named(wanted)) ?? draft.peek() ?? latest ?? first ?? created("My script", "");
  draft.value = chosen;
  revise({ ran: chosen.text });
  return chosen.text;
}

/** Finds the draft of a script that came in the address. */
async function adopt(script: string): Promise<void> {
  const candidates = [await named(params.peek()), ...stored(), ...(await loadKit()).examples.map(ofExample)];
  // A frame's address never changes, so there the reader's work on its script is found by where it began.
  const isIt = (known?: Draft) => known && [known.ran, known.text, parent === window ? undefined : known.start].includes(script);
  if (script === ownScript.peek() && draft.peek()?.ran !== script) draft.value = candidates.find(isIt) ?? created("From a link", script);
}

export function followScript(): void {
  effect(() => {
    const script = ownScript.value;
    if (script !== undefined && draft.peek()?.ran !== script) untracked(() => adopt(script));
  });
}

/** Runs the draft from its start, beside the algorithms that are there. */
export function run(changes: Changes = {}): Promise<Refusal[]> {
  const script = draft.peek()?.text ?? "";
  revise({ ran: script });
  const withScript = ({ algorithm = "", ...rest }: Params) => ({
    ...rest,
    algorithm: /\bscript\b/.test(algorithm) ? algorithm : `script,${algorithm}`.replace(/,$/, ""),
  });
  return go((current) => withScript(changed(current, { step: undefined, cost: undefined, ...changes })), { script, lenient: true });
}
