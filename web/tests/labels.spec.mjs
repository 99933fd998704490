import config from "../playwright.config.mjs";
import { expect, frames, picture, results, revisit, settled, slow, test } from "./lab.mjs";

// A reader's Chromium repaints only the parts of a tile that have changed, which the other tests turn off.
const { launchOptions } = config.use;
test.use({ launchOptions: { ...launchOptions, args: launchOptions.args.filter((flag) => flag !== "--disable-partial-raster") } });

test("labels that are removed leave no trace in a screenshot", slow, async ({ page, open }) => {
  await open("n=20&step=0");
  await settled(page);
  // Black in place of the picture shows every trace of the labels' white outlines.
  await page
    .frameLocator("#picture")
    .locator("html")
    .evaluate((html) => {
      html.style.background = "black";
      html.querySelector("canvas").style.opacity = 0;
    });
  await frames(page, 5);
  await revisit(page, "algorithm=fast,memory&failures=2&n=120&walk=2&node=5&step=5");
  await results(page);
  const afterRemoval = await picture(page);
  for (const visibility of ["hidden", "visible"]) {
    await page.locator("#panes").evaluate((panes, value) => panes.style.setProperty("visibility", value), visibility);
    await frames(page, 3);
  }
  expect(afterRemoval.equals(await picture(page)), "it equals a picture that is repainted whole").toBe(true);
});
