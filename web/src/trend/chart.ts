// Draws a trend: a line of means for each series, named at its end, and a marker at the slider's place.

import { makeSVG } from "../base/dom";
import { count, tiny } from "../base/format";
import type { ChartContext } from "../compare/charts/chart";
import { Labeller, label, type Place, placesAlong, spreadApart, textWidth } from "../compare/charts/labels";
import { pointsOf } from "../compare/charts/lines";
import type { Figure } from "../experiments/figure";
import { logTicks } from "../experiments/scales";
import { describeSeries, type Series } from "../experiments/series";
import { describe } from "../shell/plot";

/** A place at which the slider stops, and its label on the axis. */
export interface Stop {
  x: number;
  label: string;
}

/** The size of the values at the marker, in em, as chart.css sets it. */
const readingSize = 1.3;

const formatMean = (mean: number) => (mean >= 100 ? count(Math.round(mean)) : mean >= 1 ? mean.toFixed(1) : tiny(mean));

/** The stops whose labels fit on the axis. The ends come first, then the words, and then the roundest numbers. */
function ticksAmong(stops: Stop[], x: (value: number) => number, em: number): Stop[] {
  const rank = ({ label }: Stop, i: number) =>
    i === 0 || i === stops.length - 1
      ? 0
      : /^[a-z]/.test(label)
        ? 1
        : /^[0.]*1[0,]*%?$/.test(label)
          ? 2
          : /^[0.]*[235][0,]*%?$/.test(label)
            ? 3
            : 4;
  const ticks: Stop[] = [];
  for (const { stop } of stops.map((stop, i) => ({ stop, rank: rank(stop, i) })).sort((a, b) => a.rank - b.rank)) {
    const isClear = (tick: Stop) => Math.abs(x(tick.x) - x(stop.x)) > textWidth(tick.label + stop.label, em) / 2 + 1.4 * em;
    if (ticks.every(isClear)) ticks.push(stop);
  }
  return ticks;
}

/** The height of a line at x, in pixels, and whether a point stands there. It is undefined beyond the ends of the line. */
function crossing(line: Place[], x: number) {
  const index = line.findIndex(([at]) => Math.abs(at - x) < 2);
  if (index >= 0) return { y: line[index]?.[1] ?? 0, index };
  const after = line.findIndex(([at]) => at > x);
  const [from, to] = [line[after - 1], line[after]];
  return from && to ? { y: from[1] + ((to[1] - from[1]) * (x - from[0])) / (to[0] - from[0]), index } : undefined;
}

/** The side of a line, among lines at some heights, that its label must take so that the labels keep the lines' order. */
function freeSide(heights: (number | undefined)[], index: number, gap: number): number {
  const distances = heights.map((y, i) => (y ?? Infinity) - (heights[index] ?? 0) + 1e-6 * (i - index));
  return Number(distances.some((d) => d < 0 && d > -gap)) - Number(distances.some((d) => d > 0 && d < gap));
}

const dot = ([cx, cy]: Place, r: number, { colour }: Series, isHollow: boolean) =>
  makeSVG("circle", { cx, cy, r, fill: isHollow ? "var(--surface)" : colour, stroke: colour, "stroke-width": 1.6 });

export function drawTrend({ Plot, em, frame, xAxis }: ChartContext, { experiment, series, log }: Figure, stops: Stop[]) {
  const points = series.flatMap((one) => one.points);
  const xs = [...stops, ...points].map(({ x }) => x).filter((x) => x > 0 || !log.x);
  const means = points.map(({ mean }) => mean);
  const highest = Math.max(0, ...means) || 1;
  const domain: [number, number] = log.y ? [Math.min(highest, ...means) / 1.2, highest * 1.2] : [0, highest * 1.04];
  const yTicks = log.y ? logTicks(...domain) : undefined;
  const formatTick = (tick: number) => (tick >= 1 ? count(tick) : tiny(tick));
  // A narrow chart has no room for names beside it, so there they stand inside it.
  const namesWidth = Math.max(0, ...series.map((one) => textWidth(one.label, em))) + 2 * em;
  const hasNamesBeside = namesWidth < 0.25 * frame.width;
  const chart = Plot.plot({
    ...frame,
    marginLeft: textWidth(formatTick(yTicks?.[0] ?? Math.round(highest)), em) + 2 * em,
    marginRight: hasNamesBeside ? Math.max(namesWidth, 2.8 * em) : 2.6 * em,
    marginTop: 2.2 * em,
    x: {
      ...xAxis,
      type: log.x ? "log" : "linear",
      domain: [Math.min(...xs), Math.max(...xs)],
      // An experiment's axis adds the setting's name in links, which a figure's reader does not need.
      label: experiment.x.label.replace(/ \([a-z-]+\)$/, ""),
      labelAnchor: "center",
      ticks: [],
    },
    y: {
      type: log.y ? "log" : "linear",
      domain,
      label: experiment.y.label,
      labelArrow: false,
      ticks: yTicks ?? Math.max(2, frame.height / 80),
      tickFormat: formatTick,
      tickSize: 0,
      tickPadding: 9,
      grid: true,
    },
  });
  describe(chart, `Chart of ${experiment.y.label} against ${experiment.x.label}. ${describeSeries(series)}`);
  const [xScale, yScale] = [chart.scale("x"), chart.scale("y")];
  const x = (value: number): number => xScale?.apply(value);
  const [top, bottom, right] = [2.2 * em, frame.height - frame.marginBottom, x(Math.max(...xs))];
  const reach = points.filter((point) => point.x > (stops.at(-1)?.x ?? 0) * 1.1).map((point) => ({ x: point.x, label: count(point.x) }));
  for (const tick of ticksAmong([...stops, ...reach.toSorted((a, b) => a.x - b.x)], x, em))
    chart.append(
      makeSVG("path", { d: `M${x(tick.x)} ${bottom}v4`, stroke: "currentColor" }),
      label(tick.label, [x(tick.x), bottom + em], "currentColor", "middle", ""),
    );

  const lines = series.map((one) => one.points.map((point): Place => [x(point.x), yScale?.apply(point.mean)]));
  const endHeights = lines.map((line) => line.at(-1)?.[1] ?? bottom);
  const nameHeights = spreadApart(endHeights, 1.2 * em, top, bottom - em);
  const radius = Math.min(3.2, frame.width / 150);
  const [marker, labels] = [makeSVG("g", { class: "marker" }), makeSVG("g")];
  const drawnLines = series.flatMap((one, i) => [
    makeSVG("polyline", { class: "series", stroke: one.colour, points: pointsOf(lines[i] ?? []) }),
    ...(lines[i] ?? []).map((place, k) => dot(place, radius, one, !!one.points[k]?.incomplete)),
  ]);
  chart.append(marker, ...drawnLines, labels);

  const obstacles = lines.flatMap(placesAlong);
  const bounds = { left: x(Math.min(...xs)), top: top - 0.6 * em, right: hasNamesBeside ? right : frame.width, bottom };
  /** Each line's value at a place. Between two points, it is read off the line. */
  const readingsAt = (at: number, labeller: Labeller) => {
    const crossings = lines.map((line) => crossing(line, at));
    const heights = crossings.map((found) => found?.y);
    return series.flatMap((one, i) => {
      const found = crossings[i];
      if (!found) return [];
      const point = one.points[found.index];
      const text = point ? formatMean(point.mean) : `≈ ${formatMean(yScale?.invert?.(found.y))}`;
      return [
        dot([at, found.y], 1.8 * radius, one, !!point?.incomplete),
        ...labeller.add(text, [[at, found.y]], one.colour, "reading", freeSide(heights, i, 2.2 * em)),
      ];
    });
  };
  const names = (labeller: Labeller) =>
    series.flatMap((one, i) => {
      if (hasNamesBeside) return label(one.label, [right + 0.9 * em, nameHeights[i] ?? 0], one.colour);
      return labeller.add(one.label, lines[i]?.toReversed() ?? [], one.colour, "name", freeSide(endHeights, i, 2 * em));
    });

  /** Moves the marker to a value, or removes it if the value is not on the axis. */
  const mark = (value: number) => {
    const at = x(value);
    const isOnAxis = at >= bounds.left - 2 && at <= right + 2;
    const outline = `M${at} ${top - 0.3 * em}V${bottom}m-6 0 6-8 6 8z`;
    marker.replaceChildren(...(isOnAxis ? [makeSVG("path", { d: outline, stroke: "var(--ink)", fill: "var(--ink)" })] : []));
    const labeller = new Labeller(bounds, readingSize * em, obstacles);
    const readings = isOnAxis ? readingsAt(at, labeller) : [];
    labels.replaceChildren(...readings, ...names(labeller.copy(em)));
  };
  mark(Number.NaN);

  /** The index of the stop that is nearest to a pointer. */
  const stopAt = ({ clientX }: PointerEvent): number => {
    const distances = stops.map((stop) => Math.abs(x(stop.x) + chart.getBoundingClientRect().left - clientX));
    return distances.indexOf(Math.min(...distances.filter(Number.isFinite)));
  };
  return { chart, mark, stopAt };
}
