// Autocompletion in the script editor.

import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { Name } from "../messages/engine";

const keywords = "me call math len range min max and break continue def elif else for if in not or pass return while None True False".split(
  " ",
);

/** Offers what follows `me.` or `call.`, and elsewhere the functions and keywords. */
export function completionSource(names: Name[]): CompletionSource {
  const offered = (owner: string): Completion[] =>
    names.flatMap(({ name, parameters: detail, doc }) => {
      const label = name.slice(name.indexOf(".") + 1);
      return name === owner + label ? { label, detail, info: doc, apply: detail === "()" ? `${label}()` : label } : [];
    });
  return (context) => {
    const typed = context.matchBefore(/[\w.]*/)?.text ?? "";
    const isProse = /String|Comment/.test(syntaxTree(context.state).resolveInner(context.pos, -1).name);
    if (isProse || (!typed && !context.explicit) || /^\d/.test(typed)) return null;
    const owner = typed.slice(0, typed.lastIndexOf(".") + 1);
    const options = [...offered(owner), ...(owner ? [] : keywords.map((label) => ({ label })))];
    return { from: context.pos - typed.length + owner.length, options, validFor: /^\w*$/ };
  };
}
