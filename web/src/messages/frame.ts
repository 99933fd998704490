// The page's conversation with the frame in which ebiten draws. wasm/view/bridge.go reads these.
// It runs over a MessageChannel, whose port comes with the view's program in the frame's first message.

import type { Bytes, CallScale, Camera, PartName, ViewName } from "./engine";

/** The encoded parts of a pane's picture that have arrived. */
export type Parts = Partial<Record<PartName, Bytes>>;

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
  /** The parts that have changed. They come with the moment, so that no frame is drawn between the two. */
  loads: Load[];
  view: ViewName;
  selected: number;
  /** How much larger than usual text is. */
  textScale: number;
  scale: CallScale;
  camera: Camera;
  panes: (Box & { time: number; colour: string })[];
  /** Only when it has changed. */
  theme: Record<string, string> | undefined;
}

/** Text in a picture, as scene.Label in Go. In place of a pane's list, null says that it has not changed. */
export type Label = [
  text: string,
  x: number,
  y: number,
  size: number,
  anchor: number,
  colour: string,
  isInside: boolean,
  isTurned: boolean,
];

export type Request = { kind: "pick"; pane: number; x: number; y: number } | { kind: "locate"; node: number };

export type Load = { pane: number; part: PartName; bytes: Bytes };

export type ToFrame = { kind: "start"; wasm: Bytes } | Moment | (Request & { id: number });

export type FromFrame =
  | { kind: "started" | "lost" }
  | { kind: "drawn"; serial: number; labels: (Label[] | null)[] }
  | { kind: "unsupported" | "crashed"; reason: string }
  | { kind: "reply"; id: number; value: unknown };
