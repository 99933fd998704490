// The fixtures and helpers that the browser tests share.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { dist, root, startHost } from "./host.mjs";

export { expect };

/** The site is served from a subfolder, as it would be on a course's server. */
const sitePath = "/courses/cs101/lab/";

// biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
async function serveSite({}, use) {
  const host = await startHost({ [sitePath]: join(dist, "site"), "/dist/": dist });
  await use({ ...host, site: host.origin + sitePath });
  host.close();
}

/** A tiny, paused run, on which the shared page waits between tests. */
const idleQuery = "algorithm=push-pull&n=4&step=0";

export const test = base.extend({
  /** A static server with the built site. host.site is the site's address. */
  host: serveSite,
  /** The server and the page that all `sharing` tests of one Playwright worker use. */
  workerHost: [serveSite, { scope: "worker" }],
  workerPage: [
    async ({ browser, workerHost }, use) => {
      const page = await (await browser.newContext()).newPage();
      await page.goto(`${workerHost.site}?${idleQuery}`);
      await ready(page);
      await use(page);
    },
    { scope: "worker" },
  ],
  /** A course's own server, on another origin. */
  // biome-ignore lint/correctness/noEmptyPattern: as above
  course: async ({}, use) => {
    const course = await startHost({ "/reveal/": join(root, "web/node_modules/reveal.js/dist") });
    await use(course);
    course.close();
  },
  /** Loads the site with a query, and waits until it is ready. An uncaught error in the page fails the test. */
  open: async ({ page, host }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(async (query = "") => {
      await page.goto(`${host.site}?${query}`);
      await ready(page);
    });
    expect(errors).toEqual([]);
  },
});

/**
 * Declares a test that shares its page with other tests, since loading the page takes most of a short test's time.
 * Its `open` changes the address without a reload, and the page is reset afterwards.
 */
export const sharing = test.extend({
  page: async ({ workerPage: page, viewport }, use) => {
    await page.setViewportSize(viewport);
    await use(page);
    await page.emulateMedia({ reducedMotion: null, colorScheme: null });
    await page.evaluate(() => {
      for (const open of document.querySelectorAll("dialog[open] [data-close], [aria-expanded=true], [data-present] #all-controls"))
        open.click();
      document.activeElement.blur();
      localStorage.clear();
      scrollTo(0, 0);
    });
    await revisit(page, idleQuery);
  },
  open: async ({ page }, use) => {
    const errors = [];
    const note = (error) => errors.push(error.message);
    page.on("pageerror", note);
    await use((query = "") => revisit(page, query).then(() => results(page)));
    page.off("pageerror", note);
    expect(errors).toEqual([]);
  },
});

/** For a test that takes long or needs an outside tool. `make test-slow` runs it. */
export const slow = { tag: "@slow" };

// In the helpers below, a scope is a page or a frame locator that holds the site.

/** Waits until the site shows its first picture. */
export const ready = (scope) => expect(scope.locator("html")).toHaveAttribute("data-state", "ready");

/** Goes to another query without reloading the page, as Back and Forward do. */
export function revisit(page, query) {
  return page.evaluate((search) => {
    history.pushState(null, "", `?${search}`);
    dispatchEvent(new PopStateEvent("popstate"));
  }, query);
}

/** The HTML of an iframe that embeds src. */
export const frame = (src, attributes = "", height = 560) =>
  `<iframe src="${src}" title="Lab" width="800" height="${height}" ${attributes}></iframe>`;

/** Waits until playback stands still and the picture shows that moment. */
export const settled = (scope) => expect(scope.locator("#stage[data-settled]")).toBeAttached();

/** Waits for the runs of the current settings, and returns their records. */
export const results = (scope) => scope.locator("html").evaluate(() => window.gossiplab.results());

/** Runs the command line, and returns what it prints. */
export function cli(args, input) {
  return execFileSync(join(root, "bin/gossiplab"), args, { encoding: "utf8", input, stdio: "pipe" });
}

/** Starts `gossiplab serve` on a free port until the page closes, and returns its address. */
export async function serve(page, program, flags, options = {}) {
  const server = spawn(program, ["serve", "--addr", "127.0.0.1:0", ...flags], options);
  page.on("close", () => server.kill());
  let stderr = "";
  server.stderr.on("data", (data) => {
    stderr += data;
  });
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "close").then(() => [stderr])]);
  expect(String(line)).toMatch(/^Gossip Lab is at http:\/\/127\.0\.0\.1:\d+\//);
  return new URL(String(line).match(/http\S+/)[0]);
}

/** The records that the command line prints for the settings in a query. */
export function recordsFor(query, more = [], input = undefined) {
  const flags = [...new URLSearchParams(query)].flatMap(([name, value]) => [`--${name}`, value]);
  return cli(["run", "--format", "json", ...flags, ...more], input)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** Fills in a field and presses Enter. */
export async function type(page, selector, text) {
  await page.fill(selector, text);
  await page.press(selector, "Enter");
}

export async function openEmbed(page) {
  await page.click("#share");
  await page.click("#embed");
}

/** Takes a PNG screenshot of a pane's picture, once it has settled. */
export async function picture(scope, pane = 0) {
  await scope.locator(".place").nth(pane).scrollIntoViewIfNeeded();
  await settled(scope);
  return scope.locator(".place").nth(pane).screenshot();
}

/** The share of a PNG's pixels that are not white, the colour of an empty pane. */
export function inked(page, png) {
  return page.evaluate(async (base64) => {
    const bitmap = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]));
    const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
    context.drawImage(bitmap, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, bitmap.width, bitmap.height).data.buffer);
    return pixels.filter((pixel) => pixel !== 0xffffffff).length / pixels.length;
  }, png.toString("base64"));
}

/** Checks that a pane's picture is neither empty nor filled with one colour. */
export async function expectDrawn(page, scope = page, pane = 0) {
  const share = await inked(page, await picture(scope, pane));
  expect(share).toBeGreaterThan(0.01);
  expect(share).toBeLessThan(0.9);
}

/** Clicks an element, and returns the bytes of the download that the click starts. */
export async function downloaded(page, selector) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  return readFileSync(await download.path());
}

/** Waits for a number of animation frames. */
export function frames(page, count) {
  return page.evaluate(async (total) => {
    for (let i = 0; i < total; i++) await new Promise(requestAnimationFrame);
  }, count);
}

/** Makes every Worker call prepare before its own script, from the next page load on. The site starts its Workers from Blobs. */
export function beforeWorkers(page, prepare) {
  return page.addInitScript((code) => {
    globalThis.Blob = class extends Blob {
      constructor(pieces, options) {
        super(options?.type === "text/javascript" ? [`if (!self.document) (${code})();`, ...pieces] : pieces, options);
      }
    };
  }, String(prepare));
}

/** A script that makes a host page collect the messages that it receives, in window.heard. */
export const listening = `<script>window.heard = []; addEventListener("message", ({ data }) => heard.push(data));</script>`;

/** The events of one type that a host page with the `listening` script has received. */
export const heard = (page, event) =>
  page.evaluate((type) => window.heard.filter((message) => message.type === type), `gossiplab:${event}`);
