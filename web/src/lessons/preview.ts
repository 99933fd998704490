// Live reload for authors: polls `gossiplab serve --lessons` for changed lessons and their mistakes.

import { find, make } from "../base/dom";
import { loadText } from "../shell/packs";
import { course } from "./lessons";

const pollInterval = 500;

export function startPreview(meta: HTMLMetaElement): void {
  const report = make("div", { id: "lesson-mistakes", role: "alert" });
  find("#course").before(report);
  let shown = "";

  async function poll(): Promise<void> {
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
  const keepPolling = () =>
    poll()
      .catch(() => {})
      .then(() => setTimeout(keepPolling, pollInterval));
  keepPolling();
}
