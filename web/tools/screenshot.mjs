// Takes the pictures in the README and the docs: `make screenshots`.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/browser.mjs";
import { dist, root, startHost } from "../tests/host.mjs";

const host = await startHost({ "/": join(dist, "site") });
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });

/** Solves the guided lesson, so that the picture spoils no challenge, and pauses at a step where the script is ahead. */
async function solve() {
  await page
    .getByRole("textbox", { name: "Script" })
    .fill(readFileSync(join(root, "internal/site/lesson/testdata/solutions/first-script.py"), "utf8"));
  await page.click("#check-script");
  await page.waitForSelector("#goals[data-passed=true]");
  await page.locator("#scrub").fill("6");
  await page.waitForSelector("#stage[data-settled]");
}

for (const [name, query] of [
  ["compare", "seed=10&step=9"],
  ["close-up", "scene=1&step=2&autoplay=0"],
  ["calls", "scene=3&step=end&autoplay=0"],
  ["lesson", "lesson=failures&scene=3&theme=dark"],
  ["write", "lesson=first-script"],
]) {
  await page.setViewportSize(query.includes("scene") ? { width: 1366, height: 650 } : { width: 1440, height: 900 });
  await page.goto(`${host.origin}/?${query}`);
  await page.waitForSelector("[data-picture=live] #stage[data-settled]");
  if (name === "compare") await page.waitForSelector("#charts .plot > svg");
  if (name === "write") await solve();
  await page.screenshot({ path: join(root, `docs/images/${name}.png`) });
}

// The page exports the race in the opening as a GIF. The Save button is hidden there, but a dispatched click works.
await page.setViewportSize({ width: 1300, height: 580 });
await page.goto(`${host.origin}/?scene=2&step=0&autoplay=0&speed=2`);
await page.addStyleTag({ content: ".pane { padding-inline: 0.75rem !important }" });
await page.waitForSelector("[data-picture=live] #stage[data-settled]");
await page.dispatchEvent("#save", "click");
const [download] = await Promise.all([page.waitForEvent("download", { timeout: 0 }), page.click("#save-gif")]);
await download.saveAs(join(root, "docs/images/race.gif"));

await browser.close();
host.close();
