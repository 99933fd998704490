import { readFileSync } from "node:fs";
import {
  cli,
  expect,
  expectDrawn,
  inked,
  picture,
  ready,
  recordsFor,
  results,
  revisit,
  settled,
  sharing,
  slow,
  test,
  type,
} from "./lab.mjs";

const text = (page) =>
  page
    .locator("#panes, #verdict, #charts .series, #spending svg svg")
    // biome-ignore lint/performance/useDomNodeTextContent: the hidden still, kept for printing, follows a moment later
    .evaluateAll((all) => all.map((one) => one.getAttribute("points") ?? one.getAttribute("width") ?? one.innerText));

sharing("in every view, scrubbing back shows exactly what playing showed", slow, async ({ page, open }) => {
  await open("n=20&step=0");
  for (const view of ["network&n=120&walk=2&node=5", "network&n=14", "follow&n=120", "tree&n=120", "matrix&n=120", "density&n=120"]) {
    await revisit(page, `algorithm=fast,memory&failures=2&view=${view}&step=0&speed=4`);
    await results(page);
    await expect(page.locator("#charts .plot > svg")).toHaveCount(2);
    const start = await picture(page);
    for (let step = 1; step <= 9; step++) await page.click("#step-forward");
    const played = [await picture(page, 0), await picture(page, 1), await text(page)];
    await expect(page.locator(".step")).toHaveText(["step 9", "step 9"]);
    expect(played[0].equals(start)).toBe(false);
    await expectDrawn(page);

    await page.click("#to-end");
    expect((await picture(page, 1)).equals(played[1])).toBe(false);
    await page.locator("#scrub").fill("9");
    // A diff of two pictures' bytes would take minutes to print.
    for (const pane of [0, 1]) expect((await picture(page, pane)).equals(played[pane]), `${view}, pane ${pane}`).toBe(true);
    expect(await text(page), view).toEqual(played[2]);
  }
});

sharing("keys switch the views, which differ, and move playback", async ({ page, open }) => {
  await open("algorithm=memory&n=200&step=14");
  const seen = new Set();
  for (const key of "12345") {
    await page.keyboard.press(key);
    seen.add((await picture(page)).toString("base64"));
  }
  expect(seen.size).toBe(5);
  await expect(page).toHaveURL(/view=density/);
  await page.keyboard.press("ArrowLeft");
  await expect(page.locator(".step")).toHaveText("step 13");
  await expect(page.locator("#side .code [aria-current]")).toHaveText("the rest pull the token");
  await expect(page.locator("#summary")).toContainText("Memory model, step 13: I · Stragglers join");
  await page.keyboard.press("n");
  await expect(page.locator("#inspected")).toHaveText("Inside node 0");
  await page.keyboard.press("?");
  await page.getByLabel("Use these shortcuts").uncheck();
  await page.keyboard.press("Escape");
  await page.keyboard.press("1");
  await expect(page.getByRole("radio", { name: "Density" })).toBeChecked();
  await page.locator("#use-keys").evaluate((box) => box.click());
});

sharing("by equal cost, the panes have paid the same and taken different steps", async ({ page, open }) => {
  await open("n=300&pace=cost&cost=3");
  await expect(page.locator(".cost")).toHaveText(["3.0", "3.0", "3.0"]);
  const steps = await page.locator(".step").allTextContents();
  expect(steps[0]).toBe("step 3");
  expect(Number(steps[2].slice(5))).toBeGreaterThan(20);
  await open("algorithm=fast&n=300&pace=cost&step=2&unit=packets");
  await expect(page.locator(".step")).toHaveText("step 2");
  await expect(page.locator(".unit")).toHaveText("packets per node");
});

sharing("the inspector agrees with the trace, for a node picked by a click", async ({ page, open }, info) => {
  await open("algorithm=memory&graph=grid&n=25&step=6");
  await settled(page);
  await page.locator(".place").click(); // the middle of a 5 × 5 grid
  await expect(page.locator("#inspected")).toHaveText("Inside node 12");

  const path = info.outputPath("trace.csv");
  cli(["run", "--algorithm", "memory", "--graph", "grid", "--n", "25", "--trace", path]);
  const [step, , , callee] = readFileSync(path, "utf8")
    .split("\n")
    .map((row) => row.split(","))
    .find((row) => row[2] === "12");
  await page.locator("#scrub").fill(step);
  const line = (heading) => page.locator(`#inspections dt:text-is("${heading}") + dd`);
  await expect(line("Called")).toContainText(`node ${callee}, and`);
  await expect(line("Links")).toHaveText(callee);
  await expect(line("Degree")).toHaveText("4");
});

sharing("failing a node keeps the past, changes the future, and goes in the link", async ({ page, open }) => {
  await open("algorithm=memory&n=256&view=tree&step=22&speed=16");
  await type(page, "#node", "22");
  await page.click("#step-back");
  const past = await picture(page);
  await page.click("#step-forward");
  await settled(page);
  await page.click("#fail-node");
  await expect(page.locator(".status")).toContainText("Stuck after");
  await expect(page.locator("#verdict")).toContainText("lost 255 messages");
  await expect(page).toHaveURL(/fail-nodes=22@23/);
  expect(await results(page)).toEqual(recordsFor("algorithm=memory&n=256&fail-nodes=22@23"));
  await expect(page.locator('#legend [data-key="out"]')).toBeVisible();
  await page.locator("#scrub").fill("21");
  await expect(page.locator("#inspections")).toContainText("Will failbefore step 23");
  await expect(page.locator(".step")).toHaveText("step 21");
  expect(await inked(page, await picture(page))).toBeCloseTo(await inked(page, past), 1);
});

sharing("zooming and panning move the picture and come back", async ({ page, open }) => {
  await open("algorithm=push-pull,fast&n=200&step=3");
  const whole = await picture(page, 1);
  await page.locator(".place").first().hover();
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -120);
  await page.keyboard.up("Control");
  await expect(page.locator("#stage[data-zoomed]")).toBeAttached();
  const zoomed = await picture(page, 1);
  await page.mouse.down();
  await page.mouse.move(100, 300);
  await page.mouse.up();
  const panned = await picture(page, 1);
  expect([zoomed.equals(whole), panned.equals(zoomed)]).toEqual([false, false]);
  await page.click("#zoom-fit");
  expect((await picture(page, 1)).equals(whole)).toBe(true);
});

sharing("Present shows the panes larger, and steps with a clicker", async ({ page, open }) => {
  await open("algorithm=memory&n=100&step=9");
  const before = await page.locator(".place").boundingBox();
  await page.click("#present");
  await expect(page.locator("#controls")).toBeHidden();
  expect((await page.locator(".place").boundingBox()).height).toBeGreaterThan(1.3 * before.height);
  await page.locator("#scrub").focus();
  for (const key of ["PageDown", "PageDown", "PageUp"]) await page.keyboard.press(key);
  await expect(page.locator(".step")).toHaveText("step 10");
  for (const part of ["#timeline", "#cut"]) await expect(page.locator(part)).toBeInViewport({ ratio: 1 });
  await page.click("#all-controls");
  await expect(page.locator("#controls")).toBeVisible();
});

sharing("the charts have a table", async ({ page, open }) => {
  await open("n=200&step=end");
  await settled(page);
  await page.getByRole("button", { name: "Table of both charts" }).click();
  await expect(page.locator("#sheet tbody tr")).toHaveCount(recordsFor("n=200").reduce((rows, record) => rows + record.steps + 1, 0));
});

test("a large run says what is a sample, and shows a bound until it is exact", async ({ page, host }) => {
  // Holding back the engine's answers, but not its news, keeps the moment of the bound still.
  await page.addInitScript(() => {
    const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, "onmessage");
    const released = new Promise((resolve) => Object.assign(window, { release: resolve }));
    Object.defineProperty(Worker.prototype, "onmessage", {
      set(hear) {
        set.call(this, (event) => (event.data.json?.startsWith('{"record"') ? released.then(() => hear(event)) : hear(event)));
      },
    });
  });
  await page.goto(`${host.site}?algorithm=push-pull&n=20000&step=end`);
  await ready(page);
  const [record] = recordsFor("algorithm=push-pull&n=20000");
  await expect(page.locator(".sampling")).toHaveText("Sample: 4,000 nodes and their calls; 512 messages");
  await expect(page.locator(".status")).toHaveText(`At least ${record.steps} steps`);
  await expect(page.locator(".cost")).toContainText("≥");
  await expect(page.locator(".known")).toContainText("≈");

  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(results(page)).rejects.toThrow("Cancelled");
  await page.evaluate(() => window.release());
  await page.getByRole("button", { name: "Run again" }).click();
  expect(await results(page)).toEqual([record]);
  await expect(page.locator(".status")).toHaveText(`Done in ${record.steps} steps`);
});
