import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "./lab.mjs";

export async function expectNoViolations(page, part = "html") {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
  const { violations } = await new AxeBuilder({ page }).include(part).setLegacyMode().options({ iframes: false }).withTags(tags).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} ${target} ${failureSummary}`))).toEqual([]);
}
