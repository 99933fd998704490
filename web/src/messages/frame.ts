// The page's conversation with the frame in which ebiten draws. wasm/view/bridge.go reads these.

import type { Bytes } from "./engine";

export const parts = ["film", "focus", "trees", "matrix", "spokes", "trail"] as const;
export type Part = (typeof parts)[number];

/** Colours are 0xRRGGBB. */
export interface Palette {
  surface: number;
  ink: number;
  faint: number;
  warning: number;
  token: number;
  knowledge: number[];
  time: number[];
  hues: number[];
}

export interface Camera {
  zoom: number;
  x: number;
  y: number;
}

/** In CSS pixels from the stage's corner. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Moment {
  kind: "show";
  serial: number;
  view: string;
  selected: number;
  /** How much larger than usual text is. */
  type: number;
  /** The step at the late end of the time ramp. */
  latest: number;
  camera: Camera;
  panes: (Box & { time: number; colour: number })[];
  /** Only when it has changed. */
  palette: Palette | undefined;
}

/** Text in a picture, as scene.Label in Go. In place of a pane's list, null says that it has not changed. */
export type Label = [
  text: string,
  x: number,
  y: number,
  size: number,
  anchor: number,
  colour: number,
  isInside: boolean,
  isTurned: boolean,
];

export type Request = { kind: "pick"; pane: number; x: number; y: number } | { kind: "locate"; node: number } | { kind: "capture" };

export type ToFrame =
  { kind: "start"; wasm: Bytes } | { kind: "load"; pane: number; part: Part; bytes: Bytes } | Moment | (Request & { id: number });

export type FromFrame =
  | { kind: "loaded" | "started" | "lost" }
  | { kind: "drawn"; serial: number; labels: (Label[] | null)[] }
  | { kind: "unsupported" | "crashed"; reason: string }
  | { kind: "reply"; id: number; value: unknown };
