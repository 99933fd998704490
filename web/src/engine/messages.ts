// The page's side of its conversation with wasm/internal/service.

export type Params = Record<string, string>;

/** A record has more fields; the page passes them on untouched. */
export interface RunRecord {
  steps: number;
  complete: boolean;
  settings: string;
}

export interface Refusal {
  setting: string;
  message: string;
}

export interface PanePlan {
  query: string;
  like: string;
  algorithm: string;
  detail: string;
  n: number;
  graphKey: string;
}

export interface Plan {
  params: Params;
  refusals: Refusal[];
  panes: PanePlan[];
  autos: Params;
  phrases: Params;
  inPackets: boolean;
}

export interface Stage {
  phase: string;
  label: string;
  purpose: string;
  tree: number;
}

/** Each list has an entry for the start and one for each step. */
export interface Summary {
  stages: Stage[];
  stage: number[];
  calls: number[];
  packets: number[];
  known: number[];
  drawn: number;
  followed: number;
  mostPulses: number;
  names: string[];
  marks: string[];
}

export interface News {
  summary?: Summary;
  atLeast: boolean;
  progress: number;
}

export interface Result {
  record: RunRecord;
  outcome: string;
}

export interface Reach {
  name: string;
  nodes: number[];
}

export interface Inspection {
  title: string;
  lines: [string, string][];
  failed: boolean;
}

export interface GraphReport {
  format: string;
  notes: string[];
  nodes: number;
  edges: number;
  components: number;
  largest: number;
}

export interface Point {
  series: string;
  algorithm: string;
  x: number;
  mean: number;
  low: number;
  high: number;
  runs: number;
  incomplete: number;
  settings: string;
}

/** Each method's arguments and answer. */
export interface Methods {
  plan: [{ params: Params; typed: string }, Plan];
  verdict: [{ entries: { name: string; record: RunRecord }[]; inPackets: boolean }, string];
  readGraph: [{ largestOnly: boolean }, GraphReport];
  firstDials: [string, null];
  play: [{ query: string; like: string }, Result];
  proceed: [null, null];
  focus: [{ node: number }, Reach];
  trees: [null, number];
  matrix: [null, number];
  find: [string, number];
  inspect: [{ node: number; step: number }, Inspection];
  experimentRuns: [{ experiment: string; size: string; runs: number }, string[]];
  record: [string, RunRecord];
  points: [{ experiment: string; records: RunRecord[] }, Point[]];
  writeRecords: [RunRecord[], null];
  readRecords: [null, RunRecord[]];
}

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Question {
  id: number;
  method: string;
  json: string;
  bytes: Bytes | undefined;
}

export type Reply =
  { kind: "answer" | "news" | "refusal"; id: number; json: string; bytes: Bytes } | { kind: "awake" } | { kind: "crash"; reason: string };
