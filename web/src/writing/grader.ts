// The Check button: it grades the script against the open challenge, and shows the goals and the verdict.

import { computed, effect, signal } from "@preact/signals-core";
import { button, find, make, onClick, onFollow } from "../base/dom";
import { counted, messageOf } from "../base/format";
import { post } from "../base/post";
import { Engine, Stopped } from "../engine/engine";
import { ownScript } from "../engine/script";
import { course, editorQueryOf } from "../lessons/lessons";
import { haveGoalsChanged, isSolvedBy, passOf } from "../lessons/solved";
import type { Draft } from "../lessons/storeddrafts";
import type { GradeResult, Lesson, Margin, News } from "../messages/engine";
import { runs } from "../playback/runs";
import { parameter } from "../shell/catalog";
import { paramsOf, queryOf } from "../state/address";
import { isEmbedded, navigate, only } from "../state/state";
import { challenge, run } from "./currentscript";
import { draft, isFromLink, notePass, storedChanges } from "./drafts";
import type { Editor } from "./editor";
import { openChallenge } from "./picker";
import { revealRun } from "./report";

const activeCheck = signal<{ worker: Engine<"toolbox">; share: number } | undefined>(undefined);
const isChecking = computed(() => activeCheck.value !== undefined);
const progress = make("progress", { "aria-label": "Seeds checked" });
const lastCheck = signal<{ checked: Draft; result: GradeResult | string } | undefined>(undefined);
/** A miss stays in sight while the reader mends the script, but a pass holds only for the text that passed. */
const outcome = computed(() => {
  const { checked, result } = lastCheck.value ?? {};
  return typeof result === "object" && result.passed && checked?.text !== draft.value?.text ? undefined : result;
});
/** How a script that passed did on other sets of seeds. */
const margin = signal<Margin | undefined>(undefined);

/** Puts the panes on one run of the challenge, whatever the reader has set since. */
function show(lesson: Lesson, query: string) {
  const { algorithm = "" } = paramsOf(editorQueryOf(lesson));
  return navigate((current) => ({ ...only(current, (name) => !parameter(name)?.isSetting), ...paramsOf(query), algorithm }), {
    lenient: true,
  });
}

async function check(): Promise<void> {
  const lesson = challenge.peek();
  const checked = draft.peek();
  if (!lesson?.challenge || !checked) return;
  activeCheck.peek()?.worker.stop();
  await run();
  const worker = new Engine("toolbox");
  activeCheck.value = { worker, share: 0 };
  lastCheck.value = undefined;
  margin.value = undefined;
  const onProgress = ({ progress }: News) => {
    activeCheck.value = { worker, share: progress };
  };
  try {
    const { value } = await worker.ask("judge", lesson.challenge.rules, undefined, onProgress);
    lastCheck.value = { checked, result: value };
    if (value.passed) notePass(lesson, checked);
    if (parent !== window) post(parent, { type: "gossiplab:checked", lesson: lesson.slug, passed: value.passed, reason: value.reason });
    if (value.failing_run) await show(lesson, value.failing_run);
    revealRun();
    if (!value.passed) return;
    activeCheck.value = { worker, share: 0 };
    margin.value = (await worker.ask("recheck", lesson.challenge.rules, undefined, onProgress)).value;
  } catch (error) {
    if (!(error instanceof Stopped)) lastCheck.value ??= { checked, result: messageOf(error) };
  } finally {
    worker.stop();
    if (activeCheck.peek()?.worker === worker) activeCheck.value = undefined;
  }
}

function nextChallengeLink(lesson: Lesson): HTMLElement | string {
  const all = course.peek() ?? [];
  const next = all.slice(all.indexOf(lesson) + 1).find((other) => other.challenge);
  if (!next || isEmbedded.peek() || lesson.scenes) return "";
  const link = make("a", { href: queryOf({ lesson: next.slug }) }, `Next: ${next.title}`);
  onFollow(link, () => openChallenge(next.slug));
  return link;
}

function successMessage(lesson: Lesson): (Node | string)[] {
  const checked = lastCheck.value?.checked;
  if (checked && isFromLink(checked)) return [make("b", {}, "This script meets the goals. "), "Only one of your own solves the challenge."];
  const { held = 0, sets = 0, failing_run } = margin.value ?? {};
  if (held === sets) {
    const others = sets > 0 ? [`It holds on ${sets} other sets of seeds too. `] : isChecking.value ? ["Trying other seeds ", progress] : [];
    return [make("b", {}, "Solved. "), ...others, nextChallengeLink(lesson)];
  }
  return [
    make("b", {}, "Solved, but narrowly. "),
    `It holds on ${held} of ${sets} other sets of seeds. `,
    ...(failing_run ? [button("Show a miss", () => show(lesson, failing_run).then(revealRun), { class: "link" }), " "] : []),
    nextChallengeLink(lesson),
  ];
}

function verdict(lesson: Lesson, result: GradeResult | string): (Node | string)[] {
  if (typeof result === "string") return [result];
  if (result.passed) return successMessage(lesson);
  const seed = paramsOf(result.failing_run ?? "").seed;
  const why = result.error
    ? "The script has an error."
    : result.goals.length > 0
      ? ""
      : `${result.reason.replace(/^./, (first) => first.toUpperCase())}.`;
  return [
    make("b", {}, "Not yet. "),
    why,
    result.goals.some(({ moot }) => moot) ? "Costs count once the runs complete." : "",
    seed ? ` The picture shows ${result.goals.length > 0 ? "the worst run" : "that run"}, seed ${seed}.` : "",
  ];
}

/** Whether the script in the editor has solved the challenge, or an earlier version, or any under earlier goals. */
const standing = computed(() => {
  const lesson = challenge.value;
  storedChanges.value; // subscribes to the passes
  if (!lesson || !passOf(lesson)) return lesson && haveGoalsChanged(lesson) ? "other goals" : "open";
  return isSolvedBy(lesson, draft.value?.text) ? "solved" : "other text";
});

function standingWords(lesson: Lesson, result: GradeResult | undefined, editor: Editor): (Node | string)[] {
  if (standing.value === "other goals") return [" · changed since you solved it"];
  if (standing.value === "solved" && !result) return [" · solved before"];
  if (standing.value !== "other text") return [];
  const text = passOf(lesson)?.text;
  const bringBack = () => editor.replace(passOf(lesson)?.text ?? editor.text);
  const title = "Puts that version in the editor. Undo brings this one back.";
  return [" · solved by ", text === undefined ? "an earlier version" : button("an earlier version", bringBack, { class: "link", title })];
}

function goals(lesson: Lesson, result: GradeResult | undefined, editor: Editor): HTMLElement[] {
  const rows = (lesson.challenge?.goals ?? []).map((goal, i) => {
    const [mark, mean] = [result?.goals[i], result?.means[i]];
    const state = !mark ? "not checked" : mark.moot ? "not counted" : mark.met ? "met" : "missed";
    const sign = make(
      "span",
      { role: "img", "aria-label": state },
      { met: "✓", missed: "✗", "not checked": "○", "not counted": "○" }[state],
    );
    const near = result?.near[i];
    const isShare = mark?.goal.startsWith("complete");
    return make(
      "li",
      { "data-met": String(mark?.moot ? undefined : mark?.met) },
      sign,
      make("div", {}, goal, near ? make("small", {}, near) : ""),
      make("b", {}, mark && isShare ? `${Math.floor(100 * mark.mean + 1e-9)}%` : (mean ?? "")),
    );
  });
  const heading = `Goals, as means over ${counted(lesson.challenge?.rules.runs ?? 0, "seed")}`;
  return [make("h3", {}, heading, ...standingWords(lesson, result, editor)), make("ul", {}, ...rows)];
}

/** A hint if the script's task is not the challenge's. Such a script runs without an error, which would puzzle its author. */
function wrongTask(lesson: Lesson | undefined): string {
  const ran = runs.value.find((run) => run.plan.algorithm === "script" && run.result.value)?.result.value?.record;
  const wanted = lesson?.challenge?.rules.task;
  if (!wanted || !ran) return "";
  const task = ran.mistakes !== undefined ? "membership" : ran.uninformed !== undefined ? "broadcast" : "gossip";
  if (task === wanted) return "";
  return wanted === "gossip"
    ? `This task is gossip. Remove TASK = "${task}".`
    : `This task is ${wanted === "broadcast" ? "a broadcast" : wanted}. Start your script with TASK = "${wanted}".`;
}

export function startGrader(editor: Editor): void {
  onClick("#check-script", check);
  // A verdict holds for one script and one challenge.
  effect(() => {
    ownScript.value; // subscribes to the script
    challenge.value; // and to the challenge
    activeCheck.peek()?.worker.stop();
    lastCheck.value = undefined;
  });
  effect(() => {
    const [lesson, result] = [challenge.value, outcome.value];
    find("#check-script").hidden = find("#goals").hidden = !lesson;
    find("#goal-list").replaceChildren(...(lesson ? goals(lesson, typeof result === "string" ? undefined : result, editor) : []));
    find("#goals").dataset.passed = String(typeof result === "object" && result.passed);
    find("#goals").toggleAttribute("data-solved", ["solved", "other text"].includes(standing.value));
  });
  effect(() => {
    progress.value = activeCheck.value?.share ?? 0;
  });
  effect(() => {
    const [lesson, result] = [challenge.value, outcome.value];
    const working = [progress, button("Cancel", () => activeCheck.peek()?.worker.stop(), { class: "link" })];
    find("#checked").replaceChildren(
      ...(lesson && result ? verdict(lesson, result) : isChecking.value && !lastCheck.value ? working : [wrongTask(lesson)]),
    );
  });
}
