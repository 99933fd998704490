import { expect, frame, recordsFor, slow } from "./lab.mjs";
import { test } from "./other-browsers.mjs";

const isSettled = () => document.documentElement.dataset.picture === "live" && !!document.querySelector("#stage[data-settled]");
const textOf = (selector) => document.querySelector(selector)?.textContent;

for (const name of ["WebKit", "Firefox"]) {
  test(`in ${name} the page plays, picks a node, saves a slide and measures its embed`, slow, async ({ launch, host }) => {
    const browser = await launch(name);
    await browser.goto(`${host.site}?n=200&speed=16`);
    await browser.poll(isSettled).toBe(true);
    expect(await browser.evaluate(() => window.gossiplab.results())).toEqual(recordsFor("n=200"));
    await browser.poll(textOf, "#verdict").toContain("Memory model was cheapest");

    await browser.click(".place");
    await browser.poll(textOf, "#inspected").toBe("Inside node 0");

    await browser.evaluate(() => {
      const create = URL.createObjectURL;
      URL.createObjectURL = (blob) => {
        if (blob.type.startsWith("image/")) window.saved = blob;
        return create(blob);
      };
      HTMLAnchorElement.prototype.click = () => {}; // the browser's own dialog would wait for a person
    });
    await browser.click("#save");
    await browser.poll(() => document.querySelector("#save-dialog").open).toBe(true);
    await browser.click("#save-png");
    const colouredShare = async () => {
      if (!window.saved) return 0;
      const bitmap = await createImageBitmap(window.saved);
      const pen = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
      pen.drawImage(bitmap, 0, 0);
      const pixels = new Uint32Array(pen.getImageData(0, 0, bitmap.width, bitmap.height).data.buffer);
      return pixels.filter((pixel) => pixel !== pixels[0]).length / pixels.length;
    };
    await browser.poll(colouredShare).toBeGreaterThan(0.12);

    await browser.click("#share");
    await browser.poll(() => document.querySelector("#embed").checkVisibility()).toBe(true);
    await browser.click("#embed");
    await browser.poll(() => document.querySelector("#embed-code").value).toMatch(/height="(?!560)\d+"/);
  });

  test(`in ${name} the opening fits, has its fonts, and leads through its scenes to the map`, slow, async ({ launch, host }) => {
    const browser = await launch(name);
    await browser.goto(host.site);
    for (const [i, panes] of [1, 3, 3, 2, 0].entries()) {
      await browser.poll(() => document.querySelector(".marks")?.ariaLabel).toBe(`Scene ${i + 1} of 5`);
      await browser.poll(() => document.querySelectorAll(".pane").length).toBe(panes);
      await browser.poll(() => document.documentElement.dataset.picture).toBe("live");
      if (panes === 0) await browser.poll(() => document.querySelector("#trend .plot").clientHeight).toBeGreaterThan(200);
      if (panes === 0) await browser.poll(() => document.querySelectorAll("#trend .reading").length).toBe(3);
      expect(await browser.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBeLessThanOrEqual(1);
      await browser.click("#continue");
    }
    await browser
      .poll(() => document.querySelectorAll(".steps .stills:empty").length === 0 && !!document.querySelector(".steps"))
      .toBe(true);
    expect(await browser.evaluate(() => [...document.fonts].filter(({ status }) => status === "loaded").length)).toBeGreaterThan(1);
  });

  test(`in ${name} an embed that loads hidden gets ready, and draws once it is shown`, slow, async ({ launch, host, course }) => {
    const browser = await launch(name);
    const listening = `<script>window.heard = []; addEventListener("message", ({ data }) => heard.push(data.type));</script>`;
    const lab = frame(`${host.site}?embed=1&n=50&step=3`);
    await browser.goto(host.publish("/tabs.html", `<!doctype html>${listening}<div style="display:none">${lab}</div>`));
    await browser.poll(() => window.heard).toContain("gossiplab:ready");
    await browser.evaluate(() => document.querySelector("div").removeAttribute("style"));
    await browser.poll(() => frames[0].document.documentElement.dataset.picture).toBe("live");
    expect(
      await browser.evaluate(() => [window.heard.includes("gossiplab:error"), frames[0].document.querySelector("#faults").textContent]),
    ).toEqual([false, ""]);

    // The same from another origin, in a sandbox.
    await browser.goto(
      course.publish("/box.html", `<!doctype html>${listening}${frame(`${host.site}?embed=1&n=50&speed=16`, 'sandbox="allow-scripts"')}`),
    );
    await browser.poll(() => window.heard).toContain("gossiplab:done");
  });
}

test("in WebKit many seeks leave the host's history working, and the page's address current", slow, async ({ launch, host, course }) => {
  const browser = await launch("WebKit");
  const listening = `<script>addEventListener("message", ({ data }) => { window.step = data.step ?? window.step; });</script>`;
  await browser.goto(course.publish("/seek.html", listening + frame(`${host.site}?embed=1&algorithm=memory&n=50&step=0`)));
  await browser.poll(() => window.step).toBe(0);
  await browser.evaluate(() => {
    for (let seek = 1; seek <= 150; seek++) frames[0].postMessage({ type: "gossiplab:seek", step: seek === 150 ? 30 : seek % 20 }, "*");
  });
  await browser.poll(() => window.step).toBe(30);
  expect(await browser.evaluate(() => history.pushState(null, "", "#next") ?? location.hash)).toBe("#next");

  await browser.goto(`${host.site}?algorithm=memory&n=50&step=0`);
  await browser.poll(isSettled).toBe(true);
  await browser.evaluate(() => {
    const scrub = document.querySelector("#scrub");
    for (let seek = 1; seek <= 150; seek++) {
      scrub.value = seek === 150 ? 30 : seek % 20;
      for (const type of ["input", "change"]) scrub.dispatchEvent(new Event(type));
    }
  });
  await browser.poll(() => location.search).toContain("step=30");
});
