// A challenge among other things: as a scene of a lesson, and beside a lesson's links and questions.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectWhollySeen, laptop, measure, phone } from "./clutter.mjs";
import { dist, root } from "./host.mjs";
import { test as base, cli, expect, frame, ready, results, serve, slow } from "./lab.mjs";

const fenced = (mark, text) => `\`\`\`${mark}\n${text}\n\`\`\`\n\n`;
const challenge =
  fenced("challenge", "settings: graph=complete&n=16&max-steps=20&algorithm=push-pull\nseeds: 3\ngoal: complete>=1") +
  fenced("python start", "# Begin here\ndef step(me):\n    pass");
const solution = "def step(me):\n    return exchange(me.random_neighbour())";
const question = "> [!PREDICT]\n> Is a ring slow?\n> - [x] Yes\n> - [ ] No\n>\n> [Run it](?algorithm=push-pull&graph=ring&n=9)\n\n";
const lessons = {
  "mixed.md": `---\ntitle: Mixed\nscenes: true\n---\n\n## Look\n\n![Six](?algorithm=push-pull&n=6)\n\n## Write\n\n${question}${challenge}## End\n\nBye.`,
  "plain.md": `# Plain\n\nSee [a star](?algorithm=push-pull&graph=star&n=7).\n\n${question}${challenge}`,
};

const test = base.extend({
  contextOptions: { reducedMotion: "reduce" },
  site: async ({ page }, use, info) => {
    mkdirSync(info.outputPath("mine"));
    for (const [name, text] of Object.entries(lessons)) writeFileSync(info.outputPath("mine", name), text);
    await use(await serve(page, join(root, "bin/gossiplab"), ["--site", join(dist, "site"), "--lessons", info.outputPath("mine")]));
  },
});

const ownRuns = [
  { algorithm: "script", n: 16 },
  { algorithm: "push-pull", n: 16 },
];
const expectRuns = (page, runs) => expect.poll(() => results(page)).toMatchObject(runs);
const heading = (scope) => scope.locator(".scene:visible h3");

async function predict(page) {
  await page.getByLabel("Yes").check();
  await page.getByRole("button", { name: "Predict" }).click();
  await expectRuns(page, [{ graph: "ring" }]);
}

test("a challenge is a scene, which keeps its editor, its draft and its verdict", slow, async ({ page, site }) => {
  const editor = page.locator(".cm-content");
  await page.setViewportSize(laptop);
  // The script of another challenge must not follow the reader into this one.
  await page.goto(`${site}?lesson=first-script`);
  await ready(page);
  await page.getByRole("link", { name: "Lessons", exact: true }).click();
  await page.locator(".steps").getByRole("link", { name: "Mixed" }).click();
  await expect(heading(page)).toHaveText("Look");
  await expect(editor).toBeHidden();
  await page.click("#continue");
  await expect(editor).toContainText("Begin here");
  await expectRuns(page, ownRuns);

  await predict(page);
  await expectWhollySeen(page.locator("#goals, #run-script, #check-script, #continue"), heading(page));
  await editor.fill(solution);
  await editor.press("PageDown");
  await page.click("#check-script");
  await expect(page.locator("#checked")).toContainText("Solved");
  await expectRuns(page, ownRuns);
  await expect(heading(page)).toHaveText("Write");

  await editor.fill(`${solution} # not run`);
  await page.click("#continue");
  await expect(heading(page)).toHaveText("End");
  await expectRuns(page, [{ n: 6 }]);
  await page.reload();
  await page.getByRole("button", { name: "Back" }).click();
  await expect(editor).toContainText("# not run");
  await expect(page.locator("#goals")).toContainText("solved by an earlier version");
  await expectRuns(page, ownRuns);

  await page.getByRole("link", { name: "One page" }).click();
  await expect(page.locator(".scene").nth(1)).toContainText(/Every run completes.*Begin here/s);
  await page.getByRole("link", { name: "Lessons", exact: true }).click();
  await expect(page.locator(".steps [data-progress=done]")).toContainText(
    "Done · 1 of 1 right at the first try · challenge solved by an earlier version",
  );
});

test("two tabs share a challenge's script, keep both of two edits, and tie Solved to the text", slow, async ({ page, context, site }) => {
  const other = await context.newPage();
  const [editor, otherEditor] = [page, other].map((tab) => tab.locator(".cm-content"));
  // A tab that is frozen in the background hears nothing.
  await page.addInitScript(() => addEventListener("storage", (event) => window.isDeaf && event.stopImmediatePropagation()));
  for (const tab of [page, other]) {
    await tab.goto(`${site}?lesson=mixed&scene=2`);
    await expect(tab.locator(".cm-content")).toContainText("Begin here");
  }
  await predict(other);
  await expect(page.locator(".verdict")).toContainText("Right.");
  await otherEditor.fill(solution);
  await expect(editor).toContainText("exchange");
  await page.click("#check-script");
  await expect(page.locator("#checked")).toContainText("Solved");
  await expect(other.locator("#goals")).toContainText("solved before");
  await editor.fill("broken");
  await expect(page.locator("#checked")).toBeEmpty();
  await page.getByRole("button", { name: "an earlier version" }).click();
  await expect(otherEditor).toContainText("exchange");

  await page.evaluate(() => (window.isDeaf = true));
  await otherEditor.fill("# theirs");
  await expect.poll(() => page.evaluate(() => localStorage["gossiplab:drafts"])).toContain("# theirs");
  await page.click("#run-script");
  await editor.fill("# ours");
  await expect(otherEditor).toHaveText("# ours");
  await other.getByRole("button", { name: "Show the other" }).click();
  await expect(otherEditor).toHaveText("# theirs");
  await other.getByRole("button", { name: "Delete this one" }).click();
  await expect(otherEditor).toHaveText("# ours");
  await expect(other.locator("#versions")).toBeHidden();

  const script = Buffer.concat([Buffer.from([1, 0, solution.length]), Buffer.from(solution)]).toString("base64url");
  await other.goto(`${site}?lesson=plain#script=${script}`);
  await expect(otherEditor).toContainText("exchange");
  await other.click("#check-script");
  await expect(other.locator("#checked")).toContainText("Only one of your own solves the challenge");
  await other.getByRole("button", { name: "Go to yours" }).click();
  await expect(otherEditor).toContainText("Begin here");
  await expect(other.locator("#goals")).not.toContainText(/solved/i);
});

test("links, embeds and progress from when such a lesson was only a challenge still hold", slow, async ({ page, site, course }) => {
  await page.addInitScript(() => localStorage.setItem("gossiplab:solved", '["mixed"]'));
  await page.goto(`${site}?lesson=mixed&seed=5`);
  await expect(heading(page)).toHaveText("Write");
  await expectRuns(page, [{ algorithm: "script", seed: 5 }, { seed: 5 }]);
  await page.getByRole("link", { name: "Lessons", exact: true }).click();
  await expect(page.locator(".steps [data-progress=done]")).toContainText("Mixed");

  const script = Buffer.concat([Buffer.from([1, 0, solution.length]), Buffer.from(solution)]).toString("base64url");
  await page.goto(`${site}?v=1&algorithm=script&n=12&screen=write&lesson=mixed&controls=none#script=${script}`);
  await expect(page.locator(".cm-content")).toContainText("exchange");
  await expect(page.locator("#check-script")).toBeVisible();
  await expectRuns(page, [{ n: 12, complete: true }]);

  await page.setViewportSize(phone);
  await page.goto(`${site}?lesson=mixed&scene=2`);
  await expect(page.locator("#check-script")).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(phone.width);

  await page.setViewportSize(laptop);
  await page.goto(course.publish("/week.html", frame(`${site}?embed=1&lesson=mixed&scene=1`)));
  const lab = page.frameLocator("iframe");
  await lab.locator("#continue").click();
  await expect(lab.locator(".cm-content")).toContainText("Begin here");
  await lab.locator("#continue").click();
  await expect(heading(lab)).toHaveText("End");
});

test("a challenge's scene has no more controls than other scenes", slow, async ({ page, site }) => {
  await page.setViewportSize(laptop);
  await page.goto(`${site}?lesson=mixed&scene=2`);
  await expectRuns(page, ownRuns);
  await expect(page.locator("#check-script")).toBeVisible();
  const { controls, scrolls } = await measure(page, "[data-question] *");
  expect(controls.length, String(controls)).toBeLessThanOrEqual(20);
  expect(scrolls).toBe(false);
  await page.getByRole("button", { name: "Reference" }).click();
  await expect(page.getByText("What a node knows", { exact: true })).toBeInViewport();
});

test("a link or an answer leaves a challenge its editor, and Run brings back its runs", slow, async ({ page, site }) => {
  await page.goto(`${site}?lesson=plain`);
  await page.getByRole("link", { name: "a star" }).click();
  await expectRuns(page, [{ graph: "star" }]);
  await predict(page);
  await page.reload();
  await expect(page.locator(".cm-content")).toContainText("Begin here");
  await page.click("#run-script");
  await expectRuns(page, ownRuns);
});

// biome-ignore lint/correctness/noEmptyPattern: Playwright reads a test's needs from this pattern
test("grade finds the challenge in a lesson of scenes", ({}, info) => {
  writeFileSync(info.outputPath("mixed.md"), lessons["mixed.md"]);
  writeFileSync(info.outputPath("ada.py"), solution);
  const printed = cli(["grade", "--format", "json", "--challenge", info.outputPath("mixed.md"), info.outputPath("ada.py")]);
  expect(JSON.parse(printed)).toMatchObject({ passed: true });
});
