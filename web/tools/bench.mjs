// The browser half of `make bench`. Its argument names a group of measurements; `rate` prints JSON for internal/tools/bench.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { countDraws, launchOptions } from "../tests/browser.mjs";
import { dist, root, startHost } from "../tests/host.mjs";

const group = process.argv[2];
const tempDir = mkdtempSync(join(tmpdir(), "gossiplab-bench"));
const host = await startHost({
  "/site/": join(dist, "site"),
  "/empty/": tempDir,
});
const browser = await chromium.launch(launchOptions);
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Opens the page with a way to read the size of every WebAssembly memory in it. */
async function open(query) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(0);
  await page.addInitScript(countDraws);
  if (group === "sliding" || group === "cost") await page.addInitScript(trackDrawnFrames);
  await page.addInitScript(() => {
    const exposeWasmMemory = () => {
      const instantiate = WebAssembly.instantiate;
      WebAssembly.instantiate = async (...args) => {
        const result = await instantiate(...args);
        globalThis.wasmMemory = (result.instance ?? result).exports.mem;
        return result;
      };
    };
    exposeWasmMemory();
    new MutationObserver(() => {
      if (document.documentElement.dataset.state === "ready" && document.documentElement.dataset.picture === "live")
        globalThis.readyAfter ??= performance.now() / 1000;
    }).observe(document, { subtree: true, attributeFilter: ["data-state", "data-picture"] });
    const Original = Blob;
    globalThis.Blob = class extends Original {
      constructor(pieces, options) {
        super(options?.type === "text/javascript" ? [`(${exposeWasmMemory})();`, ...pieces] : pieces, options);
      }
    };
  });
  await page.goto(`${host.origin}/site/?${query}`);
  return page;
}

const waitUntilReady = (page) => page.waitForSelector("html[data-state=ready][data-picture=live]");
const waitForResults = (page) => page.evaluate(() => window.gossiplab.results());

async function wasmMegabytes(page) {
  const sizes = [...page.workers(), ...page.frames()].map((place) =>
    place.evaluate(() => (globalThis.wasmMemory?.buffer.byteLength ?? 0) / 1e6),
  );
  return (await Promise.all(sizes)).reduce((sum, size) => sum + size);
}

/** Frames a second of an ebiten program that draws nothing, in a window of this size. */
async function emptyRate({ width, height }) {
  const loader = `const go = new Go(); fetch("empty.wasm").then((r) => r.arrayBuffer()).then((b) => WebAssembly.instantiate(b, go.importObject)).then((m) => go.run(m.instance))`;
  const page = await browser.newPage({ viewport: { width: Math.round(width), height: Math.round(height) } });
  await page.goto(host.publish("/empty/index.html", `<!doctype html><body><script src="wasm_exec.js"></script><script>${loader}</script>`));
  await page.waitForFunction(() => window.framesDrawn > 30);
  const rate = await page.evaluate(async () => {
    const before = window.framesDrawn;
    await new Promise((resolve) => setTimeout(resolve, 5000));
    return (window.framesDrawn - before) / 5;
  });
  await page.close();
  return rate;
}

/** Frames that ebiten drew per second, over one whole playback. */
async function playingRate(query) {
  const page = await open(`${query}&autoplay=0`);
  await waitUntilReady(page);
  await waitForResults(page);
  const rate = await page.evaluate(async () => {
    const before = window.draws;
    const [play, start] = [document.querySelector("#play"), performance.now()];
    play.click();
    await new Promise((resolve) => new MutationObserver(resolve).observe(play, { attributes: true }));
    return (1000 * (window.draws - before)) / (performance.now() - start);
  });
  const size = await page.locator("#stage").boundingBox();
  await page.close();
  return { rate, size };
}

/** Frames a second of three panes, and of the empty scene at their size. */
async function rates(query) {
  const go = (...args) =>
    execFileSync("go", args, { cwd: root, env: { ...process.env, GOOS: "js", GOARCH: "wasm" }, encoding: "utf8" }).trim();
  go("build", "-o", join(tempDir, "empty.wasm"), "./internal/tools/bench/emptyscene");
  copyFileSync(join(go("env", "GOROOT"), "lib/wasm/wasm_exec.js"), join(tempDir, "wasm_exec.js"));
  const { rate, size } = await playingRate(query);
  return { rate, empty: await emptyRate(size) };
}

if (group === "rate") console.log(JSON.stringify(await rates(process.argv[3])));

if (group === "frames") {
  const { rate, empty } = await rates("n=1000");
  console.log(
    `Three panes, n=1000: ${rate.toFixed(1)} frames a second, ${(rate / empty).toFixed(2)}× the empty scene's ${empty.toFixed(1)}.`,
  );
}

if (group === "start") {
  const times = [];
  for (let i = 0; i < 3; i++) {
    const page = await open("n=100000");
    await waitUntilReady(page);
    const playing = await page.evaluate(() => window.readyAfter);
    await waitForResults(page);
    times.push([playing, (await page.evaluate(() => performance.now())) / 1000]);
    await page.close();
  }
  const [playing, known] = [0, 1].map((i) => median(times.map((time) => time[i])));
  console.log(
    `Three panes, n=100000, from opening the link (median of 3): playing after ${playing.toFixed(1)} s, exact after ${known.toFixed(1)} s.`,
  );
}

if (group === "script") {
  const page = await open("screen=write&example=push-pull&n=1000");
  await waitUntilReady(page);
  const times = [];
  for (let i = 0; i < 5; i++) {
    await page.click("#to-end");
    await page.waitForSelector("#stage[data-settled]");
    // A changed script shares nothing with the run before it.
    await page.getByRole("textbox", { name: "Script" }).pressSequentially("#");
    times.push(
      await page.evaluate(async () => {
        const start = performance.now();
        document.querySelector("#run-script").click();
        while (!/step [1-9]/.test(document.querySelector(".pane .step")?.textContent)) await new Promise(requestAnimationFrame);
        return (performance.now() - start) / 1000;
      }),
    );
  }
  console.log(
    `Push-pull as a script, n=1000: playing ${median(times).toFixed(2)} s after Run (median of 5; slowest ${Math.max(...times).toFixed(2)} s). The target is 1 s.`,
  );
}

/** Milliseconds from moving the slider of n by some stops until ebiten has drawn the runs of the new n. */
async function timeNewN(stops) {
  const slider = document.querySelector("#slide-n");
  const start = performance.now();
  slider.stepUp(stops);
  for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type));
  await window.gossiplab.results();
  while (window.serials.drawn <= window.serials.beforeFilm) await new Promise(requestAnimationFrame);
  return window.serials.drawnAt - start;
}

/**
 * An init script that watches the messages between the page and the view. Each request to draw has a serial number.
 * It records the last serial before a new film (the data of a run) was loaded, and when a later one was first drawn.
 */
function trackDrawnFrames() {
  const serials = { shown: 0, beforeFilm: 0, drawn: 0, drawnAt: 0 };
  window.serials = serials;
  const { postMessage } = MessagePort.prototype;
  const note = ({ data }) => {
    if (data.kind !== "drawn") return;
    if (serials.drawn <= serials.beforeFilm) serials.drawnAt = performance.now();
    serials.drawn = data.serial;
  };
  MessagePort.prototype.postMessage = function (message, ...rest) {
    this.addEventListener("message", note);
    if ((message.loads ?? [message]).some(({ part }) => part === "film")) serials.beforeFilm = serials.shown;
    serials.shown = message.serial ?? serials.shown;
    postMessage.call(this, message, ...rest);
  };
}

if (group === "sliding") {
  const cases = [
    ["The lab", ""],
    ["A figure", "&controls=n"],
  ];
  const times = cases.map(() => []);
  // The cases alternate, so that other load on the machine slows both alike.
  for (let round = 0; round < 3; round++) {
    for (const [i, [, more]] of cases.entries()) {
      const page = await open(`n=1000${more}`);
      await waitUntilReady(page);
      for (const move of [-1, -1, 1, 1, -1, -1, 1, 1, -1, -1, 1, 1]) {
        await page.waitForTimeout(250);
        times[i].push(await page.evaluate(timeNewN, move));
      }
      await page.close();
    }
  }
  for (const [i, [name]] of cases.entries()) console.log(`${name}: a new n takes ${median(times[i]).toFixed(0)} ms.`);
}

/** Milliseconds from moving the slider of n by some stops until a trend over another setting shows its first new points. */
async function timeFirstPoints(stops) {
  const [slider, plot] = ["#slide-n", "#trend .plot"].map((selector) => document.querySelector(selector));
  const start = performance.now();
  slider.stepUp(stops);
  for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type));
  for (const isOutdated of [true, false]) while (plot.matches(".outdated") !== isOutdated) await new Promise(requestAnimationFrame);
  return performance.now() - start;
}

if (group === "cost") {
  const { rate, empty } = await rates("n=100000&view=calls");
  console.log(
    `The calls view, three panes, n=100000: ${rate.toFixed(1)} frames a second, ${(rate / empty).toFixed(2)}× the empty scene's ${empty.toFixed(1)}.`,
  );
  const [newN, firstPoints] = [[], []];
  let runsWhileSliding = 0;
  for (let round = 0; round < 5; round++) {
    // Each page is new, so that it has none of the runs for n = 1,000.
    const plain = await open("n=700&controls=n");
    await waitUntilReady(plain);
    for (const move of [1, -1, 1]) {
      await plain.waitForTimeout(250);
      newN.push(await plain.evaluate(timeNewN, move));
    }
    await plain.close();
    const page = await open("n=700&controls=degree,n&chart=trend");
    const finished = () => page.waitForSelector("#trend .plot:not([aria-busy]) > svg");
    await finished();
    firstPoints.push(await page.evaluate(timeFirstPoints, 1));
    await finished();
    runsWhileSliding += await page.evaluate(async () => {
      const [slider, { postMessage }] = [document.querySelector("#slide-degree"), Worker.prototype];
      let requests = 0;
      Worker.prototype.postMessage = function (message) {
        if (["designOwn", "record", "points"].includes(message.method)) requests++;
        postMessage.call(this, message);
      };
      for (let stop = 0; stop < 5; stop++) {
        slider.stepDown();
        for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type));
        await window.gossiplab.results();
      }
      return requests;
    });
    await page.close();
  }
  const [wait, first] = [median(newN), median(firstPoints)];
  console.log(
    `A trend over the degree, n=1000: first points after ${first.toFixed(0)} ms, ${(first / wait).toFixed(1)}× the ${wait.toFixed(0)} ms for a new n.`,
  );
  console.log(`25 moves of its slider made ${runsWhileSliding} requests for its points.`);
}

if (group === "changes") {
  const page = await open("autoplay=0");
  await waitUntilReady(page);
  const devtools = await page.context().newCDPSession(page);
  const samples = [];
  for (let change = 1; change <= 200; change++) {
    await page.fill("#set-n", String([300, 4000, 12_000, 50, 1000][change % 5] + change));
    await page.press("#set-n", "Enter");
    await waitForResults(page);
    if (change % 50 > 0) continue;
    await page.waitForSelector("#stage[data-settled]");
    await devtools.send("HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize } = await devtools.send("Runtime.getHeapUsage");
    samples.push(`${((usedSize + backingStorageSize) / 1e6).toFixed(1)} + ${(await wasmMegabytes(page)).toFixed(0)}`);
  }
  console.log(`MB of script heap + wasm after 50, 100, 150 and 200 changes of n: ${samples.join(", ")}.`);
  await page.close();
}

for (const query of group === "million" ? ["algorithm=memory&trees=3&failures=40000", "algorithm=fast", "algorithm=push-pull"] : []) {
  const page = await open(`${query}&n=1000000&autoplay=0`);
  await waitUntilReady(page);
  const playing = await page.evaluate(() => window.readyAfter);
  await waitForResults(page);
  const known = await page.evaluate(() => performance.now() / 1000);
  console.log(
    `One pane, n=1000000, ${query}: playing after ${playing.toFixed(0)} s, exact after ${known.toFixed(0)} s, in ${(await wasmMegabytes(page)).toFixed(0)} MB of wasm memory.`,
  );
  await page.close();
}

await browser.close();
host.close();
rmSync(tempDir, { recursive: true });
