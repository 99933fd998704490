import { readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "./host.mjs";
import { expect, recordsFor, results, test, unfoldLesson } from "./lab.mjs";

const slugs = readdirSync(join(root, "assets/lessons")).map((name) => name.replace(/^\d+-|\.md$/g, ""));
const display = ["v", "view", "node", "pace", "step", "cost", "speed", "autoplay", "unit", "chart", "walk"];

for (const slug of slugs) {
  test(`every link in the lesson ${slug} sets up what it says`, async ({ page, open }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await open(`lesson=${slug}`);
    const [links, title] = [page.locator("#course a.sim"), await page.locator("#course h2").textContent()];
    const count = await links.count();
    expect(count).toBeGreaterThan(3);
    for (let i = 0; i < count; i++) {
      await unfoldLesson(page);
      const query = new URLSearchParams(await links.nth(i).evaluate(({ search }) => search));
      await links.nth(i).click();
      if (query.has("experiment") || query.has("lesson")) {
        if (query.has("lesson")) await expect(page.locator("#course h2")).not.toHaveText(title);
        else {
          await expect(page.locator(`[data-experiment=${query.get("experiment")}]`)).toHaveAttribute("aria-current");
          await expect(page.locator("#experiment-problem")).toBeEmpty();
        }
        await page.goBack();
        await expect(page.locator("#course h2:visible")).toHaveText(title);
        continue;
      }
      const records = await results(page);
      await expect(page.locator("[name=view]:checked")).toHaveValue(query.get("view") ?? "network");
      for (const name of display) query.delete(name);
      expect(records).toEqual(recordsFor(query));
      await expect(page.locator("#problems")).toBeEmpty();
    }
  });
}

test("the list leads through the course, and names a lesson that is missing", async ({ page, open }) => {
  await open("lesson=nonesuch&n=20&step=0");
  await expect(page.locator("#course .problem")).toContainText("there is no lesson “nonesuch”");
  await expect(page.locator(".contents:not(.challenges) li")).toHaveCount(slugs.length);
  await page.locator(".contents a").first().click();
  await expect(page.locator("#set-n")).toHaveValue("8");
  await page.locator(".next a").click();
  await expect(page).toHaveURL(new RegExp(`lesson=${slugs[1]}`));
  await page.getByRole("link", { name: "All lessons" }).click();
  await page.locator(".appendices a").click();
  await expect(page.locator("#course h2")).toHaveText("For teachers");
});
