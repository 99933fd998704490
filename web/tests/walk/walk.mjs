// One reader's random walk through the page, in up to two tabs, with the checks that follow each action.

import { cli, expect, ready, revisit } from "../lab.mjs";

const printed = new Map();

/** The records that the command line prints for a link. */
function recordsOf(link) {
  const address = new URL(link);
  for (const name of ["step", "cost", "view", "node", "pace"]) address.searchParams.delete(name);
  if (!printed.has(address.href)) printed.set(address.href, cli(["run", "--format", "json", "--settings", address.href]));
  return printed.get(address.href).trim().split("\n").map(JSON.parse);
}

/** What a reader sees of the runs, once they are ready. */
const stateOf = (page) =>
  page.evaluate(async () => {
    const records = await window.gossiplab.results().catch(({ message }) => message);
    const texts = (selector) => [...document.querySelectorAll(selector)].map((one) => one.textContent);
    return {
      records,
      panes: texts(".pane :is(.title, .detail, .cost, .known, .step)"),
      chosen: [...document.querySelectorAll(":is([name=algorithm], [name=view]):checked")].map(({ value }) => value),
      screen: document.documentElement.dataset.screen,
    };
  });

const messagesOf = (page) => page.locator("#problems").textContent();

export class Walk {
  /** The lines that were typed into the editor. */
  lines = [];
  errors = [];
  #tabs = [];
  /** The length of each tab's history when the walk began in it. */
  #firstEntries = new Map();

  /** observer is a page of another browser, in which each address is opened afresh. */
  constructor(context, observer) {
    Object.assign(this, { context, observer });
  }

  get page() {
    return this.#tabs[0];
  }

  async openTab(link) {
    const page = await this.context.newPage();
    page.on("pageerror", ({ message }) => this.errors.push(message));
    await page.goto(link);
    await ready(page);
    this.#tabs.unshift(page);
    this.#firstEntries.set(page, await page.evaluate(() => navigation.currentEntry.index));
    this.parameters ??= await page.evaluate(() => JSON.parse(document.querySelector("#catalog").textContent).parameters);
  }

  async switchTab() {
    if (this.#tabs.length === 1) await this.openTab(this.page.url());
    else this.#tabs.reverse();
    await this.page.bringToFront();
  }

  canGoBack = async () => (await this.page.evaluate(() => navigation.currentEntry.index)) > this.#firstEntries.get(this.page);

  /** The settings of the panes, by their records. A run that failed has none. */
  async #settings() {
    const { records } = await stateOf(this.page);
    const linked = new URL(this.page.url()).searchParams;
    const settings = this.parameters.filter(({ isSetting, name }) => isSetting && name !== "script");
    // The link to a lesson may leave its figure's settings out.
    const isWhole = typeof records !== "string" && (!linked.has("lesson") || linked.has("algorithm"));
    return isWhole ? Object.fromEntries(settings.map((one) => [one.name, linked.get(one.name) ?? one.default])) : undefined;
  }

  async perform(action) {
    const [before, link] = [await this.#settings(), this.page.url()];
    await action.run(this.page, this);
    // The page and its address catch up a moment after an action, so the checks are tried until they hold.
    await expect(async () => {
      await this.#expectSameAfresh();
      await this.#expectNoSilentChange(action, before);
      await this.#expectTextKept(action);
      if (action.mustAct) expect(this.page.url() !== link || (await messagesOf(this.page)) !== "", "it works, or says why not").toBe(true);
    }).toPass({ intervals: [30, 100, 250, 500], timeout: 30_000 });
    expect(this.errors).toEqual([]);
    await expect(this.page.locator("#faults")).toBeEmpty();
    // A cut that was refused is still being drawn.
    if (await this.page.locator("[data-cutting]").count()) await this.page.locator("#cutting button").click();
  }

  async #expectSameAfresh() {
    const state = await stateOf(this.page);
    const link = new URL(this.page.url());
    if (link.href !== this.observed) {
      await revisit(this.observer, link.search.slice(1) + link.hash);
      this.observed = link.href;
    }
    expect(await stateOf(this.observer), `the page at ${link}`).toEqual(state);
    expect(await this.observer.locator("#problems .problem").allTextContents(), `refusals at ${link}`).toEqual([]);
    // A starting link may leave the script, or a lesson's settings, to the page.
    const algorithms = link.searchParams.get("algorithm");
    if (typeof state.records !== "string" && algorithms && (!algorithms.includes("script") || link.hash))
      expect(state.records, `the command line's records for ${link}`).toEqual(recordsOf(link));
  }

  async #expectNoSilentChange({ touches }, before) {
    const after = await this.#settings();
    if (!before || !after || touches === "all") return;
    const messages = (await messagesOf(this.page)).toLowerCase();
    const changed = this.parameters.filter(({ name }) => before[name] !== after[name]);
    const isNamed = ({ name, label }) => messages.includes(name) || messages.includes(label.toLowerCase());
    const silent = changed.filter((one) => !touches.includes(one.name) && !isNamed(one));
    expect(silent.map(({ name }) => `${name} went from ${before[name]} to ${after[name]}`)).toEqual([]);
  }

  async #expectTextKept({ typed }) {
    if (typed && (await this.page.locator(`${typed.field}[aria-invalid]`).count()))
      expect(await this.page.inputValue(typed.field), "refused text stays in its field").toBe(typed.text);
    const stored = await this.page.evaluate(() => Object.values(localStorage).join());
    expect(
      this.lines.filter((line) => !stored.includes(line)),
      "typed lines that the browser no longer has",
    ).toEqual([]);
  }
}
