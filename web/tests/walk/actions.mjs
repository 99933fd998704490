// What a reader may do on the page, for the random walk. Each action says whether it is possible now, and which
// settings it is about. Any other setting that it changes must be named in a message.

import fc from "fast-check";
import { ready } from "../lab.mjs";

export const startingLinks = [
  "algorithm=push-pull,fast&n=20&step=2",
  "algorithm=push-pull&n=20&cut=0-7@2-5&fail-nodes=12@3&step=3&controls=n,cut,fail-nodes,algorithm",
  "algorithm=broadcast-push,memory&n=30&source=17&loss=0.1&pace=cost&step=0",
  "algorithm=push-pull&n=10,24&graph=ring&step=1",
  "algorithm=swim&n=8&duration=40&fail-nodes=3@11&cut=5-7@5-20&step=15",
  "algorithm=push-pull,memory&n=30&view=none&chart=known&controls=loss,n&step=end",
  "lesson=cuts&scene=1",
  "screen=write&algorithm=script&n=12&step=0",
  "lesson=first-script&n=12",
];

/** What may be typed into each field. Some of it is refused, always or with certain other settings. */
const typable = {
  n: ["4", "9", "16", "40", "8, 20", "1", "many"],
  degree: ["3", "4", "complete", "", "-2"],
  seed: ["2", "7", "1, 2", "<b>"],
  loss: ["0", "0.2", "1.5"],
  failures: ["0", "2", "10%", "500"],
  cut: ["0-2@2-6", "7/9@1-", "", "3@", "0-99@1-2"],
  "fail-nodes": ["1@2", "15@1+2@4", "", "x"],
  "max-steps": ["3", "30", ""],
};

/** Larger runs would only make the walk slow. */
const maxNodes = 50;

const ifShown = (selector) => (page) =>
  page.evaluate(
    (all) => [...document.querySelectorAll(all)].some((one) => one.checkVisibility({ visibilityProperty: true }) && !one.disabled),
    selector,
  );
const editor = ".cm-content";

const click = (selector, touches = []) => ({
  name: `click ${selector}`,
  touches,
  isPossible: ifShown(selector),
  run: (page) => page.click(selector),
});

async function showMore(page) {
  if ((await page.locator("#show-more").getAttribute("aria-expanded")) === "false") await page.click("#show-more");
}

const typeSetting = (name, text) => ({
  name: `type "${text}" into ${name}`,
  touches: [name],
  async isPossible(page) {
    if (!(await ifShown("#show-more")(page))) return false;
    await showMore(page);
    return ifShown(`#set-${name}`)(page);
  },
  async run(page) {
    await page.fill(`#set-${name}`, text);
    await page.press(`#set-${name}`, "Enter");
  },
  typed: { field: `#set-${name}`, text },
});

/** A reader who leaves their own graph gets the default of 1,000 nodes. This action makes the runs small again. */
export const shrink = {
  ...typeSetting("n", "12"),
  isPossible: async (page) => (await page.inputValue("#set-n")) === "1,000" && ifShown("#set-n")(page),
};

const chooseGraph = (graph) => ({
  name: `choose the graph ${graph}`,
  touches: ["graph"],
  isPossible: ifShown("#show-more"),
  async run(page) {
    await showMore(page);
    if (graph !== "karate") return page.selectOption("#set-graph", graph);
    await page.click("#own-graph");
    // The dialog still has its last report, which must not be taken for the new one.
    await page.evaluate(() => {
      for (const old of document.querySelectorAll("#graph-report, #graph-problem")) old.replaceChildren();
    });
    await page.getByRole("button", { name: "Karate club" }).click();
    await page.locator("#graph-report .primary, #graph-problem .problem").waitFor();
    await page.keyboard.press("Escape");
  },
});

const slide = (name, key) => ({
  name: `press ${key} on the slider of ${name}`,
  touches: [name],
  async isPossible(page) {
    if (!(await ifShown(`#slide-${name}`)(page))) return false;
    const value = (await page.locator(`#slide-${name}`).getAttribute("aria-valuetext")).replaceAll(",", "");
    return name !== "n" || key !== "ArrowRight" || Number(value) < maxNodes;
  },
  run: (page) => page.press(`#slide-${name}`, key),
});

const tick = (algorithm) => ({
  name: `tick ${algorithm}`,
  touches: ["algorithm"],
  isPossible: ifShown(`#all-algorithms, .chip:has([value=${algorithm}])`),
  async run(page) {
    const chip = page.locator(`#algorithms .chip:has([value=${algorithm}])`);
    if (!(await chip.isVisible())) await page.click("#all-algorithms");
    await chip.click();
  },
});

const pressKey = (key) => ({
  name: `press ${key}`,
  touches: [],
  isPossible: ifShown("#stage"),
  async run(page) {
    await page.evaluate(() => document.activeElement.blur());
    await page.keyboard.press(key);
  },
});

const choosePace = (pace) => ({
  name: `choose the pace ${pace}`,
  touches: [],
  isPossible: ifShown("#pace"),
  run: (page) => page.selectOption("#pace", pace),
});

const cutOrHeal = (nodes) => ({
  name: `cut off ${nodes}, or heal`,
  touches: ["cut"],
  mustAct: true,
  isPossible: ifShown("#cut"),
  async run(page) {
    const heals = (await page.locator("#cut").textContent()) === "Heal";
    await page.press("#cut", "Enter");
    if (heals) return;
    await page.fill("#cut-nodes", nodes);
    await page.press("#cut-nodes", "Enter");
  },
});

const typeInEditor = {
  name: "type a line in the editor",
  touches: [],
  isPossible: ifShown(editor),
  async run(page, walk) {
    const line = `# line ${walk.lines.length + 1}.`;
    await page.press(editor, "ControlOrMeta+End");
    await page.keyboard.insertText(`\n${line}`);
    walk.lines.push(line);
  },
};

// These lead to another link, so any setting may change.
const moves = [
  click("#to-figure", "all"),
  click("#undo-edits", ["cut", "fail-nodes"]),
  click("#run-script", "all"),
  { name: "go back", touches: "all", isPossible: (_, walk) => walk.canGoBack(), run: (page) => page.goBack() },
  { name: "reload", touches: [], isPossible: () => true, run: (page) => page.reload().then(() => ready(page)) },
  { name: "open or go to the other tab", touches: "all", isPossible: () => true, run: (_, walk) => walk.switchTab() },
];

const oneOf = (...actions) => fc.constantFrom(...actions);
const weighted = (weight, arbitrary) => ({ weight, arbitrary });

export const anyAction = fc.oneof(
  weighted(6, oneOf(...Object.entries(typable).flatMap(([name, texts]) => texts.map((text) => typeSetting(name, text))))),
  weighted(2, oneOf(...["gnp", "complete", "regular", "ring", "karate"].map(chooseGraph))),
  weighted(4, oneOf(...["n", "degree", "loss"].flatMap((name) => ["ArrowLeft", "ArrowRight", "Home"].map((key) => slide(name, key))))),
  weighted(4, oneOf(...["push-pull", "fast", "memory", "broadcast-push", "swim", "push-sum"].map(tick))),
  // Digits choose a view, n selects a node, and the others move along the timeline.
  weighted(6, oneOf(...[..."123456nn..,re"].map(pressKey), choosePace("cost"), choosePace("steps"))),
  weighted(3, oneOf(...["0-2", "3", "18", "2-"].map(cutOrHeal))),
  weighted(
    3,
    oneOf({ ...click("#fail-node", ["fail-nodes"]), mustAct: true }, click("#start-here", ["source"]), click("#next-seed", ["seed"])),
  ),
  weighted(1, oneOf(click("#all-controls"), click("#present"))),
  weighted(4, fc.constant(typeInEditor)),
  weighted(4, oneOf(...moves)),
);
