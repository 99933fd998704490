// The files in v1/ stand for what users of the first release have saved. They are never edited.
import { readFileSync } from "node:fs";
import { expect, results, test } from "./lab.mjs";

const saved = (name) => readFileSync(new URL(`v1/${name}`, import.meta.url), "utf8");

test("links of the first release replay their runs, and show what they showed", async ({ page, open }) => {
  for (const { link, records, view, shows = {} } of JSON.parse(saved("links.json"))) {
    await open(link.slice(1));
    expect(await results(page)).toMatchObject(records);
    await expect(page.locator("[name=view]:checked")).toHaveValue(view);
    await expect(page.locator("#problems")).toBeEmpty();
    for (const [selector, texts] of Object.entries(shows)) await expect(page.locator(selector)).toHaveText(texts);
  }
});

test("the names of the first release's lessons and experiments still open them", async ({ page, open }) => {
  await open("v=1&screen=lessons&n=20&step=0");
  for (const name of "phone-calls broadcast-or-gossip push-pull random-walks memory election failures density other-graphs".split(" "))
    await expect(page.locator(`.contents a[href$="lesson=${name}"]`)).toBeVisible();
  await page.getByRole("link", { name: "Experiments", exact: true }).click();
  for (const name of "cost fast-closeup robustness loss-share density-gossip density-broadcast".split(" "))
    await expect(page.locator(`a[href$="experiment=${name}"]`)).toBeAttached();
});

test("a course page of the first release drives its element and its frame", async ({ page, course, host }) => {
  await page.setViewportSize({ width: 900, height: 1200 });
  await page.goto(course.publish("/course.html", saved("course.html").replaceAll("SITE/", host.site)));
  for (const guest of ["element", "frame"]) {
    const last = (type) => page.evaluate(([from, wanted]) => window.heard[from].findLast(({ type }) => type === wanted), [guest, type]);
    const send = (...command) => page.evaluate(([to, words]) => window.send[to](...words), [guest, command]);
    await expect.poll(() => last("ready")).toEqual({ type: "ready" });
    await send("set", { algorithm: ["fast"], n: 64, view: null, speed: "16" });
    await send("pause");
    await send("seek", 5);
    await expect.poll(() => last("step")).toMatchObject({ step: 5 });
    await send("set", { n: 1 });
    await expect.poll(() => last("error")).toMatchObject({ setting: "n", message: expect.stringContaining("not allowed") });
    await send("play");
    await expect.poll(() => last("done")).toMatchObject({ records: [{ settings: "algorithm=fast&n=64&seed=1", steps: 29, calls: 540 }] });
  }
  await page.evaluate(() => window.send.frame("fit"));
  await expect.poll(() => page.evaluate(() => window.heard.frame.findLast(({ type }) => type === "height")?.height)).toBeGreaterThan(300);
});
