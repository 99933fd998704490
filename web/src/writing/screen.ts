// The Write screen: its HTML, and the start of the editor and the panels around it.

import { effect } from "@preact/signals-core";
import { find, onClick } from "../base/dom";
import { typedScript } from "../engine/script";
import { screen } from "../state/state";
import { loadEditorAssets } from "./assets";
import { followScript, run } from "./currentscript";
import { draft, followOtherTabs, updateDraft } from "./drafts";
import { Editor } from "./editor";
import { startGrader } from "./grader";
import { startOutput } from "./output";
import { startPicker } from "./picker";
import { showReference } from "./reference";
import { revealRun, startReport } from "./report";
import { startVersions } from "./versions";

const markup = `
<div class="bar">
  <select id="script-choice" aria-label="Which script"></select>
  <label class="file">Open<input type="file" id="script-file" class="unseen" aria-label="Open a script file"></label>
  <button type="button" id="save-script" title="Save the script as a file">Save</button>
  <button type="button" id="reset-script" title="Back to how it began. Undo brings yours back.">Reset</button>
</div>
<div id="editor"></div>
<div id="script-fault" role="alert"></div>
<div id="prints" hidden><h3 id="printed"></h3><pre id="script-output" role="region" aria-labelledby="printed" tabindex="0"></pre></div>
<p id="versions" class="notice" role="status" hidden></p>
<p id="not-kept" class="notice" hidden>This browser will not keep your script. Save it as a file before you leave.</p>
<div id="goals" hidden><div id="goal-list"></div><p id="checked" role="status"></p></div>
<div class="bar">
  <button type="button" id="run-script" class="primary">Run</button>
  <button type="button" id="check-script" hidden>Check</button>
  <small><span id="script-status"></span><span id="editor-keys">Ctrl+Enter runs. Esc, then Tab, leaves.</span></small>
</div>`;

export async function startWriting(): Promise<void> {
  const assets = await loadEditorAssets();
  find("#writing").innerHTML = markup.replace("Ctrl", /Mac|iP/.test(navigator.platform) ? "⌘" : "Ctrl");
  // A text that came from another tab is stored already.
  const onEdit = (text: string) => text === draft.peek()?.text || updateDraft({ text });
  const editor = new Editor(find("#editor"), assets.names, { onEdit, onRun: () => run() });
  effect(() => {
    if (draft.value) editor.show(draft.value.key, draft.value.text);
  });
  effect(() => {
    find<HTMLButtonElement>("#reset-script").disabled = draft.value?.text === draft.value?.start;
  });
  effect(() => {
    typedScript.value = screen.value === "write" ? draft.value?.text : undefined;
  });
  onClick("#run-script", () => run().then(revealRun));
  onClick("#reset-script", () => editor.replace(draft.peek()?.start ?? ""));
  showReference(assets.reference);
  followScript();
  followOtherTabs();
  startVersions();
  startPicker(assets);
  startReport(editor);
  startOutput();
  startGrader(editor);
}
