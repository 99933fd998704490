// Exports an experiment's chart as an SVG file.

import { makeSVG } from "../base/dom";
import type { Plot } from "../shell/plot";
import { colourNamed } from "../state/theme";
import { chartOf, curveSwatch, font, swatch } from "./chart";
import type { Figure } from "./figure";

/** Breaks text into lines that fit the file's width. */
const wrapped = (text: string): string[] => text.match(/\S.{0,129}(?=\s|$)|\S{130}/g) ?? [];

/** The chart with its title, legend and notes, as a file that stands alone. */
export function svgFile(Plot: Plot, figure: Figure, settings: string): Blob {
  const [width, height, top] = [900, 480, 40];
  const place = (element: Element, x: number, y: number) => makeSVG("g", { transform: `translate(${x} ${y})` }, element);
  const text = (words: string, size: number) =>
    makeSVG("text", { "font-family": font, "font-size": size, fill: colourNamed("--ink") }, words);
  const keys = [
    ...figure.series.map((series) => ({ label: series.label, sample: swatch(Plot, series) })),
    ...figure.curves.map(({ label, dash }) => ({ label: `${label} (shape only)`, sample: curveSwatch(Plot, dash) })),
  ];
  const legend = keys.flatMap(({ label, sample }, i) => {
    const [x, y] = [24 + (i % 2) * 440, top + height + 8 + 20 * Math.floor(i / 2)];
    return [place(sample, x, y), place(text(label, 12), x + 42, y + 12)];
  });
  const notes = ["Means over seeds, with 95% confidence intervals.", settings, figure.notes.join(" ")].flatMap(wrapped);
  const notesTop = top + height + 30 + 20 * Math.ceil(keys.length / 2);
  const bottom = notesTop + 17 * notes.length;
  const svg = makeSVG(
    "svg",
    { width, height: bottom, viewBox: `0 0 ${width} ${bottom}` },
    makeSVG("rect", { width, height: bottom, fill: colourNamed("--surface") }),
    place(text(figure.experiment.title, 18), 12, 26),
    place(chartOf(Plot, figure, { width, height }).chart, 0, top),
    ...legend,
    ...notes.map((note, i) => place(text(note, 12), 24, notesTop + 17 * i)),
  );
  return new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
}
