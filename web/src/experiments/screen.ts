import { computed, effect, signal, untracked } from "@preact/signals-core";
import { find, findAll, make, markCurrent, onClick, onFile, onFollow } from "../base/dom";
import { count, counted, messageOf, rounded } from "../base/format";
import { sizeOf } from "../base/visibility";
import { askAside, Stopped, sharedToolbox } from "../engine/engine";
import type { Point } from "../messages/engine";
import { catalog } from "../shell/catalog";
import { closeSheet, showTable } from "../shell/dialogs";
import { plotLibrary } from "../shell/plot";
import { download } from "../shell/sandbox";
import { paramsOf, queryOf } from "../state/address";
import { adjust, go, screen, surroundings } from "../state/state";
import { theme } from "../state/theme";
import { chartOf, svgFile, swatch } from "./chart";
import { experiment, made, madeNow, opened, pointsOf, startData, wantedName } from "./data";
import { type Series, seriesOf } from "./series";
import { sweep } from "./sweep";

/** The last thing that happened to each experiment. */
const statuses = signal<Record<string, string>>({});

function tell(name: string, status: string): void {
  statuses.value = { ...statuses.peek(), [name]: status };
}

const progress = signal<{ done: number; total: number; cancel(): void } | undefined>(undefined);
/** The series that the reader has ticked or unticked. */
const ticks = signal<Record<string, boolean>>({});

function isShown({ label, source }: Series): boolean {
  return ticks.value[label] ?? !(source === "precomputed" && experiment.value?.folded?.some((part) => label.includes(part)));
}

function complain(error?: unknown): void {
  find("#experiment-problem").replaceChildren(error ? make("p", { class: "problem" }, messageOf(error)) : "");
}

async function run(): Promise<void> {
  const [name, typed] = [experiment.peek()?.name ?? "", find<HTMLInputElement>("#experiment-runs").value.trim()];
  complain();
  try {
    if (!/^\d{1,9}$/.test(typed)) throw new Error(`runs: “${typed}” is not allowed; use a whole number from 1 to 1,000`);
    const size = find<HTMLSelectElement>("#experiment-size").value;
    const { value: queries } = await sharedToolbox().ask("experimentRuns", { experiment: name, size, runs: Number(typed) });
    // Runs from before a cancel, or with fewer seeds, are kept and not made again.
    const known = new Set(madeNow.peek().map((record) => record.settings));
    const missing = queries.filter((query) => !known.has(query));
    progress.peek()?.cancel();
    const { done, cancel } = sweep(missing, (record) => {
      made.value = { ...made.peek(), [name]: [...(made.peek()[name] ?? []), record] };
      progress.value = { done: (progress.peek()?.done ?? 0) + 1, total: queries.length, cancel };
    });
    progress.value = { done: queries.length - missing.length, total: queries.length, cancel };
    tell(name, `Running ${counted(queries.length, "run")}…`);
    await done;
    tell(name, `Finished ${counted(queries.length, "run")}.`);
  } catch (error) {
    tell(name, progress.peek() ? `Stopped after ${counted(progress.peek()?.done ?? 0, "run")}. Run again to go on.` : "");
    if (!(error instanceof Stopped)) complain(error);
  }
  progress.value = undefined;
}

async function openFile(file: File): Promise<void> {
  complain();
  try {
    if (file.size > catalog.mostFileBytes) throw new Error(`it is larger than the limit of ${catalog.mostFileBytes / 1e6} MB`);
    const { value: records } = await askAside("readRecords", null, new Uint8Array(await file.arrayBuffer()));
    const fits = async (name = "") => (await pointsOf(name, records)).length > 0;
    for (const candidate of [experiment.peek(), ...catalog.experiments]) {
      if (!(await fits(candidate?.name))) continue;
      opened.value = records;
      adjust({ experiment: candidate?.name });
      tell(candidate?.name ?? "", `Opened ${file.name}: ${counted(records.length, "run")}.`);
      return;
    }
    throw new Error("none of its runs belongs to one of these experiments");
  } catch (error) {
    complain(`${file.name}: ${messageOf(error)}`);
  }
}

async function watch(point: Point): Promise<void> {
  closeSheet();
  const refusals = await go(() => ({ ...surroundings(), ...paramsOf(point.settings) }));
  if (refusals.length === 0) find("#play").focus({ preventScroll: true });
  scrollTo(0, 0);
}

function tabulate(all: Series[]): void {
  const { title = "", x, y } = experiment.peek() ?? {};
  const rows = all.flatMap(({ label, points }) =>
    points.map((point) => {
      const link = make("a", { href: queryOf(paramsOf(point.settings)), "aria-label": `Watch ${label} at ${rounded(point.x)}` }, "Watch");
      onFollow(link, () => watch(point));
      const interval = point.runs > 1 ? `${rounded(point.low)} to ${rounded(point.high)}` : "none";
      return [label, rounded(point.x), rounded(point.mean), interval, count(point.runs), count(point.incomplete), link];
    }),
  );
  showTable(title, ["Series", x?.label ?? "", `${y?.label} (mean)`, "95% interval", "Runs", "Incomplete", "Typical run"], rows);
}

function startChart(): void {
  const points = startData(complain);
  const all = computed(() => seriesOf(points.value));
  const shown = computed(() => all.value.filter(isShown));
  const place = find("#experiment-plot");
  const size = sizeOf(place);
  effect(() => {
    const Plot = screen.value === "experiments" && size.value.width > 0 && plotLibrary();
    if (!Plot || !experiment.value) return;
    const { chart, pointAt } = chartOf(Plot, experiment.value, shown.value, size.value);
    place.replaceChildren(chart);
    place.onmousemove = (event) => (place.style.cursor = pointAt(event) ? "pointer" : "");
    place.onclick = (event) => {
      const point = pointAt(event);
      if (point) watch(point);
    };
  });
  const labels = computed(() => `${theme.value} ${all.value.map(({ label, colour }) => label + colour)}`);
  effect(() => {
    const Plot = labels.value && screen.value === "experiments" && plotLibrary();
    if (!Plot) return;
    const items = all.peek().map((series) => {
      const box = make("input", { type: "checkbox" });
      box.checked = untracked(() => isShown(series));
      box.onchange = () => (ticks.value = { ...ticks.peek(), [series.label]: box.checked });
      return make("li", {}, make("label", { class: "check" }, box, swatch(Plot, series), series.label));
    });
    find("#series").replaceChildren(...items);
  });
  onClick("#experiment-table", () => tabulate(all.peek()));
  onClick("#download-svg", () => {
    const [Plot, current] = [plotLibrary(), experiment.peek()];
    if (Plot && current) download(`gossiplab-${current.name}.svg`, svgFile(Plot, current, shown.peek()));
  });
}

export function startExperiments(): void {
  startChart();
  for (const link of findAll<HTMLAnchorElement>("[data-experiment]")) {
    onFollow(link, () => adjust({ screen: "experiments", experiment: link.dataset.experiment }, true));
    effect(() => markCurrent(link, link.dataset.experiment === experiment.value?.name));
  }
  effect(() => {
    find("#question").textContent = experiment.value?.question ?? "";
    find("#reading").textContent = experiment.value?.reading ?? "";
    const isUnknown = wantedName.value && wantedName.value !== experiment.value?.name;
    complain(isUnknown && `experiment: there is no experiment “${wantedName.value}”; choose one from the list`);
  });
  effect(() => {
    const bar = find<HTMLProgressElement>("#experiment-progress");
    bar.hidden = find("#cancel-experiment").hidden = !progress.value;
    find<HTMLButtonElement>("#run-experiment").disabled = !!progress.value;
    [bar.max, bar.value] = [progress.value?.total ?? 1, progress.value?.done ?? 0];
  });
  effect(() => {
    find("#experiment-status").textContent =
      statuses.value[experiment.value?.name ?? ""] ?? (progress.value ? "Another experiment is running." : "");
  });
  effect(() => {
    const trigger = find<HTMLButtonElement>("#download-csv");
    trigger.disabled = madeNow.value.length === 0;
    trigger.title = trigger.disabled ? "Run the experiment first" : "A row for each run made in this browser";
  });

  // A sandbox may forbid submitting a form, so this is none.
  onClick("#run-experiment", run);
  find("#experiment-runs").addEventListener("keydown", ({ key }) => key === "Enter" && !progress.peek() && run());
  onClick("#cancel-experiment", () => progress.peek()?.cancel());
  onFile("#open-csv", openFile);
  onClick("#download-csv", () => {
    const name = `gossiplab-${experiment.peek()?.name}.csv`;
    sharedToolbox()
      .ask("writeRecords", madeNow.peek())
      .then(({ bytes }) => download(name, new Blob([bytes], { type: "text/csv" })), complain);
  });
}
