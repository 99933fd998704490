// The list of scripts to choose from, and opening and saving scripts as files.

import { computed, effect } from "@preact/signals-core";
import { find, make, onClick, onFile } from "../base/dom";
import { messageOf } from "../base/format";
import { askTemporaryWorker } from "../engine/engine";
import { course, loadCourse, withLessonDefaults } from "../lessons/lessons";
import { isSolvedBy } from "../lessons/solved";
import { type Draft, isOwn, storedDraft, storedDrafts } from "../lessons/storeddrafts";
import type { ScriptKit } from "../messages/engine";
import { catalog } from "../shell/catalog";
import { download } from "../shell/sandbox";
import { type Changes, isEmbedded, navigate, params, persistentParams, problems, screen, smallCluster } from "../state/state";
import { challenge, challengeDraft, exampleDraft, run } from "./currentscript";
import { draft, newDraft, storedChanges } from "./drafts";

const isMembership = (text: string) => /^TASK\s*=\s*.membership/m.test(text);

/** The network for a script. In the membership task each node tracks every other, so it needs a small one. */
function networkOf({ text }: Draft): Changes {
  return !isMembership(text) || Number(params.peek().n) <= 64 ? {} : smallCluster;
}

/** Keeps the rivals that have the script's task, since a race with others says little. */
function rivalsOf({ text }: Draft): string {
  const usual = isMembership(text) ? "swim" : /^TASK\s*=\s*.broadcast/m.test(text) ? "broadcast-push-pull" : "fast";
  const rivals = (params.peek().algorithm ?? "").split(",").filter((name) => name !== "script");
  const fitting = rivals.filter((name) => catalog.algorithms[name]?.task === catalog.algorithms[usual]?.task);
  return ["script", ...(fitting.length === 0 && rivals.length > 0 ? [usual] : fitting)].join();
}

function open(chosen: Draft, leavesChallenge: boolean): void {
  draft.value = chosen;
  run({
    example: undefined,
    ...(leavesChallenge && { lesson: undefined, scene: undefined, algorithm: rivalsOf(chosen), ...networkOf(chosen) }),
  });
}

export async function openChallenge(lesson: string): Promise<void> {
  const opening = await withLessonDefaults({ lesson, screen: "write" });
  navigate(() => ({ ...persistentParams(), ...opening }), { lenient: true });
}

async function openFile(file: File): Promise<void> {
  try {
    // One byte past any limit is enough for the reader to refuse it.
    const { value } = await askTemporaryWorker("readScript", null, new Uint8Array(await file.slice(0, 1e6).arrayBuffer()));
    open(newDraft(file.name, value), !params.peek().lesson);
  } catch (error) {
    problems.value = [{ setting: "script", message: `${file.name}: ${messageOf(error)}. Your script stays as it was.` }];
  }
}

function save(): void {
  const { title = "", text = "" } = draft.peek() ?? {};
  const name = title.replace(/\.(py|star)$/, "").replace(/[^\p{L}\p{N}]+/gu, "-");
  download(`${name.toLowerCase()}.py`, new Blob([text], { type: "text/x-python" }));
}

function acceptDrops(): void {
  const onDrop = (event: DragEvent) => {
    const file = event.dataTransfer?.files[0];
    const isOnEditor = event.target instanceof Node && find("#writing").contains(event.target);
    if (!file || screen.peek() !== "write" || !(isOnEditor || /\.(py|star)$/i.test(file.name))) return;
    event.preventDefault();
    event.stopPropagation();
    openFile(file);
  };
  addEventListener("drop", onDrop, true);
}

export function startPicker({ examples }: ScriptKit): void {
  const select = find<HTMLSelectElement>("#script-choice");
  let actions = new Map<string, () => void>();
  const group = (label: string, entries: [Draft, () => void][]) => {
    for (const [{ key }, action] of entries) actions.set(key, action);
    const options = entries.map(([{ key, title, text, start }]) => {
      const isEdited = text !== start && !key.startsWith("own:");
      const isSolved = course.peek()?.some((lesson) => key === `challenge:${lesson.slug}` && isSolvedBy(lesson, text));
      return make("option", { value: key }, title, isSolved ? " ✓" : isEdited ? " (edited)" : "");
    });
    return options.length > 0 ? make("optgroup", { label }, ...options) : "";
  };
  const listed = computed(() => {
    const { key, text, start } = draft.value ?? {};
    return [key, text === start, challenge.value && isSolvedBy(challenge.value, text), storedChanges.value].join();
  });
  effect(() => {
    listed.value; // subscribes to only those changes of the draft that show in the list
    const current = draft.peek();
    const own = [
      ...(current && isOwn(current) ? [current] : []),
      ...storedDrafts().filter((known) => isOwn(known) && known.key !== current?.key),
    ];
    const challenges = (course.value ?? []).filter(
      (lesson) => lesson.challenge && (!isEmbedded.value || lesson.slug === params.peek().lesson),
    );
    actions = new Map([["new", () => open(newDraft("My script", ""), true)]]);
    select.replaceChildren(
      group(
        "Examples",
        examples.map(exampleDraft).map((known) => [known, () => open(latestVersionOf(known), true)]),
      ),
      group(
        "Challenges",
        challenges.map((lesson) => [
          challengeDraft(lesson),
          () => (lesson === challenge.peek() ? open(challengeDraft(lesson), false) : openChallenge(lesson.slug)),
        ]),
      ),
      group(
        "Yours",
        own.map((known) => [known, () => open(latestVersionOf(known), true)]),
      ),
      make("option", { value: "new" }, "New script…"),
    );
    select.value = current?.key ?? "";
  });
  select.addEventListener("change", () => actions.get(select.value)?.());
  onFile("#script-file", openFile);
  onClick("#save-script", save);
  acceptDrops();
  loadCourse();
}

/** The stored version of a listed draft, which another tab may have changed since the list was made. */
const latestVersionOf = (listed: Draft): Draft => storedDraft(listed.key) ?? listed;
