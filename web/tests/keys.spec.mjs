// What a figure says about its pictures: the phase of each pane, and a key for each symbol.

import { expectWhollySeen, laptop, measure, phone } from "./clutter.mjs";
import { expect, recordsFor, results, settled, sharing } from "./lab.mjs";

const race = "algorithm=push-pull,fast,memory&n=1000&seed=10&controls=algorithm,n";
const keys = (page) => page.locator("#legend [data-key]:visible");

const layoutOf = (page) =>
  page.locator(".place, .figures, #legend, #timeline").evaluateAll((parts) => parts.map((part) => part.getBoundingClientRect().toJSON()));

for (const [size, form] of [
  [laptop, ""],
  [{ width: 800, height: 560 }, "&embed=1"],
  [phone, ""],
]) {
  sharing(`at ${size.width}×${size.height} a race names its phases and symbols, and nothing moves`, async ({ page, open }) => {
    await page.setViewportSize(size);
    await open(`${race}&step=0${form}`);
    await results(page);
    await settled(page);
    const layout = await layoutOf(page);
    for (const [step, phases] of [
      ["2", ["Everyone exchanges", "Push", "Tree grows"]],
      ["22", ["Done in 11 steps", "Short broadcast", "Stragglers join"]],
      ["25", ["Done in 11 steps", "Random walks", "Gathering"]],
      ["50", ["Done in 11 steps", "Done in 42 steps", "Broadcast"]],
    ]) {
      await page.locator("#scrub").fill(step);
      await expect(page.locator(".status")).toHaveText(phases);
      await expect(keys(page)).toHaveText(["random walk", "pushing", "leader", "token", "tree link"]);
      expect(await layoutOf(page)).toEqual(layout);
      expect(await page.locator(".status").evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth))).toEqual([]);
    }
    await expectWhollySeen(page.locator(".status, .place"), keys(page));
    expect((await page.locator("#legend").boundingBox()).height).toBeLessThan(30);
    expect(await measure(page)).toMatchObject({ scrolls: false });
  });
}

sharing("a figure has no key until a slider brings a symbol, and then the picture stays in place", async ({ page, open }) => {
  await open("algorithm=push-pull&n=1000&controls=loss&step=3");
  await results(page);
  await settled(page);
  await expect(keys(page)).toHaveCount(0);
  const layout = await layoutOf(page);
  await page.locator("#slide-loss").press("ArrowRight");
  await expect(keys(page)).toHaveText(["lost call"]);
  expect(await layoutOf(page)).toEqual(layout);
});

sharing("a figure's key does not give away that nodes will be left out", async ({ page, open }) => {
  await open("algorithm=rumor&n=1000&controls=none&step=1");
  await expect(keys(page)).toHaveText(["source", "removed", "hot"]);
  await page.locator("#scrub").press("End");
  await expect(keys(page)).toHaveText(["source", "removed", "hot", "never reached"]);
});

sharing("Follow has a key for the walks that carry the message, and ends the ramp at each pane's last arrival", async ({ page, open }) => {
  await open(`${race}&view=follow&step=1`);
  await expect(keys(page)).toHaveText(["Heard in step 09 / 42 / 57, by pane", "walk that carries it", "source"]);
  await open("algorithm=broadcast-push&n=100&view=follow&controls=none&step=1");
  await expect(keys(page)).toHaveText([`Heard in step 0${recordsFor("algorithm=broadcast-push&n=100")[0].steps}`, "source"]);
});

sharing("the lab has a key for the tree for as long as it is drawn", async ({ page, open }) => {
  await open("algorithm=memory&n=1000&seed=10&step=25");
  await expect(page.locator("[data-key=branch]")).toHaveText("tree link");
  await page.locator("#scrub").fill("50");
  await expect(page.locator("[data-key=branch]")).toHaveCount(0);
});
