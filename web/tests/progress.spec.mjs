// A reader's progress: when a lesson is done, the shortest way, and clearing answers. The tests go over whatever the course holds.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { dist } from "./host.mjs";
import { expect, results, revisit, sharing, slow } from "./lab.mjs";

const lessons = JSON.parse(gunzipSync(readFileSync(join(dist, "site/packs/lessons.gz")))).filter(({ scenes }) => scenes);
const core = lessons.filter(({ isCore }) => isCore);
const after = (lesson) => lessons[lessons.indexOf(lesson) + 1];

sharing.beforeEach(({ page }) => page.emulateMedia({ reducedMotion: "reduce" }));

const card = (page, { slug }) => page.locator(`.steps a[href$="lesson=${slug}"] small`);
const goOn = (page) => page.locator(".map header > a");
const keep = (page, items) =>
  page.evaluate((all) => {
    for (const [name, value] of Object.entries(all)) localStorage.setItem(`gossiplab:${name}`, JSON.stringify(value));
  }, items);

async function expectScene(page, { title, scenes }, number) {
  await expect(page.locator(".crumbs h2")).toContainText(title);
  await expect(page.locator(".marks")).toHaveAttribute("aria-label", `Scene ${number} of ${scenes.length}`);
}

async function visit(page, lesson, scene) {
  await revisit(page, `lesson=${lesson.slug}&scene=${scene}`);
  await expectScene(page, lesson, scene);
}

async function showMap(page) {
  await page.getByRole("link", { name: "Lessons", exact: true }).click();
  await expect(page.locator(".map")).toBeVisible();
}

/** Presses Continue from the first scene to the last, and answers nothing. */
async function readThrough(page, lesson, last = lesson.scenes.length) {
  for (let scene = 1; scene <= last; scene++) {
    if (scene > 1) await page.click("#continue");
    await expectScene(page, lesson, scene);
  }
}

sharing("no lesson is done by a glance at its end, each is by going through it, and skipped is not wrong", slow, async ({ page }) => {
  sharing.setTimeout(400_000);
  for (const lesson of lessons) await visit(page, lesson, lesson.scenes.length);
  await showMap(page);
  for (const lesson of lessons) await expect(card(page, lesson)).toHaveText(`Begun · 1 of ${lesson.scenes.length} scenes`);
  await card(page, lessons[0]).click();
  for (const lesson of lessons) {
    await readThrough(page, lesson);
    await page.click("#continue");
  }
  for (const lesson of lessons) await expect(card(page, lesson)).toHaveText(/^Done( · \d+ questions? skipped)?$/);
  await expect(page.locator(".map .tally")).toHaveText(/ lessons done, with \d+ questions skipped\.$/);
});

sharing("the shortest way is remembered, followed and ended", slow, async ({ page, open }) => {
  sharing.setTimeout(200_000);
  await open("screen=lessons");
  await page.getByRole("link", { name: "the shortest way", exact: true }).click();
  for (const [i, lesson] of core.entries()) {
    await readThrough(page, lesson, lesson.mainScenes);
    const next = core[i + 1] ?? after(lesson);
    await expect(page.getByText("The shortest way ends here")).toHaveCount(core[i + 1] ? 0 : 1);
    await showMap(page);
    await expect(page.locator(".map .way")).toContainText(
      core[i + 1] ? `${core.length - i - 1} of ${core.length} lessons to go` : "the end",
    );
    await expect(goOn(page)).toHaveText(`Go on: ${next.title}`);
    await page.goBack();
    await page.click("#continue");
    await expectScene(page, next, 1);
  }
});

sharing("a reader changes ways at a lesson's end, and on the map", async ({ page }) => {
  const fork = core.find((lesson) => !after(lesson).isCore);
  const shortcut = core[core.indexOf(fork) + 1];
  await keep(page, { [`done:${fork.slug}`]: true });
  await visit(page, fork, fork.scenes.length);
  await page.getByRole("link", { name: `Or take the shortest way: ${shortcut.title}` }).click();
  await expectScene(page, shortcut, 1);
  await visit(page, fork, fork.scenes.length);
  await expect(page.locator(".onward a")).toHaveText(`Or take the whole course: ${after(fork).title}`);
  await showMap(page);
  await expect(goOn(page)).toHaveText(`Go on: ${shortcut.title}`);
  await page.getByRole("button", { name: "Take the whole course" }).click();
  await expect(goOn(page)).toHaveText(`Go on: ${after(fork).title}`);
});

sharing("a stored place counts the scenes before it as seen, and what was done stays done", async ({ page }) => {
  const [finished, halfway, shortened] = lessons;
  await keep(page, {
    [`done:${finished.slug}`]: true,
    [`scene:${finished.slug}`]: 1,
    [`scene:${shortened.slug}`]: shortened.scenes.length + 1,
    [`scene:${halfway.slug}`]: halfway.scenes.length - 1,
  });
  await visit(page, finished, 2);
  await visit(page, halfway, halfway.scenes.length);
  await showMap(page);
  for (const lesson of [finished, halfway, shortened]) await expect(card(page, lesson)).toContainText("Done");
});

sharing("every answered scene offers to clear the answers, and gets its first figure back", slow, async ({ page }) => {
  sharing.setTimeout(600_000);
  const clear = page.getByRole("button", { name: "Clear my answers" });
  const box = page.locator(".scene:visible [data-question]").first();
  const figure = async () => ({ runs: await results(page), address: new URL(page.url()).search });
  for (const lesson of lessons)
    for (const [i, html] of lesson.html.split('<section class="scene"').slice(1).entries()) {
      if (!html.includes("data-question")) continue;
      await revisit(page, "screen=lessons");
      await expect(page.locator(".map")).toBeVisible();
      // The address is complete only after a turn, so the scene is entered from a neighbour.
      await visit(page, lesson, i || 2);
      await (i ? page.locator("#continue") : page.getByRole("button", { name: "Back" })).click();
      await expectScene(page, lesson, i + 1);
      const before = await figure();
      await expect(clear).toBeHidden();
      await box.getByRole("button", { name: /^(Show me|Skip)$/ }).click();
      await results(page);
      await clear.click();
      await expect(box).toHaveAttribute("data-state", "asked");
      await expect.poll(figure, { message: `${lesson.slug} ${i + 1}` }).toEqual(before);
    }
  expect(await page.evaluate(() => Object.keys(localStorage).filter((name) => name.includes("answers:")).length)).toBeGreaterThan(10);
});
