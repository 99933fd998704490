// Random walks of one student through two browsers with two tabs each, checked against a model of what they have made.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import fc from "fast-check";
import { World } from "./world.mjs";

class Model {
  /** The texts that the student typed and has not typed over, each with the browser that it was typed in. */
  texts = new Map();
  /** What each browser must know to be solved, answered, and right at the first try. */
  earned = [new Set(), new Set()];
  /** The scripts that passed each challenge. */
  passed = { one: new Set(), two: new Set() };
  typed = 0;
  /** The open tabs. 0 and 1 are in the first browser, and 2 and 3 in the second. */
  tabs = [];

  /** A text unlike any other. A long one does not fit in the course system. */
  write(browser, replaced, isLong) {
    const noise = createHash("shake256", { outputLength: isLong ? 4000 : 6 }).update(String(++this.typed));
    const text = `text ${this.typed} ${noise.digest("base64")}`;
    this.texts.delete(replaced);
    this.texts.set(text, browser);
    return text;
  }
}

function resultOf(earned) {
  const count = (...names) => names.filter((name) => earned.has(name)).length;
  const score = Math.round((1000 * (count("one", "two") + count("right first", "right second") / 2)) / 3) / 10;
  return { score, isComplete: count("one", "two", "first", "second", "essay") === 5 };
}

function assertReported(world, earned, when) {
  const { score, isComplete } = resultOf(earned);
  const { lesson_status, score: reported } = world.record.core;
  assert(Number(reported?.raw ?? 0) >= score, `${when}, the course system has "${world.result}" for a score of ${score}`);
  assert(!isComplete || lesson_status === "completed", `${when}, the course system has "${world.result}" for a finished course`);
}

function assertNothingLost(model, world) {
  const open = [...world.tabs];
  for (const [text, browser] of model.texts)
    for (const tab of open.filter((tab) => tab.browser === browser))
      assert(tab.texts.includes(text), `${text.slice(0, 8).trim()} is gone from the browser that it was typed in`);
  for (const tab of open)
    for (const slug of ["one", "two"]) {
      const lesson = tab.lesson(slug);
      assert(!model.earned[tab.browser].has(slug) || tab.page.progressOf(lesson).state === "done", `${slug} is no longer solved`);
      const isClaimed = tab.text !== undefined && tab.page.isSolvedBy(lesson, tab.text);
      assert(!isClaimed || model.passed[slug].has(tab.text), `${slug} is said to be solved by a script that never passed`);
    }
  if (!world.record) return;
  const most = resultOf(new Set(model.earned.flatMap((names) => [...names]))).score;
  assert(Number(world.record.core.score?.raw ?? 0) <= most + 0.01, `the course system has "${world.result}", but ${most} was earned`);
}

/** What a student can do in a tab. An action that returns true makes a report at once. */
const inTab = {
  async type(model, tab, slug, isLong) {
    await tab.edit(slug).type(model.write(tab.browser, tab.text, isLong));
  },
  async reset(model, tab, slug) {
    model.texts.delete(tab.edit(slug).text);
    await tab.type("pass");
  },
  run: (_, tab, slug) => tab.edit(slug).run(),
  async solve(model, tab, slug) {
    await inTab.type(model, tab, slug);
    model.passed[slug].add(tab.text);
    model.earned[tab.browser].add(slug);
    await tab.check(slug);
    return true;
  },
  async checkLink(_, tab, slug) {
    tab.page.openLink("somebody else's");
    await tab.check(slug);
  },
  async choose(model, tab, id, answer) {
    if (tab.page.started[id].reply.peek().answer !== undefined) return;
    if (answer === "1" && !tab.page.repliesTo("quiz")[id]) model.earned[tab.browser].add(`right ${id}`);
    model.earned[tab.browser].add(id);
    await tab.answer(id, answer);
  },
  async writeAnswer(model, tab, isLong) {
    model.earned[tab.browser].add("essay");
    await tab.answer("essay", model.write(tab.browser, tab.page.started.essay.reply.peek().answer, isLong));
    return true;
  },
  async turn(_, tab) {
    await tab.turn();
    return true;
  },
};

const actions = {
  async act(model, world, slot, name, ...details) {
    model.tabs[slot] ??= await world.open(slot >> 1);
    const tab = model.tabs[slot];
    // Only what this tab has set can be sent again, so a second writer may have the last word until the next launch.
    const isAlone = model.tabs.every((other) => !other || other === tab) && !tab.hadCompany;
    const hasReported = await inTab[name](model, tab, ...details);
    if (!world.record || !hasReported) return;
    if (world.network === "up" && isAlone) assertReported(world, model.earned[tab.browser], "after a report");
    if (world.network !== "lost") assert.equal(tab.notice.includes("did not take"), world.network !== "up", "the notice is wrong");
  },
  close(model, _, slot) {
    model.tabs[slot]?.close();
    model.tabs[slot] = undefined;
  },
  async reload(model, world, slot) {
    actions.close(model, world, slot);
    model.tabs[slot] = await world.open(slot >> 1);
    if (world.record && world.network === "up") assertReported(world, model.earned[slot >> 1], "after a launch");
  },
  async preview(_, world, browser) {
    if (!world.record) return;
    const before = structuredClone([world.record, world.browsers]);
    const tab = await world.open(browser, "browse");
    await tab.answer("first", "0");
    tab.close();
    assert.deepEqual([world.record, world.browsers], before, "a preview left a trace");
  },
  network(_, world, state) {
    // If every report of a first visit is lost unnoticed, the next visit cannot be told from a new attempt.
    if (state !== "lost" || world.record?.suspend_data) world.network = state;
  },
  wait: (_, world, seconds) => world.wait(1000 * seconds),
};

/** With the network up, a visit to each browser in turn brings everything together. */
async function assertAllArrives(model, world) {
  world.network = "up";
  for (const slot of [0, 1, 2, 3]) actions.close(model, world, slot);
  for (const slot of [0, 2, 0]) {
    await actions.reload(model, world, slot);
    assertNothingLost(model, world);
    actions.close(model, world, slot);
  }
  if (!world.record) return;
  assertReported(world, new Set(model.earned.flatMap((names) => [...names])), "in the end");
  world.browsers.push(new Map());
  const { texts, notice } = await world.open(2);
  const short = [...model.texts.keys()].filter((text) => text.startsWith("text") && text.length < 100);
  if (!model.hasLongText) for (const text of short) assert(texts.includes(text), `${text} did not reach a third browser. ${notice}`);
}

function commandsOf(slots, omitted, count) {
  const [slot, slug, rarely] = [fc.constantFrom(...slots), fc.constantFrom("one", "two"), fc.nat(11).map((number) => number === 5)];
  const act = (name, ...details) => fc.tuple(fc.constant("act"), slot, fc.constant(name), ...details);
  const other = (name, detail) => fc.tuple(fc.constant(name), detail);
  const all = {
    type: act("type", slug, rarely),
    typeMore: act("type", slug, fc.constant(false)),
    reset: act("reset", slug),
    run: act("run", slug),
    solve: act("solve", slug),
    checkLink: act("checkLink", slug),
    choose: act("choose", fc.constantFrom("first", "second"), fc.constantFrom("0", "1")),
    writeAnswer: act("writeAnswer", rarely),
    turn: act("turn"),
    close: other("close", slot),
    reload: other("reload", slot),
    preview: other("preview", fc.nat(1)),
    network: other("network", fc.constantFrom("up", "up", "up", "refusing", "offline", "lost")),
    wait: other("wait", fc.constantFrom(0, 1, 4, 20)),
  };
  const commandOf = ([name, ...details]) => ({
    check: () => true,
    async run(model, world) {
      count();
      model.hasLongText ||= details.includes(true);
      await actions[name](model, world, ...details);
      if (world.tabs.size > 1) for (const tab of world.tabs) tab.hadCompany = true;
      assertNothingLost(model, world);
    },
    toString: () => `${name}(${details})`,
  });
  const chosen = Object.entries(all).filter(([name]) => !omitted.includes(name));
  return fc.commands(
    chosen.map(([, arbitrary]) => arbitrary.map(commandOf)),
    { maxCommands: 60, size: "max" },
  );
}

/**
 * Takes walks until it has made at least this many actions, and returns how many it made. slots are the tabs that it uses,
 * and omitted names actions to leave out, which helps to find a fault behind another.
 */
export async function walk(runPage, { isPackage, slots, actions: wanted, seed, omitted = [] }) {
  let made = 0;
  const property = fc.asyncProperty(
    commandsOf(slots, omitted, () => made++),
    async (commands) => {
      const [model, world] = [new Model(), new World(runPage, isPackage)];
      await fc.asyncModelRun(() => ({ model, real: world }), commands);
      await assertAllArrives(model, world);
    },
  );
  for (let round = 0; made < wanted; round++) await fc.assert(property, { seed: seed + round, numRuns: 5, includeErrorInReport: true });
  return made;
}
