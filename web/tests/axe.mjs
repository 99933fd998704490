import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "./lab.mjs";

export async function expectNoViolations(page, part = "html", onlyRules = undefined) {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
  const axe = new AxeBuilder({ page })
    .include(part)
    .setLegacyMode()
    .options({ iframes: false, resultTypes: ["violations"] });
  const { violations } = await (onlyRules ? axe.withRules(onlyRules) : axe.withTags(tags)).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} ${target} ${failureSummary}`))).toEqual([]);
}
