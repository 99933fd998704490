import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expectNoViolations } from "./axe.mjs";
import { dist, root } from "./host.mjs";
import { cli, downloaded, expect, frame, openEmbed, ready, recordsFor, results, revisit, slow, test } from "./lab.mjs";

const editor = (place) => place.getByRole("textbox", { name: "Script" });
const textIn = async (place) => (await place.locator(".cm-line").allTextContents()).join("\n");
const costs = ({ steps, calls, packets }) => ({ steps, calls, packets });
const pushing = 'TASK = "broadcast"\ndef step(me):\n\tif me.informed: return push(me.random_neighbour())';

async function runScript(place, text) {
  await editor(place).fill(text);
  await editor(place).press("ControlOrMeta+Enter");
}

/** The fragment of a link, as version 1 has it. */
const linked = (text) =>
  `#script=${Buffer.from([1, Buffer.byteLength(text) >> 8, Buffer.byteLength(text) & 255, ...Buffer.from(text)]).toString("base64url")}`;

test(
  "the editor and the interpreter load on first use, and the examples equal the built-in algorithms",
  slow,
  async ({ page, open, host }) => {
    await open("n=20&step=0");
    expect(host.sent.filter(({ path }) => /toolbox|writing|scripts/.test(path))).toEqual([]);
    await page.getByRole("link", { name: "Write" }).click();
    for (const name of ["push-pull", "broadcast-push", "broadcast-pull", "broadcast-push-pull", "rumor"]) {
      await page.selectOption("#script-choice", `example:${name}`);
      await page.click("#next-seed");
      const [record] = await results(page);
      expect(record.algorithm).toBe("script");
      expect(costs(record)).toEqual(costs(recordsFor(`algorithm=${name}&n=256&seed=${record.seed}`)[0]));
    }
    await expect(page.locator(".seeds").first()).toContainText("30");
  },
);

test("a script has every view, and the inspector shows its state and what it printed, as text", async ({ page, open }) => {
  const script = `${pushing}\ndef after(me, call):\n\tme.state["last"] = "<i>%d</i>" % call.partner\n\tprint("<img src=x>")`;
  await open(`screen=write&algorithm=script&n=40&loss=0.1&failures=3&step=end&node=1${linked(script)}`);
  await expect(page.locator("#inspections")).toContainText(/\{'last': '<i>\d+<\/i>'\}.*<img src=x>/s);
  await expect(page.locator("#script-output")).toContainText("<img src=x>");
  await expect(page.locator(":is(#writing, #inspector) :is(img[src], i)")).toHaveCount(0);
  for (const view of ["follow", "tree", "matrix", "density"]) {
    await page.check(`[name=view][value=${view}]`);
    await expect(page.locator("#stage[data-settled]")).toBeAttached();
  }
  await expect(page.locator("#faults")).toBeEmpty();
  await expectNoViolations(page);
  await page.click("#share");
  const rerun = JSON.parse(cli(["run", "--format", "json", "--settings", await page.inputValue("#share-link")]));
  expect(await results(page)).toEqual([rerun]);
});

test("nothing typed is lost to an error, another example, a reload or a file", async ({ page, open }) => {
  await open("screen=write&n=20");
  await runScript(page, "# é\nimport numpy");
  await expect(page.locator("#script-fault")).toContainText("Line 2: a script cannot import");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("import numpy");
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type(" # not run");
  const typed = "# é\nimport numpy # not run";
  await page.reload();
  await expect.poll(() => textIn(page)).toBe(typed);
  await page.selectOption("#script-choice", "example:rumor");
  await expect(editor(page)).toContainText("Rumor mongering");
  await page.setInputFiles("#script-file", {
    name: "mine.py",
    mimeType: "text/plain",
    buffer: Buffer.from(`\ufeff${pushing.replaceAll("\n", "\r\n")}`, "utf16le"),
  });
  await expect.poll(() => textIn(page)).toBe(pushing);
  await page.setInputFiles("#script-file", { name: "essay.py", mimeType: "text/plain", buffer: Buffer.from("PK\x03\x04\0\0\0\0") });
  await expect(page.locator("#problems")).toContainText("Your script stays as it was");
  expect(String(await downloaded(page, "#save-script")).replaceAll("\r", "")).toBe(pushing);
  await page.selectOption("#script-choice", "example:push-pull");
  await expect.poll(() => textIn(page)).toBe(typed);
  await page.click("#reset-script");
  await expect(editor(page)).toContainText("exchange");
  await editor(page).press("ControlOrMeta+z");
  await expect.poll(() => textIn(page)).toBe(typed);
});

test("the editor completes the API, keeps the page's shortcuts out, and lets the keyboard go", async ({ page, open }) => {
  await open("screen=write&n=20&step=0");
  await editor(page).fill("");
  await page.keyboard.type("e3 = me.is_l");
  await page.getByRole("option", { name: "is_leader" }).click();
  expect(await textIn(page)).toBe("e3 = me.is_leader");
  await expect(page.locator("[name=view]:checked")).toHaveValue("network");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(page.locator("#run-script")).toBeFocused();
});

test("a runaway script ends with its cause, and a run with an error shows its steps so far", slow, async ({ page, open }) => {
  await open(`screen=write&n=20&graph=ring${linked("while True: pass")}`);
  await expect(page.locator("#script-fault")).toContainText("endless loop");
  for (const [script, cause] of [
    [`x = ${"(".repeat(5000)}1${")".repeat(5000)}`, "nested too deeply"],
    ["def step(me):\n\tx = [0]\n\twhile True: x += x", "too much work"],
    [`x = ${"1+".repeat(20_000)}1`, "nested too deeply"],
    ["def step(me):\n\treturn push(me.neighbour(0) if me.step < 3 else 9)", "Line 2, node 0, step 3: node 9 is not a neighbour"],
  ]) {
    await runScript(page, script);
    await expect(page.locator("#script-fault")).toContainText(cause);
  }
  await page.getByRole("button", { name: "node 0, step 3" }).click();
  await expect(page.locator("#inspections")).toContainText("Your script after step 2");
  await page.fill("#set-n", "20001");
  await page.press("#set-n", "Enter");
  await expect(page.locator("#problems")).toContainText("a script's limit of 20,000");
  await page.goto("about:blank");
  await open(`screen=write&n=20${linked(pushing).slice(0, -8)}`);
  await expect(page.locator("#faults")).toContainText("damaged or cut short");
});

test("a challenge is judged over its seeds, opens the failing run, and tells its host", async ({ page, host, course }) => {
  const listener = `<script>heard = []; onmessage = ({ data }) => data.type === "gossiplab:checked" && heard.push(data.passed)</script>`;
  await page.goto(course.publish("/task.html", listener + frame(`${host.site}?embed=1&lesson=inform-everyone`, 'sandbox="allow-scripts"')));
  const lab = page.frameLocator("iframe");
  await ready(lab);
  await runScript(lab, "def step(me): pass");
  await expect(lab.locator("#checked")).toContainText("This task is a broadcast");
  await runScript(lab, pushing);
  await lab.locator("#check-script").click();
  await expect(lab.locator("#checked")).toContainText("Not yet");
  await expect(lab.locator("#not-kept")).toBeVisible();
  const all = recordsFor("algorithm=broadcast-push&n=200&runs=20");
  await expect.poll(async () => (await results(lab))[0].steps).toBe(Math.max(...all.map(({ steps }) => steps)));
  await editor(lab).fill(readFileSync(join(root, "internal/site/lesson/testdata/solutions/inform-everyone.py"), "utf8"));
  await lab.locator("#check-script").click();
  await expect(lab.locator("#checked")).toContainText("Solved. It holds on 10 other sets of seeds");
  await expect.poll(() => page.evaluate(() => window.heard)).toEqual([false, true]);
});

test("prints follow the timeline and the node, and Share carries what is typed", async ({ page, open }) => {
  const script = "def step(me):\n\tprint(me.id * 100 + me.step)\n\treturn exchange(me.random_neighbour())";
  await open(`screen=write&algorithm=script&n=80&step=2${linked(script)}`);
  const output = page.locator("#script-output");
  await expect(output).toHaveText(/node 49, step 2: 4902\n… and 30 more in this step$/);
  await revisit(page, `screen=write&algorithm=script&n=80&step=3&node=70${linked(script)}`);
  await expect(output).toHaveText("node 70, step 1: 7001 node 70, step 2: 7002 node 70, step 3: 7003");
  await editor(page).fill(pushing);
  await page.click("#share");
  expect(new URL(await page.inputValue("#share-link")).hash).toBe(linked(pushing));
  await page.keyboard.press("Escape");

  const [{ settings }] = await results(page);
  await revisit(page, `screen=write&${settings.replace(/script=s\w+/, "script=s0123456789ab")}`);
  await expect(page.locator("#problems")).toContainText("names a script by its fingerprint");
  await expect(results(page)).rejects.toThrow();
});

test(
  "a challenge's link with a seed keeps its editor, and Check tells idling from thrift and luck from skill",
  slow,
  async ({ page, open }) => {
    await open("lesson=stop-by-yourself&seed=7");
    expect((await results(page))[0]).toMatchObject({ algorithm: "script", n: 200, seed: 7, neighbours: "private" });
    await editor(page).fill('TASK = "broadcast"\nUNTIL = "quiet"\ndef step(me): me.sleep()');
    await page.click("#check-script");
    await expect(page.locator("#goal-list")).toContainText("The worst run leaves out 199 nodes");
    await expect(page.getByRole("img", { name: "not counted" })).toHaveCount(3);
    await editor(page).fill(readFileSync(join(root, "internal/site/lesson/testdata/narrow.py"), "utf8"));
    await page.click("#check-script");
    await expect(page.locator("#checked")).toContainText(/Solved, but narrowly. It holds on \d of 10/);
    await page.getByRole("button", { name: "Show a miss" }).click();
    await expect.poll(async () => (await results(page))[0].complete).toBe(false);
  },
);

test("the single file runs a script offline, also in an experiment", slow, async ({ page, context }) => {
  await context.setOffline(true);
  const design = "experiment=own&vary=n&vary-values=16,32&series=algorithm&series-values=script,broadcast-push&measure=residue&runs=2";
  await page.goto(`${pathToFileURL(join(dist, "gossiplab.html"))}?screen=experiments&algorithm=script&n=20&${design}${linked(pushing)}`);
  await expect(page.locator("#experiment-status")).toContainText("Finished 8 runs");
  await page.getByRole("link", { name: "Write" }).click();
  await expect.poll(() => textIn(page)).toBe(pushing);
  expect(costs((await results(page))[0])).toEqual(costs(recordsFor("algorithm=broadcast-push&n=20")[0]));
});

test("a challenge keeps its picture in sight on a phone, and is embedded without the lecturer's script", slow, async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.setViewportSize({ width: 390, height: 844 });
  await open("lesson=stop-by-yourself");
  const start = await textIn(page);
  await editor(page).fill(pushing);
  await page.click("#run-script");
  const edge = (selector, side) => page.locator(selector).evaluate((element, name) => element.getBoundingClientRect()[name], side);
  await expect.poll(async () => (await edge("#stage", "bottom")) - (await edge("#foot", "top"))).toBeLessThanOrEqual(1);
  await expect.poll(() => new URL(page.url()).hash).toBe(linked(pushing));

  await page.setViewportSize({ width: 1100, height: 800 });
  await page.click("#share");
  await expect(page.locator("dialog[open]")).toContainText("This link holds your script");
  await page.keyboard.press("Escape");
  await openEmbed(page);
  const [code, element] = [page.locator("#embed-code"), page.locator("#element-code")];
  await expect(code).toHaveValue(/title="Gossip Lab: Stop by yourself"/);
  for (const snippet of [code, element]) expect(await snippet.inputValue()).not.toContain("#script=");
  const [, src] = (await code.inputValue()).replaceAll("&amp;", "&").match(/src="(.*?)"/);
  await page.check("#embed-script");
  for (const snippet of [code, element]) expect(await snippet.inputValue()).toContain(linked(pushing));

  await page.evaluate(() => localStorage.clear());
  await page.setViewportSize({ width: 800, height: 900 });
  await page.goto(src);
  await expect.poll(() => textIn(page)).toBe(start);
  await expect(page.locator("#course summary").first()).toBeInViewport();
});
