// The model-based test of storage and SCORM, which needs no browser. WALK_ACTIONS and WALK_SEED set its length and its seed.

import { test } from "@playwright/test";
import { walk } from "./students/walk.mjs";
import { compilePage } from "./students/world.mjs";

const [actions, seed] = [Number(process.env.WALK_ACTIONS || 200), Number(process.env.WALK_SEED || 1)];

for (const [title, setting] of Object.entries({
  "two tabs of a site": { isPackage: false, slots: [0, 1] },
  "one tab of a package, with commits that fail": { isPackage: true, slots: [0] },
  "two browsers with two tabs each, with commits that fail": { isPackage: true, slots: [0, 1, 2, 3] },
}))
  test(`no work is lost in ${title}`, async () => {
    test.setTimeout(60_000 + 100 * actions);
    await walk(await compilePage(), { ...setting, actions, seed });
  });
