// An action works, or says why not.

import { cli, expect, frame, ready, recordsFor, results, settled, sharing, slow, test, type } from "./lab.mjs";

const linked = (page, name) => new URL(page.url()).searchParams.get(name);

// Under reduced motion a cut moves on by one step and rests there.
sharing.beforeEach(({ page }) => page.emulateMedia({ reducedMotion: "reduce" }));

async function drawCut(page, pane) {
  await settled(page);
  await page.click("#cut");
  const { x, y, width, height } = await page.locator(".cut-sheet").nth(pane).boundingBox();
  await page.mouse.move(x + width / 2 + 15, y + 0.3 * height);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 15, y + 0.7 * height);
  await page.mouse.up();
}

sharing("at equal cost, a cut and its healing take the step of the pane that was drawn in", async ({ page, open }) => {
  for (const pane of [0, 1]) {
    await open("algorithm=push-pull,memory&n=40&pace=cost&cost=2.5");
    await expect(page.locator(".step")).toHaveText([/step [1-9]/, /step [1-9]/]);
    const steps = (await page.locator(".step").allTextContents()).map((text) => Number(text.match(/step (\d+)/)[1]));
    expect(steps[0]).not.toBe(steps[1]);
    await drawCut(page, pane);
    await expect.poll(() => linked(page, "cut")).toMatch(new RegExp(`@${steps[pane] + 1}-$`));
    await expect(page.locator(".step").nth(pane)).toContainText(`step ${steps[pane] + 1}`);
    await page.getByRole("button", { name: "Heal", exact: true }).click();
    await expect.poll(() => linked(page, "cut")).toMatch(new RegExp(`@${steps[pane] + 1}-${steps[pane] + 1}$`));
    await expect(page.locator(".step").nth(pane)).toContainText(`step ${steps[pane] + 2}`);
  }
});

sharing("with two sizes, a cut in the larger pane holds, and the smaller has its part", async ({ page, open }) => {
  await open("algorithm=push-pull&graph=ring&n=6,24&step=1");
  await drawCut(page, 1);
  await expect(page.locator("#problems .notice")).toContainText("a smaller pane has only the part");
  const records = await results(page);
  expect(records.map(({ cut }) => cut)).toEqual(["1-5@2-", "1-11@2-"]);
  expect(records).toEqual(recordsFor(`algorithm=push-pull&graph=ring&n=6,24&cut=${linked(page, "cut")}`));
});

sharing("Heal at the end of a SWIM run goes on, or says why it cannot", async ({ page, open }) => {
  const query = "algorithm=swim&n=8&duration=40&cut=0-2@5-&step=end";
  await open(query);
  await page.getByRole("button", { name: "Heal", exact: true }).click();
  await expect(page.locator("#problems .notice")).toHaveText("This also changed Duration from 40 to 140.");
  await expect(page.locator(".step")).toContainText("step 41");
  expect(linked(page, "cut")).toBe("0-2@5-40");
  await open(`${query}&max-steps=30`);
  await page.getByRole("button", { name: "Heal", exact: true }).click();
  await expect(page.locator("#problems .notice")).toContainText("nothing follows step 30");
});

sharing("a cut after the end gets a note, and a refused cut's error goes with Cancel", async ({ page, open }) => {
  await open("algorithm=swim&n=8&duration=40&cut=0-2@50-&step=0");
  await expect(page.locator("#problems .notice")).toHaveText("Cuts: a cut begins after the end of SWIM (step 40).");
  await open("algorithm=push-pull&n=8&step=0");
  await expect(page.locator("#problems")).toBeEmpty();
  await page.click("#cut");
  await type(page, "#cut-nodes", "5-3");
  await expect(page.locator("#problems")).toHaveText("cut: the range 5-3 falls; write 3-5");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator("#problems")).toBeEmpty();
});

test("Experiments opens your own after a cut, and reads a dropped file", slow, async ({ page, open }) => {
  await open("algorithm=push-pull&n=100&cut=50-99@3-&screen=experiments&experiment=own");
  await expect(page.locator("#own-vary-values")).toHaveValue("128..2048:x2");
  await expect(page.locator("#experiment-problem")).toBeEmpty();
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([file.text], file.name));
        return transfer;
      },
      { name, text },
    );
    await page.dispatchEvent("#experiments", "drop", { dataTransfer });
  };
  await page.click("[data-experiment=cost]");
  await drop("runs.csv", cli(["run", "--n", "64", "--format", "csv"]));
  await expect(page.locator("#experiment-status")).toContainText("Opened runs.csv: 3 runs.");
  await drop("edges.txt", "a b\nb c\n");
  await expect(page.locator("#experiment-problem")).toContainText(/^edges.txt: .*drop a graph file on Compare/);
  await expect(page.locator("dialog[open]")).toHaveCount(0);
});

for (const form of ["show=timeline", "show=none", "show=controls,views,timeline", "controls=fail-nodes", "controls=none"])
  test(`an embed with ${form} can undo a failed node, and opens the lab at its step`, slow, async ({ page, course, host, context }) => {
    const query = "algorithm=swim&n=8&duration=40&fail-nodes=1@9";
    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.goto(course.publish("/embed.html", frame(`${host.site}?embed=1&${query}&node=3&step=4&${form}`)));
    const lab = page.frameLocator("iframe");
    await ready(lab);
    await expect(lab.locator("#undo-edits")).toBeHidden();
    await expect(lab.locator("#fail-node")).toBeEnabled();
    await lab.locator("#play").press("x");
    await expect.poll(async () => (await results(lab))[0].failures).toBe(2);
    await lab.getByRole("button", { name: "Start again" }).click();
    await expect.poll(() => results(lab)).toEqual(recordsFor(query));
    await expect(lab.locator("#undo-edits")).toBeHidden();
    await lab.locator("#play").press(".");
    const [tab] = await Promise.all([context.waitForEvent("page"), lab.locator("#open-full").click()]);
    await expect(tab).toHaveURL(/step=5/);
  });

sharing("on a phone the timeline keeps its width beside Cut and Start again", async ({ page, open }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const expectWide = async (form) => expect((await page.locator("#track").boundingBox()).width, form).toBeGreaterThan(200);
  for (const form of [
    "embed=1&show=controls,timeline",
    "embed=1&controls=cut,fail-nodes",
    "controls=fail-nodes",
    "embed=1&lesson=teaching&show=controls,timeline",
    "",
  ]) {
    await open(`algorithm=swim&n=8&duration=40&step=4&node=3&${form}`);
    await page.click("#fail-node");
    await expect.poll(() => linked(page, "fail-nodes")).toBe("3@5");
    await expectWide(form);
  }
  await page.keyboard.press("f");
  await expectWide("Present");
});
