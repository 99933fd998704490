import { makeSVG } from "../base/dom";
import { counted, rounded } from "../base/format";
import type { Experiment, Point } from "../messages/engine";
import type { Plot } from "../shell/plot";
import { describe } from "../shell/plot";
import { colourNamed } from "../state/theme";
import type { Series } from "./series";

const font = "system-ui, sans-serif";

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

/** A piece of a series' line with its symbol, for legends. */
export function swatch(Plot: Plot, series: Series): Element {
  const at = (x: number) => ({ x, mean: 0 });
  const marks = [lineOf(Plot, series, [at(0), at(2)]), symbolsOf(Plot, series, [at(1)])];
  const svg = Plot.plot({ width: 34, height: 16, margin: 1, axis: null, marks });
  svg.ariaHidden = "true";
  svg.querySelector("style")?.remove();
  return svg;
}

export function chartOf(Plot: Plot, experiment: Experiment, all: Series[], size: { width: number; height: number }) {
  const titleOf = (series: Series) => (point: Point) =>
    `${series.label}\n${experiment.x.label}: ${rounded(point.x)}\n${rounded(point.mean)} (${rounded(point.low)} to ${rounded(point.high)}), ${counted(point.runs, "run")}`;
  const highest = Math.max(1e-9, ...all.flatMap((series) => series.points.map((point) => point.mean)));
  const lowest = Math.min(highest, ...all.flatMap((series) => series.points.map((point) => point.mean)));
  const [top, dodge] = [highest * 1.05, (i: number) => (all.length > 1 ? (i % 3) * 2 - 2 : 0)];
  const chart = Plot.plot({
    ...size,
    marginLeft: 44,
    marginRight: 24,
    marginTop: 28,
    marginBottom: 44,
    style: { fontSize: "13px", fontFamily: font, color: colourNamed("--soft") },
    x: {
      type: experiment.x.log ? "log" : "linear",
      label: experiment.x.label,
      labelArrow: false,
      labelAnchor: "center",
      inset: 10,
      line: true,
      ticks: Math.min(6, size.width / 90),
      ...(experiment.x.log && { tickFormat: ",~r" }),
    },
    // Means set the range: one wide interval should not flatten every line.
    y: {
      label: experiment.y.label,
      labelArrow: false,
      grid: true,
      tickSize: 0,
      clamp: true,
      domain: [lowest > 0.4 * highest ? lowest * 0.95 : 0, top],
    },
    marks: all.flatMap((series, i) => [
      // Two runs give an interval too wide to tell anything; the table still has it.
      Plot.ruleX(
        series.points.filter((point) => point.runs > 2),
        {
          x: "x",
          y1: "low",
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
  });
  describe(chart, `${experiment.y.label} against ${experiment.x.label}. The Table button gives its numbers.`);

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

/** The chart with its title and legend, as a file that stands alone. */
export function svgFile(Plot: Plot, experiment: Experiment, all: Series[]): Blob {
  const [width, height, top] = [900, 480, 40];
  const place = (element: Element, x: number, y: number) => makeSVG("g", { transform: `translate(${x} ${y})` }, element);
  const text = (words: string, size: number) =>
    makeSVG("text", { "font-family": font, "font-size": size, fill: colourNamed("--ink") }, words);
  const legend = all.flatMap((series, i) => {
    const [x, y] = [24 + (i % 2) * 440, top + height + 8 + 20 * Math.floor(i / 2)];
    return [place(swatch(Plot, series), x, y), place(text(series.label, 12), x + 42, y + 12)];
  });
  const bottom = top + height + 44 + 20 * Math.ceil(all.length / 2);
  const svg = makeSVG(
    "svg",
    { width, height: bottom, viewBox: `0 0 ${width} ${bottom}` },
    makeSVG("rect", { width, height: bottom, fill: colourNamed("--surface") }),
    place(text(experiment.title, 18), 12, 26),
    place(chartOf(Plot, experiment, all, { width, height }).chart, 0, top),
    ...legend,
    place(text("Means over seeds, with 95% confidence intervals.", 12), 24, bottom - 14),
  );
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
}
