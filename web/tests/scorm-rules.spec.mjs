// The rules of a SCORM package that need no browser.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, inflateSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { Scorm12API } from "scorm-again/scorm12";
import { findAPI, Session } from "../src/scorm/api.ts";
import { locationOf, paramsAt } from "../src/scorm/location.ts";
import { noRoom } from "../src/scorm/notices.ts";
import { reportLaunch, reportProgress } from "../src/scorm/report.ts";
import { resume } from "../src/scorm/resume.ts";
import { decode, encodeToFit } from "../src/scorm/suspend.ts";
import { dist, root } from "./host.mjs";

const pinned = JSON.parse(readFileSync(join(root, "web/tests/v4/scorm.json")));
const workOf = (items, writer = "1b8zr5t0e4hwd") => ({ key: "3k9x0a7qv1m2c", writer, items });
const replyOf = (answer, tries = 1) => ({ round: 0, tries, wasRight: true, answer });
const scriptOf = (title, text, start = "") => ({ key: `own:${title}`, title, text, ran: text, start, revision: [["k3f9", 40]] });

/** Text that hardly compresses, and is the same for the same seed. */
const noise = (seed, length) => createHash("shake256", { outputLength: length }).update(String(seed)).digest("base64").slice(0, length);

async function fitted(items, lessons) {
  const { text, omissions } = await encodeToFit(workOf(items), lessons);
  expect(text).toMatch(/^[\w:+/=]{1,4096}$/);
  return { kept: (await decode(text)).items, omissions, length: text.length };
}

test("what version 1 saved is read, and written in the same form", async () => {
  expect(await decode(pinned.suspendData)).toEqual(pinned.work);
  expect(paramsAt(pinned.location, [{ slug: "memory" }])).toEqual({ lesson: "memory", scene: "3" });
  const [version, packed] = (await encodeToFit(pinned.work, [])).text.split(":");
  expect([version, JSON.parse(inflateSync(Buffer.from(packed, "base64")))]).toEqual(["GL1", pinned.work]);
  for (const text of [pinned.suspendData.slice(0, -8), "page=3", "GL1:"]) expect(await decode(text)).toBe("damaged");
  expect([await decode(""), await decode("GL2:anything")]).toEqual(["none", "newer"]);
});

test("the whole course fits, fully answered and with a script for each challenge", async () => {
  const lessons = JSON.parse(gunzipSync(readFileSync(join(dist, "site/packs/lessons.gz"))));
  const sentences = readFileSync(join(root, "docs/model.md"), "utf8");
  const items = { latest: "recap" };
  const drafts = [];
  for (const { slug, title, html, scenes, challenge } of lessons) {
    const questions = [...html.matchAll(/ data-question="([^"]*)"/g)].map(([, data]) => JSON.parse(data.replace(/&(quot|#34);/g, '"')));
    const replies = questions.map(({ id, kind }, i) => {
      const at = noise(slug + i, 1).charCodeAt(0);
      const answers = {
        words: sentences.substr(at * 50, 200),
        calls: "4-0+5-1+6-2+7-3+0-1+2-3+0-2+1-3+0-4+1-5+2-6+3-7",
        number: `${at}.5`,
      };
      const reply = { ...replyOf(answers[kind] ?? String(at % 4), 1 + (at % 3)), wasRight: at % 2 === 0 };
      return [id ?? noise(slug + i, 7), { ...reply, ...(kind === "words" && { revision: [[noise(slug, 4), 1]] }) }];
    });
    if (scenes) Object.assign(items, { [`scene:${slug}`]: scenes.length, [`seen:${slug}`]: null, [`done:${slug}`]: true });
    if (replies.length > 0) items[`answers:${slug}`] = Object.fromEntries(replies);
    if (!challenge) continue;
    const text = `${challenge.start}    if me.step > ${slug.length}:\n        return exchange(me.random_neighbour())\n`;
    const revision = [1, 2].map((sitting) => [noise(slug + sitting, 4), 300 + slug.length * sitting]);
    drafts.push({ ...scriptOf(title, text, challenge.start), key: `challenge:${slug}`, revision });
    items[`passed:${slug}`] = { [noise(title, 6)]: { script: noise(text, 6), text, count: 1 } };
  }
  expect(JSON.stringify(items).match(/tries/g).length).toBeGreaterThan(50);
  const slugs = lessons.map(({ slug }) => slug);
  expect((await fitted({ ...items, drafts }, slugs)).kept).toEqual({ ...items, drafts });
});

function courseOf(questions) {
  const slugs = Array.from({ length: questions / 5 }, (_, i) => `week-${noise(i, 8)}`);
  const replies = (slug) => [0, 1, 2, 3, 4].map((i) => [noise(slug + i, 7), replyOf(noise(i + slug, 2), 1 + (i % 3))]);
  const entries = slugs.flatMap((slug) => [
    [`answers:${slug}`, Object.fromEntries(replies(slug))],
    [`scene:${slug}`, 6],
    [`done:${slug}`, true],
  ]);
  return [Object.fromEntries(entries), slugs];
}

test("150 short answers fit, and of far more the solved challenges outlast the answers", async () => {
  expect((await fitted(...courseOf(150))).omissions).toEqual([]);
  const [items, slugs] = courseOf(600);
  const pass = { script: "1x0c9z", count: 1 };
  const { kept, omissions } = await fitted({ "passed:a": { goals: { ...pass, text: "pass" } }, ...items }, ["a", ...slugs]);
  expect(kept["passed:a"]).toEqual({ goals: pass });
  expect(noRoom(omissions, true)).toContain("no room for some of your answers");
});

test("lessons that are gone give way first, then the longest texts, and marks stay", async () => {
  const [short, gone] = [scriptOf("Short", "pass"), { "answers:old": { q: replyOf(noise(1, 2000)) } }];
  const essay = { "answers:new": { essay: replyOf(noise(2, 2000)), choice: replyOf("1") } };
  expect((await fitted({ ...gone, solved: [] }, ["new"])).kept).toEqual({ ...gone, solved: [] });

  const first = await fitted({ ...essay, ...gone, drafts: [scriptOf("Middling", noise(3, 900))] }, ["new"]);
  expect(Object.keys(first.kept)).toEqual(["answers:new", "drafts"]);
  expect(noRoom(first.omissions, true)).toBeUndefined();

  const middling = scriptOf("Middling", noise(3, 1900));
  const second = await fitted({ ...essay, drafts: [short, scriptOf("Long", noise(4, 5000)), middling] }, ["new"]);
  expect(second.kept).toEqual({ "answers:new": { essay: replyOf(undefined), choice: replyOf("1") }, drafts: [short, middling] });
  expect(noRoom(second.omissions, false)).toContain(
    "no room for your script “Long” and the words of 1 answer. That is lost when you leave.",
  );
});

test("a browser's copy fills the gaps, and has the newer place only if that browser reported last", () => {
  const reported = {
    "scene:a": 4,
    "seen:a": [1, 4],
    "answers:a": { cut: replyOf(undefined), retried: replyOf("2", 2), unsent: replyOf("0") },
  };
  const copied = {
    "scene:a": 2,
    "seen:a": [1, 2],
    "answers:a": { cut: replyOf("words"), retried: replyOf("1"), unsent: replyOf("3", 2), only: replyOf("1") },
  };
  const answers = { ...copied["answers:a"], retried: replyOf("2", 2) };
  expect(resume(workOf(reported, "there"), [workOf(copied, "here")])).toEqual(
    workOf({ "scene:a": 4, "seen:a": [1, 4, 2], "answers:a": answers }, "here"),
  );
  expect(resume(workOf(reported), [workOf(copied)]).items).toEqual({ "scene:a": 2, "seen:a": [1, 2, 4], "answers:a": answers });
  const elsewhere = resume(workOf(reported, "there"), []);
  expect([elsewhere.items, elsewhere.writer === "there"]).toEqual([reported, false]);
});

test("a place fits in 255 characters, and one that is gone leads to the map or the only page", () => {
  const lessons = [{ slug: "δύο" }, { slug: "b" }];
  expect(paramsAt(locationOf({ lesson: "δύο", scene: "2", n: "8" }), lessons)).toEqual({ lesson: "δύο", scene: "2" });
  expect([{ lesson: "δ".repeat(50) }, { screen: "lessons" }, { n: "8" }].map(locationOf)).toEqual(["", "", undefined]);
  expect(paramsAt("lesson=gone&scene=2", lessons)).toEqual({ screen: "lessons" });
  expect(paramsAt("lesson=gone&scene=2", lessons.slice(1))).toEqual({ lesson: "b" });
});

test("the API is found in the frames around the page, or around its opener, past other origins", () => {
  const API = { LMSInitialize() {} };
  const top = (more) => {
    const place = { opener: null, ...more };
    return Object.assign(place, { parent: place });
  };
  const foreign = (place) =>
    Object.defineProperty(place, "API", {
      get() {
        throw new Error("blocked");
      },
    });
  expect(findAPI({ parent: foreign({ parent: top({ API }) }) })).toBe(API);
  expect(findAPI({ parent: top({ API: "another's", opener: { parent: top({ API }) } }) })).toBe(API);
  const ownOpener = foreign(top());
  expect(findAPI(Object.assign(ownOpener, { opener: ownOpener }))).toBeUndefined();
});

test("score and status rise and never fall", () => {
  function after(core, pages, hasAnswered = true) {
    const api = new Scorm12API({ logLevel: 5 });
    api.loadFromJSON({ cmi: { core } });
    const session = new Session(api);
    reportLaunch(session);
    reportProgress(session, pages, hasAnswered);
    return `${api.cmi.core.lesson_status} ${api.cmi.core.score.raw}`;
  }
  const pages = (state, ...shares) => shares.map((earned, i) => ({ slug: `page-${i}`, state, earned }));
  expect(after({}, pages("new", 0), false)).toBe("incomplete ");
  expect(after({}, pages("begun", 0))).toBe("incomplete 0");
  expect(after({}, pages("done", undefined))).toBe("completed ");
  expect(after({ score: { raw: "9" } }, pages("done", 1, 0.5, undefined, 0.5))).toBe("completed 66.7");
  for (const status of ["completed", "passed", "failed"])
    expect(after({ lesson_status: status, score: { raw: "80" } }, pages("begun", 0.5))).toBe(`${status} 80`);
});
