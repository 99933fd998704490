import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/browser.mjs";

// Most of a short test is start-up. These flags shorten it on a machine without a GPU, and skip the optimising
// of WebAssembly, which would finish only after the test. optimised.spec.mjs runs without them.
const fastStart = ["--disable-gpu-compositing", "--disable-gpu-rasterization", "--js-flags=--liftoff-only --wasm-lazy-validation"];

// Tests compare screenshots byte for byte. When Chromium repaints only part of a tile, it can leave
// a sliver of what was there before. labels.spec.mjs checks that the labels in a picture leave none.
const wholeRepaints = "--disable-partial-raster";

const longest = /(course|install|views)\.spec/;

export default defineConfig({
  testDir: "tests",
  // The longest tests start first, so that they do not run alone at the end.
  projects: [{ testMatch: longest }, { testIgnore: longest }],
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 150_000,
  expect: { timeout: 40_000 },
  reporter: "list",
  use: {
    launchOptions: { ...launchOptions, args: [...launchOptions.args, ...fastStart, wholeRepaints] },
    viewport: { width: 1100, height: 800 },
    actionTimeout: 40_000,
  },
});
