import { batch, signal } from "@preact/signals-core";
import { type Engine, Refused, Stopped } from "../engine/engine";
import type {
  Bytes,
  EdgeUse,
  Hop,
  Inspection,
  News,
  PanePlan,
  Printed,
  Reach,
  Result,
  ScriptError,
  Summary,
  Words,
} from "../messages/engine";
import type { Part } from "../messages/frame";
import { catalog, membership } from "../shell/catalog";

const partsOf: Record<string, Part[]> = { follow: ["focus"], tree: ["focus", "trees"], matrix: ["matrix"], density: ["spokes"] };

/** One pane's run, as far as its engine has told of it. */
export class Run {
  readonly summary = signal<Summary | undefined>(undefined);
  /** True while the film's length is only a lower bound. */
  readonly atLeast = signal(false);
  readonly progress = signal(0);
  readonly result = signal<Result | undefined>(undefined);
  /** Why there will be no result. */
  readonly failure = signal<string | undefined>(undefined);
  /** What a script printed, and the error that ended it. */
  readonly output = signal<Printed[]>([]);
  readonly fault = signal<ScriptError | undefined>(undefined);
  /** Picture data, kept so that a new frame can be given it again. */
  readonly parts = signal<Partial<Record<Part, Bytes>>>({});
  readonly reach = signal<Reach | undefined>(undefined);
  /** How many trees of its own the algorithm grew. */
  readonly ownTrees = signal(0);
  readonly edgeUse = signal<EdgeUse | undefined>(undefined);
  /** The stops of the followed walk, if this run has it. */
  readonly hops = signal<Hop[]>([]);
  readonly matrixNote = signal("");
  /** How many parts are on their way. */
  readonly awaited = signal(0);

  readonly title: string;
  readonly words: Words;
  /** Names the run among the panes. */
  readonly name: string;
  readonly colour: string;
  /** Whether its task is membership. */
  readonly believes: boolean;
  private isResting = false;
  private replayed: Promise<unknown> = Promise.resolve();
  private asked: Partial<Record<Part, number>> = {};

  constructor(
    readonly plan: PanePlan,
    public engine: Engine,
    graph: Promise<Bytes | undefined>,
    /** Makes a new engine after a rest, and gives the user's graph if the run has one. */
    private readonly revive: () => [Engine, Bytes | undefined],
  ) {
    const [algorithm, words] = [catalog.algorithms[plan.algorithm], catalog.tasks[plan.task]];
    if (!algorithm || !words) throw new Error(`The page has no algorithm ${plan.algorithm}`);
    this.title = algorithm.title;
    this.words = words;
    this.believes = plan.task === membership;
    this.name = plan.detail ? `${this.title} (${plan.detail})` : this.title;
    this.colour = `var(--${plan.algorithm})`;
    graph
      .then((bytes) => engine.ask("play", plan, bytes, (news, film) => batch(() => this.hear(news, film))))
      .then(({ value }) =>
        batch(() => {
          this.atLeast.value = false;
          this.result.value = value;
        }),
      )
      .catch((error) => {
        this.failure.value = error instanceof Stopped ? "Cancelled" : error instanceof Refused ? error.message : "Stopped by a fault";
      });
  }

  private hear(news: News, film: Bytes): void {
    this.progress.value = Math.max(this.progress.peek(), news.progress);
    if (!news.summary) return;
    this.output.value = news.output ?? [];
    this.fault.value = news.fault;
    this.asked = {};
    this.parts.value = { film };
    this.atLeast.value = news.atLeast;
    this.summary.value = news.summary;
  }

  /** Whether it can still answer questions, if need be by running again. */
  get isUsable(): boolean {
    return this.isResting || this.engine.isAlive;
  }

  /** Stops the engine of a finished run. All that it has told is kept. */
  rest(): void {
    if (!this.result.peek() || !this.engine.isIdle) return;
    this.isResting = true;
    this.engine.stop();
  }

  private async awake(): Promise<Engine> {
    if (this.isResting) {
      const [engine, graph] = this.revive();
      [this.engine, this.isResting] = [engine, false];
      this.replayed = engine.ask(
        "play",
        this.plan,
        graph,
        ({ summary }) => summary && engine.ask("proceed", null).catch(() => {}),
      );
    }
    await this.replayed;
    return this.engine;
  }

  get steps(): number {
    return (this.summary.value?.calls.length ?? 1) - 1;
  }

  /** Whether a view shows one message's way in this pane. */
  follows(view: string): boolean {
    return view === "follow" || (view === "tree" && this.ownTrees.value === 0);
  }

  /** Whether it has all that a view draws. */
  canShow(view: string): boolean {
    return ["film" as const, ...(partsOf[view] ?? [])].every((part) => this.parts.value[part]);
  }

  /** Fetches the parts that a view needs besides the film. */
  prepare(view: string, selected: number | undefined, walk: number | undefined): void {
    const summary = this.summary.value;
    if (!summary) return;
    const node = selected !== undefined && selected < this.plan.n ? selected : (summary.beliefs?.subject ?? 0);
    if (view === "follow" || view === "tree" || selected !== undefined)
      this.fetch("focus", node, (engine) => engine.ask("focus", { node }), this.reach);
    if (view === "tree" || (selected !== undefined && summary.hasLinks))
      this.fetch("trees", 0, (engine) => engine.ask("trees", null), this.ownTrees);
    if (view === "matrix") this.fetch("matrix", 0, (engine) => engine.ask("matrix", null), this.matrixNote);
    if (view === "density") this.fetch("spokes", node, (engine) => engine.ask("spokes", { node }), this.edgeUse);
    if (walk !== undefined || "trail" in this.asked)
      this.fetch("trail", walk ?? -1, (engine) => engine.ask("trail", walk ?? -1), this.hops);
  }

  private async fetch<T>(
    part: Part,
    key: number,
    ask: (engine: Engine) => Promise<{ value: T; bytes: Bytes }>,
    answered: { value: T | undefined },
  ) {
    const asked = this.asked;
    if (asked[part] === key) return;
    asked[part] = key;
    this.awaited.value = this.awaited.peek() + 1;
    const answer = await this.awake()
      .then(ask)
      .catch(() => undefined); // a crash is reported by the engine
    batch(() => {
      this.awaited.value = this.awaited.peek() - 1;
      if (!answer || asked !== this.asked || asked[part] !== key) return;
      answered.value = answer.value;
      this.parts.value = { ...this.parts.peek(), [part]: answer.bytes };
    });
  }

  /** The number of the node with a name, or −1. */
  async find(name: string): Promise<number | undefined> {
    return (
      await this.awake()
        .then((engine) => engine.ask("find", name))
        .catch(() => undefined)
    )?.value;
  }

  async printedBy(node: number): Promise<Printed[] | undefined> {
    return (
      await this.awake()
        .then((engine) => engine.ask("printed", { node }))
        .catch(() => undefined)
    )?.value;
  }

  async inspect(node: number, step: number): Promise<Inspection | undefined> {
    return (
      await this.awake()
        .then((engine) => engine.ask("inspect", { node, step }))
        .catch(() => undefined)
    )?.value;
  }
}
