// Seeded random walks through the page. WALK_ACTIONS sets how many actions they take in all, and WALK_SEED the first seed.

import fc from "fast-check";
import { ready, slow, test } from "./lab.mjs";
import { anyAction, shrink, startingLinks } from "./walk/actions.mjs";
import { Walk } from "./walk/walk.mjs";

const [total, firstSeed] = [Number(process.env.WALK_ACTIONS || 80), Number(process.env.WALK_SEED || 1)];
const workers = 2;

const commandOf = (action) => ({
  check: (model) => action.isPossible(model.walk.page, model.walk),
  async run(model) {
    for (const next of [action, shrink]) {
      if (next === shrink && !(await shrink.isPossible(model.walk.page))) return;
      model.done.push(next.name);
      await model.walk.perform(next);
    }
  },
  toString: () => action.name,
});

// A walk starts with loading the page, so a short one is poor value. About half of the actions are impossible when their turn comes.
const anyWalk = fc.commands([anyAction.map(commandOf)], { maxCommands: 150, size: "max" }).filter((commands) => [...commands].length > 90);

/** Holds back the live picture, the charts and the runs with other seeds. They take most of the time, so only every tenth walk has them. */
async function lighten(context) {
  await context.route(/\/packs\/(view|plot)\./, () => {});
  await context.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message.method !== "trial") postMessage.call(this, message, ...rest);
    };
  });
}

for (let worker = 0; worker < workers; worker++) {
  test(`random walks keep the address, the numbers, the settings and typed text true (${worker + 1})`, slow, async ({ browser, host }) => {
    test.setTimeout(120_000 + 3000 * total);
    const options = { reducedMotion: "reduce", viewport: { width: 1300, height: 900 } };
    const observer = await (await browser.newContext(options)).newPage();
    await lighten(observer.context());

    let actions = 0;
    for (let seed = firstSeed + worker; actions < total / workers; seed += workers) {
      const [commands] = fc.sample(anyWalk, { seed, numRuns: 1 });
      const link = `${host.site}?${startingLinks[seed % startingLinks.length]}`;
      const context = await browser.newContext(options);
      if (seed % 10 !== 1) await lighten(context);
      const model = { walk: new Walk(context, observer), done: [] };
      // The observer must not bring a script from the last walk, in its storage or in its memory.
      if (actions > 0) await observer.evaluate(() => localStorage.clear());
      await observer.goto(`${host.site}?n=2&step=0`);
      await ready(observer);
      await model.walk.openTab(link);
      try {
        await fc.asyncModelRun(() => ({ model, real: model.walk }), commands);
      } catch (error) {
        error.message = `Seed ${seed}, from ${link}:\n  ${model.done.join("\n  ")}\n\n${error.message}`;
        throw error;
      }
      actions += model.done.length;
      await context.close();
    }
    console.log(`${actions} actions`);
  });
}
