// Measures how cluttered a screen is, so that tests can limit its controls and words.

import { expect } from "@playwright/test";

export const laptop = { width: 1366, height: 650 };
export const phone = { width: 390, height: 844 };

/**
 * Returns the visible controls and words, the smallest font size, and whether the page scrolls.
 * A number counts as a word. Elements that match the selector `ignored` are left out.
 */
export function measure(scope, ignored = "math *") {
  return scope.locator("body").evaluate((body, ignored) => {
    const isVisible = (element) => {
      const { width, height } = element.getBoundingClientRect();
      return (
        !element.matches(ignored) && element.checkVisibility({ visibilityProperty: true, opacityProperty: true }) && width > 1 && height > 1
      );
    };
    const controls = [...body.querySelectorAll("a[href], button, input, select, textarea, summary, [role=tab], [role=slider]")].filter(
      (control) => [control, ...(control.labels ?? [])].some(isVisible),
    );
    const [words, sizes] = [[], []];
    const texts = document.createTreeWalker(body, NodeFilter.SHOW_TEXT);
    for (let text = texts.nextNode(); text; text = texts.nextNode()) {
      const owner = text.parentElement.matches("option:checked") ? text.parentElement.closest("select") : text.parentElement;
      const found = text.data.split(/\s+/).filter((word) => /[\p{L}\d]/u.test(word));
      if (found.length === 0 || !isVisible(owner) || owner.closest("math")) continue;
      words.push(...found);
      if (!owner.closest("sub, sup")) sizes.push(Number.parseFloat(getComputedStyle(owner).fontSize));
    }
    const { scrollHeight, scrollWidth } = document.documentElement;
    return {
      controls: controls.map((control) => control.id || control.ariaLabel || control.textContent),
      words,
      smallestType: Math.min(...sizes),
      scrolls: scrollHeight > innerHeight + 1 || scrollWidth > innerWidth,
    };
  }, ignored);
}

/** Checks that every element of the locators lies wholly inside the viewport. */
export async function expectWhollySeen(...locators) {
  for (const locator of locators) for (const one of await locator.all()) await expect(one).toBeInViewport({ ratio: 0.99 });
}

/**
 * Lists what is hard to read in a scene: titles that are cut short, labels that overlap, text under the Continue bar,
 * a line that starts with a formula's comma, a timeline too narrow to pick a step on, and a figure of finished discs.
 */
export function flawsOfScene(page) {
  return page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(selector)].filter((one) => one.checkVisibility({ visibilityProperty: true }));
    const boxOf = (one) => one.getBoundingClientRect();
    const overlap = (a, b, slack) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack;
    const flaws = [];
    for (const title of all(".pane header > *, .crumbs h2"))
      if (title.scrollWidth > title.clientWidth + 1) flaws.push(`cut short: ${title.textContent}`);
    for (const header of all(".pane header"))
      for (const line of header.children)
        for (const other of all(".pane :is(.cost, .unit)"))
          if (line.textContent && overlap(boxOf(line), boxOf(other), 4)) flaws.push(`overlap: ${line.textContent}, ${other.textContent}`);
    // A label's box is taller than its letters.
    const labels = all("[data-figure=pictures] .labels > *");
    for (const [i, a] of labels.entries())
      for (const b of labels.slice(i + 1))
        if (overlap(boxOf(a), boxOf(b), 0.45 * boxOf(a).height)) flaws.push(`overlap: ${a.textContent}, ${b.textContent}`);
    for (const block of all(".scene :is(p, label, button, summary)"))
      if (overlap(boxOf(block), boxOf(all(".onward")[0]), 1)) flaws.push(`under Continue: ${block.textContent}`);
    for (const formula of all(".scene math:not(.unbroken > *, [display=block])"))
      if (/^[,.;:]/.test(formula.nextSibling?.textContent ?? "")) flaws.push(`loose punctuation after ${formula.textContent}`);
    if (all("#cut").length > 0 && boxOf(all("#track")[0]).width < 300) flaws.push("the timeline is narrow");
    const view = document.querySelector("[name=view]:checked")?.value;
    const isPlain = ["network", "matrix"].includes(view) && !document.documentElement.dataset.beliefs && labels.length < 5;
    if (isPlain && all("#charts .plot").length === 0 && all(".pane").length > 0 && all(".pane:not([data-ending=complete])").length === 0)
      flaws.push("only finished discs");
    return flaws;
  });
}
