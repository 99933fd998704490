// A lesson as one page, on screen and on paper.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { dist } from "./host.mjs";
import { expect, recordsFor, sharing, slow, test } from "./lab.mjs";
import { need } from "./other-browsers.mjs";

const lessons = JSON.parse(gunzipSync(readFileSync(join(dist, "site/packs/lessons.gz")))).filter(({ scenes }) => scenes);

async function expectWhole(page) {
  await expect(page.locator("#course .drawn").first()).toBeAttached();
  await expect(page.locator("#course [aria-busy]")).toHaveCount(0, { timeout: 120_000 });
}

/** Runs in the page. Describes each scene of a lesson as one page, with its answers folded. */
function describePaper() {
  const texts = (within, selector) => [...(within?.querySelectorAll(selector) ?? [])].map((one) => one.textContent.trim());
  return [...document.querySelectorAll(".scene")].map((scene) => {
    const figure = scene.querySelector(":scope > figure, .prompt figure");
    return {
      hasTable: !!scene.querySelector(".own-figure")?.checkVisibility(),
      names: texts(figure, ".run .name"),
      statuses: texts(figure, ".run .status"),
      costs: texts(figure, ".run .bill"),
      keys: [...(figure?.querySelectorAll("[data-key]") ?? [])].map((key) => key.dataset.key),
      pictures: figure?.querySelectorAll(".picture svg").length,
      labels: texts(figure, ".picture text"),
      chart: figure?.querySelector(".plot svg[role=img]")?.ariaLabel ?? null,
      sliders: texts(figure, ".sliders").join(),
      outcomes: texts(scene, ":scope > :not(.answer) .outcome, :scope > .outcome"),
      isPredicted: !!scene.querySelector(".predict[data-question]"),
      questions: [...scene.querySelectorAll("[data-question]")].map((box) => ({
        ...JSON.parse(box.dataset.question),
        solution: JSON.parse(box.querySelector(".solutions")?.value ?? "[]")[0],
        choices: texts(box, ".choice > span"),
        lines: box.querySelectorAll(".blank").length,
        given: texts(box.nextElementSibling, ":scope > .solution").join(),
        shownAfter: [...scene.children].filter((next) => box.compareDocumentPosition(next) === 4 && !next.matches("details.answer")).length,
      })),
    };
  });
}

/** Runs in the page. Describes the live figure. */
function describeLive() {
  const shown = (selector, within = document) =>
    [...within.querySelectorAll(selector)].filter((one) => one.checkVisibility({ visibilityProperty: true }));
  const words = (pane, ...selectors) =>
    selectors
      .map((selector) => pane.querySelector(selector).textContent)
      .join(" ")
      .trim();
  const panes = shown(".pane");
  return {
    names: panes.map((pane) => words(pane, ".title", ".detail")),
    endings: panes.map((pane) => (pane.dataset.ending ? words(pane, ".status") : null)),
    costs: panes.map((pane) => (shown(".cost", pane).length > 0 ? words(pane, ".cost", ".unit") : "")),
    pictures: document.documentElement.dataset.figure === "pictures" ? panes.length : 0,
    hasKeys: shown("#legend [data-key]").length > 0,
    chart: shown(":is(#charts .plot, #experiment-plot) > svg[role=img]")[0]?.ariaLabel ?? null,
    sliders: shown("#controls input[type=range]").map((slider) => `“${slider.ariaLabel}” stands at ${slider.ariaValueText}.`),
    outcomes: [...document.querySelectorAll(".scene:not([hidden]) .outcome:not(.answer *)")].map((one) => one.textContent),
  };
}

function expectAnswerable({ kind, nodes, solution, choices, lines, given, shownAfter }, labels, name) {
  expect.soft(kind === "choice" ? choices.length : lines, `${name}: room to reply`).toBeGreaterThan(0);
  expect.soft(shownAfter, `${name}: text after the question`).toBe(0);
  if (kind === "node") expect.soft(labels, name).toEqual(expect.arrayContaining([...Array(nodes).keys()].map(String)));
  if (!solution) return;
  const right = { choice: choices[solution.right?.[0]], number: solution.text, node: String(solution.right?.at(-1)) };
  expect.soft(given, name).toContain(right[kind]);
}

/** Compares each scene of a lesson as one page with the live scene. */
async function expectAsLive(page, open, { slug, scenes }) {
  await open(`lesson=${slug}&scene=all`);
  await expectWhole(page);
  await expect(page.getByText("This figure cannot be shown")).toHaveCount(0);
  const onPaper = await page.evaluate(describePaper);
  expect(onPaper).toHaveLength(scenes.length);
  for (const [i, paper] of onPaper.entries()) {
    const [name, figure] = [`${slug} ${i + 1}`, new URLSearchParams(scenes[i])];
    for (const question of paper.questions) expectAnswerable(question, paper.labels, name);
    if (paper.hasTable) expect(paper.names, name).toEqual([]);
    if (paper.hasTable || figure.has("screen", "write")) continue;
    await open(`lesson=${slug}&scene=${i + 1}`);
    const isBlank = figure.get("step") === "0" && (figure.get("view") === "calls" || figure.has("chart"));
    // A question holds a paused figure, and an axis drawn to the end of its runs would settle a prediction.
    const isHeld = paper.questions.length > 0 && Number(figure.get("step") ?? "none") >= 0 && figure.get("autoplay") !== "1";
    const plays = isBlank || figure.get("autoplay") === "1" || (!figure.has("step") && figure.get("autoplay") !== "0");
    if (plays && !paper.isPredicted && !isHeld) await page.locator("#to-end").dispatchEvent("click");
    await expect(async () => {
      const live = await page.evaluate(describeLive);
      const { names, costs, outcomes } = live;
      expect(paper, name).toMatchObject({ names, costs, outcomes });
      if (!isHeld) expect(paper, name).toMatchObject({ pictures: live.pictures, chart: live.chart });
      else if (!isBlank) expect([paper.pictures, !paper.chart], name).toEqual([live.pictures, !live.chart]);
      for (const [pane, ending] of live.endings.entries())
        expect(paper.statuses[pane], name).toEqual(ending ?? expect.stringMatching(/^(At the start|Step \d)/));
      for (const slider of live.sliders) expect(paper.sliders, name).toContain(slider);
      if (live.hasKeys && paper.pictures > 0) expect(paper.keys, name).not.toEqual([]);
    }).toPass({ timeout: 20_000 });
  }
}

for (const lesson of lessons) {
  sharing(`as one page, ${lesson.slug} has all that its live scenes have`, slow, async ({ page, open }) => {
    test.setTimeout(240_000);
    await page.emulateMedia({ reducedMotion: "reduce" });
    await expectAsLive(page, open, lesson);
  });
}

sharing("one page has the costs that a question needs, folds its answers, and prints once it is whole", async ({ page, open }) => {
  await open("lesson=election&scene=1");
  await page.evaluate(() => {
    window.print = () => {
      window.busyAtPrint = document.querySelectorAll("#course [aria-busy]").length;
    };
    [...document.querySelectorAll("a")].find((link) => link.textContent === "One page").click();
  });
  await page.getByRole("button", { name: "Print" }).click();
  await expect.poll(() => page.evaluate(() => window.busyAtPrint), { timeout: 30_000 }).toBe(0);

  const scenes = await page.evaluate(describePaper);
  const costs = recordsFor("algorithm=push-pull,memory,election&n=1000").map((run) => `${run.calls_per_node.toFixed(1)} calls per node`);
  expect(scenes.at(-1).costs).toEqual(costs);
  for (const [i, { questions, labels, isPredicted, statuses }] of scenes.entries()) {
    for (const question of questions) expectAnswerable(question, labels, `scene ${i + 1}`);
    if (isPredicted) for (const status of statuses) expect(status).toMatch(/^(At the start|Step \d)/);
  }
  await expect(page.locator(":is(.solution, .feedback, .answer figure):visible")).toHaveCount(0);
  await page.getByRole("button", { name: "Show the answers" }).click();
  await expect(page.locator(".solution:visible")).toHaveCount(scenes.flatMap(({ questions }) => questions).length);
});

test(
  "a lesson prints the same in both themes and from a phone, with no heading at the foot of a sheet",
  slow,
  async ({ page, open }, info) => {
    need("pdftoppm");
    const file = info.outputPath("lesson.pdf");
    async function print(query) {
      await open(query);
      await expectWhole(page);
      await page.evaluate(() => document.fonts.ready);
      await page.pdf({ path: file, format: "A4" });
      return execFileSync("pdftoppm", ["-r", "30", file], { maxBuffer: 1e8 });
    }
    // The tour has pictures, calls and a trend.
    const light = await print("scene=all&theme=light");
    await page.emulateMedia({ colorScheme: "dark" });
    await page.setViewportSize({ width: 390, height: 844 });
    expect(light.equals(await print("scene=all&theme=dark"))).toBe(true);
    await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");

    await open("lesson=failures&scene=all");
    await expectWhole(page);
    await page.getByRole("button", { name: "Show the answers" }).click();
    const headings = await page.locator("#course :is(h2, h3, summary)").allTextContents();
    for (const height of ["20cm", "23cm", "26cm", "29cm"]) {
      await page.pdf({ path: file, width: "21cm", height });
      const sheets = execFileSync("pdftotext", ["-layout", file, "-"], { encoding: "utf8" }).trim().split("\f");
      const lastLines = sheets.map((sheet) => sheet.trim().split("\n").at(-1).replace(/\W/g, ""));
      for (const heading of headings) expect(lastLines).not.toContain(heading.replace(/\W/g, ""));
    }
  },
);
