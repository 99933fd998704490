// The figures of cost: the calls view, charts as figures, trends, and experiments as figures.

import { readFileSync } from "node:fs";
import { expectWhollySeen, laptop, measure, phone } from "./clutter.mjs";
import {
  cli,
  downloaded,
  expect,
  expectDrawn,
  frame,
  openEmbed,
  recordsFor,
  results,
  revisit,
  settled,
  sharing,
  slow,
  test,
} from "./lab.mjs";

const race = "algorithm=push-pull,fast,memory&n=300";
const trend = (page) => page.locator("#trend .plot:not([aria-busy]) > svg");

/** The means that a trend's text alternative gives for a line, by their place on the axis. */
async function meansOf(page, name) {
  const line = (await trend(page).getAttribute("aria-label"))
    .split(`${name}: `)[1]
    .split(". ")[0]
    .replaceAll(/(?<=\d),(?=\d)/g, "");
  return Object.fromEntries([...line.matchAll(/([\d.]+) at (\d+(?:\.\d+)?)/g)].map(([, mean, x]) => [x, Number(mean)]));
}

/** The labels in the charts that are cut off, or that cover another label. */
const clashingLabels = (page) =>
  page.evaluate(() => {
    const labels = [...document.querySelectorAll("#charts :is(.name, .reading, .phase)")].filter((label) => label.checkVisibility());
    const clashes = (label) => {
      const [box, room] = [label, label.closest(".plot")].map((element) => element.getBoundingClientRect());
      const covers = ({ left, right, y, height }) => left < box.right && box.left < right && Math.abs(y - box.y) < 0.7 * height;
      return (
        box.left < room.left || box.right > room.right || labels.some((other) => other !== label && covers(other.getBoundingClientRect()))
      );
    };
    return labels.filter(clashes).map((label) => label.textContent);
  });

test("on a phone, no label of SWIM's matrices or of their chart covers another", slow, async ({ page, open }) => {
  await page.setViewportSize(phone);
  await open(
    "algorithm=swim&n=12&swim-helpers=0,3&swim-suspicion=0,4&duration=60&fail-nodes=3@1&step=end&view=matrix&chart=known&controls=none",
  );
  await expect(page.locator("#charts .name")).toHaveCount(4);
  expect(await clashingLabels(page)).toEqual([]);
  await revisit(page, "algorithm=swim,heartbeat&n=200&duration=6&step=end&view=matrix&chart=known&controls=none");
  await expect(page.locator(".sampling")).toHaveText(["2 nodes to a row", "2 nodes to a row"]);
  // The last node is named beside the rows, but the title of the columns leaves it no room.
  await expect(page.locator(".labels").first().getByText("199")).toHaveCount(1);
  const [note, title] = await Promise.all(
    [".sampling", ".labels >> text=what they hold"].map((one) => page.locator(one).first().boundingBox()),
  );
  expect(note.y).toBeGreaterThanOrEqual(title.y + title.height);
});

sharing("the marks of a saved calls view are the calls of the trace, and a click picks their node", async ({ page, open }, info) => {
  await open("algorithm=memory&n=20&view=calls&step=end");
  await expectDrawn(page);
  await page.click("#save");
  const svg = String(await downloaded(page, "#save-svg"));
  const [, path] = [...svg.matchAll(/<path d="([^"]*)" fill="#[0-9a-f]{6}"\/>/g)].sort((a, b) => b[1].length - a[1].length)[0];
  const marks = [...path.matchAll(/M([\d.]+) ([\d.]+)h/g)].map(([, x, y]) => [Number(x), Number(y)]);

  const file = info.outputPath("trace.csv");
  cli(["run", "--algorithm", "memory", "--n", "20", "--trace", file]);
  const rows = readFileSync(file, "utf8").trim().split("\n").slice(1);
  const calls = rows.map((row) => row.split(",")).map(([step, , caller]) => [Number(step), Number(caller)]);
  // Both lists are scaled to the square from 0 to 1.
  const scaled = (points) => {
    const share = (axis, value) => {
      const all = points.map((point) => point[axis]);
      return ((value - Math.min(...all)) / (Math.max(...all) - Math.min(...all))).toFixed(3);
    };
    return points.map(([x, y]) => `${share(0, x)} ${share(1, y)}`).sort();
  };
  expect(scaled(marks)).toEqual(scaled(calls));

  const row = await page.locator(".labels span", { hasText: /^13$/ }).boundingBox();
  await page.mouse.click(row.x + 200, row.y + row.height / 2);
  await expect(page.locator("#inspected")).toHaveText("Inside node 13");
});

sharing("the calls view stacks equal panes, counts calls for any task, and says what is a sample", async ({ page, open }) => {
  await open("algorithm=broadcast-pull,swim&n=100&duration=30&view=calls&step=end");
  await settled(page);
  const [first, second] = await page.locator(".place").evaluateAll((all) => all.map((place) => place.getBoundingClientRect().toJSON()));
  expect([second.x, second.width]).toEqual([first.x, first.width]);
  expect(second.y).toBeGreaterThanOrEqual(first.bottom - 1);
  const records = await results(page);
  await expect(page.locator(".cost")).toHaveText(records.map((record) => record.calls_per_node.toFixed(1)));
  await expect(page.locator(".sampling").last()).toContainText("sample of 36 out of 100");
  await expect(page.locator(".place").first()).toHaveAccessibleName(new RegExp(`calls per node in ${records[0].steps} steps`));
});

for (const size of [laptop, { width: 800, height: 560 }, phone]) {
  sharing(`at ${size.width}×${size.height} each figure of cost is whole, and has its numbers as text`, slow, async ({ page, open }) => {
    await page.setViewportSize(size);
    for (const [query, selector] of [
      ["view=calls&controls=none", ".place"],
      ["view=none&pace=cost&chart=known", "#knowledge .plot > svg"],
      ["view=none&chart=messages", "#knowledge .plot > svg"],
      ["chart=trend&controls=loss&vary-values=0,0.3&runs=1", "#trend .plot:not([aria-busy]) > svg"],
      ["experiment=cost&controls=none", "#experiment-plot > svg"],
    ]) {
      await open(`${race}&step=end&${query}${size.width === 800 ? "&embed=1" : ""}`);
      await settled(page);
      const figure = page.locator(selector);
      await expect(figure.last(), query).toHaveAccessibleName(/Memory model\D*\d/);
      await expectWhollySeen(figure);
      expect(await clashingLabels(page), query).toEqual([]);
      const { scrolls, smallestType } = await measure(page);
      expect(scrolls, query).toBe(false);
      expect(smallestType, query).toBeGreaterThanOrEqual(13);
      if (selector === ".place") continue;
      // A chart is replaced when it is drawn again, so this measures its container.
      const room = page.locator(".plot:visible, #experiment-plot:visible");
      const [chart, whole] = await Promise.all([room, page.locator("#simulator")].map((part) => part.boundingBox()));
      expect(chart.height / whole.height, query).toBeGreaterThanOrEqual(0.4);
    }
  });
}

sharing("a chart as a figure names its lines and phases, and All controls brings the pictures back", async ({ page, open }) => {
  await page.setViewportSize(laptop);
  await open(`${race}&view=none&pace=cost&chart=known&step=end`);
  await expect(page.locator("#knowledge .name")).toHaveText(["Push-pull", "Fast-gossiping", "Memory model"]);
  await expect(page.locator("#knowledge .phase")).toContainText(["Random walks", "Gathering"]);
  await expect(page.locator(".cost")).toHaveText((await results(page)).map((record) => record.calls_per_node.toFixed(1)));
  await page.click("#all-controls");
  await expectDrawn(page);
  await page.selectOption("#chart-measure", "messages");
  await page.fill("#node", "7");
  await page.press("#node", "Enter");
  await expect(page.locator("#knowledge .note")).toHaveText("Bold: the message of node 7. Faint: a random sample of 100 messages.");
  await expect(page.locator("#knowledge .faint")).toHaveCount(300);
});

test("a trend has the command line's means, and its marker, slider and panes move together without new points", async ({ page, open }) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    window.trendRuns = 0;
    Worker.prototype.postMessage = function (message) {
      if (message.method === "record") window.trendRuns++;
      postMessage.call(this, message);
    };
  });
  await open("algorithm=push-pull,memory&n=100&seed=4&degree=10&chart=trend&controls=degree&vary-values=3,10,complete&runs=3&step=end");
  const meanOf = (records) => Number((records.reduce((sum, record) => sum + record.calls_per_node, 0) / records.length).toPrecision(4));
  const recordsAt = (degree) => recordsFor(`algorithm=memory&n=100&seed=4&runs=3&degree=${degree}`);
  expect(await meansOf(page, "Memory model")).toEqual({
    3: meanOf(recordsAt(3)),
    10: meanOf(recordsAt(10)),
    99: meanOf(recordsAt("complete")),
  });
  expect(recordsAt(3).some((record) => !record.complete)).toBe(true);
  await expect(trend(page)).toHaveAccessibleName(/at 3 \(has incomplete runs\)/);
  await expect(page.locator("#trend .note")).toHaveText("Estimates: means of 3 runs. At a hollow point, some runs did not finish.");

  const box = await page.locator("#trend .plot").boundingBox();
  await page.mouse.move(box.x + box.width / 3, box.y + 60);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width - 5, box.y + 60, { steps: 4 });
  await page.mouse.up();
  await expect(page.locator("#slide-degree")).toHaveAttribute("aria-valuetext", "complete");
  await expect.poll(async () => (await results(page))[0].degree).toBe(99);
  await page.locator("#slide-degree").press("Home");
  await expect(page.locator("#trend .reading").last()).toHaveText(meanOf(recordsAt(3)).toFixed(1));
  await expect.poll(async () => (await results(page))[0].degree).toBe(3);
  expect(await page.evaluate(() => window.trendRuns)).toBe(18);

  // The opening's points come with the site.
  await revisit(page, "scene=5");
  await expect(page.locator("#trend .note")).toContainText("means of 12 runs");
  expect((await meansOf(page, "Fast-gossiping"))[20]).toBe(meanOf(recordsFor("algorithm=fast&graph=regular&degree=20&runs=12")));
  expect(await page.evaluate(() => window.trendRuns)).toBe(18);
});

sharing("against n, a trend without pictures reaches a million nodes, and makes no run of that size", async ({ page, open }) => {
  await open("algorithm=memory&view=none&chart=trend&controls=n&runs=1");
  await expect(trend(page)).toHaveAccessibleName(/at 1,000,000/);
  await page.locator("#slide-n").press("End");
  await expect(page).toHaveURL(/n=1000000/);
  await expect(page.locator("#trend .reading")).toHaveText((await meansOf(page, "Memory model"))[1000000].toFixed(1));
  expect(await results(page)).toEqual([]);
  await page.click("#share");
  await expect(page.locator("#share-link")).toHaveValue(/(?=.*chart=trend)(?=.*runs=1)/);
});

sharing("a bad combination says what to add, and the rest of the link holds", async ({ page, open }) => {
  await open("n=50&view=none&chart=trend&step=2");
  await expect(page.locator("#problems")).toHaveText(/^chart: [^:]*add one, such as controls=degree or controls=n$/);
  await expectDrawn(page);
  await open("algorithm=push-pull&n=50&chart=trend&controls=trees");
  await expect(page.locator("#problems, #trend .note").filter({ hasText: "trees" })).toBeVisible();
});

sharing("Embed offers the new figures, completes them, and gives an experiment as its bare chart", slow, async ({ page, open }) => {
  await open("algorithm=push-pull&n=30&step=2");
  await openEmbed(page);
  await page.selectOption("#embed-view", "none");
  await expect(page.locator("#embed-code")).toHaveValue(/view=none.*chart=known/);
  await page.selectOption("#embed-chart", "trend");
  await expect(page.locator("#embed-code")).toHaveValue(/chart=trend.*controls=degree/);
  const preview = page.frameLocator("#embed-preview iframe");
  await expect(trend(preview)).toBeVisible();
  await page.keyboard.press("Escape");

  await open("experiment=cost");
  await openEmbed(page);
  await expect(preview.locator("#experiment-plot > svg")).toBeVisible();
  await expect(preview.getByRole("button")).toHaveCount(0);
  expect(Number((await page.locator("#embed-code").inputValue()).match(/height="(\d+)"/)[1])).toBeLessThanOrEqual(560);
});

sharing("a saved link to the opening's scene on density still opens that scene", async ({ page, open }) => {
  await open("v=1&algorithm=push-pull&graph=regular&n=1000&degree=50,complete&seed=3&view=density&scene=3&controls=algorithm,n,degree");
  await expect(page.locator(".scene:visible h3")).toHaveText("Does density matter?");
  expect(await results(page)).toHaveLength(2);
});

test("a chart in an embed that is never scrolled to is still drawn, so that it prints", slow, async ({ page, host, course }) => {
  const queries = [
    "view=none&chart=trend&controls=loss&vary-values=0,0.5&runs=2",
    "view=none&chart=messages&step=end",
    "experiment=cost&controls=none",
  ];
  const embeds = queries.map((query) => frame(`${host.site}?embed=1&algorithm=push-pull&n=50&${query}`));
  await page.goto(course.publish("/far.html", `<!doctype html><div style="height:5000px"></div>${embeds.join("")}`));
  for (const embed of await page.locator("iframe").all())
    await expect(embed.contentFrame().locator("svg[role=img]")).toHaveAccessibleName(/Push-pull: [\d.]+ a/);
});
