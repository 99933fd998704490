// A student's work in two tabs, two browsers and a course system that fails, case by case and without a browser.

import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { decode } from "../src/scorm/suspend.ts";
import { compilePage, World } from "./students/world.mjs";

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  runPage: [async ({}, use) => use(await compilePage()), { scope: "worker" }],
  site: ({ runPage }, use) => use(new World(runPage, false)),
  moodle: ({ runPage }, use) => use(new World(runPage, true)),
});

const saved = (name) => JSON.parse(readFileSync(new URL(name, import.meta.url)));
/** A script that does not fit in a course system. */
const long = Array.from({ length: 1500 }, (_, i) => (i ** 3 % 99991).toString(36)).join(" ");

async function solve(tab, slug) {
  await tab.edit(slug).type(`solves ${slug}`);
  await tab.check(slug);
}

async function finishAllButOne(tab) {
  for (const id of ["first", "second", "essay"]) await tab.answer(id, "1");
  await solve(tab, "one");
}

test("Run in an older tab leaves what a newer one wrote, and two edits at once are both kept", async ({ site }) => {
  const [older, newer] = [(await site.open(0)).edit("one"), await site.open(0)];
  await newer.edit("one").type("newer");
  await older.run();
  expect(newer.texts).toEqual(["newer"]);
  await site.wait();
  expect(older.text).toBe("newer");

  await newer.type("left");
  await older.type("right");
  await site.wait();
  expect([older.text, newer.text]).toEqual(["right", "right"]);
  expect(newer.page.storedDrafts()).toMatchObject([{ text: "right" }, { title: "one (other version)", text: "left" }]);
});

test("a second tab gets no second first try, and two written answers are both kept", async ({ site }) => {
  const [a, b] = [await site.open(0), await site.open(0)];
  await a.answer("first", "0");
  await b.answer("first", "1");
  expect(b.page.progressOf(site.lessons[0]).right).toBe(0);
  await a.answer("essay", "draft");
  await site.wait();
  await b.answer("essay", "left");
  await a.answer("essay", "right");
  expect(b.texts.sort()).toEqual(["left", "right"]);
});

test("a tab of an earlier release adds its scripts, and takes none away", async ({ site }) => {
  const storeAsEarlier = (...texts) => {
    const drafts = texts.map((text) => ({ key: "challenge:one", title: "one", text, ran: text, start: "pass" }));
    site.browsers[0].set("gossiplab:scripts", JSON.stringify(drafts));
  };
  storeAsEarlier("old");
  const tab = (await site.open(0)).edit("one");
  expect(tab.text).toBe("old");
  for (let sitting = 0; sitting < 10; sitting++) await (await site.open(0)).edit("one").type(`new ${sitting}`);
  expect(tab.texts).toEqual(["new 9"]);
  storeAsEarlier();
  expect(tab.texts).toEqual(["new 9"]);
  storeAsEarlier("old, edited");
  expect(tab.texts).toEqual(["new 9", "old, edited"]);
});

test("solved belongs to one text and one set of goals, and not to a link's script", async ({ site }) => {
  const tab = await site.open(0);
  const [, one, two] = site.lessons;
  await solve(tab, "one");
  expect(tab.page.progressOf(one)).toMatchObject({ isSolved: true, isEditedSince: false });
  await tab.type("broken");
  expect(tab.page.isSolvedBy(one, tab.text)).toBe(false);
  expect(tab.page.progressOf(one)).toMatchObject({ isSolved: true, isEditedSince: true });
  one.challenge.rules.goals = ["steps<=8"];
  expect(tab.page.progressOf(one)).toMatchObject({ state: "begun", isSolved: false });
  tab.page.openLink("somebody else's");
  await tab.check("two");
  expect(tab.page.progressOf(two).isSolved).toBe(false);
});

test("what an earlier release reported opens whole, and its pass is tied to the goals from then on", async ({ moodle }) => {
  const { suspendData, work } = saved("v4/scorm.json");
  const challenge = Object.assign(moodle.lessons[1], { slug: "inform-everyone" });
  moodle.record.suspend_data = suspendData;
  const tab = await moodle.open(0);
  const { scripts, ...others } = work.items;
  expect((await decode(moodle.record.suspend_data)).items).toMatchObject({ ...others, drafts: scripts });
  expect([tab.notice, moodle.result]).toEqual(["", "incomplete 33.3"]);
  tab.close();
  challenge.challenge.rules.goals = ["steps<=8"];
  expect((await moodle.open(1)).page.progressOf(challenge).isSolved).toBe(false);
  expect(moodle.result).toBe("incomplete 33.3");
});

test("a look from a second browser leaves a newer script that only the first holds", async ({ moodle }) => {
  for (const [browser, text] of [[0, "short"], [1], [0, long], [1]]) {
    const tab = (await moodle.open(browser)).edit("one");
    await (text ? tab.type(text) : tab.run());
    await moodle.wait(4000);
    expect(tab.notice.includes("Only this browser keeps that")).toBe(text === long);
    tab.close();
  }
  expect((await moodle.open(0)).texts).toEqual([long]);
});

test("an edit a second before leaving is reported, and a reset script does not come back", async ({ moodle }) => {
  for (const [browser, before, typed] of [
    [0, "pass", "last words"],
    [1, "last words", "pass"],
    [0, "pass", "pass"],
  ]) {
    const tab = (await moodle.open(browser)).edit("one");
    expect(tab.text).toBe(before);
    await tab.type(typed);
    await moodle.wait(1000);
    tab.close();
  }
});

test("two open browsers are told of each other, and their challenges add up at the next launch", async ({ moodle }) => {
  const [a, b] = [await moodle.open(0), await moodle.open(1)];
  expect(b.notice).toContain("use one browser at a time");
  await solve(a, "one");
  await solve(b, "two");
  for (const tab of [a, b]) tab.close();
  expect(moodle.result).toBe("incomplete 33.3");
  await moodle.wait(3_600_000);
  expect((await moodle.open(0)).notice).toContain("lacked some of your work from this browser");
  expect(moodle.result).toBe("incomplete 66.7");
  await moodle.wait(3_600_000);
  expect((await moodle.open(1)).notice).toBe("");
});

for (const network of ["refusing", "offline", "lost"])
  test(`score, status and work arrive after the network was ${network}`, async ({ moodle }) => {
    const tab = await moodle.open(0);
    await finishAllButOne(tab);
    moodle.network = network;
    await solve(tab, "two");
    await tab.turn();
    expect([moodle.result, tab.notice.includes("did not take")]).toEqual(["incomplete 66.7", network !== "lost"]);
    moodle.network = "up";
    await (network === "lost" ? tab.turn() : moodle.wait(15_000));
    expect([moodle.result, tab.notice]).toEqual(["completed 100", ""]);
    expect((await moodle.open(1)).texts).toContain("solves two");
  });

test("a completion that was lost unnoticed is sent again by itself", async ({ moodle }) => {
  const tab = await moodle.open(0);
  await finishAllButOne(tab);
  moodle.network = "lost";
  await solve(tab, "two");
  moodle.network = "up";
  await moodle.wait(15_000);
  expect(moodle.result).toBe("completed 100");
});

test("work outlasts a first visit in which no report arrived, but a new attempt starts empty", async ({ moodle }) => {
  moodle.network = "refusing";
  const tabs = [await moodle.open(0), await moodle.open(0)];
  await solve(tabs[0], "one");
  for (const tab of tabs) tab.close();
  moodle.network = "up";
  (await moodle.open(0)).close();
  expect(moodle.result).toBe("incomplete 33.3");
  moodle.record = { core: { student_id: "7" } };
  expect((await moodle.open(0)).texts).toEqual([]);
});

test("a preview keeps and reports nothing, but a review does", async ({ moodle }) => {
  const preview = await moodle.open(0, "browse");
  await preview.answer("first", "0");
  preview.close();
  expect(preview.notice).toContain("This is a preview");
  expect([moodle.record, moodle.browsers[0].size]).toEqual([{ core: { student_id: "7" } }, 0]);
  await (await moodle.open(0, "review")).answer("first", "1");
  expect(moodle.result).toBe("incomplete 16.7");
});
