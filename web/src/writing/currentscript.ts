// The current script: which draft is in the editor, and running it.

import { computed, effect, untracked } from "@preact/signals-core";
import { ownScript, usesScript } from "../engine/script";
import { course, editorQueryOf, loadCourse, slug } from "../lessons/lessons";
import { type Draft, storedDrafts } from "../lessons/storeddrafts";
import type { Lesson, Params, Refusal, ScriptKit } from "../messages/engine";
import { raise } from "../shell/faults";
import { paramsOf } from "../state/address";
import { type Changes, changed, navigate, only, params, persistentParams } from "../state/state";
import { loadEditorAssets } from "./assets";
import { draft, linkTitle, newDraft, resumeDraft, updateDraft } from "./drafts";

/** The lesson beside the editor, if it is a challenge. */
export const challenge = computed(() => course.value?.find((lesson) => lesson.slug === slug.value && lesson.challenge));

export const challengeDraft = (lesson: Lesson): Draft =>
  resumeDraft(`challenge:${lesson.slug}`, lesson.title, lesson.challenge?.start ?? "");

export const exampleDraft = ({ name, title, text }: ScriptKit["examples"][number]): Draft => resumeDraft(`example:${name}`, title, text);

/** The draft that a link's parameters name, if they name one. */
async function namedDraft({ lesson, example }: Params): Promise<Draft | undefined> {
  const [{ examples }, lessons] = await Promise.all([loadEditorAssets(), lesson ? loadCourse().then(() => course.peek() ?? []) : []]);
  const chosen = examples.find(({ name }) => name === example);
  const page = lessons.find((page) => page.slug === lesson && page.challenge);
  if (example && !chosen)
    raise("example", { message: `example: there is no “${example}”; use ${examples.map(({ name }) => name).join(", ")}` });
  return chosen ? exampleDraft(chosen) : page && challengeDraft(page);
}

/** Opens the draft that the parameters call for, and returns its text. */
export async function draftFor(wanted: Params): Promise<string> {
  const [first] = (await loadEditorAssets()).examples.map(exampleDraft);
  const latest = storedDrafts().find(({ key }) => !key.startsWith("challenge:"));
  const chosen = (await namedDraft(wanted)) ?? draft.peek() ?? latest ?? first ?? newDraft("My script", "");
  draft.value = chosen;
  updateDraft({ ran: chosen.text });
  return chosen.text;
}

/** Finds the draft of a script that came in the address. */
async function openDraftOf(script: string): Promise<void> {
  const candidates = [await namedDraft(params.peek()), ...storedDrafts(), ...(await loadEditorAssets()).examples.map(exampleDraft)];
  // An embed's address never changes, so there a draft also matches by the text that it started from.
  const matches = (known?: Draft) => known && [known.ran, known.text, parent === window ? undefined : known.start].includes(script);
  if (script === ownScript.peek() && draft.peek()?.ran !== script) draft.value = candidates.find(matches) ?? newDraft(linkTitle, script);
}

export function followScript(): void {
  effect(() => {
    const script = ownScript.value;
    if (script !== undefined && draft.peek()?.ran !== script) untracked(() => openDraftOf(script));
  });
}

/** Brings back a challenge's own runs, if a link or a question in its text has put others in the panes. */
function withChallengeRuns(current: Params): Params {
  const lesson = challenge.peek();
  if (!lesson || usesScript(current)) return current;
  const place = only(current, (name) => ["lesson", "scene"].includes(name));
  return { ...persistentParams(), ...place, ...(current.controls && { controls: "none" }), ...paramsOf(editorQueryOf(lesson)) };
}

/** Runs the draft from its start, beside the algorithms that are there. */
export function run(changes: Changes = {}): Promise<Refusal[]> {
  const script = draft.peek()?.text ?? "";
  updateDraft({ ran: script });
  const withScript = ({ algorithm = "", ...rest }: Params) => ({
    ...rest,
    algorithm: /\bscript\b/.test(algorithm) ? algorithm : `script,${algorithm}`.replace(/,$/, ""),
  });
  return navigate(
    (current) =>
      withScript(changed("lesson" in changes ? current : withChallengeRuns(current), { step: undefined, cost: undefined, ...changes })),
    // Going back to a challenge's own runs is no edit of those on screen.
    { script, lenient: true, touched: "lesson" in changes || !challenge.peek() || usesScript(params.peek()) ? ["script"] : undefined },
  );
}
