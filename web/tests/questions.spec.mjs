// Lessons from a student's side.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dist, root } from "./host.mjs";
import { expect, frame, heard, listening, ready, recordsFor, results, revisit, serve, settled, slow, test } from "./lab.mjs";

test.use({ contextOptions: { reducedMotion: "reduce" } });

const solutionsOf = async (box) => JSON.parse(await box.locator(".solutions").getAttribute("value"));
const boxOf = (page) => page.locator("[data-question]:visible");
const explanationOf = (box) => box.locator("+ .answer");
const marked = (box, mark) => expect(box.locator(".verdict")).toHaveAttribute("data-mark", mark);

/** Answers by keyboard alone, from the box's first field. */
async function enter(page, box, answer) {
  const field = box.locator("input").first();
  await field.focus();
  if ((await field.getAttribute("type")) === "radio") {
    await page.keyboard.press("Space");
    for (let i = 0; i < answer; i++) await page.keyboard.press("ArrowDown");
  } else await page.keyboard.type(String(answer));
  await page.keyboard.press("Enter");
}

/** Clicks a node's disc, which lies between its number and the middle of the close-up. */
async function clickNode(page, node) {
  await settled(page);
  const [label, place] = await Promise.all(
    [page.locator(".labels span:not(.inside)").getByText(String(node), { exact: true }), page.locator(".place")].map((it) =>
      it.boundingBox(),
    ),
  );
  const between = (start, size) => 0.8 * (label[start] + label[size] / 2) + 0.2 * (place[start] + place[size] / 2);
  await page.mouse.click(between("x", "width"), between("y", "height"));
}

test("calls are placed by pointer and by keyboard, with undo, until each goal is met", slow, async ({ page, open }) => {
  await open("lesson=by-hand");
  const box = boxOf(page);
  await clickNode(page, 4);
  await expect(page.locator("#placing p")).toContainText("Node 4 calls");
  await expect(page.locator("#inspector")).toBeHidden();
  await clickNode(page, 0);
  await expect(page).toHaveURL(/placed=4-0&/);
  await page.getByRole("button", { name: "Node 0" }).focus();
  const rest = "51" + "62" + "73" + "45" + "01" + "23" + "02" + "13" + "04" + "15" + "26" + "37";
  await page.keyboard.type(rest);
  await expect(box.locator(".verdict")).toContainText("with 13 calls");

  await open("lesson=by-hand&scene=3");
  await page.getByRole("button", { name: "Node 0" }).focus();
  await page.keyboard.type(`40${rest}`);
  await expect(box).toContainText("1 too many");
  await expect(explanationOf(box)).toBeHidden();
  for (let i = 0; i < 9; i++) await page.keyboard.press("Backspace");
  await expect(page.locator("#placing p")).toContainText("4 calls so far");
  await expect(box).toContainText("Not met yet"); // though on the way there were 12
  await expect(page.getByRole("button", { name: "Node 0" })).toHaveAttribute("title", /0, 4/);
  await expect(page).toHaveURL(/7-3&/);
  await page.reload();
  await page.getByRole("button", { name: "Node 0" }).focus();
  await ready(page);
  await page.keyboard.type("01" + "23" + "02" + "13" + "04" + "15" + "26" + "37");
  await expect(box.locator(".verdict")).toContainText("with 12 calls");
  expect(await results(page)).toMatchObject([{ calls: 12, complete: true }]);
});

test("a node is picked in the picture or typed, and a fresh seed makes a new question", async ({ page, open }) => {
  await open("lesson=phone-calls&scene=2");
  const box = boxOf(page);
  const solutions = await solutionsOf(box);
  await box.getByRole("button", { name: "Answer" }).click();
  await expect(box.locator(".verdict")).toHaveText("Choose a node from 0 to 7.");
  await clickNode(page, solutions[0].right[0]);
  await expect(box.locator("input")).toHaveValue(String(solutions[0].right[0]));
  await box.getByRole("button", { name: "Answer" }).click();
  await marked(box, "right");

  await box.getByRole("button", { name: "Try a fresh seed" }).press("Enter");
  await expect(page).toHaveURL(/seed=3/);
  await expect(explanationOf(box)).toBeHidden();
  await enter(page, box, solutions[1].values.indexOf(0));
  await marked(box, "wrong");
  // The lab's inspector is the page's own account of the same run.
  await page.click("#all-controls");
  await page.fill("#node", String(solutions[1].right[0]));
  await page.press("#node", "Enter");
  await expect(page.locator("#inspections dd").last()).toHaveText(new RegExp(`^nodes \\d(, \\d){${solutions[1].number - 1}}$`));
});

test("a number is set beside the run that then plays, and bad input costs no try", async ({ page, open }) => {
  await open("lesson=rumors&scene=2");
  const box = boxOf(page);
  await enter(page, box, "lots");
  await expect(box.locator(".verdict")).toContainText("Type a number");
  await expect(explanationOf(box)).toBeHidden();
  await box.getByRole("button", { name: "Show me" }).click();
  await box.getByRole("button", { name: "Try a fresh seed" }).click();
  await enter(page, box, "1,000");
  const [record] = recordsFor("algorithm=rumor&graph=complete&n=1000&rumor-k=1&seed=2");
  await expect(box.locator(".verdict")).toContainText(`1,000 is too high. It is ${record.uninformed}.`);
  expect(await results(page)).toEqual([record]);
});

/** Serves a lecturer's lessons of the first form, a column of text beside the lab. */
const serveColumns = (page, lessons = join(root, "internal/site/lesson/testdata/v3")) =>
  serve(page, join(root, "bin/gossiplab"), ["--site", join(dist, "site"), "--lessons", lessons]);

test("an answer of every kind is there again after a reload", slow, async ({ page, open }) => {
  await open("lesson=recap");
  const [box, kinds] = [boxOf(page), []];
  for (let scene = 1; scene <= 8; scene++) {
    await revisit(page, `lesson=recap&scene=${scene}`);
    await expect(page.locator(".marks")).toHaveAttribute("aria-label", new RegExp(`^Scene ${scene} `));
    kinds.push(JSON.parse(await box.getAttribute("data-question")).kind);
    if (kinds.at(-1) !== "words") await enter(page, box, 1);
    else {
      await box.locator("textarea").fill("Push-pull");
      await box.getByRole("button", { name: "Answer" }).click();
    }
  }
  expect(new Set(kinds)).toEqual(new Set(["choice", "node", "number", "words"]));
  const verdicts = await page.locator("#course .verdict").allTextContents();
  expect(verdicts.filter(Boolean)).toHaveLength(kinds.length);
  await page.reload();
  await expect(page.locator("#course .verdict")).toHaveText(verdicts);
});

test("in a column, a link about a chart puts that chart in sight, on a laptop and on a phone", async ({ page }, info) => {
  mkdirSync(info.outputPath("mine"));
  const text = "[Twelve nodes](?algorithm=memory&n=12&step=0) and [the chart](?algorithm=memory&n=200&step=end&chart=spending)";
  writeFileSync(info.outputPath("mine/week.md"), `# Week\n\n${text}`);
  await page.setViewportSize({ width: 1366, height: 650 });
  await page.goto(`${await serveColumns(page, info.outputPath("mine"))}?lesson=week`);
  await page.getByRole("link", { name: "the chart" }).click();
  await expect(page.locator("#spending .plot > svg")).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("link", { name: "the chart" })).toBeInViewport();
  await page.setViewportSize({ width: 390, height: 664 });
  await expect(page.locator("#spending .plot > svg")).toBeInViewport({ ratio: 1 });
  await page.getByRole("link", { name: "Twelve nodes" }).press("Enter");
  await expect(page.locator("#spending")).toBeHidden();
});

test("on a phone and in Present the picture stays with a column, and a reload keeps place and answers", slow, async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 664 });
  const address = `${await serveColumns(page)}?lesson=quiz`;
  await page.goto(address);
  const [box, markup] = [page.locator("[data-question]:has(textarea)"), "<img src=x onerror=alert(1)> a route"];
  const expectTogether = async () => {
    for (const part of [box.locator("textarea"), page.locator(".place").last()]) await expect(part).toBeInViewport({ ratio: 1 });
  };
  await box.locator("textarea").fill(markup);
  await box.getByRole("button", { name: "Answer" }).click();
  await box.evaluate((element) => element.scrollIntoView());
  await expect.poll(() => page.evaluate(() => JSON.parse(localStorage["gossiplab:place:quiz"] ?? "0"))).toBeGreaterThan(5);
  await expectTogether();
  await page.goto("about:blank"); // so that the browser has no scroll position of its own to restore
  await page.goto(address);
  await expectTogether();
  await expect(box.locator("textarea")).toHaveValue(markup);
  await expect(explanationOf(box)).toBeVisible();
  await page.click("#unfold");
  await expect(page.locator("#spending")).toBeInViewport();
  await page.click("#unfold");
  await expectTogether();

  await page.setViewportSize({ width: 1366, height: 768 });
  await page.click("#present");
  await expectTogether();
  await page.evaluate(() => {
    for (const name of Object.keys(localStorage)) localStorage[name] = '{"a":null,"b":{"round":-1}}';
  });
  await page.reload();
  await expect(page.locator(".tally")).toContainText("0 of 6");
});

test("a host hears each answer, from the element and from a sandbox without storage", slow, async ({ page, host, course }) => {
  const element = `<script src="${host.site}gossip-lab.js"></script><gossip-lab lesson="election" scene="2"></gossip-lab>
    <script>window.heard = []; document.querySelector("gossip-lab").addEventListener("answer", ({ detail }) => heard.push({ type: "gossiplab:answer", ...detail }))</script>`;
  for (const html of [listening + frame(`${host.site}?embed=1&lesson=election&scene=2`, 'sandbox="allow-scripts"'), element]) {
    await page.goto(course.publish("/page.html", html));
    const lab = page.frameLocator("iframe");
    for (const choice of ["The gossip", "The election"]) {
      await lab.getByRole("radio", { name: choice }).check();
      await page.keyboard.press("Enter");
    }
    for (const scene of [3, 4, 5, 6]) {
      await lab.locator("#continue").click();
      await expect(lab.locator(".marks")).toHaveAttribute("aria-label", new RegExp(`^Scene ${scene} `));
    }
    await lab.getByRole("button", { name: "Show me" }).click();
    await expect
      .poll(() => heard(page, "answer"))
      .toMatchObject([
        { lesson: "election", question: 1, kind: "choice", answer: "The gossip", correct: false, attempt: 1 },
        { question: 1, answer: "The election", correct: true, attempt: 2, text: expect.stringContaining("Which costs more calls?") },
        { question: 3, kind: "number", answer: null, correct: null },
      ]);
  }
});
