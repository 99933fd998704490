// One student's browsers, their tabs and a course system, without a real browser. Each tab runs its own copy of page.mjs,
// with a clock and random numbers that the test controls.

import { join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { build } from "esbuild";
import { Scorm12API } from "scorm-again/scorm12";
import { root } from "../host.mjs";
import { launchMoodle } from "./moodle.mjs";

/** What stands in for the modules that draw. A lesson's html is the list of its questions. */
export const standIns = {
  "base/dom": `export const make = () => ({ after() {} }), button = make, find = make;
    export const findAll = (selector, body) => selector !== "[data-question]" ? [] : body.innerHTML.map((question) => ({
      dataset: { question: JSON.stringify(question) },
      querySelector: (wanted) => wanted !== "textarea" ? { value: question.kind === "words" ? "[]" : '[{"right":[1]}]' } : null,
    }));`,
  "lessons/question": `export const started = {};
    export function startQuestion(box, id, reply, onChange) {
      const field = { get value() { return reply.peek().answer ?? ""; } }, { querySelector } = box;
      box.querySelector = (wanted) => querySelector(wanted) ?? field;
      started[JSON.parse(box.dataset.question).id] = { reply, onChange };
      return [];
    }`,
  "lessons/lessons": "export const loadCourse = async () => world.lessons, lastAnswer = {};",
  "lessons/links": "export const isOnlyChallenge = (lesson) => !!lesson.challenge;",
  "lessons/runlinks": "export const runLinks = () => [];",
  "shell/faults": "export const raise = (topic, { message }) => notices.set(topic, message), clear = (topic) => notices.delete(topic);",
  "state/address": "export const paramsOf = () => ({}), queryOf = () => '';",
  "state/state": 'import { signal } from "@preact/signals-core"; export const params = signal({});',
};

/** Returns a function that runs a fresh copy of the page with the given globals. */
export async function compilePage(entry = join(root, "web/tests/students/page.mjs"), replaced = standIns) {
  const nameOf = (path) => path.match(/src\/(.*)\.ts$/)?.[1];
  const load = ({ path }) => replaced[nameOf(path)] && { contents: replaced[nameOf(path)] };
  const plugins = [{ name: "stand-ins", setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, load) }];
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false, globalName: "page", plugins });
  let run;
  return (globals) => {
    run ??= new Function(...Object.keys(globals), `${outputFiles[0].text}; return page;`);
    return run(...Object.values(globals));
  };
}

/** Streams that finish within a turn of the event loop, so that a test need not wait for threads. */
const instantStreams = {
  CompressionStream: class {
    convert = deflateSync;
  },
  DecompressionStream: class {
    convert = inflateSync;
  },
  Blob: class {
    constructor([content]) {
      this.stream = () => ({ pipeThrough: ({ convert }) => convert(content) });
    }
  },
  Response: class {
    constructor(bytes) {
      this.arrayBuffer = async () => bytes;
      this.json = async () => JSON.parse(bytes);
    }
  },
};

const challengeOf = (slug) => ({ slug, title: slug, html: [], challenge: { start: "pass", rules: { runs: 3, goals: ["steps<=9"] } } });

export class World {
  questions = [
    { id: "first", kind: "choice" },
    { id: "second", kind: "choice" },
    { id: "essay", kind: "words" },
  ];
  lessons = [{ slug: "quiz", title: "quiz", html: this.questions }, challengeOf("one"), challengeOf("two")];
  /** What the course system has stored, or undefined for a plain site. */
  record;
  /** "up", "refusing", "offline", or "lost" if the browser has not noticed that it is offline. */
  network = "up";
  /** Each browser's localStorage. */
  browsers = [new Map(), new Map()];
  tabs = new Set();
  now = 1_800_000_000_000;
  timers = new Set();
  events = [];
  random = 1;

  constructor(runPage, isPackage) {
    this.runPage = runPage;
    if (isPackage) this.record = { core: { student_id: "7" } };
  }

  /** Lets time pass, and runs what is due. Until then, no tab hears what another has stored. */
  async wait(milliseconds = 0) {
    const end = this.now + milliseconds;
    for (const deliver of this.events.splice(0)) deliver();
    await this.runTimers(end);
  }

  async runTimers(end = this.now) {
    for (;;) {
      await new Promise(setImmediate);
      const [next] = [...this.timers].filter(({ at }) => at <= end).sort((a, b) => a.at - b.at);
      this.now = next?.at ?? end;
      if (!next) return;
      this.timers.delete(next);
      if (this.tabs.has(next.tab)) next.run();
    }
  }

  async open(browser, mode = "normal") {
    this.now += 10;
    const tab = new Tab(this, browser, mode);
    this.tabs.add(tab);
    if (this.record) await tab.page.launch();
    tab.page.start(this.lessons[0]);
    await this.runTimers();
    return tab;
  }

  /** The status and the score in the course system. */
  get result() {
    return `${this.record.core.lesson_status} ${this.record.core.score?.raw ?? ""}`.trim();
  }

  fillRandomly(numbers) {
    this.random = (this.random * 48271) % 2147483647;
    return numbers.fill(numbers instanceof BigUint64Array ? BigInt(this.random) ** 2n : this.random);
  }
}

class Tab {
  notices = new Map();
  listeners = [];

  constructor(world, browser, mode) {
    Object.assign(this, { world, browser });
    const stored = world.browsers[browser];
    const addEventListener = (type, listener) => this.listeners.push([type, listener]);
    const setItem = (key, value) => {
      if (stored.get(key) === value) return;
      stored.set(key, value);
      for (const other of world.tabs)
        if (other !== this && other.browser === browser) world.events.push(() => other.fire("storage", { key }));
    };
    const setTimeout = (run, wait) => {
      const timer = { run, at: world.now + wait, tab: this };
      world.timers.add(timer);
      return timer;
    };
    const API = world.record && launchMoodle(Scorm12API, world.record, { mode, network: () => world.network });
    this.page = world.runPage({
      ...instantStreams,
      world,
      notices: this.notices,
      window: { API },
      document: { addEventListener },
      addEventListener,
      location: { search: "", pathname: "/content/7/index.html" },
      navigator: Object.defineProperty({}, "onLine", { get: () => world.network !== "offline" }),
      localStorage: { getItem: (key) => stored.get(key) ?? null, setItem },
      setTimeout,
      clearTimeout: (timer) => world.timers.delete(timer),
      Date: { now: () => world.now },
      crypto: { getRandomValues: (numbers) => world.fillRandomly(numbers) },
    });
  }

  fire(type, event = {}) {
    if (this.world.tabs.has(this)) for (const [wanted, listener] of this.listeners) if (wanted === type) listener(event);
  }

  /** A frame that is removed gets this one event, and no time afterwards. */
  close() {
    this.fire("pagehide");
    this.world.tabs.delete(this);
  }

  get notice() {
    return [...this.notices.values()].join(" ");
  }

  get text() {
    return this.page.draft.value?.text;
  }

  /** Every script and written answer that the student can get at. */
  get texts() {
    const { answer, others = [] } = this.page.repliesTo("quiz").essay ?? {};
    return [...this.page.storedDrafts().map(({ text }) => text), answer, ...others].filter(Boolean);
  }

  lesson = (slug) => this.world.lessons.find((lesson) => lesson.slug === slug);

  /** Opens a challenge's editor, unless it is open. */
  edit(slug) {
    if (this.page.draft.value?.key !== `challenge:${slug}`) this.page.openDraft(`challenge:${slug}`, slug, "pass");
    return this;
  }

  act(action) {
    action();
    return this.world.runTimers();
  }

  type = (text) => this.act(() => this.page.updateDraft({ text }));
  run = () => this.act(() => this.page.updateDraft({ ran: this.text }));
  /** Check, with a script that meets the goals. */
  check = (slug) => this.run().then(() => this.act(() => this.page.pass(this.lesson(slug))));
  /** Goes to another lesson, or back. */
  turn = () => this.act(() => (this.page.params.value = { lesson: this.page.params.value.lesson === "quiz" ? "one" : "quiz" }));

  /** Answers as lessons/question.ts does. Choice 1 is right. */
  answer(id, answer) {
    const { reply, onChange } = this.page.started[id];
    const { round, tries, wasRight } = reply.peek();
    reply.value = { round, tries: tries + 1, wasRight: wasRight ?? answer === "1", answer };
    return this.act(() => onChange({}));
  }
}
