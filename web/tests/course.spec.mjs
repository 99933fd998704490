// The course: its scenes and its map.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expectWhollySeen, flawsOfScene, laptop, measure, phone } from "./clutter.mjs";
import { dist } from "./host.mjs";
import { expect, recordsFor, results, settled, sharing, slow, test } from "./lab.mjs";

const lessons = JSON.parse(gunzipSync(readFileSync(join(dist, "site/packs/lessons.gz")))).filter(({ scenes }) => scenes);
const display = [
  "v",
  "runs",
  "vary-values",
  "view",
  "node",
  "pace",
  "step",
  "cost",
  "speed",
  "autoplay",
  "unit",
  "chart",
  "walk",
  "controls",
];

const sceneOf = (page) => page.locator(".scene:visible");
const expectScene = (page, number) => expect(page.locator(".marks")).toHaveAttribute("aria-label", new RegExp(`^Scene ${number} of`));

/** Gives each wrong answer and then the right one by keyboard, and calls back after each. */
async function answer(page, box, afterEach) {
  const { kind } = JSON.parse(await box.getAttribute("data-question"));
  if (kind === "calls" || kind === "words") {
    await box.getByRole("button", { name: "Show me" }).press("Enter");
    return afterEach();
  }
  const [{ right, number, within, values }] = JSON.parse(await box.locator(".solutions").getAttribute("value"));
  const fields = box.locator("input");
  const all = kind === "choice" ? [...Array(await fields.count()).keys()] : [values?.findIndex((_, node) => !right?.includes(node))];
  const wrong = kind === "number" ? [Math.ceil(number + within + 1)] : all.filter((one) => !right.includes(one));
  for (const given of [...wrong, right?.[0] ?? number]) {
    if (kind === "choice") await fields.nth(given).press("Space");
    else await fields.fill(String(given));
    await page.keyboard.press("Enter");
    await expect(box.locator(".verdict")).toHaveAttribute("data-mark", wrong.includes(given) ? "wrong" : "right");
    await afterEach();
    if (kind !== "choice") break; // its answer now shows
  }
}

for (const size of [laptop, phone]) {
  test(
    `at ${size.width}×${size.height} Continue leads through every scene, with all that matters in view`,
    slow,
    async ({ page, open }) => {
      test.setTimeout(900_000);
      await page.emulateMedia({ reducedMotion: "reduce" });
      await page.setViewportSize(size);
      await open(`lesson=${lessons[0].slug}`);
      const [scene, box] = [sceneOf(page), sceneOf(page).locator("[data-question]")];
      async function expectCalm(name) {
        await results(page);
        if (await page.locator("#stage").isVisible()) await settled(page);
        const { controls, smallestType, scrolls } = await measure(page, "#placing *");
        expect.soft(controls.length, `${name}: ${controls}`).toBeLessThanOrEqual(20);
        expect.soft({ scrolls, isLegible: smallestType >= 13 }, name).toEqual({ scrolls: false, isLegible: true });
        expect.soft(await flawsOfScene(page), name).toEqual([]);
        // On a phone, an answer may need scrolling.
        const text = size === laptop || !name.endsWith("answered") ? [scene, page.locator("#continue")] : [];
        await expectWhollySeen(page.locator(":is(.place, #charts .plot, #own-figure table):visible"), ...text);
      }
      for (const { slug, scenes } of lessons) {
        for (const [i, figure] of scenes.entries()) {
          const name = `${slug} ${i + 1}`;
          await expectScene(page, i + 1);
          await expectCalm(name);
          const query = new URLSearchParams(figure);
          for (const shown of display) query.delete(shown);
          const hasRuns = query.size > 0 && !figure.includes("view=none&chart=trend");
          if (size === laptop && hasRuns) expect.soft(await results(page), name).toEqual(recordsFor(query));
          expect.soft((await measure(page, "body *:not(.scene, .scene *)")).words.length, name).toBeLessThanOrEqual(78);
          await expect(scene.locator(":is(.answer, .afterwards, .feedback):visible")).toHaveCount(0);
          if (await box.count()) {
            await answer(page, box, () => expectCalm(`${name}, answered`));
            await expect(scene.locator(".answer")).toBeVisible();
          }
          await page.click("#continue");
        }
      }
      await expect(page.locator(".map .tally")).toContainText(`${lessons.length} of ${lessons.length} lessons done`);
    },
  );
}

test("keys, the browser's Back, a reload and a released anchor all find their scene", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open("lesson=phone-calls");
  for (const key of ["ArrowRight", "PageDown", "PageDown"]) await page.keyboard.press(key);
  await expectScene(page, 4);
  await page.keyboard.press("ArrowLeft");
  await expectScene(page, 3);
  await page.goBack();
  await expectScene(page, 4);
  await page.getByRole("button", { name: "Back" }).click();
  await expectScene(page, 3);
  await open("lesson=phone-calls");
  await expectScene(page, 3);
  await open("v=1&lesson=density#at-exercises");
  await expect(sceneOf(page)).toContainText("Why three are too few");
  expect(await results(page)).toMatchObject([{ degree: 3 }]);
});

test("the browser's Back overrides the turns that are still under way", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open("lesson=phone-calls");
  await page.keyboard.press("PageDown");
  await expectScene(page, 2);
  // A turn waits for an engine's plan, so holding back those requests keeps it under way.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    const released = new Promise((resolve) => Object.assign(window, { release: resolve }));
    Worker.prototype.postMessage = function (message) {
      if (message.method === "plan") released.then(() => postMessage.call(this, message));
      else postMessage.call(this, message);
    };
  });
  for (const key of ["PageDown", "PageDown"]) await page.keyboard.press(key);
  await page.goBack();
  await page.evaluate(() => window.release());
  await results(page);
  await settled(page);
  await expectScene(page, 1);
  await expect(page).toHaveURL(/scene=1\b/);
  await page.goForward();
  await expectScene(page, 2);
});

sharing(
  "the map tells done, begun and new apart, counts first tries, and goes on where the reader stopped",
  slow,
  async ({ page, open }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await open("lesson=nonesuch");
    await expect(page.locator("#course .problem")).toContainText("there is no lesson “nonesuch”");
    await open("screen=lessons");
    await expect(page.locator(".steps [data-progress=new] .stills > *")).toHaveCount(lessons.length);
    await expect(page.locator("#simulator")).toBeHidden();

    await page.getByRole("link", { name: "Does density matter?" }).click();
    await answer(page, sceneOf(page).locator("[data-question]"), () => {});
    await open("lesson=density&scene=4");
    await page.getByLabel("Calls often go to").press("Space");
    await page.keyboard.press("Enter");
    for (const i of lessons.find(({ slug }) => slug === "density").scenes.keys()) await open(`lesson=density&scene=${i + 1}`);
    await open("lesson=memory&scene=3");
    await page.getByRole("link", { name: "Lessons", exact: true }).click();
    await expect(page.locator("[data-progress=done]")).toContainText(/density.*1 of 2 right at the first try, \d skipped/);
    await expect(page.locator("[data-progress=begun]")).toContainText("A little memory");
    await page.getByRole("link", { name: "Go on: A little memory" }).click();
    await expectScene(page, 3);
  },
);

sharing("every link of the page for teachers leads somewhere", slow, async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open("lesson=teaching");
  const links = page.locator("#course .text a.sim");
  await links.first().waitFor();
  for (let i = 0; i < (await links.count()); i++) {
    await links.nth(i).click();
    await results(page).catch((error) => expect(error.message).toContain("Your script")); // one begins with no code
    await expect(page.locator(":is(#problems, #experiment-problem, #course .problem):not(:empty)")).toHaveCount(0);
    await open("lesson=teaching");
    await expect(page.locator("#course h2")).toHaveText("For teachers");
  }
});

sharing("Continue gives an answer that is filled in, and otherwise skips the question", async ({ page, open }) => {
  await open("lesson=density&scene=1");
  await page.click("#continue");
  await expectScene(page, 2);
  await page.getByRole("button", { name: "Back" }).click();
  await page.getByLabel("By half").check();
  await page.click("#continue");
  await expect(sceneOf(page).locator(".verdict")).toContainText("Not quite");
  await expectScene(page, 1);
  await page.click("#continue");
  await expectScene(page, 2);
});
