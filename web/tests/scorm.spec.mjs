// A SCORM package in the frame of a course system, which behaves like Moodle.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as base } from "@playwright/test";
import { decode } from "../src/scorm/suspend.ts";
import { root, startHost } from "./host.mjs";
import { expect, ready, slow } from "./lab.mjs";
import { need } from "./other-browsers.mjs";

let program;
base.beforeAll(() => {
  program = join(base.info().project.outputDir, `gossiplab-scorm-${base.info().workerIndex}`);
  execFileSync("go", ["build", "-tags", "withsite", "-o", program, "./cmd/gossiplab"], { cwd: root });
});

const system = (record, { broken = "", mode = "normal" }) => `<body style="margin:0"><script type="module">
  import { Scorm12API } from "/scorm-again/scorm12.js";
  import { launchMoodle } from "/students/moodle.mjs";
  window.committed = ${JSON.stringify(record)};
  const network = () => window.network ?? (navigator.onLine ? "up" : "offline");
  window.API = { ...launchMoodle(Scorm12API, committed, { mode: "${mode}", network }), "${broken}": () => "false" };
  const finish = API.LMSFinish;
  API.LMSFinish = () => (window.isFinished = true) && finish();
  document.body.innerHTML = '<iframe src="/content/7/index.html?attempt=1" style="border:0;width:100vw;height:99vh"></iframe>';
</script>`;

const test = base.extend({
  contextOptions: { reducedMotion: "reduce" },
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  course: async ({}, use, info) => {
    need("unzip");
    const cwd = info.outputPath();
    const host = await startHost({
      "/content/7/": join(cwd, "unpacked"),
      "/students/": join(root, "web/tests/students"),
      "/scorm-again/": join(root, "web/node_modules/scorm-again/dist/esm"),
    });
    await use({
      origin: host.origin,
      upload(keep, lessons) {
        mkdirSync(join(cwd, "mine"), { recursive: true });
        for (const [name, text] of Object.entries(lessons)) writeFileSync(join(cwd, "mine", name), text);
        execFileSync(program, ["site", "--scorm", "--keep", keep, "--lessons", "mine", "--out", "course.zip"], { cwd, stdio: "pipe" });
        execFileSync("unzip", ["-qo", "course.zip", "-d", "unpacked"], { cwd });
      },
      async launch(page, record, options = {}) {
        await page.goto(host.publish("/player.html", system(record, options)));
        await ready(page.frameLocator("iframe"));
        return page.frameLocator("iframe");
      },
    });
    host.close();
  },
});

const question = (words) => `> [!QUESTION]\n> ${words}\n> - [x] Yes\n> - [ ] No\n\n`;
const ring = "![A ring](?algorithm=push-pull&graph=ring&n=8&step=0)\n\n";
const quiz = `---\ntitle: Quiz\nscenes: true\n---\n\n## One\n\n${ring}${question("First?")}## Two\n\n${question("Second?")}## End\n\nThat is all.`;

const recordIn = (page) => page.evaluate(() => window.committed);
const expectCore = (page, core) => expect.poll(() => recordIn(page)).toMatchObject({ core });
const mark = (lab) => lab.locator(".verdict:visible");

async function answer(lab, choice) {
  await lab.getByRole("radio", { name: choice }).check();
  await lab.getByRole("button", { name: "Answer" }).click();
}

async function openLesson(lab, title) {
  await lab.locator("a[data-screen=lessons]").click();
  await lab.locator(".contents").getByRole("link", { name: title }).click();
}

async function write(lab, script) {
  await lab.locator(".cm-content").press("ControlOrMeta+a");
  await lab.locator(".cm-content").fill(script);
}

test("a package reports each answer, resumes in another browser, and keeps two students apart", slow, async ({ page, browser, course }) => {
  course.upload("inform-everyone", { "quiz.md": quiz });
  let lab = await course.launch(page, { core: { student_id: "1" } });
  await expectCore(page, { lesson_status: "incomplete", exit: "suspend" });
  expect((await recordIn(page)).core.score.raw).toBeUndefined();
  await openLesson(lab, "Quiz");
  await answer(lab, "Yes");
  await expectCore(page, { lesson_location: "lesson=quiz&scene=1", score: { raw: "25" } });

  await openLesson(lab, "Inform everyone");
  const solution = 'TASK = "broadcast"\ndef step(me):\n    if me.informed:\n        return [push(to) for to in me.random_neighbours(3)]\n';
  const remark = createHash("shake256", { outputLength: 4000 }).update("long").digest("base64");
  await write(lab, `${solution}# ${remark}`);
  await expect(lab.locator("#faults")).toContainText("no room for your script “Inform everyone”. Only this browser keeps that.");
  await expect(lab.locator("#check-script")).toBeInViewport({ ratio: 1 });
  const withLongScript = await recordIn(page);

  // Another student at this computer, and then the first again.
  lab = await course.launch(page, { core: { student_id: "2" } });
  await expect(lab.locator(".contents [data-progress=new]")).toHaveCount(2);
  await openLesson(lab, "Inform everyone");
  await expect(lab.locator(".cm-content")).toContainText("me.is_leader");
  lab = await course.launch(page, withLongScript);
  await expect(lab.locator(".cm-content")).toContainText(remark.slice(0, 40));
  await write(lab, solution);
  await lab.locator("#check-script").click();
  await expectCore(page, { lesson_status: "incomplete", score: { raw: "75" } });
  await expect(lab.locator("#faults")).toBeEmpty();
  await openLesson(lab, "Quiz");
  await lab.locator("#continue").click();
  await answer(lab, "No");
  await expect
    .poll(() => recordIn(page))
    .toMatchObject({ objectives: { 0: { id: "quiz", status: "incomplete" }, 1: { id: "inform-everyone", status: "completed" } } });
  await expectCore(page, { lesson_location: "lesson=quiz&scene=2" });
  await lab.locator("#continue").click();
  await expectCore(page, { lesson_status: "completed", lesson_location: "lesson=quiz&scene=3", score: { raw: "75" } });
  const finished = await recordIn(page);
  expect(await page.evaluate(() => Object.keys(localStorage).filter((name) => name.startsWith("gossiplab:")))).toEqual([]);
  await page.evaluate(() => document.querySelector("iframe").remove());
  expect(await page.evaluate(() => window.isFinished)).toBe(true);

  // The lecturer adds two lessons, and the student comes back in another browser.
  course.upload("inform-everyone", { "added.md": `# Added\n\n${ring}${question("New?")}`, "reading.md": `# Reading\n\n${ring}` });
  const other = await (await browser.newContext({ reducedMotion: "reduce" })).newPage();
  lab = await course.launch(other, finished);
  await expect(lab.getByText("That is all.")).toBeVisible();
  await expect(lab.locator("#faults")).toContainText("You had this open in another browser");
  await expectCore(other, { lesson_status: "completed", score: { raw: "75" } });
  await lab.locator(".onward").getByRole("button", { name: "Back" }).click();
  await expect(mark(lab)).toHaveAttribute("data-mark", "wrong");
  await openLesson(lab, "Inform everyone");
  await expect(lab.locator(".cm-content")).toContainText("random_neighbours(3)");
  await expect(lab.locator("#goals")).toContainText("solved before");
  await openLesson(lab, "Added");
  await answer(lab, "Yes");
  await expectCore(other, { score: { raw: "83.3" } });
  await expect(lab.getByText("Clear my answers")).toBeHidden();
  await openLesson(lab, "Reading");
  await expect.poll(() => recordIn(other)).toMatchObject({ objectives: { 3: { id: "reading", status: "completed" } } });
  await other.context().close();
});

test("a package says when there is no course system or it fails, and sends later what was not taken", slow, async ({ page, course }) => {
  course.upload("none", { "quiz.md": quiz });
  await page.goto(`${course.origin}/content/7/index.html`);
  await expect(page.locator("#faults")).toContainText("No course system was found");
  await answer(page, "Yes");
  await expect(mark(page)).toHaveAttribute("data-mark", "right");
  expect(await page.evaluate(() => localStorage.length)).toBe(0);

  let lab = await course.launch(page, {}, { broken: "LMSInitialize" });
  await expect(lab.locator("#faults")).toContainText("did not start this activity (LMSInitialize failed)");
  lab = await course.launch(page, { suspend_data: "GL2:later" });
  await expect(lab.locator("#faults")).toContainText("saved by a newer version");
  await answer(lab, "Yes");
  expect(await page.evaluate(() => API.LMSGetValue("cmi.suspend_data"))).toBe("GL2:later");

  lab = await course.launch(page, { suspend_data: "another package's" });
  await expect(lab.locator("#faults")).toContainText("cannot be read");
  await expectCore(page, { lesson_location: "lesson=quiz&scene=1" });
  await page.evaluate(() => (window.network = "refusing"));
  await answer(lab, "Yes");
  await expect(lab.locator("#faults")).toContainText("did not take your latest work (LMSCommit failed)");
  lab = await course.launch(page, await recordIn(page));
  await expect(mark(lab)).toHaveAttribute("data-mark", "right");
  await expectCore(page, { score: { raw: "50" } });
});

test("a challenge as a scene earns half of its lesson's share, and must be solved for completion", slow, async ({ page, course }) => {
  const task = "## Write\n\n```challenge\nsettings: n=16&max-steps=20\nseeds: 2\ngoal: complete>=1\n```\n";
  course.upload("none", { "mixed.md": `---\ntitle: Mixed\nscenes: true\n---\n\n## One\n\n${ring}${question("First?")}${task}` });
  const lab = await course.launch(page, {});
  await answer(lab, "Yes");
  await lab.locator("#continue").click();
  await expectCore(page, { lesson_status: "incomplete", lesson_location: "lesson=mixed&scene=2", score: { raw: "50" } });
  await course.launch(page, await recordIn(page));
  await write(lab, "def step(me):\n    return exchange(me.random_neighbour())");
  await lab.locator("#check-script").click();
  await expectCore(page, { lesson_status: "completed", score: { raw: "100" } });
});

test("a preview leaves no trace, and a score arrives after a time without a network", slow, async ({ page, context, course }) => {
  course.upload("none", { "quiz.md": quiz });
  const lab = await course.launch(page, {}, { mode: "browse" });
  await expect(lab.locator("#faults")).toContainText("This is a preview");
  await answer(lab, "No");
  await page.evaluate(() => document.querySelector("iframe").remove());
  expect(await page.evaluate(() => [window.committed, localStorage.length])).toEqual([{}, 0]);

  await course.launch(page, {});
  await answer(lab, "Yes");
  await lab.locator("#continue").click();
  await expectCore(page, { lesson_location: "lesson=quiz&scene=2", score: { raw: "50" } });
  await context.setOffline(true);
  await answer(lab, "Yes");
  await lab.locator("#continue").click();
  await expect(lab.locator("#faults")).toContainText("there is no network");
  await context.setOffline(false);
  await expectCore(page, { lesson_status: "completed", lesson_location: "lesson=quiz&scene=3", score: { raw: "100" } });
  await expect(lab.locator("#faults")).toBeEmpty();
});

test("in a low frame the editor has ten lines, and an edit just before leaving is reported", slow, async ({ page, course }) => {
  course.upload("stop-by-yourself", { "quiz.md": quiz });
  await page.setViewportSize({ width: 1100, height: 505 });
  const lab = await course.launch(page, { core: { lesson_location: "lesson=stop-by-yourself" } });
  await write(lab, `${"# line\n".repeat(60)}TASK = "broadcast"\nUNTIL = "quiet"\ndef step(me): print(me.sleep())`);
  await lab.locator("#check-script").click();
  await expect(lab.locator("#checked")).toContainText("Not yet");
  const [editor, line] = [await lab.locator("#editor").boundingBox(), await lab.locator(".cm-line").first().boundingBox()];
  expect(Math.floor(editor.height / line.height)).toBe(10);

  const handedOver = () => page.evaluate(() => API.LMSGetValue("cmi.suspend_data"));
  await write(lab, "# last words");
  await expect.poll(async () => (await decode(await handedOver())).items.drafts?.[0].text).toBe("# last words");
  await page.evaluate(() => document.querySelector("iframe").remove());
  expect((await decode((await recordIn(page)).suspend_data)).items.drafts[0].text).toBe("# last words");
});
