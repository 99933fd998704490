// Takes the README's pictures: `make screenshots`.

import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/browser.mjs";
import { dist, root, startHost } from "../tests/host.mjs";

const host = await startHost({ "/": join(dist, "site") });
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
for (const [name, query] of [
  ["compare", "seed=10&step=9"],
  ["close-up", "algorithm=push-pull&n=8&step=2"],
  ["lesson", "lesson=failures&algorithm=memory&seed=2&failures=50&view=tree&step=42&theme=dark"],
  ["write", "lesson=cross-the-barbell&step=9"],
]) {
  await page.goto(`${host.origin}/?${query}`);
  await page.waitForSelector("#stage[data-settled]");
  await page.waitForSelector("#charts .plot > svg");
  await page.screenshot({ path: join(root, `docs/images/${name}.png`) });
}
await browser.close();
host.close();
