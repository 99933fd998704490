// Drives Debian's WebKitGTK and Firefox, which Playwright cannot control: WebKit through WebDriver, and
// Firefox through WebDriver BiDi. Each runs on its own virtual screen (Xvfb).

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import WebSocket from "ws";
import { test as base, expect } from "./lab.mjs";

/** Skips a test with a clear line if a program is missing. CI must have them all. */
export function need(...programs) {
  const missing = programs.filter((program) => spawnSync("sh", ["-c", `command -v ${program}`]).status !== 0).join(" and ");
  if (missing && process.env.CI) throw new Error(`CI needs ${missing}`);
  if (missing) console.log(`Skipped "${base.info().title}": it needs ${missing}.`);
  base.skip(!!missing);
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** The WebDriver actions of a mouse click. */
const click = (x, y) => [
  {
    type: "pointer",
    id: "mouse",
    actions: [
      { type: "pointerMove", x: Math.round(x), y: Math.round(y) },
      { type: "pointerDown", button: 0 },
      { type: "pointerUp", button: 0 },
    ],
  },
];

// Each browser's starter takes a function that spawns a process, and returns a driver with goto, script and clickAt.

async function startWebKit(start) {
  const origin = `http://127.0.0.1:${await freePort()}`;
  start("WebKitWebDriver", ["--host=127.0.0.1", `--port=${new URL(origin).port}`]);
  await expect
    .poll(() =>
      fetch(`${origin}/status`).then(
        ({ ok }) => ok,
        () => false,
      ),
    )
    .toBe(true);
  const call = async (path, body) => {
    const { value } = await (await fetch(origin + path, { method: "POST", body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  const { sessionId } = await call("/session", { capabilities: { alwaysMatch: { timeouts: { script: 120_000 } } } });
  const session = (path, body) => call(`/session/${sessionId}/${path}`, body);
  await session("window/rect", { width: 1100, height: 900 });
  return {
    goto: (url) => session("url", { url }),
    script: (expression) => session("execute/sync", { script: `return ${expression}`, args: [] }),
    clickAt: (x, y) => session("actions", { actions: click(x, y) }),
  };
}

async function startFirefox(start, home) {
  writeFileSync(
    join(home, "user.js"),
    Object.entries({ "webgl.force-enabled": true, "browser.download.alwaysOpenPanel": false })
      .map(([name, value]) => `user_pref("${name}", ${value});`)
      .join("\n"),
  );
  const size = ["--width", "1100", "--height", "900"];
  const firefox = start("firefox-esr", ["--profile", home, "--no-remote", "--remote-debugging-port", "0", ...size]);
  let printed = "";
  let nextID = 0;
  firefox.stderr.on("data", (data) => {
    printed += data;
  });
  await expect.poll(() => printed).toMatch(/ws:\S+\s/);
  const socket = new WebSocket(`${printed.match(/ws:\S+/)[0]}/session`).on("error", () => {});
  await once(socket, "open");
  const call = (method, params) =>
    new Promise((resolve, reject) => {
      const id = nextID++;
      socket.on("message", function onReply(data) {
        const reply = JSON.parse(data);
        if (reply.id !== id) return;
        socket.off("message", onReply);
        if (reply.type === "error" || reply.result.type === "exception")
          reject(new Error(reply.message ?? reply.result.exceptionDetails.text));
        else resolve(reply.result);
      });
      socket.send(JSON.stringify({ id, method, params }));
    });
  await call("session.new", { capabilities: {} });
  const [{ context }] = (await call("browsingContext.getTree", {})).contexts;
  return {
    goto: (url) => call("browsingContext.navigate", { context, url, wait: "complete" }),
    script: async (expression) => (await call("script.evaluate", { expression, target: { context }, awaitPromise: true })).result.value,
    clickAt: (x, y) => call("input.performActions", { context, actions: click(x, y) }),
  };
}

const browsers = { WebKit: ["WebKitWebDriver", startWebKit], Firefox: ["firefox-esr", startFirefox] };

/** Adds the fixture `launch`, which starts "WebKit" or "Firefox". The browser is killed by its close method, or when the test ends. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  launch: async ({}, use, info) => {
    const started = [];
    const close = () => {
      for (const child of started.splice(0).reverse())
        if (child.exitCode === null) process.kill(-child.pid, child.spawnfile === "Xvfb" ? "SIGTERM" : "SIGKILL");
    };
    await use(async (name) => {
      const [program, startBrowser] = browsers[name];
      const home = info.outputPath("home");
      need(program, "Xvfb");
      mkdirSync(home, { recursive: true });
      const env = { ...process.env, HOME: home };
      const start = (command, args) => {
        const child = spawn(command, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
        started.push(child);
        return child;
      };
      const [display] = await once(start("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"]).stdout, "data");
      env.DISPLAY = `:${String(display).trim()}`;
      const driver = await startBrowser(start, home);
      // A process would block once a pipe that nobody reads is full.
      for (const child of started) for (const stream of [child.stdout, child.stderr]) stream.resume();

      /** Runs a function in the top page. Its arguments and result travel as JSON. */
      const evaluate = async (work, ...args) =>
        JSON.parse(
          await driver.script(`Promise.resolve((${work})(...${JSON.stringify(args)})).then((value) => JSON.stringify(value ?? null))`),
        );
      return {
        ...driver,
        evaluate,
        close,
        processes: started.map(({ pid }) => pid),
        poll: (work, ...args) => expect.poll(() => evaluate(work, ...args)),
        async click(selector) {
          const { x, y, width, height } = await evaluate((wanted) => {
            document.querySelector(wanted).scrollIntoView({ block: "nearest" });
            return document.querySelector(wanted).getBoundingClientRect();
          }, selector);
          await driver.clickAt(x + width / 2, y + height / 2);
        },
      };
    });
    close();
  },
});
