// A lecturer's own lessons, through a binary that has the site inside and no tools at hand.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { root, startHost } from "./host.mjs";
import { expect, frame, heard, listening, ready, serve, slow } from "./lab.mjs";
import { test as base } from "./other-browsers.mjs";

let program;
base.beforeAll(() => {
  program = join(base.info().project.outputDir, `gossiplab-${base.info().workerIndex}`);
  execFileSync("go", ["build", "-tags", "withsite", "-o", program, "./cmd/gossiplab"], { cwd: root });
});

const test = base.extend({
  author: async ({ page }, use, info) => {
    const options = { cwd: info.outputPath(), env: { PATH: "" }, encoding: "utf8" };
    const host = await startHost({ "/": join(options.cwd, "public") });
    await use({
      folder: join(options.cwd, "public"),
      site: `${host.origin}/`,
      write(files) {
        for (const [name, text] of Object.entries(files)) {
          mkdirSync(dirname(join(options.cwd, "mine", name)), { recursive: true });
          writeFileSync(join(options.cwd, "mine", name), text);
        }
      },
      build: (...flags) => spawnSync(program, ["site", "--lessons", "mine", "--out", "public", ...flags], options),
      serve: (...flags) => serve(page, program, flags, options),
    });
    host.close();
  },
});

const small = "[A ring](?algorithm=push-pull&graph=ring&n=8&step=0)";
const filler = "Words.\n\n".repeat(40);

/** The text of every file of a site, with packs unpacked. */
function allText(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const texts = files.map(({ name, parentPath }) => {
    const bytes = readFileSync(join(parentPath, name));
    const inScript = parentPath.endsWith("packs") && name.endsWith(".js") && String(bytes).match(/="([^"]*)"$/)[1];
    return String(inScript ? gunzipSync(Buffer.from(inScript, "base64")) : name.endsWith(".gz") ? gunzipSync(bytes) : bytes);
  });
  return texts.join("\n");
}

test("a site without answers holds none in any file, even over a copy that had them", slow, async ({ author, page, course }) => {
  const choice = "> [!QUESTION]\n> Which?\n> - [x] This\n> - [ ] That\n>   > Hidden five.";
  author.write({
    "week.md": `# Week\n\n> [!ANSWER]\n> Hidden one.[^a] [Key](key.txt)\n\n${small}\n\n<details><summary>Why?</summary>Hidden two.</details>\n\n[^a]: Hidden three.\n\n${choice}`,
    "key.txt": "Hidden four.",
  });
  expect(author.build().status).toBe(0);
  const lessons = JSON.parse(gunzipSync(readFileSync(join(author.folder, "packs/lessons.gz"))));
  const phrases = await page.evaluate((all) => {
    document.body.innerHTML = all.map(({ html }) => html).join("");
    const answers = [...document.querySelectorAll(".answer, .feedback")];
    const inAnswers = answers.flatMap((answer) => answer.innerHTML.match(/[A-Za-z][a-z ,]{30,}/g) ?? []);
    for (const answer of answers) answer.remove();
    return inAnswers.filter((phrase) => !document.body.innerHTML.includes(phrase));
  }, lessons);
  expect(phrases.length).toBeGreaterThan(20);
  const own = ["Hidden one", "Hidden two", "Hidden three", "Hidden four", "Hidden five", 'data class=\\"solutions'];
  const found = () => {
    const text = allText(author.folder);
    return [...phrases, ...own].filter((phrase) => text.includes(phrase));
  };
  expect(found()).toEqual([...phrases, ...own]);

  expect(author.build("--no-answers")).toMatchObject({ status: 0, stderr: expect.stringContaining("key.txt is left out") });
  expect(found()).toEqual([]);
  await page.goto(course.publish("/page.html", listening + frame(`${author.site}?embed=1&lesson=week`)));
  const lab = page.frameLocator("iframe");
  await expect(lab.locator("#course")).toContainText("Why?");
  await lab.getByLabel("That").check();
  await lab.getByRole("button", { name: "Answer" }).click();
  await expect(lab.locator(".verdict")).toHaveText("Your answer is noted.");
  await expect.poll(() => heard(page, "answer")).toMatchObject([{ lesson: "week", answer: "That", correct: null }]);
});

test("links reach headings, notes and handouts, and leave the address alone", slow, async ({ author, page, course }) => {
  author.write({
    "1 Week.md": `# Week\n\n${small} [Down](#größe) [Sheet](<Blatt ü.txt>) [On](介绍.md#end) Note[^a]\n\n${filler}## Größe\n\n${filler}[^a]: Last.`,
    "介绍.md": `# Next\n\n${filler}## End\n\n${filler}`,
    "Blatt u\u0308.txt": "A sheet",
  });
  expect(author.build("--keep", "none").status).toBe(0);
  await page.goto(`${await author.serve("--site", "public")}?lesson=week&n=8&step=0#graph=AQ`);
  const address = page.url();
  const followAll = async (place) => {
    await place.getByRole("link", { name: "Down" }).click();
    await expect(place.getByRole("heading", { name: "Größe" })).toBeInViewport();
    await place.locator("[role=doc-noteref]").click();
    await expect(place.locator(".footnotes li")).toBeInViewport();
    await place.locator("[role=doc-backlink]").click();
    await expect(place.locator("[role=doc-noteref]")).toBeFocused();
  };
  await followAll(page);
  expect(page.url()).toBe(address);

  const [sheet] = await Promise.all([page.waitForEvent("popup"), page.getByRole("link", { name: "Sheet" }).click()]);
  await expect(sheet.locator("body")).toHaveText("A sheet");
  await sheet.close();
  const onward = page.getByRole("link", { name: "On", exact: true });
  const direct = await onward.evaluate(({ href }) => href);
  await onward.click();
  await expect(page.getByRole("heading", { name: "End" })).toBeInViewport();
  await page.goto("about:blank");
  await page.goto(direct);
  await expect(page.getByRole("heading", { name: "End" })).toBeInViewport();

  await page.goto(course.publish("/page.html", frame(`${author.site}?embed=1&lesson=week`, 'sandbox="allow-scripts"')));
  await followAll(page.frameLocator("iframe"));
});

test("notes in a subfolder show their harmless HTML, and run none", slow, async ({ author, page }) => {
  const runs = `<b onclick="document.title='ran'">Bold</b><script>document.title="ran"</script>`;
  author.write({ "notes/week.md": `# Week\n\n[Down](#end) <kbd>F</kbd> v<sub>0</sub> ${runs}\n\n${filler}<a name="end"></a>Last.` });
  expect(author.build()).toMatchObject({ status: 0, stderr: expect.stringContaining("these are taken: notes/week.md") });
  await page.goto(`${author.site}?lesson=week`);
  await expect(page.locator("#course kbd")).toHaveCSS("border-top-style", "solid");
  await page.click("#course b");
  await expect(page.locator("#course")).toContainText("<script>");
  expect(await page.title()).not.toBe("ran");
  await page.getByRole("link", { name: "Down" }).click();
  await expect(page.getByText("Last.")).toBeInViewport();
});

const tall = String.raw`$$\left(\begin{matrix}a\\b\\c\\d\end{matrix}\right)$$`;

/** Runs in the page: whether the shipped font is there, and makes a bracket as tall as its matrix. */
function hasStretched() {
  const height = (selector) => document.querySelector(`#course ${selector}`)?.getBoundingClientRect().height;
  const hasFont = [...document.fonts].some(({ family, status }) => family.includes("Maths") && status === "loaded");
  if (hasFont) for (const math of document.querySelectorAll("#course math")) math.style.fontFamily = "Maths"; // and none of this machine's
  return hasFont && height("mo") > 0.9 * height("mtable");
}

test(
  "a right-to-left lesson has formulas and code that run to the right, with brackets that stretch",
  slow,
  async ({ author, page, launch }) => {
    author.write({ "week.md": `---\ntitle: שמועות\nlang: he\n---\n\n${tall}\n\n- שלום \`a(b)\`\n\n${small}` });
    expect(author.build().status).toBe(0);
    await page.goto(`${author.site}?lesson=week`);
    for (const [selector, direction] of Object.entries({ h2: "rtl", li: "rtl", code: "ltr", math: "ltr", ".crumbs": "ltr" }))
      await expect(page.locator(`#course ${selector}`)).toHaveCSS("direction", direction);
    await expect(page.locator("#course ul:lang(he)")).toHaveCSS("padding-left", "0px");
    await expect.poll(() => page.evaluate(hasStretched)).toBe(true);
    expect(readFileSync(join(author.folder, "licences.txt"), "utf8")).toContain("SIL Open Font License");
    await page.close();

    const webkit = await launch("WebKit");
    await webkit.goto(`${author.site}?lesson=week`);
    await webkit.poll(hasStretched).toBe(true);
  },
);

test("serve follows each save, and shows mistakes above the last good lesson", slow, async ({ author, page }) => {
  const save = (text) => author.write({ "week.md": `# Week\n\n${small}\n\n> [!ANSWER]\n> ${text}` });
  save("First");
  await page.goto(`${await author.serve("--lessons", "mine", "--strict")}?lesson=week`);
  await ready(page);
  await page.click("#course summary");
  save("Second [x](?n=1) $\\lgo$");
  await expect(page.locator("#lesson-mistakes li")).toHaveText([/week\.md:6: n:/, /week\.md:6: formula/]);
  await expect(page.locator("#course .answer p")).toHaveText("First");
  expect(author.build()).toMatchObject({ status: 2, stderr: expect.stringMatching(/note: .*:6: formula.*\n.*:6: n:.*\n.*1 mistake/) });
  expect(author.build("--strict")).toMatchObject({ status: 2, stderr: expect.stringContaining("2 mistakes") });
  save("Third");
  await expect(page.locator("#course").getByText("Third")).toBeVisible();
  await expect(page.locator("#lesson-mistakes")).toBeEmpty();
});

test("a scene's figure may be an experiment or a chart, also when the lesson is one page", slow, async ({ page, author }) => {
  const figures = ["n=20&step=0", "screen=experiments&experiment=density-gossip", "algorithm=fast&n=50&view=none&chart=messages&step=end"];
  author.write({
    "cost.md": `---\ntitle: Cost\nscenes: true\n---\n\n${figures.map((query, i) => `## Scene ${i}\n\n![x](?${query})\n`).join("\n")}`,
  });
  expect(author.build()).toMatchObject({ status: 0 });
  await page.goto(`${author.site}?lesson=cost`);
  await page.click("#continue");
  for (const _ of ["turned", "reloaded"]) {
    await expect(page.locator("#simulator #experiment-plot > svg")).toHaveAccessibleName(/against Mean degree/);
    await expect(page.locator(".scene:visible")).toContainText("Scene 1");
    await page.reload();
  }
  await page.click("#continue");
  await expect(page.locator("#knowledge .faint")).toHaveCount(50);
  await expect(page.locator("#experiments")).toBeHidden();
  await page.getByRole("link", { name: "One page" }).click();
  await expect(page.locator(".drawn .plot svg[role=img]")).toHaveCount(2);
  await expect(page.locator(".drawn .faint")).toHaveCount(50);
});

test("as one page, a question has its figure also if the scene keeps the one before", slow, async ({ page, author }) => {
  const asked = "> [!QUESTION]\n> How long? {{ask steps}}\n>\n> [See it](?algorithm=push-pull&n=20)";
  author.write({
    "kept.md": `---\ntitle: Kept\nscenes: true\n---\n\n## One\n\n![x](?algorithm=push-pull&n=8&step=1)\n\n## Two\n\n${asked}`,
  });
  expect(author.build()).toMatchObject({ status: 0 });
  await page.goto(`${author.site}?lesson=kept&scene=all`);
  await expect(page.locator(".scene > figure .status")).toHaveText([/^Step 1/, /^Step 1/]);
  await expect(page.locator(".answer figure .status")).toHaveText(/^Done in/);
});

test("as one page, no axis tells how long the runs before a prediction take", slow, async ({ page, author }) => {
  const scene = (step) =>
    `## Step ${step}\n\n![x](?algorithm=fast&n=500&view=calls&chart=known&step=${step})\n\n> [!PREDICT]\n> How long? {{ask steps}}\n\n`;
  author.write({ "axes.md": `---\ntitle: Axes\nscenes: true\n---\n\n${scene(0)}${scene(8)}` });
  expect(author.build()).toMatchObject({ status: 0 });
  await page.goto(`${author.site}?lesson=axes&scene=all`);
  await expect(page.locator(".drawn:not([aria-busy])")).toHaveCount(2);
  await expect(page.locator(".drawn svg[role=img], .picture svg")).toHaveCount(2);
  const ticks = await page.locator(".drawn svg text").allTextContents();
  expect(Math.max(...ticks.map(Number).filter(Number.isFinite))).toBe(8);
});
