// The figures of a lesson as one page. Each has what the live figure has, at one moment.

import { effect, signal } from "@preact/signals-core";
import { findAll, make } from "../../base/dom";
import { messageOf } from "../../base/format";
import { until } from "../../base/until";
import { isPrinting } from "../../base/visibility";
import { wordsFor } from "../../compare/controls/sliders";
import { endingOf } from "../../compare/panes/captions";
import { verdictEntries } from "../../compare/panes/narration";
import { Engine } from "../../engine/engine";
import type { Lesson, Params, Plan } from "../../messages/engine";
import type { Showing } from "../../playback/showing";
import { parameter } from "../../shell/catalog";
import { loadExperiments } from "../../shell/parts";
import { plotLibrary } from "../../shell/plot";
import { namesExperiment } from "../../state/appearance";
import { costUnitOf, settingIn } from "../../state/state";
import { theme } from "../../state/theme";
import { chartOfRuns, chartOfTrend, type DrawStill, keepChart } from "./chart";
import { arrangementOf, drawLegend, drawPane, drawPictures, sideOf } from "./panes";
import { type Asked, cutShort, makeRuns, type StillRuns } from "./runs";

export interface FigureRequest {
  /** It is busy until the figure is in it. */
  place: HTMLElement;
  params: Params;
  asked: Asked;
  /** The places in the text that say how the figure's runs end. */
  outcomes: HTMLElement[];
}

/** The width of a figure on paper, in pixels, as onepage.css sets it. */
const paperWidth = 752;

/** Says where each of a figure's sliders stands. */
function slidersIn({ params, autos, panes }: Plan): string {
  const sliders = (params.controls ?? "").split(",").flatMap((name) => parameter(name.replace(/:.*/, "")) ?? []);
  const settings = sliders
    .filter(({ stops }) => stops)
    .map(({ name, label }) => {
      const [value = ""] = name === "n" ? [String(panes[0]?.n)] : settingIn(params, name).split(",");
      return `“${label}” stands at ${value === "auto" ? (autos[name] ?? value) : wordsFor(name, value)}.`;
    });
  return settings.map((words) => `The slider ${words}`).join(" ");
}

class Figures {
  private readonly engine = new Engine("engine");
  private readonly cleanups: (() => void)[] = [];

  constructor(
    private readonly lesson: Lesson,
    private readonly screenWidth: number,
  ) {}

  async draw(request: FigureRequest): Promise<void> {
    try {
      await this.fill(request);
    } catch (error) {
      request.place.replaceChildren(make("small", {}, `This figure cannot be shown here: ${messageOf(error)}`));
    }
    request.place.ariaBusy = null;
  }

  get isStopped(): boolean {
    return !this.engine.isAlive;
  }

  stop(): void {
    this.engine.stop();
    for (const cleanup of this.cleanups) cleanup();
  }

  private async fill({ place, params, asked, outcomes }: FigureRequest): Promise<void> {
    if (namesExperiment(params)) return this.addChart(place, await (await loadExperiments()).experimentStill(params), 360);
    const plan = (await this.engine.ask("plan", { params, typed: "", script: "" })).value;
    if (plan.refusals[0]) throw new Error(plan.refusals[0].message);
    if (plan.params.algorithm?.includes("script")) throw new Error("it runs your own script.");
    const isOnlyChart = params.view === "none";
    let chart = await chartOfTrend(this.lesson, plan);
    if (!(isOnlyChart && plan.trend)) {
      const still = await makeRuns(this.engine, plan, asked);
      const { numbers } = still;
      const [hasChart, hasCalls] = [!chart && (isOnlyChart || !!params.chart), params.view === "calls"];
      const isOver = numbers.runs().every((run) => endingOf(run, numbers));
      // Before the first step, calls and charts have only their axes.
      const isBlank = numbers.runs().every((run) => numbers.timeOf(run) === 0);
      const hidesLength = asked === "prediction" && (hasChart || hasCalls) && !isBlank && !isOver;
      const onAxes = hidesLength ? await cutShort(this.engine, plan, numbers) : numbers;
      await this.addPanes(place, still, isBlank && hasCalls ? "none" : params.view, hasCalls ? onAxes : still.pictures);
      if (hasChart && !isBlank) chart = chartOfRuns(plan.params, onAxes);
      if (outcomes.length > 0 && isOver) {
        const verdict = { entries: verdictEntries(numbers), unit: costUnitOf(numbers.unit()), isBrief: true };
        const { value } = await this.engine.ask("verdict", verdict);
        for (const outcome of outcomes) outcome.textContent = value;
      }
    }
    if (chart) await this.addChart(place, chart, isOnlyChart ? 310 : 240);
    place.append(make("p", { class: "sliders" }, slidersIn(plan)));
  }

  private async addPanes(place: HTMLElement, still: StillRuns, view: string | undefined, pictured: Showing): Promise<void> {
    const runs = still.numbers.runs();
    const arrangement = arrangementOf(view, runs.length);
    const panes = make("div", { class: `runs ${arrangement}`, "data-runs": runs.length, style: `--side: ${sideOf(pictured)}px` });
    panes.append(...runs.map((run) => drawPane(run, still, arrangement)));
    if (arrangement === "words") return place.append(panes);

    // Printing cannot wait for pictures, so those for paper are drawn now.
    const forPaper = await drawPictures(this.engine, pictured, "light", paperWidth);
    const forScreen = signal(forPaper);
    place.append(panes, drawLegend(still.pictures));
    this.cleanups.push(
      effect(() => {
        // If the engine is gone, the last pictures stay.
        drawPictures(this.engine, pictured, theme.value, this.screenWidth).then(
          (drawn) => {
            forScreen.value = drawn;
          },
          () => {},
        );
      }),
      effect(() => {
        const drawn = isPrinting.value ? forPaper : forScreen.value;
        for (const [i, picture] of findAll(".picture", panes).entries()) picture.innerHTML = drawn[i] ?? "";
      }),
    );
  }

  private async addChart(place: HTMLElement, draw: DrawStill, height: number): Promise<void> {
    const plot = make("div", { class: "plot" });
    place.append(plot);
    await until(() => !!plotLibrary());
    if (this.isStopped) return;
    const size = () => ({ width: isPrinting.value ? paperWidth : this.screenWidth, height });
    this.cleanups.push(keepChart(plot, draw, size));
  }
}

/** Draws the figures one after another on a separate Worker. stop cancels the work, and done resolves when it is over. */
export function drawFigures(lesson: Lesson, requests: FigureRequest[], room: number) {
  const figures = new Figures(lesson, room || paperWidth);
  const done = (async () => {
    for (const request of requests) if (!figures.isStopped) await figures.draw(request);
  })();
  return { done, stop: () => figures.stop() };
}
