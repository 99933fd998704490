import { expectNoViolations } from "./axe.mjs";
import { expect, frames, slow, test } from "./lab.mjs";

/** The themes differ only in colours, so the dark one needs only the rules about those. */
async function expectAccessible(page, part) {
  for (const [colorScheme, rules] of [["light"], ["dark", ["color-contrast", "link-in-text-block"]]]) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await expectNoViolations(page, part, rules);
  }
}

test("axe finds nothing in the simulator and its dialogs, in either theme", slow, async ({ page, open }) => {
  await open("algorithm=push-pull,fast,memory,election,broadcast-pull,median-counter&n=30&failures=3&step=12&node=1&view=odd");
  await expect(page.locator("#inspections h3")).toHaveCount(6);
  await expect(page.locator("#charts .plot > svg")).toHaveCount(2);
  await page.click("#all-algorithms");
  await page.click("#show-more");
  await page.locator("main details").evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
  await expectAccessible(page);
  for (const trigger of ["#share", "#share #embed", "#own-graph", "#show-keys", "#save", "#chart-table", "#show-licences"]) {
    for (const step of trigger.split(" ")) await page.locator(step).first().click();
    await expect(page.locator("dialog[open]")).toBeVisible();
    await expectAccessible(page, "dialog[open]");
    await page.locator("dialog[open] [data-close]").click();
  }
});

test("axe finds nothing in lessons, experiments and the embed, in either theme", slow, async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  for (const [query, content] of [
    ["scene=3", "#stage[data-settled]"],
    ["embed=1&controls=algorithm,loss&chart=known&n=30", "#knowledge .plot > svg"],
    ["lesson=by-hand", "#placing"],
    ["lesson=memory&scene=all", ".drawn:not([aria-busy=true])"],
    ["lesson=teaching", "#course .text"],
    ["screen=lessons", ".contents.steps"],
  ]) {
    await open(query);
    await page.locator(content).first().waitFor();
    await expectAccessible(page);
  }
  await page.getByRole("link", { name: "Does density matter?" }).click();
  await page.getByLabel("By half").check();
  await page.getByRole("button", { name: "Predict" }).click();
  await expectAccessible(page, "#course");
  await page.getByRole("button", { name: "Show me" }).click();
  await page.locator("summary:visible", { hasText: "The mathematics" }).click();
  await expectAccessible(page);
  await page.getByRole("link", { name: "Experiments", exact: true }).click();
  await page.locator("#series li").first().waitFor();
  await expectAccessible(page);
  await open("algorithm=push-pull,memory&n=9&node=3&step=2&embed=0");
  await expectAccessible(page);
  await open("algorithm=fast&n=60&failures=0,9&view=density&step=end");
  await expect(page.locator("#ending .plot > svg")).toBeVisible();
  await expectAccessible(page);
  await page.click("#seed-table");
  await expectAccessible(page, "dialog[open]");
  await open("n=60&step=8&walk=0&node=1");
  await page.click("#present");
  await expectAccessible(page, "#simulator");
  await page.setViewportSize({ width: 380, height: 700 });
  await open("embed=1&n=30&show=controls,views,timeline,charts,explanation");
  await expectAccessible(page);
});

test("nothing plays by itself under reduced motion", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open("n=50&autoplay=1");
  await frames(page, 10);
  await expect(page.locator(".step")).toHaveText(["step 0", "step 0", "step 0"]);
  await page.keyboard.press("Space");
  await expect(page.locator(".status").first()).toContainText("Done");
});
