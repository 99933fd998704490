import { expectNoViolations } from "./axe.mjs";
import { expect, frames, test } from "./lab.mjs";

for (const theme of ["light", "dark"]) {
  test(`axe finds nothing in the simulator and its dialogs, ${theme}`, async ({ page, open }) => {
    await open(
      `theme=${theme}&algorithm=push-pull,fast,memory,election,broadcast-pull,median-counter&n=30&failures=3&step=12&node=1&view=odd`,
    );
    await expect(page.locator("#inspections h3")).toHaveCount(6);
    await expect(page.locator("#charts .plot > svg")).toHaveCount(2);
    await page.click("#all-algorithms");
    await page.click("#show-more");
    await page.locator("main details").evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
    await expectNoViolations(page);
    for (const trigger of ["#share", "#embed", "#own-graph", "#show-keys", "#save", "#chart-table", "#show-licences"]) {
      await page.locator(trigger).first().click();
      await expect(page.locator("dialog[open]")).toBeVisible();
      await expectNoViolations(page, "dialog[open]");
      await page.locator("dialog[open] [data-close]").click();
    }
  });

  test(`axe finds nothing in lessons, experiments and the embed, ${theme}`, async ({ page, open }) => {
    await page.emulateMedia({ reducedMotion: "reduce", colorScheme: theme });
    await open("screen=lessons&algorithm=broadcast-push,broadcast-push-pull&n=30");
    await expect(page.locator("html")).toHaveAttribute("data-theme", theme);
    await page.locator(".contents").waitFor();
    await expectNoViolations(page);
    await page.locator(".contents a").nth(6).click();
    await page.locator("#course .predict").waitFor();
    await page.locator("#course details").evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
    await expectNoViolations(page);
    await page.getByRole("link", { name: "Experiments", exact: true }).click();
    await page.locator("#series li").first().waitFor();
    await expectNoViolations(page);
    await open("algorithm=push-pull,memory&n=9&node=3&step=2&embed=0");
    await expectNoViolations(page);
    await open("algorithm=fast&n=60&failures=0,9&view=density&step=end");
    await expect(page.locator("#ending .plot > svg")).toBeVisible();
    await expectNoViolations(page);
    await page.click("#seed-table");
    await expectNoViolations(page, "dialog[open]");
    await open("n=60&step=8&walk=0&node=1");
    await page.click("#present");
    await expectNoViolations(page, "#simulator");
    await page.setViewportSize({ width: 380, height: 700 });
    await open("embed=1&n=30&show=controls,views,timeline,charts,explanation");
    await expectNoViolations(page);
  });
}

test("nothing plays by itself under reduced motion", async ({ page, open }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open("n=50&autoplay=1");
  await frames(page, 10);
  await expect(page.locator(".step")).toHaveText(["step 0", "step 0", "step 0"]);
  await page.keyboard.press("Space");
  await expect(page.locator(".status").first()).toContainText("Done");
});
