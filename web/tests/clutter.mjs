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
