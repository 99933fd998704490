import { gzipSync } from "node:zlib";
import { expectNoViolations } from "./axe.mjs";
import { expect, expectDrawn, ready, recordsFor, results, slow, test, type } from "./lab.mjs";

async function paste(page, text) {
  if (!(await page.locator("#graph-dialog").isVisible())) {
    await page.click("#show-more");
    await page.click("#own-graph");
  }
  await page.fill("#graph-text", text);
  await page.click("#read-text");
}

test("a pasted graph runs as on the command line, keeps its names as text, and travels in the link", async ({
  page,
  open,
  host,
  context,
}) => {
  const markup = "<img src=x onerror=alert(1)>";
  const edges = `Source,Target\n${markup},Zürich\nZürich,Köln\nKöln,${markup}\nKöln,Köln\nOslo,Bergen\n`;
  await open("algorithm=push-pull&n=20&step=0");
  await paste(page, edges);
  await expect(page.locator("#graph-report")).toContainText(/5 nodes, 4 edges, 2 components.*1 loop/s);
  expect(await results(page)).toEqual(recordsFor("algorithm=push-pull", ["--edges", "-"], edges));

  await page.getByRole("button", { name: "Keep only the largest component (3 nodes)" }).click();
  await expect(page.locator("#graph-report")).toContainText("3 nodes, 3 edges, 1 component");
  const records = recordsFor("algorithm=push-pull", ["--edges", "-", "--largest-component"], edges);
  await paste(page, "a b\nb c\nd\n");
  await expect(page.locator("#graph-problem")).toContainText(/line 3.*The previous graph stays/);
  expect(await results(page)).toEqual(records);
  await page.keyboard.press("Escape");
  await type(page, "#node", "köln");
  await expect(page.locator("#inspected")).toHaveText("Inside “Köln” (node 2)");
  await page.click("#close-inspector");

  await page.click("#share");
  const other = await context.newPage();
  await other.goto((await page.inputValue("#share-link")).replace("?", "?node=0&"));
  await ready(other);
  expect(await results(other)).toEqual(records);
  await expect(other.locator("#inspected")).toContainText(markup);
  await expect(other.locator(".place span").first()).toHaveText(markup);
  await expect(other.locator("img")).toHaveCount(0);
  expect(host.sent.filter(({ path }) => !/index.html$|\/packs\//.test(path))).toEqual([]);
});

test("a node whose name is a number goes by that name", async ({ page, open }) => {
  await open("algorithm=push-pull&n=20&step=0&autoplay=0");
  await paste(page, "1 2\n2 3\n3 4\n4 1\n");
  await page.getByRole("button", { name: "Watch it" }).click();
  await type(page, "#node", "2");
  await expect(page.locator("#inspected")).toHaveText("Inside node 2");
  await expect(page.locator("#node")).toHaveValue("2");
  await page.click("#fail-node");
  await expect(page.locator("#changed")).toContainText("node 2 fails before step 1");
  await expect(page).toHaveURL(/fail-nodes=1@1/);
});

test("a large dropped file survives a reload, and Share says that it cannot travel", slow, async ({ page, open }) => {
  const edges = Array.from({ length: 4000 }, (_, v) => `${v}\t${(v * v + 1) % 4000}\n${v}\t${(3 * v + 7) % 4000}`).join("\r\n");
  await open("algorithm=push-pull&n=20&step=0");
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "edges.txt.gz"));
      return transfer;
    },
    [...gzipSync(edges)],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await page.getByRole("button", { name: "Watch it" }).click();
  await page.reload();
  expect(await results(page)).toEqual(recordsFor("algorithm=push-pull", ["--edges", "-"], edges));
  await page.click("#share");
  await expect(page.locator("#share-dialog")).toContainText(/too large to travel in a link.*must give 4,000 nodes/);
  expect(await page.inputValue("#share-link")).not.toContain("#");
});

test("a link with a damaged or missing graph says so, and a sample works", slow, async ({ page, open }) => {
  await open("algorithm=push-pull&graph=file&step=0#graph=AQQEAUEB");
  await expect(page.locator("#problems")).toContainText("the graph in this link is damaged");
  await open("algorithm=push-pull&graph=file&step=1");
  await expect(page.locator("#problems")).toContainText("this link needs its graph file");
  await page.getByRole("button", { name: "Choose the file" }).click();
  await page.getByRole("button", { name: "Karate club" }).click();
  await page.getByRole("button", { name: "Watch it" }).click();
  expect(await results(page)).toMatchObject([{ n: 34, complete: true }]);
  await expect(page.locator(".step")).toHaveText("step 1");
  await expectDrawn(page);
});

test("the first rows show the node columns, which can be changed, also after a refusal", slow, async ({ page, open }) => {
  const routes = "XY,7,a,1,b\nXY,7,b,2,c\nXY,7,c,3,a\nXY,7,c,4,d\n".replaceAll("7", "<b>7</b>");
  const marked = page.locator("#graph-rows th.chosen");
  await open("algorithm=push-pull&n=20&step=0");
  await paste(page, routes);
  await expect(page.locator("#graph-problem")).toContainText("node columns are unclear");
  await expect(marked).toHaveText(["Column 3 (from)", "Column 5 (to)"]);
  await expect(page.locator("#graph-rows td").nth(1)).toHaveText("<b>7</b>");
  await expectNoViolations(page, "#graph-dialog");

  await page.getByRole("button", { name: "Use these columns" }).press("Enter");
  await expect(page.getByRole("button", { name: "Watch it" })).toBeFocused();
  expect(await results(page)).toEqual(recordsFor("algorithm=push-pull", ["--edges", "-", "--columns", "3,5"], routes));

  await page.focus("#graph-to");
  await page.selectOption("#graph-to", "4"); // on a Mac, an arrow key would open the system's list
  await expect(page.locator("#graph-report")).toContainText("7 nodes, 4 edges");
  await expect(page.locator("#graph-to")).toBeFocused();
  await page.getByLabel("Has a header").press("Space");
  await expect(marked).toHaveText(["3: a (from)", "4: 1 (to)"]);
  await page.getByRole("button", { name: "Keep only the largest component" }).click();
  await expect(page.locator("#graph-report")).toContainText("3 nodes, 2 edges");

  await paste(page, "a b\nb c\n");
  await expect(marked).toHaveText(["Column 1 (from)", "Column 2 (to)"]);
});

test("ratings are offered the box that keeps user 1 and item 1 apart", slow, async ({ page, open }) => {
  const ratings = "1 1 5\n1 2 3\n2 1 4\n3 2 1\n";
  await open("algorithm=push-pull&n=20&step=0");
  await paste(page, ratings);
  await expect(page.locator("#graph-report")).toContainText(/3 nodes, 2 edges.*say that the graph is bipartite/s);
  await page.getByLabel("Bipartite").check();
  await expect(page.locator("#graph-report")).toContainText("5 nodes, 4 edges");
  expect(await results(page)).toEqual(recordsFor("algorithm=push-pull", ["--edges", "-", "--bipartite"], ratings));
  await paste(page, "a b\nb c\n");
  await expect(page.getByLabel("Bipartite")).not.toBeChecked();
});

test("every control goes by the names in the picture, and the link by the numbers", slow, async ({ page, open }) => {
  await open("algorithm=rumor&n=20&step=0&autoplay=0");
  await paste(page, "1 2\n2 3\n3 4\n4 1\n");
  await page.getByRole("button", { name: "Watch it" }).click();
  await type(page, "#set-source", "4");
  await expect(page).toHaveURL(/source=3/);
  await expect(page.locator("#changed")).toContainText("from node 4");
  await type(page, "#node", "0");
  await expect(page.locator("#problems")).toContainText("use a name in your graph, such as 1");
  await type(page, "#node", "2");
  await page.click("#start-here");
  await expect(page.locator("#set-source")).toHaveValue("2");
  await results(page);
  await page.click("#cut");
  await type(page, "#cut-nodes", "0");
  await expect(page.locator("#problems")).toContainText('no node named "0"');
  await type(page, "#cut-nodes", "1-2");
  await expect(page).toHaveURL(/cut=0-1@/);
  await expect(page.locator("#set-cut")).toHaveValue(/^1-2@/);
  await page.goto(page.url().replace("?", "?embed=1&controls=source&"));
  await expect(page.locator("#slide-source")).toHaveAttribute("aria-valuetext", "2");
});
