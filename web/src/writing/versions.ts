// The notice under the editor that leads to another version of the script: from another tab or browser, or the reader's own beside a link's.

import { computed, effect } from "@preact/signals-core";
import { button, find } from "../base/dom";
import { type Draft, storedDraft, storedDrafts } from "../lessons/storeddrafts";
import { challenge, challengeDraft, run } from "./currentscript";
import { discardDraft, draft, isFromLink, storedChanges } from "./drafts";

function show(chosen: Draft): void {
  draft.value = storedDraft(chosen.key) ?? chosen;
  run();
  find("#editor .cm-content").focus();
}

const link = (words: string, action: () => void) => button(words, action, { class: "link" });

function noticeFor(shown: Draft): (string | Node)[] {
  const lesson = challenge.value;
  const own = lesson && challengeDraft(lesson);
  const other = storedDrafts().find(({ versionOf }) => versionOf === shown.key);
  if (other) return ["Another tab or browser changed this script too. Both are kept. ", link("Show the other", () => show(other))];
  if (own && isFromLink(shown)) return ["This script came in a link. ", link("Go to yours", () => show(own))];
  const first = shown.versionOf && (shown.versionOf === own?.key ? own : storedDraft(shown.versionOf));
  if (!first) return [];
  const discard = () => {
    discardDraft(draft.peek() ?? shown);
    show(first);
  };
  return ["This is the other version. ", link("Back to the first", () => show(first)), " · ", link("Delete this one", discard)];
}

export function startVersions(): void {
  const identity = computed(() => draft.value && `${draft.value.key} ${isFromLink(draft.value)}`);
  effect(() => {
    storedChanges.value; // subscribes to the list
    const shown = identity.value && draft.peek();
    const notice = shown ? noticeFor(shown) : [];
    find("#versions").replaceChildren(...notice);
    find("#versions").hidden = notice.length === 0;
  });
}
