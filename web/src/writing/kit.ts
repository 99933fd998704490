import type { ScriptKit } from "../messages/engine";
import { withRetry } from "../shell/faults";
import { loadText, once } from "../shell/packs";

export const loadKit = once((): Promise<ScriptKit> => withRetry("The examples", async () => JSON.parse(await loadText("scripts"))));
