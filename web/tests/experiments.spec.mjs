import { expectNoViolations } from "./axe.mjs";
import { cli, downloaded, expect, frame, results, sharing, slow, test, type } from "./lab.mjs";

test("an experiment runs on Workers, exports what the command line prints, and opens a run", async ({ page, open }) => {
  await open("screen=experiments&n=20");
  await expect(page.locator("#series li")).toHaveText([
    /Push-pull \(precomputed/,
    /Fast-gossiping \(precomputed/,
    /Memory model \(precomputed/,
  ]);
  await page.fill("#experiment-runs", "2");
  await page.click("#run-experiment");
  await expect(page.locator("#experiment-status")).toHaveText("Finished 54 runs.");
  await expect(page.locator("#series li", { hasText: "this browser" })).toHaveCount(3);

  const lines = (csv) => csv.trim().split("\n").sort();
  const csv = (await downloaded(page, "#download-csv")).toString();
  expect(lines(csv)).toEqual(lines(cli(["run", "--n", "64..16384:x2", "--runs", "2", "--format", "csv"])));
  const svg = (await downloaded(page, "#download-svg")).toString();
  const parsed = await page.evaluate((text) => new DOMParser().parseFromString(text, "image/svg+xml").documentElement.textContent, svg);
  expect(parsed).toMatch(/^Cost against size.*Memory model \(this browser\).*confidence/s);

  await page.locator("#experiment-plot :has(> title)", { hasText: /Memory model \(this browser\)\nNodes n: 512/ }).click();
  await expect(page.locator("#simulator")).toBeVisible();
  expect(await results(page)).toMatchObject([{ algorithm: "memory", n: 512 }]);
});

test("cancelling keeps the points so far", slow, async ({ page, open }) => {
  await open("screen=experiments&experiment=density-gossip&n=20");
  await page.fill("#experiment-runs", "500");
  await page.click("#run-experiment");
  await expect(page.locator("#series li", { hasText: "this browser" }).first()).toBeVisible();
  await page.click("#cancel-experiment");
  await expect(page.locator("#experiment-status")).toContainText("Stopped after");
  await expect(page.locator("#download-csv")).toBeEnabled();
  await page.fill("#experiment-runs", "none");
  await page.click("#run-experiment");
  await expect(page.locator("#experiment-problem")).toContainText("runs: “none” is not allowed");
});

sharing(
  "the precomputed results reach a million nodes, in every experiment's table, and a phone cuts off no label",
  async ({ page, open }) => {
    await page.setViewportSize({ width: 390, height: 844 });
    await open("screen=experiments&n=20");
    await page.locator("#series li").first().waitFor();
    for (const link of await page.locator("[data-experiment]:not([data-experiment=own])").all()) {
      await link.click();
      await expect(page.locator("#experiment-plot title").first()).toContainText("precomputed");
      const cutOff = (plot) =>
        [...plot.querySelectorAll("text")]
          .filter((text) => text.getBoundingClientRect().right > plot.getBoundingClientRect().right + 1)
          .map((text) => text.textContent);
      expect(await page.locator("#experiment-plot").evaluate(cutOff)).toEqual([]);
      await page.click("#experiment-table");
      const isLarge = ["cost", "robustness"].includes(await link.getAttribute("data-experiment"));
      await expect(page.locator("#sheet")).toContainText(isLarge ? "1,000,000" : "precomputed");
      await page.keyboard.press("Escape");
    }
  },
);

sharing("a CSV that a spreadsheet saved again opens, and a broken one names its line", async ({ page, open }) => {
  await open("screen=experiments&n=20");
  const csv = cli(["run", "--algorithm", "broadcast-push", "--n", "200", "--degree", "16,32", "--runs", "3", "--format", "csv"]);
  const german = `\ufeff${csv
    .replaceAll(",", ";")
    .replace(/(\d)\.(\d)/g, "$1,$2")
    .replaceAll("true", "WAHR")
    .replaceAll("\n", "\r\n")}`;
  const choose = (text) => page.setInputFiles("#open-csv", { name: "runs.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  await choose(german);
  await expect(page.locator("#experiment-status")).toHaveText("Opened runs.csv: 6 runs.");
  await expect(page.locator("[data-experiment=density-broadcast]")).toHaveAttribute("aria-current");
  await choose(`${csv}broadcast-push,gnp,many\n`);
  await expect(page.locator("#experiment-problem")).toContainText("runs.csv: line 8");
  await expect(page.locator("#series li", { hasText: "opened file" })).toHaveCount(1);
});

const status = (place) => place.locator("#experiment-status");
const rows = (csv) => csv.toString().trim().split("\n").sort();

test("time against n for each topology takes a few clicks, and its link reopens it in an embed", slow, async ({ page, open, course }) => {
  await open("n=20&step=0&seed=3");
  await page.getByRole("link", { name: "Experiments", exact: true }).click();
  await page.getByRole("link", { name: "Your own experiment" }).click();
  await page.getByLabel("A line for each").selectOption("graph");
  await expect(page.locator("#own-words .chip:has(:checked)")).toHaveText(["Complete", "Ring", "Grid", "Hypercube"]);
  await page.fill("#own-vary-values", "16..64:x2");
  await page.click("#run-experiment");
  await expect(status(page)).toHaveText("Finished 60 runs.");
  await expect(page.locator("#series li")).toHaveText(["Ring", "Grid", "Hypercube", "Complete"]);
  for (const tick of ["16", "32", "64"]) await expect(page.locator("#experiment-plot").getByText(tick, { exact: true })).toHaveCount(1);
  const flags = "run --algorithm push-pull --graph ring,grid,hypercube,complete --n 16..64:x2 --seed 3 --runs 5 --format csv";
  expect(rows(await downloaded(page, "#download-csv"))).toEqual(rows(cli(flags.split(" "))));

  await page.getByLabel("log n / log log n").check();
  await page.selectOption("#own-measure", "calls-per-node");
  await expect(page.locator("#experiment-plot")).toContainText("Calls per node");
  await expect(page.locator("#chart-notes")).toContainText("shapes only, not predictions");
  expect((await downloaded(page, "#download-svg")).toString()).toMatch(
    /Hypercube.*log n \/ log log n \(shape only\).*Push-pull, seeds 3 to 7/s,
  );
  const points = await page.locator("#experiment-plot title").allTextContents();
  expect(points).toHaveLength(12);

  await expectNoViolations(page, "#experiments");

  await page.click("#share");
  const link = await page.inputValue("#share-link");
  await page.goto(course.publish("/own.html", frame(`${link}&embed=1`)));
  const lab = page.frameLocator("iframe");
  await expect(status(lab)).toHaveText("Finished 60 runs.");
  await expect.poll(() => lab.locator("#experiment-plot title").allTextContents()).toEqual(points);
  await expect(lab.getByLabel("log n / log log n")).toBeChecked();
});

test("an own experiment runs on the user's graph, marks incomplete runs, and a point opens its run", slow, async ({ page, open }) => {
  await open("algorithm=push-pull&n=20&step=0");
  await page.click("#show-more");
  await page.click("#own-graph");
  await page.setInputFiles("#graph-file", { name: "path.txt", mimeType: "text/plain", buffer: Buffer.from("a b\nb c\nc d\nd e\ne f\n") });
  await page.getByRole("button", { name: "Watch it" }).click();
  await page.getByRole("link", { name: "Experiments", exact: true }).click();
  await page.getByRole("link", { name: "Your own experiment" }).click();
  await page.selectOption("#own-vary", "max-steps");
  await expect(page.locator("#own-vary option[value=n], #own-vary option[value=trees]")).toHaveCount(0);
  await type(page, "#own-vary-values", "1, 100");
  await expect(status(page)).toHaveText("Finished 10 runs.");
  await page.reload();
  await expect(status(page)).toHaveText("Finished 10 runs.");
  await expect(page.locator("#experiment-plot text", { hasText: /^\d+\/\d+$/ })).toHaveText(["5/5"]);
  await expect(page.locator("#curves")).toBeHidden();
  await page.locator("#experiment-plot :has(> title)", { hasText: "(max-steps): 100" }).click();
  await expect(page.locator("#simulator")).toBeVisible();
  expect(await results(page)).toMatchObject([{ graph: "file", n: 6, complete: true }]);
});

test("a refused design keeps what was typed, and a large one waits to be run and can be cancelled", slow, async ({ page, open }) => {
  await open("experiment=own&algorithm=push-pull&n=20&vary-values=64,20k&runs=500");
  await expect(page.locator("#own-held")).toContainText("seeds 1 to 500");
  await expect(status(page)).toBeEmpty();
  await page.click("#run-experiment");
  await expect(page.locator("#series li")).toHaveCount(1);
  await page.click("#cancel-experiment");
  await expect(status(page)).toContainText("Stopped after");
  for (const [typed, cause] of [
    ["<b>many</b>", 'vary-values: n: "<b>many</b>" is not allowed'],
    ["10..100", "make 45,500 runs, and the page takes at most 5,000"],
  ]) {
    await type(page, "#own-vary-values", typed);
    await expect(page.locator("#experiment-problem")).toContainText(cause);
    await expect(page.locator("#own-vary-values")).toHaveValue(typed);
  }
  await page.fill("#own-vary-values", "64");
  await page.locator("#own-vary-values").blur();
  await expect(page.locator("#experiment-plot title")).toHaveCount(1);
  await open("experiment=own&n=20&vary=<b>&vary-values=<b>&series=<b>&series-values=<b>&measure=<b>&runs=<b>");
  await expect(page.locator("#experiment-problem")).toContainText('series: "<b>" is not a choice');
  await expect(page.locator("#experiments b")).toHaveCount(0);
  await open("experiment=own&graph=file&vary=failures&vary-values=0,1");
  await expect(page.locator("#experiment-problem")).toContainText("this link needs its graph file");
  await expect(page.locator("#series li")).toHaveCount(0);
});

sharing("a density chart marks log² n, and its precomputed runs download as the command line prints them", async ({ page, open }) => {
  await open("experiment=density-broadcast&n=20");
  await expect(page.locator("#experiment-plot")).toContainText("log² n at n = 50,000");
  const csv = rows(await downloaded(page, "#download-precomputed"));
  expect(csv).toHaveLength(401);
  expect(csv).toEqual(
    expect.arrayContaining(rows(cli("run --algorithm broadcast-pull --n 50k --degree 16 --runs 2 --format csv".split(" ")))),
  );
});
