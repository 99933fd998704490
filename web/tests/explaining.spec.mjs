import { readFileSync } from "node:fs";
import { cli, downloaded, expect, inked, recordsFor, results, revisit, settled, sharing } from "./lab.mjs";

for (const [width, height] of [
  [1366, 650],
  [1280, 720],
]) {
  sharing(`at ${width}×${height} three pictures are 240 px across and stay in view with the timeline`, async ({ page, open }) => {
    await page.setViewportSize({ width, height });
    await open("step=8");
    for (const act of [() => {}, () => page.locator(".place").first().click(), () => page.click("#to-end")]) {
      await act();
      await settled(page);
      for (const place of await page.locator(".place").all()) {
        const box = await place.boundingBox();
        expect(Math.min(box.width, box.height) - 20).toBeGreaterThanOrEqual(240); // less its margin
      }
      for (const selector of ["#panes", "#legend", "#verdict", "#timeline"])
        await expect(page.locator(selector)).toBeInViewport({ ratio: 1 });
    }
    await expect(page.locator("#inspector")).toBeInViewport({ ratio: 1 });
  });
}

sharing("panes that differ in two settings form rows and columns", async ({ page, open }) => {
  for (const [query, rows] of [
    [
      "n=40,50&step=0",
      ["Push-pull n = 40, Fast-gossiping n = 40, Memory model n = 40", "Push-pull n = 50, Fast-gossiping n = 50, Memory model n = 50"],
    ],
    [
      "algorithm=fast,memory&n=40,50,60&step=0",
      [
        "Fast-gossiping n = 40, Fast-gossiping n = 50, Fast-gossiping n = 60",
        "Memory model n = 40, Memory model n = 50, Memory model n = 60",
      ],
    ],
  ]) {
    await open(query);
    const shown = await page
      .locator(".pane")
      .evaluateAll((panes) =>
        [...Map.groupBy(panes, (pane) => pane.offsetTop).values()].map((row) =>
          row.map((pane) => pane.ariaLabel.replace(/[()]/g, "")).join(", "),
        ),
      );
    expect(shown).toEqual(rows);
  }
});

sharing("the other seeds are the command line's, and a click or a key opens one", async ({ page, open }) => {
  await open("algorithm=fast&n=200&seed=4&step=end");
  const records = recordsFor("algorithm=fast&n=200", ["--runs", "30"]).toSorted((a, b) => a.calls - b.calls);
  const [low, high] = [records[0], records.at(-1)];
  await expect(page.locator(".seeds small")).toHaveText(`30 seeds: ${low.calls_per_node.toFixed(1)}–${high.calls_per_node.toFixed(1)}`);
  await expect(page.locator(".seeds .own")).toHaveAttribute("title", /^Seed 4:/);
  await expect(page.locator("#verdict")).toContainText(
    `${(records.reduce((sum, r) => sum + r.calls_per_node, 0) / 30).toFixed(1)} calls per node`,
  );
  await page.locator(".seeds i").last().click();
  expect(await results(page)).toEqual([high]);
  await page.locator("#seed-table").press("Enter");
  await page.locator("#sheet a").first().press("Enter");
  expect(await results(page)).toEqual([low]);
});

sharing("an incomplete run is marked, and never ranked", async ({ page, open }) => {
  await open("algorithm=push-pull,memory&n=300&failures=30&step=end");
  await expect(page.locator(".unit")).toHaveText(["calls per node", "calls/node, not done"]);
  await expect(page.locator("#verdict")).toHaveText(/^On average over 30 runs, Push-pull took .* Memory model lost \d+ messages/);
});

sharing("the chart's bars have equal areas, and the widths of the costs", async ({ page, open }) => {
  for (const unit of ["calls", "messages"]) {
    await open(`seed=2&step=end&unit=${unit}`);
    await settled(page);
    await expect(page.locator("#spending svg svg")).toHaveCount(3);
    const rows = await page.locator("#spending svg svg > path:first-child").evaluateAll((paths) =>
      paths.map((path) => ({
        width: path.getBBox().width,
        area: [...path.getAttribute("d").matchAll(/v-([\d.e-]+)h([\d.e-]+)/g)].reduce((sum, [, h, w]) => sum + h * w, 0),
      })),
    );
    const costs = (await page.locator(".cost").allTextContents()).map(Number);
    expect(costs).toEqual(unit === "calls" ? [11, 9.9, 4.7] : [9.1, 6.3, 1.1]);
    for (const [i, { width, area }] of rows.entries()) {
      expect(width / rows[0].width).toBeCloseTo(costs[i] / costs[0], 1);
      expect(Math.abs(area / rows[0].area - 1)).toBeLessThan(0.001);
    }
  }
});

sharing("a close-up numbers the wedges that the trace gives the chosen node", async ({ page, open }, info) => {
  const path = info.outputPath("trace.csv");
  cli(["run", "--algorithm", "push-pull", "--n", "8", "--trace", path]);
  const firstStep = readFileSync(path, "utf8")
    .split("\n")
    .map((row) => row.split(","))
    .filter(([step]) => step === "1");
  const known = new Set(
    firstStep
      .map((row) => row.slice(2, 4))
      .filter((pair) => pair.includes("0"))
      .flat(),
  );
  await open("algorithm=push-pull&n=8&step=1&node=0");
  await expect(page.locator(".place .inside")).toHaveText([...known].sort());
  await expect(page.locator(".calls")).toHaveText("8 calls");
  await expect(page.locator("#set-degree")).toHaveAttribute("placeholder", "complete");
});

sharing("a walk is followed by key, from the inspector, and by its link", async ({ page, open }) => {
  await open("algorithm=fast&n=12&step=4&node=10");
  await page
    .getByRole("button", { name: /^Follow walk/ })
    .first()
    .press("Enter");
  await expect(page.locator("#verdict")).toHaveText(/^Walk \d .*on board: \d+ → \d+\.$/);
  await page.keyboard.press("Escape");
  await page.keyboard.press("g");
  await expect(page).toHaveURL(/walk=0/);
  await page.reload();
  await expect(page.locator("#verdict")).toContainText("Walk 0 collects");
});

sharing("one click sets up three densities, and each pane counts its edges", async ({ page, open }) => {
  await open("view=density&step=0&speed=16");
  await page.click("#suggestion");
  expect(await results(page)).toEqual(recordsFor("algorithm=push-pull&graph=regular&degree=16,auto,complete"));
  await expect(page.locator(".place span")).toHaveText([
    "node 0: 9 of 16 edges used",
    "node 0: 20 of 93 edges used",
    "node 0: 21 of 999 edges used",
  ]);
  await expect(page.locator(".known")).toHaveText(["79% of all edges used", "21% of all edges used", "2.2% of all edges used"]);
});

sharing("whatever comes from a sample says so", async ({ page, open }) => {
  await open("algorithm=fast&n=3000&step=3");
  await expect(page.locator(".sampling")).toHaveText("Sample: 1 call in 3");
  await revisit(page, "algorithm=fast&n=13000&step=end&unit=messages&view=density");
  await expect(page.locator(".sampling")).toHaveText("Share estimated from 4,000 nodes");
  for (const selector of [".cost", ".known"]) await expect(page.locator(selector)).toContainText("≈");
  for (const selector of ["#spending-key", "#verdict"]) await expect(page.locator(selector)).toContainText("estimate");
});

sharing("Follow has a scale of time for each pane, the Matrix has axes, and an election has its own words", async ({ page, open }) => {
  await open("algorithm=push-pull,memory&n=100&view=follow&step=end");
  await expect(page.locator("[data-key=time]")).toHaveText(`Heard in step 06 / ${recordsFor("algorithm=memory&n=100")[0].steps}, by pane`);
  await revisit(page, "algorithm=push-pull&n=100&view=matrix&step=1");
  await expect(page.locator(".place span")).toHaveText(["messages", "nodes", "0", "99", "0", "99"]);
  for (const view of ["network", "matrix"]) {
    await revisit(page, `algorithm=election&n=20&step=2&node=0&view=${view}`);
    await expect(page.locator("[name=view]:checked")).toHaveValue(view);
    await expect(page.locator("#inspections")).toContainText("a number");
    for (const selector of ["#goal", "#legend", "#verdict", "#inspections"])
      await expect(page.locator(selector)).not.toContainText(/token|message/);
  }
});

sharing("a PNG, an SVG and a GIF have the panes, with legend and settings below them", async ({ page, open }) => {
  await open("algorithm=push-pull&n=200&step=2&speed=4");
  await settled(page);
  const stage = await page.locator("#stage").boundingBox();
  await page.click("#save");
  const png = await downloaded(page, "#save-png");
  expect(await inked(page, png)).toBeGreaterThan(0.05);
  expect(png.readUInt32BE(20)).toBeGreaterThan(2 * (stage.height + 40));
  await page.click("#save");
  const svg = (await downloaded(page, "#save-svg")).toString();
  const text = await page.evaluate((markup) => new DOMParser().parseFromString(markup, "image/svg+xml").documentElement.textContent, svg);
  expect(text).toMatch(/^Push-pull.*step 2.*knows less or more.*random graph,n = 200,degree 58,seed 1/);

  await page.click("#save");
  const gif = await downloaded(page, "#save-gif");
  const shades = await page.evaluate(async (base64) => {
    const decoder = new ImageDecoder({ data: Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)), type: "image/gif" });
    await decoder.tracks.ready;
    await decoder.completed;
    const sums = [];
    for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
      const { image } = await decoder.decode({ frameIndex });
      const pen = new OffscreenCanvas(image.displayWidth, image.displayHeight).getContext("2d");
      pen.drawImage(image, 0, 0);
      sums.push(pen.getImageData(0, 0, image.displayWidth, image.displayHeight).data.reduce((sum, value) => sum + value, 0));
    }
    return sums;
  }, gif.toString("base64"));
  expect(new Set(shades).size).toBe(1 + Math.ceil((10 * recordsFor("algorithm=push-pull&n=200")[0].steps) / 12));
  await expect(page.locator(".step")).toHaveText("step 2");
});

sharing("the inspector leaves a tapped picture in sight on a phone, and a laptop has one row of controls", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.setViewportSize({ width: 390, height: 844 });
  await open("algorithm=fast&n=100&step=3");
  await settled(page);
  const box = (selector) => page.locator(selector).boundingBox();
  const place = await box(".place");
  await page.mouse.click(place.x + place.width / 2, place.y + place.height / 2);
  await expect(page.locator("#inspections h3")).toBeVisible();
  const { y } = await box(".place");
  expect(y).toBeGreaterThanOrEqual(0);
  expect(y + place.height).toBeLessThanOrEqual((await box("#inspector")).y + 1);

  await page.setViewportSize({ width: 1366, height: 650 });
  await revisit(page, "algorithm=broadcast-push,broadcast-pull,broadcast-push-pull&n=200&step=1");
  await expect(page.locator(".place")).toHaveCount(3);
  expect((await box("#set-seed")).y).toBe((await box("#set-n")).y);
});
