// Draws an experiment's chart with Observable Plot: a line for each series, with confidence intervals.

import type { Markish } from "@observablehq/plot";
import { counted, rounded } from "../base/format";
import type { Point } from "../messages/engine";
import type { Plot } from "../shell/plot";
import { describe } from "../shell/plot";
import { colourNamed } from "../state/theme";
import type { Figure } from "./figure";
import { ownEntry } from "./names";
import { isSpread, logTicks, rangeOf } from "./scales";
import { describeSeries, type Series } from "./series";

export const font = "system-ui, sans-serif";

function symbolsOf(Plot: Plot, series: Series, points: Partial<Point>[], title?: (point: Point) => string) {
  const isHollow = series.source === "precomputed";
  const fill = isHollow ? colourNamed("--surface") : series.colour;
  return Plot.dot(points, {
    x: "x",
    y: "mean",
    symbol: series.symbol,
    r: isHollow ? 3 : 4.2,
    stroke: series.colour,
    strokeWidth: 1.4,
    fill,
    ...(title && { title }),
  });
}

const lineOf = (Plot: Plot, series: Series, points: Partial<Point>[]) =>
  Plot.line(points, { x: "x", y: "mean", stroke: series.colour, strokeWidth: 1.5, strokeDasharray: series.dash });

const curveOf = (Plot: Plot, dash: string, points: Partial<Point>[]) =>
  Plot.line(points, { x: "x", y: "mean", stroke: colourNamed("--faint"), strokeWidth: 1.5, strokeDasharray: dash });

function sample(Plot: Plot, marks: Markish[]): Element {
  const svg = Plot.plot({ width: 34, height: 16, margin: 1, axis: null, marks });
  svg.ariaHidden = "true";
  svg.querySelector("style")?.remove();
  return svg;
}

const at = (x: number) => ({ x, mean: 0 });

/** A piece of a series' line with its symbol, for legends. */
export const swatch = (Plot: Plot, series: Series) =>
  sample(Plot, [lineOf(Plot, series, [at(0), at(2)]), symbolsOf(Plot, series, [at(1)])]);
export const curveSwatch = (Plot: Plot, dash: string) => sample(Plot, [curveOf(Plot, dash, [at(0), at(2)])]);

/** Formats a measured value. Tiny values use an exponent, since 2.5e-9 is easier to read than its zeros. */
export const formatMeasure = (number: number): string =>
  number > 0 && number < 1e-4 ? Number(number.toPrecision(3)).toExponential() : rounded(number);

function incompleteMarks(Plot: Plot, { incomplete, countsIncomplete }: Figure) {
  const common = { x: "x", y: "mean", pointerEvents: "none" };
  const text = (point: Point) => `${point.incomplete}/${point.runs}`;
  const [warning, surface] = [colourNamed("--warning"), colourNamed("--surface")];
  return [
    Plot.dot(incomplete, { ...common, r: 8, stroke: warning, strokeWidth: 1.2 }),
    Plot.text(countsIncomplete ? incomplete : [], {
      ...common,
      text,
      dx: 10,
      dy: -9,
      textAnchor: "start",
      fontSize: 12,
      fill: warning,
      stroke: surface,
    }),
  ];
}

/** A label stands on the side of its line that has more room. */
const landmarkMarks = (Plot: Plot, landmarks: Figure["landmarks"], middle: number) =>
  landmarks.flatMap((landmark, i) => [
    Plot.ruleX([landmark], { x: "x", stroke: colourNamed("--faint"), strokeDasharray: "2 3" }),
    Plot.text([landmark], {
      x: "x",
      text: "label",
      frameAnchor: "top",
      dy: 14 * i - 4,
      fontSize: 12,
      stroke: colourNamed("--surface"),
      fill: "currentColor",
      ...(landmark.x > middle ? { textAnchor: "end", dx: -5 } : { textAnchor: "start", dx: 5 }),
    }),
  ]);

/** Breaks a text into lines of at most so many letters. */
const wrapped = (text: string, letters: number): string[] =>
  text.match(new RegExp(`\\S.{0,${Math.max(1, Math.floor(letters) - 1)}}(?= |$)|\\S+`, "g")) ?? [""];

export function chartOf(Plot: Plot, figure: Figure, size: { width: number; height: number }, isFigure = false) {
  const { experiment, series: all, log } = figure;
  const titleOf = (series: Series) => (point: Point) =>
    `${series.label}\n${experiment.x.label}: ${formatMeasure(point.x)}\n${formatMeasure(point.mean)} (${formatMeasure(point.low)} to ${formatMeasure(point.high)}), ${counted(point.runs, "run")}${point.incomplete > 0 ? `, ${point.incomplete} incomplete` : ""}`;
  const [bottom, top] = rangeOf(figure);
  // Shifts the interval bars of different series apart.
  const dodge = (i: number) => (all.length > 1 ? (i % 3) * 2 - 2 : 0);
  const xValues = [...new Set(all.flatMap(({ points }) => points.map((point) => point.x)))];
  const [left, right] = [Math.min(...xValues), Math.max(...xValues)];
  // Where they do not crowd, the values that were chosen are the best ticks.
  const ticksAtValues = experiment.name === ownEntry.name && isSpread(xValues.map(log.x ? Math.log : Number), size.width);
  const xTicks = ticksAtValues ? xValues : log.x && left < 0.01 ? logTicks(left, right) : undefined;
  const yTicks = log.y ? logTicks(bottom, top) : undefined;
  const yLabel = wrapped(experiment.y.label, size.width / 7.5);
  const chart = Plot.plot({
    ...size,
    marginLeft: Math.max(44, 14 + 8 * Math.max(...(yTicks ?? [Number(top.toPrecision(2))]).map((tick) => formatMeasure(tick).length))),
    marginRight: figure.countsIncomplete ? 36 : 24,
    marginTop: 14 + 14 * yLabel.length,
    marginBottom: 44,
    style: { fontSize: "13px", fontFamily: isFigure ? "inherit" : font, color: colourNamed("--soft") },
    x: {
      type: log.x ? "log" : "linear",
      label: experiment.x.label,
      labelArrow: false,
      labelAnchor: "center",
      inset: 10,
      line: true,
      ticks: xTicks ?? Math.min(6, size.width / 90),
      ...(xTicks ? { tickFormat: () => "" } : log.x && { tickFormat: size.width < 450 && left >= 1 ? "~s" : ",~r" }),
    },
    y: {
      type: log.y ? "log" : "linear",
      label: yLabel.join("\n"),
      labelArrow: false,
      grid: true,
      tickSize: 0,
      clamp: true,
      domain: [bottom, top],
      ...(yTicks ? { ticks: yTicks, tickFormat: () => "" } : { tickFormat: formatMeasure }),
    },
    marks: [
      ...landmarkMarks(Plot, figure.landmarks, log.x ? Math.sqrt(left * right) : (left + right) / 2),
      // The library labels only some ticks of a log axis, so chosen ones are labelled here.
      Plot.text(xTicks ?? [], { x: Number, text: formatMeasure, frameAnchor: "bottom", lineAnchor: "top", dy: 9 }),
      Plot.text(yTicks ?? [], { y: Number, text: formatMeasure, frameAnchor: "left", dx: -8, textAnchor: "end" }),
      ...figure.curves.map(({ dash, points }) => curveOf(Plot, dash, points)),
      ...all.flatMap((series, i) => [
        // Two runs give an interval too wide to tell anything; the table still has it.
        Plot.ruleX(
          series.points.filter((point) => point.runs > 2),
          {
            x: "x",
            y1: (point: Point) => Math.max(point.low, bottom),
            y2: "high",
            dx: dodge(i),
            stroke: series.colour,
            strokeOpacity: 0.35,
            strokeWidth: 1.5,
          },
        ),
        // An arrowhead marks an interval that goes on past the top.
        Plot.dot(
          series.points.filter((point) => point.runs > 2 && point.high > top),
          { x: "x", y: () => top, dx: dodge(i), symbol: "triangle", r: 2.2, fill: series.colour, fillOpacity: 0.5 },
        ),
        lineOf(Plot, series, series.points),
        symbolsOf(Plot, series, series.points, titleOf(series)),
      ]),
      ...incompleteMarks(Plot, figure),
    ],
  });
  describe(
    chart,
    `${experiment.y.label} against ${experiment.x.label}. ${isFigure ? describeSeries(all) : "The Table button gives its numbers."}`,
  );

  const [x, y] = [chart.scale("x"), chart.scale("y")];
  /** The point within a fingertip of a pointer event, if there is one. */
  const pointAt = (event: MouseEvent): Point | undefined => {
    const box = chart.getBoundingClientRect();
    const distance = (point: Point) =>
      Math.hypot(x?.apply(point.x) + box.left - event.clientX, y?.apply(point.mean) + box.top - event.clientY);
    return all.flatMap((series) => series.points.filter((point) => distance(point) < 14)).sort((a, b) => distance(a) - distance(b))[0];
  };
  return { chart, pointAt };
}
