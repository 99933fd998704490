// CodeMirror, set up for scripts.

import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { localCompletionSource, pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, HighlightStyle, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { drawSelection, EditorView, highlightActiveLineGutter, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Name } from "../messages/engine";
import { completionSource } from "./completion";

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--soft)", fontStyle: "italic" },
  { tag: tags.keyword, color: "var(--election)" },
  { tag: tags.string, color: "var(--memory)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--push-pull)" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: "var(--fast)" },
  { tag: tags.function(tags.definition(tags.variableName)), color: "var(--fast)", fontWeight: "700" },
]);

interface Handlers {
  onEdit(text: string): void;
  onRun(): void;
}

export class Editor {
  private readonly view: EditorView;
  /** Each script keeps its own cursor and its own steps to undo. */
  private readonly states = new Map<string, EditorState>();
  private key = "";

  constructor(
    parent: Element,
    private readonly names: Name[],
    private readonly handlers: Handlers,
  ) {
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Shows a script. A new text for the one that is shown comes from another tab, and can be undone. */
  show(key: string, text: string): void {
    if (key === this.key) {
      if (this.view.state.toText(text).toString() !== this.text) this.replace(text);
      return;
    }
    this.states.set(this.key, this.view.state);
    const known = this.states.get(key);
    this.key = key;
    this.view.setState(known?.doc.toString() === text ? known : EditorState.create({ doc: text, extensions: this.extensions() }));
  }

  /** Replaces the text in a step that can be undone. */
  replace(text: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text }, annotations: isolateHistory.of("full") });
  }

  /** Marks a line, counted from 1, or none for 0. */
  mark(line: number, message: string): void {
    const { state } = this.view;
    const at = line > 0 ? state.doc.line(Math.min(line, state.doc.lines)) : undefined;
    const indent = at ? at.text.length - at.text.trimStart().length : 0;
    this.view.dispatch(setDiagnostics(state, at ? [{ from: at.from + indent, to: at.to, severity: "error", message }] : []));
    // CodeMirror's scrollIntoView would scroll a host page too.
    if (at) this.view.scrollDOM.scrollTop = this.view.lineBlockAt(at.from).top - this.view.scrollDOM.clientHeight / 2;
  }

  goTo(line: number): void {
    const { doc } = this.view.state;
    this.view.dispatch({ selection: { anchor: doc.line(Math.min(line, doc.lines)).to } });
    this.view.focus();
  }

  private extensions() {
    const run = () => {
      this.handlers.onRun();
      return true;
    };
    return [
      lineNumbers(),
      highlightActiveLineGutter(),
      history(),
      drawSelection(),
      indentOnInput(),
      indentUnit.of("    "),
      bracketMatching(),
      closeBrackets(),
      pythonLanguage,
      syntaxHighlighting(colours),
      autocompletion({ override: [completionSource(this.names), localCompletionSource], icons: false }),
      placeholder("Type your script here"),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Script", "aria-describedby": "editor-keys", tabindex: "0" }),
      keymap.of([
        { key: "Mod-Enter", run },
        { key: "Tab", run: acceptCompletion },
        indentWithTab,
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) this.handlers.onEdit(this.text);
      }),
    ];
  }
}
