// Accessibility checks with axe-core.

import axe from "axe-core";
import { expect } from "./lab.mjs";

const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];

/** Checks the part of the page that a selector names, against WCAG 2.2 AA and axe's best practices, or else against onlyRules. */
export async function expectNoViolations(page, part = "html", onlyRules = undefined) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(`${axe.source};null`);
  const runOnly = onlyRules ? { type: "rule", values: onlyRules } : { type: "tag", values: tags };
  const check = async ([selector, options]) =>
    (await window.axe.run(selector, options)).violations.flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} ${target} ${failureSummary}`),
    );
  expect(await page.evaluate(check, [part, { runOnly, iframes: false, resultTypes: ["violations"] }])).toEqual([]);
}
