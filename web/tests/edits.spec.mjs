// Changing one setting never drops another in silence.

import { expect, results, sharing, slow, test, type } from "./lab.mjs";

const linked = (page) => Object.fromEntries(new URL(page.url()).searchParams);
const expectLinked = (page, name, value) => expect.poll(() => linked(page)[name]).toBe(value);

sharing("a notch of Nodes keeps what fits, and the author's value brings the rest back", async ({ page, open }) => {
  await open("algorithm=swim&n=12&fail-nodes=3@15+11@20&cut=7-11@21-40&duration=50&controls=n,cut&step=0");
  const place = await page.locator("#slide-n").boundingBox();
  await page.press("#slide-n", "ArrowLeft");
  await expectLinked(page, "n", "10");
  expect(await page.locator("#slide-n").boundingBox(), "the notices leave the slider where it is").toEqual(place);
  expect(linked(page)).toMatchObject({ cut: "7-9@21-40", "fail-nodes": "3@15" });
  await expect(page.locator("#problems .notice")).toHaveText([/^Also fail: there is no node 11/, /^Cuts: there is no node 11/]);
  await expect(page.locator("#problems .problem")).toHaveCount(0);
  await expect(page.locator("#undo-edits")).toBeHidden();
  await page.press("#slide-n", "ArrowLeft");
  await expectLinked(page, "cut", undefined);
  await page.goBack();
  await expect(page.locator("#slide-n")).toHaveAttribute("aria-valuetext", "10");
  await page.press("#slide-n", "ArrowRight");
  await expectLinked(page, "n", "12");
  expect(linked(page)).toMatchObject({ cut: "7-11@21-40", "fail-nodes": "3@15 11@20" });
  await expect(page.locator("#problems .notice")).toHaveText([/^Also fail: back as before/, /^Cuts: back as before/]);
});

sharing("a typed number stays a stop of its slider", async ({ page, open }) => {
  await open("algorithm=push-pull&n=20&step=0");
  await type(page, "#set-n", "23");
  await expectLinked(page, "n", "23");
  await page.press("#slide-n", "ArrowRight");
  await expectLinked(page, "n", "30");
  await page.press("#slide-n", "ArrowLeft");
  await expectLinked(page, "n", "23");
});

test("the reader's own graph keeps the settings that fit it, and SWIM asks before it replaces it", slow, async ({ page, open }) => {
  await open("algorithm=push-pull&n=20&failures=1&cut=2-9@2-3&step=0");
  await page.click("#show-more");
  await page.click("#own-graph");
  await page.fill("#graph-text", "a b\nb c\nc d\nd a");
  await page.click("#read-text");
  await expect(page.locator("#graph-report")).toContainText("Nodes: your graph has its own size");
  await page.getByRole("button", { name: "Watch it" }).click();
  expect(linked(page)).toMatchObject({ graph: "file", failures: "1", cut: "2-3@2-3" });
  await page.click("#all-algorithms");
  await page.click("#algorithms [value=swim]");
  await expect(page.locator("#problems .problem")).toContainText("your own graph");
  await expect(page.locator("#algorithms [value=swim]")).not.toBeChecked();
  expect(linked(page)).toMatchObject({ graph: "file", algorithm: "push-pull" });
  await page.getByRole("button", { name: "Use the complete graph" }).click();
  await expectLinked(page, "algorithm", "push-pull,swim");
  expect(linked(page)).toMatchObject({ graph: "complete", n: "20", cut: "2-9@2-3" });
});

test("choosing a script names the settings that it changes, and the graph returns after it", slow, async ({ page, open }) => {
  await open("screen=write&algorithm=script,fast&graph=ring&n=100&step=0");
  const first = await page.inputValue("#script-choice");
  await page.selectOption("#script-choice", "example:heartbeat");
  await expect(page.locator("#problems .notice")).toHaveText([/^Graph: .* ring is set aside/, /Algorithm from .*Nodes from 100 to 16/]);
  await results(page);
  await page.selectOption("#script-choice", first);
  await expectLinked(page, "graph", "ring");
});
