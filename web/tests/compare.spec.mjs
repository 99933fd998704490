import { expect, expectDrawn, ready, recordsFor, results, revisit, settled, sharing, slow, test, type } from "./lab.mjs";

test("it opens playing, and its records are those of the command line", async ({ page, open }) => {
  await open("v=1");
  await expect(page.locator(".pane .title")).toHaveText(["Push-pull", "Fast-gossiping", "Memory model"]);
  const shot = () => page.locator(".place").nth(1).screenshot();
  const first = await shot();
  await expect.poll(async () => first.equals(await shot())).toBe(false);
  expect(await results(page)).toEqual(recordsFor(""));

  await page.getByLabel("Push-pull", { exact: true }).first().uncheck();
  await type(page, "#set-n", "300");
  expect(await results(page)).toEqual(recordsFor("algorithm=fast,memory&n=300"));
  await page.click("#to-end");
  await expectDrawn(page);
  await expect(page.locator("#verdict")).toContainText(/Fast-gossiping was quickest.*Memory model was cheapest/);
});

sharing("every algorithm and kind of setting gives the command line's records", slow, async ({ page, open }) => {
  await open("n=20&step=0");
  for (const query of [
    "algorithm=election,broadcast-push,broadcast-pull,broadcast-push-pull,median-counter&n=500&seed=7&failures=9&fail-at=random",
    "algorithm=memory&n=200&leader=elect&trees=3&gather=together,apart&failures=30&preset=tuned,proof&rho=2",
    "algorithm=fast&n=60&graph=regular,ring,barbell&walk-chance=0.3&max-steps=0,90",
    "algorithm=fast,memory&n=40000",
    "algorithm=push-pull,fast,memory&n=2,9&degree=0.5&failures=2",
  ]) {
    await revisit(page, `${query}&step=end&view=tree&node=1`);
    expect(await results(page)).toEqual(recordsFor(query));
    await expect(page.locator("#problems, #faults")).toHaveText(["", ""]);
  }
});

sharing("a bad value in a field is named, and the run stays", slow, async ({ page, open }) => {
  await open("algorithm=push-pull&n=50&step=0");
  for (const text of ["abc", "0", "1e12"]) {
    await type(page, "#set-n", text);
    await expect(page.locator("#problems")).toHaveText(`n: "${text}" is not allowed; use a whole number from 2 to 1,000,000`);
    await expect(page.locator("#set-n")).toHaveValue(text);
    expect((await results(page))[0].n).toBe(50);
  }
  for (const text of ["10,000", "10 000", "10k", "1e4"]) {
    await type(page, "#set-n", "50");
    await expect(page).toHaveURL(/n=50/);
    await type(page, "#set-n", text);
    expect((await results(page)).map((record) => record.n)).toEqual([10_000]);
    await expect(page.locator("#problems")).toBeEmpty();
  }
  await type(page, "#set-n", "1M");
  await type(page, "#set-degree", "9000");
  await expect(page.locator("#problems")).toContainText(/limit is 250,000,000; with these settings n up to [\d,]+ would fit/);
});

sharing("a bad value in a link is named, and the rest of the link holds", async ({ page, open }) => {
  await open("n=abc&algorithm=gossip&seed=5&view=spiral&step=0&utm_source=mail");
  await expect(page.locator("#problems p")).toHaveText([
    /^view: "spiral".*network, follow/,
    /^n: "abc".*from 2 to/,
    /^algorithm: "gossip".*push-pull, fast/,
  ]);
  expect(await results(page)).toEqual(recordsFor("seed=5"));
  await type(page, "#set-n", "64");
  expect(await results(page)).toEqual(recordsFor("seed=5&n=64"));
});

test("settings live in the address, through reload and Back", async ({ page, open }) => {
  await open("algorithm=push-pull&n=64&step=0");
  await page.click("#next-seed");
  await page.click("#show-more");
  await page.selectOption("#set-graph", "grid");
  await expect(page).toHaveURL(/\?v=1&algorithm=push-pull&graph=grid&n=64&seed=2$/);
  await page.reload();
  expect(await results(page)).toEqual(recordsFor("algorithm=push-pull&graph=grid&n=64&seed=2"));
  await page.goBack();
  await expect(page.locator("#changed")).toBeEmpty();
  await page.goBack();
  await expect(page.locator("#set-seed")).toHaveValue("1");
  expect(await results(page)).toEqual(recordsFor("algorithm=push-pull&n=64"));
});

test("a change abandons a long run at once", async ({ page, open }) => {
  await open("algorithm=push-pull&n=50&step=0");
  await type(page, "#set-n", "1M");
  await expect(page.locator(".work")).toBeVisible();
  await type(page, "#set-n", "60");
  expect(await results(page)).toEqual(recordsFor("algorithm=push-pull&n=60"));
  await expect.poll(() => page.workers().length).toBe(2);
});

test("the page keeps nothing of the runs that it has left", slow, async ({ page, open }) => {
  await open("algorithm=fast&n=4000&autoplay=0");
  const devtools = await page.context().newCDPSession(page);
  async function bytesAfter(seeds) {
    for (const seed of seeds) {
      await type(page, "#set-seed", String(seed));
      await results(page);
    }
    await settled(page);
    await devtools.send("HeapProfiler.collectGarbage");
    return (await devtools.send("Runtime.getHeapUsage")).backingStorageSize;
  }
  await expect(page.locator("#charts .plot > svg")).toHaveCount(2);
  const before = await bytesAfter([2, 3]);
  await bytesAfter([4, 5, 6, 7, 8, 9]);
  // Each of these films has about a megabyte. One collection may not free them all, and no number of them frees a leak.
  await expect.poll(async () => (await bytesAfter([])) - before, { timeout: 10_000 }).toBeLessThan(2e6);
});

test("text, controls and a progress bar come before any wasm", async ({ page, host }) => {
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route("**/packs/*", (route) => held.then(() => route.continue()));
  await page.goto(`${host.site}?n=77&step=0`);
  await expect(page.locator("html")).toHaveAttribute("data-state", "loading");
  await expect(page.getByRole("progressbar", { name: "Loading the simulator" })).toBeVisible();
  await expect(page.getByText("What you are seeing")).toBeVisible();
  await expect(page.locator("#set-n")).toHaveValue("77");
  const total = () => host.sent.reduce((sum, { bytes }) => sum + bytes, 0);
  expect(total()).toBeLessThan(260_000);
  await type(page, "#set-seed", "9");
  release();
  await ready(page);
  expect(await results(page)).toEqual(recordsFor("n=77&seed=9"));
  await expect(page.locator("#charts .plot > svg")).toHaveCount(2);
  expect(total()).toBeLessThan(4_600_000);
});

sharing("at 1440×900 nothing that matters needs scrolling", async ({ page, open }) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await open("step=5");
  for (const selector of ["#controls", "#panes", "#timeline", "#charts", "#explanation > p:first-of-type"]) {
    await expect(page.locator(selector)).toBeInViewport({ ratio: 1 });
  }
});

sharing("on a 360 px phone every pane is drawn and nothing sticks out", async ({ page, open }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open("n=100&step=4&node=3");
  for (const pane of [0, 1, 2]) await expectDrawn(page, page, pane);
  const width = () => page.evaluate(() => document.documentElement.scrollWidth);
  await page.click("#show-more");
  expect(await width()).toBe(360);
  for (const [screen, content] of [
    ["Experiments", "#series li"],
    ["Lessons", ".contents.steps"],
  ]) {
    await page.getByRole("link", { name: screen, exact: true }).click();
    await expect(page.locator(content).first()).toBeVisible();
    expect(await width()).toBe(360);
  }
});
