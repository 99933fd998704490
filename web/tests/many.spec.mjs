// Pages with many embeds, in which those out of view must give up their Workers, WebGL contexts and memory.

import { readdirSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { chromium } from "@playwright/test";
import { expect, frame, picture, ready, recordsFor, results, slow } from "./lab.mjs";
import { test } from "./other-browsers.mjs";

/** The megabytes of some processes and all that they started, with shared pages counted once. */
function memoryOf(roots) {
  const read = (pid, file) => {
    try {
      return readFileSync(`/proc/${pid}/${file}`, "utf8");
    } catch {
      return ""; // it has just ended
    }
  };
  const children = new Map();
  for (const pid of readdirSync("/proc").filter(Number)) {
    const parent = Number(read(pid, "status").match(/^PPid:\s+(\d+)/m)?.[1]);
    children.set(parent, [...(children.get(parent) ?? []), Number(pid)]);
  }
  const total = (pid) => Number(read(pid, "smaps_rollup").match(/^Pss:\s+(\d+)/m)?.[1] ?? 0) / 1000 + sum(children.get(pid) ?? []);
  const sum = (pids) => pids.reduce((megabytes, pid) => megabytes + total(pid), 0);
  return sum(roots);
}

/** Every embed shares the page's origin, so that the test can look inside. None waits to be scrolled to. */
function coursePage(host, count) {
  const embeds = Array.from({ length: count }, (_, i) => `<h2>Figure ${i}</h2>${frame(`${host.site}?embed=1&n=50&seed=${i}&step=6`)}`);
  const listening = `<script>window.heard = []; addEventListener("message", ({ data }) => heard.push(data.type));</script>`;
  return host.publish(`/${count}.html`, `<!doctype html>${listening}${embeds.join("")}`);
}

/** Returns how many frames ebiten was given. It takes a new one after each lost context. */
async function scrollThrough(evaluate, count) {
  await evaluate(() => {
    window.started = 0;
    for (const lab of document.querySelectorAll("iframe")) {
      const countNew = (changes) => (window.started += changes.filter(({ addedNodes }) => addedNodes[0]?.id === "picture").length);
      new MutationObserver(countNew).observe(lab.contentDocument.querySelector("#stage"), { childList: true });
    }
  });
  for (let i = 0; i < count; i++) {
    await evaluate((index) => document.querySelectorAll("iframe")[index].scrollIntoView(), i);
    const isLive = (index) => frames[index].document.documentElement.dataset.picture === "live";
    await expect.poll(() => evaluate(isLive, i), { intervals: [100], timeout: 100_000 }).toBe(true);
  }
  const states = () => [...document.querySelectorAll("iframe")].map((lab) => lab.contentDocument.documentElement.dataset.picture);
  await expect.poll(async () => (await evaluate(states)).filter((state) => state !== "still").length).toBeLessThanOrEqual(2);
  const outcomes = () => window.heard.filter((type) => /ready|error/.test(type));
  await expect.poll(() => evaluate(outcomes)).toEqual(Array(count).fill("gossiplab:ready"));
  return evaluate(() => window.started);
}

async function startChromium(launchOptions) {
  const server = await chromium.launchServer({ ...launchOptions, host: "127.0.0.1" });
  const page = await (await chromium.connect(server.wsEndpoint())).newPage({ viewport: { width: 1100, height: 800 } });
  return {
    goto: (url) => page.goto(url),
    evaluate: (...args) => page.evaluate(...args),
    processes: [server.process().pid],
    close: () => server.kill(),
  };
}

test("in WebKit embeds rest as they leave the window, and lose no context", slow, async ({ launch, host }) => {
  const browser = await launch("WebKit");
  await browser.goto(coursePage(host, 4));
  expect(await scrollThrough(browser.evaluate, 4)).toBeLessThanOrEqual(4);
});

/** The milliseconds between the end of scrolling and the reading of memory. A browser frees memory only some time after it is let go. */
const readingDelay = 30_000;

/** Scrolls through a page of embeds in a new browser, and returns the megabytes that it has grown by after readingDelay. */
async function memoryGrowth(browser, host, count) {
  try {
    await browser.goto(host.publish("/empty.html", "<!doctype html><p>Empty"));
    const empty = memoryOf(browser.processes);
    await browser.goto(coursePage(host, count));
    expect(await scrollThrough(browser.evaluate, count)).toBeLessThanOrEqual(count);
    await setTimeout(readingDelay);
    return memoryOf(browser.processes) - empty;
  } finally {
    await browser.close();
  }
}

// Embeds that kept their memory would take nearly eight times as much.
const maxRatio = 4;

for (const name of ["WebKit", "Chromium"]) {
  const title = `in ${name} 24 embeds take at most ${maxRatio} times the memory of three, and lose no context`;
  test(title, { tag: "@memory" }, async ({ launch, launchOptions, host }) => {
    test.skip(process.platform !== "linux", "it reads the memory of processes from /proc");
    test.setTimeout(600_000);
    const start = () => (name === "Chromium" ? startChromium(launchOptions) : launch(name));
    const few = await memoryGrowth(await start(), host, 3);
    const many = await memoryGrowth(await start(), host, 24);
    console.log(`${name} grew by ${few.toFixed(0)} MB for three embeds, and by ${many.toFixed(0)} MB for 24.`);
    expect(many / few).toBeLessThan(maxRatio);
  });
}

test("an embed at rest has no Workers, answers its host, and comes back as it was", slow, async ({ page, course, host }) => {
  const lab = page.frameLocator("iframe");
  const listening = `<script>window.heard = {}; addEventListener("message", ({ data }) => { heard[data.type] = data; });</script>`;
  await page.goto(
    course.publish(
      "/rest.html",
      `${listening}${frame(`${host.site}?embed=1&algorithm=fast,memory&n=200&step=7&show=views,timeline`)}<div style="height:3000px"></div>`,
    ),
  );
  await ready(lab);
  const before = await picture(lab, 1);
  const rest = async () => {
    await page.evaluate(() => scrollTo(0, 2000));
    await expect(lab.locator("html")).toHaveAttribute("data-picture", "still");
    await expect(lab.locator("#picture")).toHaveCount(0);
    await expect.poll(() => page.workers().length).toBe(0);
  };
  await rest();
  await page.evaluate(() => scrollTo(0, 0));
  expect((await picture(lab, 1)).equals(before)).toBe(true);
  await lab.locator(".place").first().click();
  await expect(lab.locator("#inspections h3")).toHaveCount(2);

  await rest();
  const post = (message) => page.evaluate((data) => frames[0].postMessage(data, "*"), message);
  await post({ type: "gossiplab:set", settings: { n: 70, view: "tree" } });
  await post({ type: "gossiplab:seek", step: "end" });
  await expect.poll(() => page.evaluate(() => window.heard["gossiplab:done"]?.records)).toEqual(recordsFor("algorithm=fast,memory&n=70"));
  await rest();
  expect(await results(lab)).toEqual(recordsFor("algorithm=fast,memory&n=70"));
});
