// The figure: the opening, embeds with a few controls, and the way to the lab and back.

import { expectWhollySeen, laptop, measure, phone } from "./clutter.mjs";
import { expect, frames, inked, openEmbed, picture, recordsFor, results, settled, sharing, test } from "./lab.mjs";

const scene = (page) => page.locator(".scene:visible");

test("the bare address plays at once, repeats, and moves on only when asked", async ({ page, open }) => {
  await open();
  expect(await results(page)).toMatchObject([{ algorithm: "push-pull", n: 8 }]);
  const [{ steps, calls }] = await results(page);
  await expect(scene(page)).toContainText(`That took ${steps} steps and ${calls} calls.`);
  await expect(page.locator(".status")).not.toContainText("Done");
  await expect(page.locator(".pane")).toHaveCount(1);
  expect(new URL(page.url()).search).toBe("");
  await page.keyboard.press("PageDown");
  await expect(page.locator(".pane")).toHaveCount(3);
});

for (const size of [laptop, phone]) {
  sharing(`at ${size.width}×${size.height} each scene of the opening is calm, and whole on the first screen`, async ({ page, open }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.setViewportSize(size);
    await open("scene=1");
    for (const [panes, outcome] of [[1, /^That took/], [3, /^Cheapest: Memory model/], [3], [2, /about the same/], [0]]) {
      await expect(page.locator(".pane")).toHaveCount(panes);
      await results(page);
      if (panes > 0) await page.locator("#scrub").press("End");
      else await expect(page.locator("#trend svg")).toBeVisible();
      if (outcome) await expect(scene(page).locator(".outcome")).toHaveText(outcome);
      await settled(page);
      const { controls, words, smallestType, scrolls } = await measure(page);
      expect(controls.length, controls.join()).toBeLessThanOrEqual(16);
      expect(words.length, words.join(" ")).toBeLessThanOrEqual(100);
      expect(smallestType).toBeGreaterThanOrEqual(13);
      expect(scrolls).toBe(false);
      await expectWhollySeen(
        page.locator(".place, #trend svg:visible"),
        scene(page).locator(":is(h3, p):visible"),
        page.locator("#continue"),
      );
      await page.click("#continue");
    }
    await expect(page.locator(".map")).toBeVisible();
  });
}

sharing("All controls opens the lab on the same run and step, and either Back returns", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.setViewportSize(laptop);
  await open("scene=2");
  const records = await results(page);
  await page.locator("#scrub").fill("5");
  for (const back of [() => page.click("#to-figure"), () => page.goBack()]) {
    await page.click("#all-controls");
    await expect(page.locator("#set-seed")).toBeVisible();
    await expect(page.locator(".step")).toHaveText(["step 5", "step 5", "step 5"]);
    expect(await results(page)).toEqual(records);
    await expect(page.locator("#charts .plot > svg")).toHaveCount(2);
    expect((await measure(page)).smallestType).toBeGreaterThanOrEqual(12);
    await back();
    await expect(scene(page)).toContainText("Who pays least?");
    await expect(page.locator("#set-seed")).toBeHidden();
  }
});

sharing("an embed has the controls that it names, and no more", async ({ page, open }) => {
  await open("embed=1&controls=loss&n=100&step=3");
  const { controls, smallestType } = await measure(page);
  expect(controls).toContain("slide-loss");
  expect(controls.length, controls.join()).toBeLessThanOrEqual(6);
  expect(smallestType).toBeGreaterThanOrEqual(13);
  await page.locator("#slide-loss").press("ArrowRight");
  await expect.poll(() => results(page)).toEqual(recordsFor("n=100&loss=0.01"));
});

sharing("the Embed dialog previews the controls and the chart that are ticked", async ({ page, open }) => {
  await open("algorithm=push-pull&n=30&step=2");
  await openEmbed(page);
  await page.locator("#embed-controls [value=loss]").check();
  await page.selectOption("#embed-chart", "missing");
  await expect(page.locator("#embed-code")).toHaveValue(/(?=.*controls=[^&]*loss)(?=.*chart=missing)/);
  const preview = page.frameLocator("#embed-preview iframe");
  for (const selector of ["#slide-loss", "#knowledge .plot > svg"]) await expect(preview.locator(selector)).toBeVisible();
  await expect(preview.locator("#set-seed")).toBeHidden();
});

sharing("the runs follow a slider that is still held, and one Back undoes the drag", async ({ page, open }) => {
  await open("controls=n&n=1000&step=end");
  const { x, y, width, height } = await page.locator("#slide-n").boundingBox();
  const pictures = new Set();
  await page.mouse.move(x + 0.6 * width, y + height / 2);
  await page.mouse.down();
  for (const share of [0.5, 0.4, 0.3]) {
    await page.mouse.move(x + share * width, y + height / 2);
    const n = await page.locator("#slide-n").getAttribute("aria-valuetext");
    await expect.poll(() => results(page)).toEqual(recordsFor(`n=${n}`));
    pictures.add(String(await picture(page)));
  }
  await page.mouse.up();
  expect(pictures.size).toBe(3);
  await page.goBack();
  await expect.poll(() => results(page)).toEqual(recordsFor("n=1000"));
});

test("a pane keeps its picture while the next is being made", async ({ page, open }) => {
  await open("algorithm=push-pull&n=200&step=3");
  await settled(page);
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (message.method !== "play") postMessage.call(this, message);
    };
  });
  await page.getByLabel("Memory model").check();
  await page.fill("#set-n", "300");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/n=300/);
  await expect(page.locator(".place")).toHaveCount(2);
  await frames(page, 10);
  for (const place of await page.locator(".place").all()) expect(await inked(page, await place.screenshot())).toBeGreaterThan(0.03);
});

sharing("a legend names only what is on screen", async ({ page, open }) => {
  await open("algorithm=fast&n=200&step=1");
  await expect(page.locator("#legend")).toContainText("call");
  await expect(page.locator("#legend")).not.toContainText(/walk|fail|lost/i);
  await open("algorithm=fast&n=200&step=7");
  await expect(page.locator("#legend")).toContainText(/walk/i);
});

test("the page shows its own fonts from the first, and remembers its theme", async ({ page, open }) => {
  await page.addInitScript(() => {
    const note = () => {
      if (!document.querySelector("h1")?.checkVisibility({ opacityProperty: true, visibilityProperty: true })) requestAnimationFrame(note);
      else window.firstFonts = new Set([...document.fonts].filter(({ status }) => status === "loaded").map(({ family }) => family)).size;
    };
    note();
  });
  await open("n=20&step=0");
  expect(await page.evaluate(() => window.firstFonts)).toBe(2);
  await page.click("#theme");
  await open("scene=2");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});
