// The ranges and ticks of the axes of an experiment's chart.

import type { Figure } from "./figure";

/** Means set the range: one wide interval should not flatten every line. */
export function rangeOf({ series, curves, log }: Figure): [number, number] {
  const means = [...series, ...curves].flatMap(({ points }) => points.map((point) => point.mean));
  const highest = Math.max(0, ...means) || 1;
  const lowest = Math.min(highest, ...means);
  if (!log.y) return [lowest > 0.4 * highest ? lowest * 0.95 : 0, highest * 1.05];
  const room = Math.max(1.1, (highest / lowest) ** 0.04);
  return [lowest / room, highest * room];
}

/** Labels 1, 2 and 5 times the powers of ten, or fewer where they would crowd. */
export function logTicks(bottom: number, top: number): number[] | undefined {
  const first = Math.floor(Math.log10(bottom));
  const decades = Math.log10(top / bottom);
  const digits = decades > 3.5 ? [1] : [1, 2, 5];
  const stride = Math.ceil(decades / 8) || 1;
  const powers = Array.from({ length: decades / stride + 2 }, (_, i) => first + i * stride);
  const ticks = powers
    .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
    .filter((tick) => tick >= bottom && tick <= top);
  return ticks.length > 2 ? ticks : undefined;
}

/** Whether labels at these places along an axis of that width would keep apart. */
export function isSpread(places: number[], width: number): boolean {
  const sorted = places.toSorted((a, b) => a - b);
  const minGap = (((sorted.at(-1) ?? 0) - (sorted[0] ?? 0)) * 52) / width;
  return sorted.every((place, i) => i === 0 || place - (sorted[i - 1] ?? 0) >= minGap);
}
