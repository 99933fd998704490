import { computed, effect } from "@preact/signals-core";
import { find, findAll, make, onClick } from "../base/dom";
import { slug } from "../lessons/lessons";
import { startChecking } from "./checking";
import { followScript, run } from "./choosing";
import { draft, revise } from "./drafts";
import { Editor } from "./editor";
import { loadKit } from "./kit";
import { startPicker } from "./picker";
import { startReport } from "./report";

const markup = `
<div class="bar">
  <select id="script-choice" aria-label="Which script"></select>
  <label class="file">Open<input type="file" id="script-file" class="unseen" aria-label="Open a script file"></label>
  <button type="button" id="save-script" title="Save the script as a file">Save</button>
  <button type="button" id="reset-script" title="Back to how it began. Undo brings yours back.">Reset</button>
</div>
<div id="editor"></div>
<div id="script-fault" role="alert"></div>
<pre id="script-output" role="region" aria-label="What the script printed" tabindex="0" hidden></pre>
<p id="not-kept" class="notice" hidden>This browser will not keep your script. Save it as a file before you leave.</p>
<div id="goals" hidden><div id="goal-list"></div><p id="checked" role="status"></p></div>
<div class="bar">
  <button type="button" id="run-script" class="primary">Run</button>
  <button type="button" id="check-script" hidden>Check</button>
  <small><span id="script-status"></span><span id="editor-keys">Ctrl+Enter runs. Esc, then Tab, leaves.</span></small>
</div>`;

/** Shows each part of the reference folded, beside a lesson that needs the room. */
function showReference(html: string): void {
  const body = make("div");
  body.innerHTML = html; // the site builder's own
  const reference = make("section", { id: "reference", class: "prose", "aria-label": "Reference" }, make("h2", {}, "Reference"));
  let part = reference.appendChild(make("details", {}, make("summary", {}, "A whole script")));
  for (const element of [...body.children]) {
    if (element.tagName === "H3") part = reference.appendChild(make("details", {}, make("summary", {}, element.textContent)));
    else part.append(element);
  }
  find("#side").append(reference);
  const hasLesson = computed(() => slug.value !== "");
  effect(() => {
    find("#lab").classList.toggle("taught", hasLesson.value);
    for (const fold of findAll<HTMLDetailsElement>("details", reference).slice(1, 2)) fold.open = !hasLesson.value;
  });
}

export async function startWriting(): Promise<void> {
  const kit = await loadKit();
  find("#writing").innerHTML = markup.replace("Ctrl", /Mac|iP/.test(navigator.platform) ? "⌘" : "Ctrl");
  const editor = new Editor(find("#editor"), kit.names, { onEdit: (text) => revise({ text }), onRun: () => run() });
  const key = computed(() => draft.value?.key);
  effect(() => {
    if (key.value) editor.show(key.value, draft.peek()?.text ?? "");
  });
  effect(() => {
    find<HTMLButtonElement>("#reset-script").disabled = draft.value?.text === draft.value?.start;
  });
  onClick("#run-script", () => run());
  onClick("#reset-script", () => editor.replace(draft.peek()?.start ?? ""));
  showReference(kit.reference);
  followScript();
  startPicker(kit);
  startReport(editor);
  startChecking();
}
