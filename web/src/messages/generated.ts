// Generated from Go, which has the comments, by: go test ./wasm/internal/typescript -update

/** The arguments and the answer of each method, by program. */
export interface Methods {
  engine: {
    addCut: { args: CutEdit; value: string };
    cutNodes: { args: StrokeArguments; value: string };
    find: { args: string; value: number };
    firstDials: { args: string; value: null };
    healCuts: { args: CutEdit; value: string };
    inspect: { args: NodeArguments; value: Inspection };
    messages: { args: null; value: Messages };
    part: { args: PartRequest; value: PartInfo };
    pick: { args: PickArguments; value: Picked };
    plan: { args: PlanArguments; value: Plan };
    play: { args: PanePlan; value: Result };
    posters: { args: PosterArguments; value: Poster[] };
    printed: { args: NodeArguments; value: Printed[] };
    proceed: { args: null; value: null };
    record: { args: string; value: RunRecord };
    still: { args: StillArguments; value: null };
    trial: { args: TrialArguments; value: Trial };
    typedSide: { args: string; value: TypedSide };
    verdict: { args: VerdictArguments; value: string };
  };
  toolbox: Methods["engine"] & {
    designOwn: { args: Record<string, string>; value: OwnForm };
    experimentRuns: { args: ExperimentArguments; value: string[] };
    judge: { args: Rules; value: GradeResult };
    points: { args: ExperimentArguments; value: Point[] };
    precomputedRecords: { args: ExperimentArguments; value: null };
    readGraph: { args: GraphArguments; value: GraphReport };
    readRecords: { args: null; value: RunRecord[] };
    readScript: { args: null; value: string };
    recheck: { args: Rules; value: Margin };
    writeRecords: { args: RunRecord[]; value: null };
  };
}

export interface AlgorithmEntry {
  rank: number;
  title: string;
  task: TaskName;
}

export interface Axis {
  label: string;
  log: boolean;
}

export interface BeliefSummary {
  wrong: number[];
  buried: number[];
  missed: number[];
  mistakes: number[];
  entries: number[];
  subject: number;
  hasSuspects: boolean;
  hasProbes: boolean;
}

export interface CallScale {
  steps: number;
  rows: number;
  callsPerStep: number;
}

export interface Camera {
  zoom: number;
  x: number;
  y: number;
}

export interface Catalog {
  parameters: Parameter[];
  algorithms: Record<string, AlgorithmEntry>;
  tasks: Record<TaskName, Words>;
  views: ViewEntry[];
  parts: PartKind[];
  graphsWithDegree: string[];
  themes: Record<string, Record<string, string>>;
  opening: Lesson;
  mostNodes: number;
  mostMembers: number;
  mostFileBytes: number;
  packs: Record<string, Stamp>;
}

export interface Challenge {
  rules: Rules;
  goals: string[];
  start: string;
  scene?: number;
}

export type ChartName = "known" | "messages" | "missing" | "spending" | "trend";

export interface Choice {
  name: string;
  label: string;
  isConstant?: boolean;
}

export interface Choices {
  columns?: [string, string];
  header?: boolean;
  bipartite?: boolean;
}

export interface CutEdit {
  value: string;
  nodes: string;
  step: number;
}

export interface Design {
  vary: string;
  varyValues: string;
  series: string;
  seriesValues: string;
  measure: string;
  runs: string;
}

export interface Edit {
  before: Record<string, string>;
  touched: string[];
  aside: Record<string, string>;
}

export interface Entry {
  name: string;
  record: RunRecord;
  cost: number;
  isEstimate: boolean;
  trials: Trial[];
  remarks: string[];
}

export interface Example {
  name: string;
  title: string;
  text: string;
}

export interface Experiment {
  name: string;
  title: string;
  question: string;
  reading: string;
  x: Axis;
  y: Axis;
  folded?: string[];
  varies: string;
}

export interface ExperimentArguments {
  experiment: string;
  size?: string;
  runs?: number;
  records?: RunRecord[];
  params?: Record<string, string>;
}

export interface GoalResult {
  goal: string;
  mean: number;
  met: boolean;
  empty?: boolean;
  moot?: boolean;
}

export interface GradeResult {
  passed: boolean;
  reason: string;
  task?: string;
  goals: GoalResult[];
  failing_run?: string;
  error?: ScriptError;
  means: string[];
  near: string[];
}

export interface GraphArguments {
  largestOnly: boolean;
  choices: Choices;
}

export interface GraphReport {
  format: string;
  notes: string[];
  nodes: number;
  edges: number;
  components: number;
  largest: number;
  table?: Table;
  refusal?: string;
}

export interface Hop {
  step: number;
  holds: number;
}

export interface Inspection {
  title: string;
  label: string;
  lines: [string, string][];
  failed: boolean;
  walks: number[];
}

export interface Lesson {
  slug: string;
  title: string;
  summary: string;
  opening: string;
  challenge?: Challenge;
  lang?: string;
  dir?: string;
  isAppendix?: boolean;
  scenes?: string[];
  mainScenes?: number;
  part?: string;
  isCore?: boolean;
  picture?: string;
  trends?: Record<string, TrendResult>;
  html: string;
}

export interface LessonQuestion {
  kind: string;
  id?: string;
  scene?: string;
  nodes?: number;
  seeds?: number[];
  mostCalls?: number;
}

export interface Margin {
  held: number;
  sets: number;
  failing_run?: string;
}

export interface Messages {
  nodes: number[];
  total: number;
  reach: number[][];
}

export interface Name {
  name: string;
  parameters: string;
  doc: string;
}

export interface News {
  summary?: Summary;
  atLeast: boolean;
  progress: number;
  output?: Printed[];
  fault?: ScriptError;
}

export interface NodeArguments {
  node: number;
  step?: number;
}

export interface NodeNames {
  fields: Record<string, string>;
  labels: Record<string, string>;
  hasOwnNumbers: boolean;
}

export interface Others {
  seeds: string[];
  sizes: string[];
  isPlain: boolean;
}

export interface OwnForm {
  design: Design;
  offers: Record<string, Choice[]>;
  refusal: string;
  plan?: OwnPlan;
}

export interface OwnPlan {
  chart: Experiment;
  lines: string[];
  workload: Workload;
}

export interface PanePlan {
  query: string;
  like: string;
  algorithm: string;
  task: TaskName;
  hasSource: boolean;
  parts: string[];
  detail: string;
  n: number;
  cuts: PlannedCut[];
  graphKey: string;
}

export interface Parameter {
  name: string;
  label: string;
  default: string;
  isSetting: boolean;
  stops?: string;
}

export interface PartInfo {
  reach?: Reach;
  trees?: number;
  matrixNotes?: string[];
  usedEdges?: number[];
  hops?: Hop[];
  scale?: CallScale;
  hasLostCalls?: boolean;
}

export interface PartKind {
  name: PartName;
  per: string;
}

export type PartName = "calls" | "film" | "focus" | "matrix" | "spokes" | "trail" | "trees";

export interface PartRequest {
  name: PartName;
  node: number;
  walk: number;
}

export interface PartSize {
  name: PartName;
  size: number;
}

export interface Phase {
  name: string;
  steps: number;
  calls: number;
  packets: number;
}

export interface PhaseSpan {
  label: string;
  first: number;
  last: number;
}

export interface PickArguments {
  view: ViewName;
  selected: number;
  camera: Camera;
  textScale: number;
  scale: CallScale;
  isFirst: boolean;
  theme: Record<string, string>;
  colour: string;
  time: number;
  width: number;
  height: number;
  parts: PartSize[];
  x: number;
  y: number;
}

export interface Picked {
  node: number;
  walk: number;
}

export interface Plan {
  params: Record<string, string>;
  refusals: Refusal[];
  notices: string[];
  aside: Record<string, string>;
  panes: PanePlan[];
  autos: Record<string, string>;
  phrases: Record<string, string>;
  names?: NodeNames;
  caption: string;
  columns: number;
  byColumn: boolean;
  unit: string;
  lacksScript: boolean;
  trend?: TrendPlan;
}

export interface PlanArguments {
  params: Record<string, string>;
  typed: string;
  script: string;
  edit?: Edit;
}

export interface PlannedCut {
  nodes: string;
  first: number;
  last: number;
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

export interface Poster {
  algorithm: string;
  detail: string;
  svg: string;
  isStacked: boolean;
}

export interface PosterArguments {
  params: Record<string, string>;
  theme: Record<string, string>;
  share: number;
  side: number;
}

export interface Printed {
  step: number;
  lines: string[];
  more: number;
}

export interface Reach {
  name: string;
  nodes: number[];
  walks?: number[];
}

export interface Refusal {
  setting: string;
  message: string;
}

export interface Result {
  record: RunRecord;
  outcome: string;
  remarks: string[];
  others: Others;
}

export interface Role {
  mark: string;
  name: string;
  spans: [number, number][];
}

export interface Rules {
  settings: Record<string, string>;
  runs: number;
  goals: string[];
  task: string;
  until: string;
}

export interface RunRecord {
  algorithm: string;
  graph: string;
  n: number;
  degree: number;
  seed: number;
  preset: string;
  leader: string;
  trees: number;
  gather: string;
  failures: number;
  steps: number;
  calls: number;
  packets: number;
  calls_per_node: number;
  packets_per_node: number;
  complete: boolean;
  stopped: string;
  lost: number;
  ungathered?: number;
  leaders?: number;
  uninformed?: number;
  error?: number;
  detected?: number;
  agreed?: number;
  mistakes?: number;
  entries_per_node?: number;
  phases: Phase[];
  graph_id?: string;
  settings: string;
}

export interface ScriptError {
  line: number;
  node: number;
  step: number;
  label?: string;
  message: string;
  hint: string;
}

export interface ScriptKit {
  names: Name[];
  examples: Example[];
  reference: string;
}

export interface Solution {
  right?: number[];
  number: number;
  text?: string;
  within: number;
  values?: number[];
  measure?: string;
}

export interface Stage {
  phase: string;
  label: string;
  purpose: string;
  caption: string;
}

export interface Stamp {
  size: number;
  version: string;
}

export interface StillArguments {
  view: ViewName;
  selected: number;
  camera: Camera;
  textScale: number;
  scale: CallScale;
  isFirst: boolean;
  theme: Record<string, string>;
  colour: string;
  time: number;
  width: number;
  height: number;
  parts: PartSize[];
}

export interface StrokeArguments {
  view: ViewName;
  selected: number;
  camera: Camera;
  textScale: number;
  scale: CallScale;
  isFirst: boolean;
  theme: Record<string, string>;
  colour: string;
  time: number;
  width: number;
  height: number;
  parts: PartSize[];
  n: number;
  stroke: [[number, number], [number, number]];
}

export interface Summary {
  stages: Stage[];
  stage: number[];
  phases: PhaseSpan[];
  calls: number[];
  packets: number[];
  sent: number[];
  learned: number[];
  known: number[];
  error?: number[];
  gap?: number[];
  beliefs?: BeliefSummary;
  drawn: number;
  followed: number;
  leftOut: string;
  oneIn: number;
  isCloseUp: boolean;
  hasLinks: boolean;
  roles: Role[];
  troubles: Role[];
}

export interface Table {
  header: string[];
  rows: string[][];
  columns: [number, number];
  bipartite: boolean;
}

export type TaskName = "average" | "broadcast" | "election" | "gossip" | "membership";

export interface TrendPlan {
  setting: string;
  values: string[];
  design: Record<string, string>;
  key: string;
  extendsCost: boolean;
}

export interface TrendResult {
  chart: Experiment;
  lines: string[];
  points: Point[];
}

export interface Trial {
  seed: number;
  n: number;
  steps: number;
  cost: number;
  complete: boolean;
  isWhole: boolean;
  uninformed?: number;
}

export interface TrialArguments {
  query: string;
  unit: string;
}

export interface TypedSide {
  nodes: string;
  refusal: string;
}

export interface VerdictArguments {
  entries: Entry[];
  unit: string;
  isBrief: boolean;
}

export interface ViewEntry {
  name: ViewName;
  title: string;
  parts?: PartName[];
  placesNodes: boolean;
  isStacked: boolean;
}

export type ViewName = "calls" | "density" | "follow" | "matrix" | "network" | "tree";

export interface Words {
  title: string;
  goal: string;
  matrix: string;
  closeUp: string;
  known: string;
  done: string;
  scale: string;
  origin: string;
  start: string;
  learned: string;
}

export interface Workload {
  queries: string[];
  graphID: string;
  atOnce: number;
  isQuick: boolean;
  held: string;
}
