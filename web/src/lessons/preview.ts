// Keeps the page in step with gossiplab serve --lessons.

import { find, make } from "../base/dom";
import { loadText } from "../shell/packs";
import { course } from "./lessons";

const askEvery = 500;

export function startPreview(meta: HTMLMetaElement): void {
  const report = make("div", { id: "lesson-mistakes", role: "alert" });
  find("#course").before(report);
  let shown = "";

  async function ask(): Promise<void> {
    const { version, mistakes }: { version: string; mistakes: string[] } = await (await fetch("preview.json")).json();
    if (mistakes.join() !== shown) {
      shown = mistakes.join();
      const list = make("ul", {}, ...mistakes.map((mistake) => make("li", {}, mistake)));
      report.replaceChildren(...(shown ? [make("b", {}, "Your latest changes appear once these are mended:"), list] : []));
    }
    if (version !== meta.content) {
      course.value = JSON.parse(await loadText("lessons"));
      meta.content = version;
    }
  }
  // The server may be stopped and started again.
  const keepAsking = () =>
    ask()
      .catch(() => {})
      .then(() => setTimeout(keepAsking, askEvery));
  keepAsking();
}
