// What must hold in every scene of the course, also for a reader who leaves the straight path.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { laptop } from "./clutter.mjs";
import { dist } from "./host.mjs";
import { expect, frames, results, settled, sharing, slow, test } from "./lab.mjs";

const lessons = JSON.parse(gunzipSync(readFileSync(join(dist, "site/packs/lessons.gz"))));
const { opening } = JSON.parse(readFileSync(join(dist, "site/index.html"), "utf8").match(/id="catalog"[^>]*>(.*?)<\/script>/s)[1]);
const scenes = [opening, ...lessons].flatMap(({ slug, scenes = [], html }) =>
  scenes.map((figure, i) => ({
    query: `${slug && `lesson=${slug}&`}scene=${i + 1}`,
    figure: Object.fromEntries(new URLSearchParams(figure)),
    html: html.split('<section class="scene')[i + 1],
  })),
);

const sceneOf = (page) => page.locator(".scene:visible");
const keysOf = (page) => page.locator("#legend > span:visible").evaluateAll((keys) => keys.map((key) => key.dataset.key));

/** Tries every way to play on or to look ahead, and checks that the figure stays at its step. */
async function expectHeld(page, step) {
  await expect(page.locator("#held")).toBeVisible();
  await expect(page.locator(":is(#play, #scrub, #track, #cut, #all-controls, .paid):visible")).toHaveCount(0);
  await page.evaluate(() => document.activeElement.blur());
  const address = page.url();
  for (const key of ["Space", "k", ".", "e", "2", "c"]) await page.keyboard.press(key);
  await frames(page, 2);
  await expect(page.locator("#now")).toHaveText(`Step ${step}`);
  expect(page.url()).toBe(address);
}

sharing("a prediction holds its run back, and its answer lets it go", async ({ page, open }) => {
  await open("lesson=heartbeats&scene=3");
  await expectHeld(page, 12);
  expect(await keysOf(page)).not.toContain("buried alive");
  await page.click("#continue");
  await expect(page.locator("#play")).toBeVisible();
  await page.goBack();
  await sceneOf(page).getByRole("button", { name: "Show me" }).click();
  await expect(page.locator("#play")).toBeVisible();
  await expect(page.locator("#legend")).toContainText("buried alive");
});

sharing("no scene gives an open prediction away", slow, async ({ page, open }) => {
  test.setTimeout(400_000);
  const paused = scenes.filter(({ html, figure }) => html.includes('class="predict"') && figure.step !== "end");
  expect(paused.length).toBeGreaterThan(25);
  for (const { query, figure } of paused) {
    await test.step(query, async () => {
      await open(query);
      await expectHeld(page, figure.step);
      const keys = await keysOf(page);
      if (keys.length === 0) return;
      // These runs have no future for a key to tell of. They take one more step, since the last picture has no calls.
      await open(new URLSearchParams({ ...figure, "max-steps": Number(figure.step) + 1, controls: "none" }).toString());
      await expect.poll(() => keysOf(page)).toEqual(expect.arrayContaining(keys));
    });
  }
});

sharing("the opening's text follows its algorithm, and its nodes keep their wedges", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open("scene=1");
  await page.locator("#algorithms [value=memory]").check();
  await page.locator("#algorithms [value=push-pull]").uncheck();
  await expect(sceneOf(page)).toContainText("gathers all news", { useInnerText: true });
  await expect(sceneOf(page)).not.toContainText("push-pull", { useInnerText: true });
  await page.locator("#slide-n").press("End");
  await expect.poll(() => results(page)).toMatchObject([{ algorithm: "memory", n: 30 }]);
  await page.click("#all-controls");
  await expect(page.locator("#legend")).toContainText("messages held");
});

sharing("a degree above the number of nodes is not called a degree", async ({ page, open }) => {
  await open("algorithm=push-pull&graph=regular&n=4&degree=50,complete&controls=n");
  await expect(page.locator(".detail")).toHaveText(["50 edges to 3 other nodes", "complete graph"]);
});

sharing("every slider of the course works at both ends, and stays within its bounds", slow, async ({ page, open }) => {
  test.setTimeout(400_000);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.setViewportSize(laptop);
  for (const { query, figure } of scenes.filter(({ figure }) => figure.controls)) {
    await open(query);
    for (const [name, bounds] of figure.controls.split(",").map((control) => control.split(":"))) {
      const slider = page.locator(`#slide-${name}`);
      if ((await slider.count()) === 0) continue;
      const reached = [];
      for (const key of ["End", "Home"]) {
        await slider.press(key);
        await results(page);
        const [value] = (new URL(page.url()).searchParams.get(name) ?? figure[name]).split(",");
        reached.push(Number.parseFloat(value) * (value.endsWith("%") ? figure.n / 100 : 1));
        await expect(page.locator("#problems"), query).toBeEmpty();
        await expect(sceneOf(page), query).toBeInViewport({ ratio: 0.99 });
        if (await sceneOf(page).locator("[data-if]").count())
          await expect(sceneOf(page).locator("[data-if]:visible").first()).toBeVisible();
      }
      expect(reached[0], query).not.toBe(reached[1]);
      const [low, high] = bounds?.split("..").map(Number) ?? [];
      if (bounds) expect(reached[1] >= low && reached[0] <= high, `${query}: ${reached}`).toBe(true);
    }
  }
});

/** Cuts off nodes after a step, and heals the cut some steps later. */
async function cutFor(page, nodes, from, to) {
  await page.locator("#scrub").fill(String(from));
  await page.locator("#cut").press("Enter");
  await page.locator("#cut-nodes").fill(nodes);
  await page.keyboard.press("Enter");
  await expect(page.locator("#cut")).toHaveText("Heal");
  await expect(page.locator("#now")).toHaveText(`Step ${from + 1}`);
  await page.locator("#scrub").fill(String(to));
  await page.click("#cut");
  await expect(page).toHaveURL(new RegExp(`@${from + 1}-${to}`));
  await expect(page.locator("#now")).toHaveText(`Step ${to + 1}`);
}

sharing("in a scene, a new cut replaces the reader's last", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open("lesson=cuts&scene=5");
  await cutFor(page, "0-99", 17, 22);
  expect((await results(page))[0].lost).toBeGreaterThan(50);
  await cutFor(page, "0-99", 34, 39);
  expect(await results(page)).toMatchObject([{ lost: 0 }]);
});

sharing("every scene that lets the reader cut or fail can be started again", slow, async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  const editable = scenes.filter(({ figure }) => ["cut", "fail-nodes"].includes(figure.controls));
  expect(editable.length).toBeGreaterThan(3);
  for (const { query, figure } of editable) {
    await open(query);
    const before = await results(page);
    await expect(page.locator("#undo-edits")).toBeHidden();
    if (figure.controls === "cut") await cutFor(page, "0-3", 1, 3);
    else {
      await page.keyboard.press("n");
      await page.click("#fail-node");
    }
    await expect.poll(() => results(page)).not.toEqual(before);
    await page.click("#undo-edits");
    await expect.poll(() => results(page)).toEqual(before);
  }
});

test("a fresh seed outlasts a reload, without the old verdict", async ({ page, open }) => {
  await open("lesson=phone-calls&scene=2");
  await sceneOf(page).getByRole("button", { name: "Show me" }).click();
  await page.getByRole("button", { name: "Try a fresh seed" }).click();
  await expect(page).not.toHaveURL(/seed=2\b/);
  const records = await results(page);
  await page.reload();
  await expect(sceneOf(page).getByText("Click a node in the picture")).toBeVisible();
  await expect(sceneOf(page).locator(".verdict")).toBeEmpty();
  expect(await results(page)).toEqual(records);
});

sharing("a scene's table takes the place of the panes, unless the link has runs of its own", async ({ page, open }) => {
  await open("lesson=density&scene=6");
  await expect(page.locator("#simulator table")).toContainText("Theory");
  await expect(page.locator(":is(#stage, .scene table):visible")).toHaveCount(0);
  await open("lesson=density&scene=6&algorithm=broadcast-push-pull&n=100&step=end");
  await settled(page);
  await expect(page.locator(".pane")).toBeVisible();
  await expect(sceneOf(page).locator("table")).toBeVisible();
});

sharing("the shortest way leaves out a lesson's optional scenes, and the whole course has them", async ({ page, open }) => {
  await open("lesson=density&scene=6");
  await page.click("#continue");
  await expect(sceneOf(page)).toContainText("The end of a broadcast");
  await page.evaluate(() => localStorage.setItem("gossiplab:way", '"shortest"'));
  for (const scene of [1, 2, 3, 4, 5, 6]) await open(`lesson=density&scene=${scene}`);
  await expect(page.getByRole("link", { name: "The end of a broadcast" })).toBeVisible();
  await page.click("#continue");
  await expect(page.locator(".crumbs h2")).toContainText("Why it works");
  await open("screen=lessons");
  await expect(page.locator("[data-progress=done]")).toContainText(/density.*Done · 3 questions skipped/);
});
