import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { countDraws } from "./browser.mjs";
import { dist, startHost } from "./host.mjs";
import {
  expect,
  expectDrawn,
  frame,
  frames,
  heard,
  listening,
  openEmbed,
  ready,
  recordsFor,
  results,
  settled,
  sharing,
  slow,
  test,
} from "./lab.mjs";

const small = "algorithm=push-pull,fast&n=100";
const post = (page, message) => page.evaluate((data) => document.querySelector("iframe").contentWindow.postMessage(data, "*"), message);

test("it works on a host that unpacks .gz files on the way", slow, async ({ page }) => {
  const host = await startHost({ "/": join(dist, "site") }, (path) => (path.endsWith(".gz") ? { "Content-Encoding": "gzip" } : {}));
  await page.goto(`${host.origin}/?${small}&step=3`);
  await ready(page);
  await expectDrawn(page);
  host.close();
});

test("the snippet from Embed is a good guest on another origin", slow, async ({ page, open, course, host, context }) => {
  await open(`${small}&step=2&view=follow`);
  await openEmbed(page);
  await page.check("#embed-lab");
  await page.selectOption("#embed-theme", "light");
  await ready(page.frameLocator("#embed-preview iframe"));
  await expect(page.locator("#embed-code")).not.toHaveValue(/height="560"/);
  const snippet = await page.inputValue("#embed-code");
  expect(snippet).toMatch(/^<iframe src="[^"]*view=follow[^"]*" title="Gossip Lab: Push-pull, Fast-gossiping"[^>]*><\/iframe>$/);

  const origins = new Set();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.goto(
    course.publish(
      "/week3.html",
      `<!doctype html><input autofocus id="before">${snippet}<input id="after"><div style="height:3000px"></div>`,
    ),
  );
  const [lab, entries] = [page.frameLocator("iframe"), await page.evaluate(() => history.length)];
  await ready(lab);
  await expect(page.locator("#before")).toBeFocused();
  expect(await page.evaluate(() => scrollY)).toBe(0);
  expect(await lab.locator("html").evaluate((html) => html.scrollHeight - innerHeight)).toBeLessThanOrEqual(1);

  for (let presses = 0; presses < 40 && !(await page.locator("#after").evaluate((input) => input.matches(":focus"))); presses++)
    await page.keyboard.press("Tab");
  await expect(page.locator("#after")).toBeFocused();
  await lab.locator("#next-seed").click();
  expect(await results(lab)).toEqual(recordsFor(`${small}&seed=2`));
  await lab.locator("#to-end").click();
  await expectDrawn(page, lab);
  await lab.locator(".place").first().hover();
  await page.mouse.wheel(0, 400);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100);
  expect(await page.evaluate(() => history.length)).toBe(entries);
  expect(await context.cookies()).toEqual([]);
  expect([...origins].sort()).toEqual([course.origin, host.origin].sort());
});

test.describe("with a touch screen", () => {
  test.use({ hasTouch: true, viewport: { width: 820, height: 600 } });
  test("a swipe over the picture scrolls the host", async ({ page, course, host, context }) => {
    await page.goto(
      course.publish("/touch.html", `<!doctype html>${frame(`${host.site}?embed=1&${small}&step=1`)}<div style="height:3000px"></div>`),
    );
    await ready(page.frameLocator("iframe"));
    const devtools = await context.newCDPSession(page);
    for (const [type, y] of [["touchStart", 300], ["touchMove", 250], ["touchMove", 180], ["touchMove", 100], ["touchEnd"]]) {
      await devtools.send("Input.dispatchTouchEvent", { type, touchPoints: y ? [{ x: 200, y }] : [] });
    }
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
  });
});

sharing("an embedded lesson can be read to its end, on a phone too", async ({ page, open }) => {
  await page.setViewportSize({ width: 390, height: 560 });
  await open("embed=1&lesson=memory");
  while (await page.locator("#continue").isVisible()) {
    const scene = await page.locator(".marks").getAttribute("aria-label");
    await page.click("#continue"); // fails if the simulator lies over it
    await expect(page.locator(".marks")).not.toHaveAttribute("aria-label", scene);
  }
  await page.getByRole("button", { name: "Show me" }).click();
  await expect(page.locator("#course .answer").last()).toHaveAttribute("open");
});

test("Present keeps the place in a column of text", slow, async ({ page, open }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await open("lesson=teaching");
  const link = page.getByRole("link", { name: "nodes of the tree to fail" });
  await link.click();
  await page.keyboard.press("f");
  await expect(page.locator("html")).toHaveAttribute("data-present");
  await frames(page, 3);
  await expect(link).toBeInViewport();
});

test("a host drives it by messages, and bad ones are refused", async ({ page, course, host }) => {
  await page.goto(course.publish("/api.html", listening + frame(`${host.site}?embed=1&${small}&autoplay=0`)));
  await expect.poll(() => heard(page, "ready")).toHaveLength(1);
  const lab = page.frameLocator("iframe");
  await post(page, { type: "gossiplab:set", settings: { algorithm: ["memory"], n: 64, speed: 16 } });
  await post(page, { type: "gossiplab:seek", step: 7 });
  await expect(lab.locator(".step")).toHaveText("step 7");
  await expect.poll(async () => (await heard(page, "step")).at(-1).step).toBe(7);

  for (const bad of [{ settings: { n: "many" } }, { settings: { colour: 1 } }, { settings: { n: {} } }, {}])
    await post(page, { type: "gossiplab:set", ...bad });
  for (const bad of [{ type: "gossiplab:seek", step: -1 }, { type: "gossiplab:dance" }, "gossiplab:play", null]) await post(page, bad);
  const topics = async () => (await heard(page, "error")).map(({ message }) => message.split(/[: ]/)[0]);
  await expect.poll(topics).toEqual(["n", "colour", "n", "set", "seek", "there"]);
  await expect(lab.locator(".step")).toHaveText("step 7");

  await post(page, { type: "gossiplab:play" });
  await expect.poll(() => heard(page, "done")).toEqual([{ type: "gossiplab:done", records: recordsFor("algorithm=memory&n=64") }]);
});

test("it draws nothing while paused, finished or off screen", slow, async ({ page, course, host }) => {
  await page.addInitScript(countDraws);
  await page.goto(
    course.publish("/idle.html", `${frame(`${host.site}?embed=1&${small}&speed=0.1&step=2`)}<div style="height:3000px"></div>`),
  );
  const lab = page.frameLocator("iframe");
  await ready(lab);
  const drawsIn8Frames = async () => {
    const count = () => lab.locator("html").evaluate(() => window.draws);
    const before = await count();
    await frames(page, 8);
    return (await count()) - before;
  };
  await settled(lab);
  expect(await drawsIn8Frames()).toBe(0);
  await post(page, { type: "gossiplab:play" });
  await expect.poll(drawsIn8Frames).toBeGreaterThan(0);
  await page.evaluate(() => scrollTo(0, 2000));
  await expect.poll(drawsIn8Frames).toBe(0);
  await page.evaluate(() => scrollTo(0, 0));
  await expect.poll(drawsIn8Frames).toBeGreaterThan(0);
  await post(page, { type: "gossiplab:seek", step: "end" });
  await settled(lab);
  expect(await drawsIn8Frames()).toBe(0);
});

for (const file of ["gossiplab.html", "site/index.html"]) {
  test(`${file} works from a disk, offline`, async ({ page, context }) => {
    await context.setOffline(true);
    await page.goto(`${pathToFileURL(join(dist, file))}?${small}&step=3&lesson=memory`);
    await ready(page);
    expect(await results(page)).toEqual(recordsFor(small));
    await expectDrawn(page);
    await expect(page.locator("#course h2")).toBeVisible();
    await page.click("#show-licences");
    await expect(page.locator("#sheet")).toContainText(/@observablehq\/plot.*Go ====.*ebiten.*Apache License/s);
  });

  test(`${file} works in a sandbox with gamepads denied`, async ({ page, course, host }) => {
    await page.goto(
      course.publish(
        "/box.html",
        frame(
          `${host.origin}/dist/${file}?embed=1&show=controls,timeline&${small}&step=3`,
          `sandbox="allow-scripts" allow="gamepad 'none'"`,
        ),
      ),
    );
    const lab = page.frameLocator("iframe");
    await ready(lab);
    await expectDrawn(page, lab);
    await lab.locator("#set-n").fill("70");
    await lab.locator("#set-n").press("Enter");
    expect(await results(lab)).toEqual(recordsFor("algorithm=push-pull,fast&n=70"));
  });
}

test("the sample course page has three embeds, which load in view and fit their height", slow, async ({ page, host }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(`${host.site}course-example.html`);
  await ready(page.frameLocator("main > iframe"));
  await expect(page.locator("#driven iframe")).toHaveCount(0);
  for (const element of await page.locator("gossip-lab").all()) {
    await element.scrollIntoViewIfNeeded();
    const lab = element.frameLocator("iframe");
    await ready(lab);
    await expect.poll(() => lab.locator("body").evaluate((body) => Math.abs(body.offsetHeight - innerHeight))).toBeLessThanOrEqual(1);
    await expectDrawn(page, lab);
  }
  await page.getByRole("button", { name: "On a ring" }).click();
  await page.locator("#driven").evaluate((lab) => lab.seek("end"));
  await expect(page.locator("output")).toHaveText(`${recordsFor("algorithm=push-pull&n=100&graph=ring")[0].steps} steps`);
  expect(await results(page.frameLocator("main > iframe"))).toEqual(recordsFor(""));
});

test("in a reveal.js deck it comes back after its slide was left", slow, async ({ page, course, host }) => {
  const deck = `<!doctype html><link rel="stylesheet" href="/reveal/reveal.css"><div class="reveal"><div class="slides">
    <section>Gossip</section><section>${frame(`${host.site}?embed=1&${small}&step=4`).replace("src", "data-src")}</section><section>The end</section>
    </div></div><script src="/reveal/reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`;
  await page.goto(course.publish("/deck.html", deck));
  await expect(page.locator(".reveal.ready")).toBeAttached();
  const lab = page.frameLocator("iframe");
  for (const key of ["ArrowRight", "ArrowLeft"]) {
    await page.keyboard.press(key);
    await ready(lab);
    await expect(lab.locator(".step")).toHaveText(["step 4", "step 4"]);
    await expectDrawn(page, lab);
    await page.keyboard.press("ArrowRight");
    await expect(page.locator("section.present")).toHaveText("The end");
    await expect(page.locator("iframe")).not.toHaveAttribute("src", /embed/);
  }
});
