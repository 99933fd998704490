// Loads what the editor offers: the example scripts, the reference, and the names to complete.

import type { ScriptKit } from "../messages/engine";
import { withRetry } from "../shell/faults";
import { loadText, once } from "../shell/packs";

export const loadEditorAssets = once(
  (): Promise<ScriptKit> => withRetry("The examples", async () => JSON.parse(await loadText("scripts"))),
);
