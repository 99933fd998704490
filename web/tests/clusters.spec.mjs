import { expect, expectDrawn, picture, recordsFor, results, settled, sharing, test, type } from "./lab.mjs";

const cutIn = (page) => new URL(page.url()).searchParams.get("cut");

// Under reduced motion a cut moves on by one step and rests there.
sharing.beforeEach(({ page }) => page.emulateMedia({ reducedMotion: "reduce" }));

sharing("a typed cut holds from the next step until Heal, and its link replays it", async ({ page, open }) => {
  const query = "algorithm=push-pull&graph=ring&n=24";
  await open(`${query}&step=2`);
  await page.keyboard.press("c");
  await expect(page.locator("#cutting")).toContainText("after step 2");
  await type(page, "#cut-nodes", "0-3, 7");
  await expect.poll(() => cutIn(page)).toBe("0-3/7@3-");
  await expect(page.locator("#cut")).toHaveText("Heal");
  await expect(page.locator(".step")).toHaveText("step 3");
  await page.locator("#scrub").fill("5");
  await page.click("#cut");
  await expect.poll(() => cutIn(page)).toBe("0-3/7@3-5");
  await expect(page.locator("#cut")).toHaveText("Cut");
  await expect(page.locator("#cut-spans i")).toHaveCount(1);
  await page.reload();
  await settled(page);
  expect(await results(page)).toEqual(recordsFor(`${query}&cut=0-3/7@3-5`));
});

sharing("a drawn line cuts off the smaller side, and a cut that names no node is refused", async ({ page, open }) => {
  await open("algorithm=push-pull&graph=ring&n=16&step=1");
  await page.click("#cut");
  await type(page, "#cut-nodes", "99");
  await expect(page.getByText(/cut.*99/).first()).toBeVisible();
  await expect(page.locator("#cut-nodes")).toHaveValue("99");
  const drawDownAt = async (across) => {
    const { x, y, width, height } = await page.locator(".cut-sheet").boundingBox();
    await page.mouse.move(x + across(width), y + 0.3 * height);
    await page.mouse.down();
    await page.mouse.move(x + across(width), y + 0.7 * height);
    await page.mouse.up();
  };
  await drawDownAt(() => 2);
  await expect(page.locator("#cutting")).toContainText("That line parts no nodes.");
  await drawDownAt((width) => width / 2 + 15);
  await expect.poll(() => cutIn(page)).toBe("1-7@2-");
  const [record] = await results(page);
  expect(record).toMatchObject({ complete: false, stopped: "stalled" });
});

sharing("a node can be unplugged for a while, or crashed, and the others' beliefs follow", async ({ page, open }) => {
  const query = "algorithm=heartbeat&n=8&duration=60&heartbeat-timeout=8";
  await open(`${query}&step=5&node=3`);
  await page.click("#unplug");
  await expect(page.locator("#unplug")).toHaveText("Plug in");
  await expect(page.locator(".step")).toHaveText("step 6");
  await page.locator("#scrub").fill("25");
  await page.click("#unplug");
  await expect.poll(() => cutIn(page)).toBe("3@6-25");
  const [unplugged] = recordsFor(`${query}&cut=3@6-25`);
  await expect.poll(() => results(page)).toEqual([unplugged]);
  expect(unplugged.mistakes, "it buries seven, and seven bury it").toBeGreaterThanOrEqual(14);
  expect(unplugged.complete).toBe(true);

  await open(`${query}&step=5&node=3`);
  await page.getByRole("button", { name: /this node/ }).click();
  await expect.poll(() => results(page)).toEqual(recordsFor(`${query}&fail-nodes=3@6`));
});

sharing("beliefs are drawn in each view, and the chart has a table of the wrong ones", async ({ page, open }) => {
  const query = "algorithm=swim&n=10&duration=90&loss=0.2&fail-nodes=2@7";
  await open(`${query}&step=0`);
  expect(await results(page)).toEqual(recordsFor(query));
  for (const view of ["network", "follow", "matrix"]) {
    await page.check(`[name=view][value=${view}]`);
    await page.locator("#scrub").fill("0");
    const trusting = await picture(page);
    await page.locator("#scrub").fill("60");
    await expectDrawn(page);
    expect((await picture(page)).equals(trusting)).toBe(false);
  }
  await expect(page.locator("#legend")).toContainText(/alive.*suspect.*dead/);
  await page.locator("#knowledge").getByRole("button", { name: "Table" }).click();
  await expect(page.getByText("Wrong beliefs, step by step")).toBeVisible();
});

test("too many nodes for a failure detector are refused", async ({ page, open }) => {
  await open("algorithm=swim&n=8&step=0");
  await results(page);
  await type(page, "[name=n]", "1001");
  await expect(page.getByText("more than the limit of 1,000 for the task membership")).toBeVisible();
});
