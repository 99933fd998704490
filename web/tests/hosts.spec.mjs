// Hosts that forbid things, convert the page or print it, and lines that are slow.

import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { dist, startHost } from "./host.mjs";
import { beforeWorkers, expect, expectDrawn, frame, inked, openEmbed, picture, results, revisit, settled, slow, test } from "./lab.mjs";
import { need } from "./other-browsers.mjs";

const run = promisify(execFile);

/** The mean difference of two PNGs, as a share of the first one's mean difference from its background. */
async function difference(pair) {
  const [a, b] = await Promise.all(
    pair.map(async (base64) => {
      const pen = new OffscreenCanvas(60, 60).getContext("2d");
      pen.imageSmoothingQuality = "high";
      pen.drawImage(await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))])), 0, 0, 60, 60);
      return pen.getImageData(0, 0, 60, 60).data;
    }),
  );
  const distance = (other) => a.reduce((sum, value, i) => sum + Math.abs(value - other(i)), 0);
  return distance((i) => b[i]) / distance((i) => a[i % 4]);
}

test("in every view the still looks like the live picture", slow, async ({ page, open }) => {
  const queries = [
    "n=200&step=14&failures=9&node=5&walk=1",
    "n=9&step=4&node=2&theme=dark",
    "n=200&step=end&view=tree&failures=9",
    "n=200&step=5&view=matrix",
    "n=200&step=5&view=density",
  ];
  async function pictures(kind) {
    const shots = [];
    for (const query of queries) {
      await revisit(page, query);
      await results(page);
      for (const pane of [0, 1, 2]) shots.push((await picture(page, pane)).toString("base64"));
      await expect(page.locator("html")).toHaveAttribute("data-picture", kind);
    }
    return shots;
  }
  await open(queries[0]);
  const live = await pictures("live");
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind === "2d" ? getContext.call(this, kind, ...rest) : null;
    };
  });
  await open(queries[0]);
  await page.addStyleTag({ content: "#faults { display: none }" });
  await expect(page.locator("#faults")).toContainText("WebGL2");
  for (const [i, still] of (await pictures("still")).entries())
    expect(await page.evaluate(difference, [live[i], still]), queries[Math.floor(i / 3)]).toBeLessThan(0.2);
});

for (const [query, held, limit] of [
  ["", "engine", 450_000],
  ["lesson=memory", "engine", 450_000],
  ["n=500&view=tree&step=9", "view", 2_000_000],
]) {
  test(`on a slow line ?${query} has a still before the ${held} has come`, async ({ page, host }) => {
    let resolve;
    const promise = new Promise((release) => {
      resolve = release;
    });
    await page.route(`**/packs/${held}.gz*`, (route) => promise.then(() => route.continue()));
    await page.route(/packs\/(plot|maths-font|script-font)\.gz/, () => {}); // no picture may wait for charts or formulas
    await page.goto(`${host.site}?${query}`);
    await expect(page.locator("html")).toHaveAttribute("data-picture", "still");
    expect(
      await inked(
        page,
        await page
          .getByRole("img", { name: /^Picture of/ })
          .first()
          .screenshot(),
      ),
    ).toBeGreaterThan(0.02);
    const total = () => host.sent.reduce((sum, { bytes }) => sum + bytes, 0);
    expect(total()).toBeLessThan(limit);
    resolve();
    await expect(page.locator("html")).toHaveAttribute("data-picture", "live");
    expect(total()).toBeLessThan(4_400_000);
  });
}

/** The share of each printed page that is strongly coloured, which text is not. */
async function printed(page, info) {
  await page.pdf({ path: info.outputPath("print.pdf"), preferCSSPageSize: true });
  const { stdout } = await run("pdftoppm", ["-r", "40", info.outputPath("print.pdf")], { encoding: "latin1", maxBuffer: 1e8 });
  return stdout
    .split(/P6\n\d+ \d+\n255\n/)
    .slice(1)
    .map((raster) => {
      const pixels = raster.match(/.{3}/gs).map((pixel) => [...pixel].map((part) => part.charCodeAt(0)));
      return pixels.filter((rgb) => Math.max(...rgb) - Math.min(...rgb) > 60).length / pixels.length;
    });
}

test("the page, an embed out of view and a reveal.js deck print their pictures", slow, async ({ page, open, host, course }, info) => {
  need("pdftoppm");
  const hasStills = (place) => expect(place.locator(".still svg")).toHaveCount(3);
  await open("n=200&step=end");
  await hasStills(page);
  expect((await printed(page, info))[0]).toBeGreaterThan(0.04);

  const lab = frame(`${host.site}?embed=1&n=200&step=end`);
  await page.goto(course.publish("/long.html", `<!doctype html><div style="height:2000px;break-after:page"></div>${lab}`));
  await hasStills(page.frameLocator("iframe"));
  expect((await printed(page, info)).at(-1)).toBeGreaterThan(0.04);

  const deck = `<!doctype html><link rel="stylesheet" href="/reveal/reveal.css"><div class="reveal"><div class="slides"><section>Gossip</section>
    <section>${lab}</section></div></div><script src="/reveal/reveal.js"></script><script>Reveal.initialize()</script>`;
  await page.goto(`${course.publish("/deck.html", deck)}?print-pdf`);
  await hasStills(page.frameLocator(".pdf-page iframe"));
  expect((await printed(page, info))[1]).toBeGreaterThan(0.04);
});

test("in a sandbox an experiment runs, and what is forbidden is said", slow, async ({ page, host, course }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "platform", { value: "MacIntel" }));
  await page.goto(course.publish("/box.html", frame(`${host.site}?embed=1&screen=experiments&n=20`, 'sandbox="allow-scripts"')));
  const lab = page.frameLocator("iframe");
  await lab.locator("#experiment-runs").fill("1");
  await lab.locator("#run-experiment").click();
  await expect(lab.locator("#experiment-status")).toHaveText("Finished 27 runs.");
  await lab.locator("#download-csv").click();
  await expect(lab.locator("#faults")).toContainText("If gossiplab-cost.csv was not saved");
  await lab.locator("#open-full").click();
  await expect(lab.locator("#blocked-link")).toHaveValue(`${host.site}?v=1&screen=experiments`);
  await lab.locator("#blocked-dialog .primary").click();
  await expect(lab.locator("#blocked-dialog .primary")).toHaveText("Press ⌘C");
});

test("outside a sandbox, Open in Gossip Lab opens a tab", async ({ page, host, course, context }) => {
  await page.goto(course.publish("/plain.html", frame(`${host.site}?embed=1&n=20&step=0`)));
  const [tab] = await Promise.all([context.waitForEvent("page"), page.frameLocator("iframe").locator("#open-full").click()]);
  await expect(tab).toHaveURL(/n=20/);
});

test("all three forms of embed outlast Pandoc's --self-contained", slow, async ({ page, open, course }, info) => {
  need("pandoc");
  await open("algorithm=push-pull&n=40&step=2");
  await openEmbed(page);
  await expect(page.locator("#element-code")).not.toHaveValue("");
  const [snippet, element] = [await page.inputValue("#embed-code"), await page.inputValue("#element-code")];
  const driven = element.split("\n")[1].replace("<gossip-lab", '<gossip-lab id="driven"');
  // The element must also work where its script is copied into the document after all.
  for (const script of [element, element.replace(' data-external="1"', "")]) {
    writeFileSync(info.outputPath("notes.md"), `# Notes\n\n${snippet}\n\n${script}\n\n${driven}\n`);
    await run("pandoc", ["--self-contained", "--metadata=title:Notes", "-o", info.outputPath("notes.html"), info.outputPath("notes.md")]);
    await page.goto(course.publish("/notes.html", readFileSync(info.outputPath("notes.html"), "utf8")));
    for (const embed of await page.locator("gossip-lab, body > iframe, p > iframe").all()) {
      await embed.scrollIntoViewIfNeeded();
      await expectDrawn(
        page,
        (await embed.evaluate(({ tagName }) => tagName === "IFRAME")) ? embed.contentFrame() : embed.frameLocator("iframe"),
      );
    }
    await expect(page.locator("iframe")).toHaveCount(3);
    await page.locator("#driven").evaluate((lab) => lab.seek(4));
    await expect(page.frameLocator("#driven iframe").locator(".step")).toHaveText("step 4");
  }
});

test("in an embedded column of text, a link's runs are in sight of the link", slow, async ({ page, host, course }) => {
  const element = `<script src="${host.site}gossip-lab.js"></script><gossip-lab lesson="teaching" style="max-width:800px"></gossip-lab>`;
  for (const [html, width] of [
    [frame(`${host.site}?embed=1&lesson=teaching`), 900],
    [element, 900],
    [element, 390],
  ]) {
    await page.setViewportSize({ width, height: 650 });
    await page.goto(course.publish("/lesson.html", `<!doctype html>${html}`));
    const lab = page.frameLocator("iframe");
    await lab.getByRole("link", { name: "the memory model with 5%" }).click();
    await expect(lab.locator(".pane")).toHaveCount(3);
    await expect(lab.locator(".place").last()).toBeInViewport({ ratio: 0.9 });
    await expect(lab.getByRole("link", { name: "the memory model with 5%" })).toBeInViewport();
  }
});

test("a security policy that blocks the page is named, and the documented one is enough", async ({ page }) => {
  let policy = "default-src 'self'";
  const host = await startHost({ "/": join(dist, "site") }, () => ({ "Content-Security-Policy": policy }));
  await page.goto(`${host.origin}/?n=40&step=2`);
  await expect(page.locator("#policy")).toBeInViewport({ ratio: 1 });
  expect(
    Math.max(...(await page.locator("svg").evaluateAll((all) => all.map((svg) => svg.getBoundingClientRect().width)))),
  ).toBeLessThanOrEqual(24);

  policy = "default-src 'self' 'unsafe-inline'";
  await page.reload();
  await expect(page.locator("#faults")).toContainText("content security policy (script-src)");

  policy = readFileSync(join(dist, "../docs/installing.md"), "utf8").match(/Content-Security-Policy: (.*)/)[1];
  await page.reload();
  await expectDrawn(page);
  await expect(page.locator("#policy")).toBeHidden();
  await expect(page.locator("#faults")).toBeEmpty();
  expect(await hasKernel(page)).toBe(true);
  host.close();
});

const hasKernel = (page) => page.workers()[0].evaluate(() => "gossiplabKernel" in self);

test("a browser without SIMD gets the same results", slow, async ({ page, host }) => {
  const results = async () => {
    await page.goto(`${host.site}?algorithm=push-pull&n=6000&autoplay=0`);
    await expectDrawn(page);
    return [await page.evaluate(() => window.gossiplab.results()), await hasKernel(page)];
  };
  const [withSimd, usedKernel] = await results();
  expect(usedKernel).toBe(true);
  await beforeWorkers(page, () => Object.assign(WebAssembly, { validate: () => false }));
  expect(await results()).toEqual([withSimd, false]);
});

test("a host that answers lti.frameResize as Canvas does gets a frame that fits", async ({ page, host, course }) => {
  const canvas = `<script>addEventListener("message", ({ data, source, origin }) => {
    if (data.subject !== "lti.frameResize") return;
    document.querySelector("iframe").style.height = data.height + "px";
    source.postMessage({ subject: "lti.frameResize.response" }, origin);
  });</script>`;
  await page.goto(course.publish("/canvas.html", canvas + frame(`${host.site}?embed=1&n=40&step=2&show=timeline,charts`, "", 200)));
  const lab = page.frameLocator("iframe");
  await settled(lab);
  await expect.poll(() => lab.locator("html").evaluate((html) => innerHeight > 500 && html.scrollHeight - innerHeight <= 1)).toBe(true);
});
