import { batch, signal } from "@preact/signals-core";
import { type Engine, Refused, Stopped } from "../engine/engine";
import type {
  Bytes,
  Inspection,
  Messages,
  News,
  PanePlan,
  PartInfo,
  PartName,
  PartRequest,
  Printed,
  Reach,
  Result,
  ScriptError,
  Summary,
  ViewName,
  Words,
} from "../messages/engine";
import type { Parts } from "../messages/frame";
import { catalog } from "../shell/catalog";

const partsOf = (view: ViewName): PartName[] => catalog.views.find(({ name }) => name === view)?.parts ?? [];

/** One pane's run: what its engine has reported so far, and the requests that can be made about it. */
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
  /** The film (every step as picture data) and the extra data of some views, kept so that a new frame can be sent them again. */
  readonly parts = signal<Parts>({});
  /** The numbers and words that came with each part. */
  readonly info = signal<Partial<Record<PartName, PartInfo>>>({});
  /** The spread of many messages, once a chart has asked for it. */
  readonly messages = signal<Messages | undefined>(undefined);
  /** How many parts are on their way. */
  readonly awaited = signal(0);

  readonly title: string;
  readonly words: Words;
  /** Names the run among the panes. */
  readonly name: string;
  readonly colour: string;
  /** Whether its nodes hold beliefs about who is alive, in place of messages. */
  readonly hasBeliefs: boolean;
  private isResting = false;
  private replayed: Promise<unknown> = Promise.resolve();
  /** The node or walk for which each part of the current film was last requested. */
  private requested: Partial<Record<PartName | "messages", number>> = {};

  constructor(
    readonly plan: PanePlan,
    public engine: Engine,
    graph: Promise<Bytes | undefined>,
    /** Makes a new engine after a rest, and gives the user's graph if the run has one. */
    private readonly newEngine: () => [Engine, Bytes | undefined],
  ) {
    this.title = catalog.algorithms[plan.algorithm]?.title ?? plan.algorithm;
    this.words = catalog.tasks[plan.task];
    this.hasBeliefs = plan.task === "membership";
    this.name = plan.detail ? `${this.title} (${plan.detail})` : this.title;
    this.colour = `var(--${plan.algorithm})`;
    graph
      .then((bytes) => engine.ask("play", plan, bytes, (news, film) => batch(() => this.onNews(news, film))))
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

  private onNews(news: News, film: Bytes): void {
    this.progress.value = Math.max(this.progress.peek(), news.progress);
    if (!news.summary) return;
    this.output.value = news.output ?? [];
    this.fault.value = news.fault;
    this.requested = {};
    this.parts.value = { film };
    this.atLeast.value = news.atLeast;
    this.summary.value = news.summary;
  }

  /** Whether it can still answer questions, if need be by running again. */
  get isUsable(): boolean {
    return this.isResting || this.engine.isAlive;
  }

  /** Stops the engine of a finished run to free its memory. Everything that it has reported is kept. */
  rest(): void {
    if (!this.result.peek() || !this.engine.isIdle) return;
    this.isResting = true;
    this.engine.stop();
  }

  /** Returns the run's engine. After a rest, it first starts a new engine and replays the run there. */
  private async readyEngine(): Promise<Engine> {
    if (this.isResting) {
      const [engine, graph] = this.newEngine();
      this.engine = engine;
      this.isResting = false;
      this.replayed = engine.ask("play", this.plan, graph, ({ summary }) => {
        if (summary) engine.ask("proceed", null).catch(() => {});
      });
    }
    await this.replayed;
    return this.engine;
  }

  /** How the followed message fared, once that is known. */
  get reach(): Reach | undefined {
    return this.info.value.focus?.reach;
  }

  get steps(): number {
    return (this.summary.value?.calls.length ?? 1) - 1;
  }

  /** Whether it has all that a view draws. */
  canShow(view: ViewName): boolean {
    return !!this.parts.value.film && partsOf(view).every((part) => this.parts.value[part]);
  }

  /** Fetches the parts that a view, a selected node and a followed walk need besides the film. */
  prepare(view: ViewName, selected: number | undefined, walk = -1): void {
    const summary = this.summary.value;
    if (!summary) return;
    const node = this.followedNode(selected);
    const needed = new Set(partsOf(view));
    if (selected !== undefined) needed.add("focus");
    if (selected !== undefined && summary.hasLinks) needed.add("trees");
    // The trail of no walk is empty, and replaces the last one.
    if (walk >= 0 || "trail" in this.requested) needed.add("trail");
    for (const { name, per } of catalog.parts) {
      if (needed.has(name)) this.fetchPart({ name, node, walk }, { node, walk }[per] ?? 0);
    }
  }

  /** Fetches what the chart of messages draws. */
  prepareMessages(selected: number | undefined): void {
    if (!this.summary.value) return;
    const node = this.followedNode(selected);
    this.fetchPart({ name: "focus", node, walk: -1 }, node);
    this.fetchOnce(
      "messages",
      0,
      (engine) => engine.ask("messages", null),
      ({ value }) => {
        this.messages.value = value;
      },
    );
  }

  private followedNode(selected: number | undefined): number {
    return selected !== undefined && selected < this.plan.n ? selected : (this.summary.peek()?.beliefs?.subject ?? 0);
  }

  private fetchPart(request: PartRequest, key: number): void {
    this.fetchOnce(
      request.name,
      key,
      (engine) => engine.ask("part", request),
      ({ value, bytes }) => {
        this.info.value = { ...this.info.peek(), [request.name]: value };
        this.parts.value = { ...this.parts.peek(), [request.name]: bytes };
      },
    );
  }

  /** Asks a question, unless it was last asked of this film with the same key. An answer that is out of date is dropped. */
  private async fetchOnce<Answer>(
    name: PartName | "messages",
    key: number,
    question: (engine: Engine) => Promise<Answer>,
    keep: (answer: Answer) => void,
  ): Promise<void> {
    const requested = this.requested;
    if (requested[name] === key) return;
    requested[name] = key;
    this.awaited.value = this.awaited.peek() + 1;
    const answer = await this.ask(question);
    batch(() => {
      this.awaited.value = this.awaited.peek() - 1;
      if (answer && requested === this.requested && requested[name] === key) keep(answer);
    });
  }

  /** Resolves to undefined if the engine has crashed, which the engine reports itself. */
  private ask<Answer>(question: (engine: Engine) => Promise<Answer>): Promise<Answer | undefined> {
    return this.readyEngine()
      .then(question)
      .catch(() => undefined);
  }

  /** The number of the node with a name, or −1. */
  async find(name: string): Promise<number | undefined> {
    return (await this.ask((engine) => engine.ask("find", name)))?.value;
  }

  async printedBy(node: number): Promise<Printed[] | undefined> {
    return (await this.ask((engine) => engine.ask("printed", { node })))?.value;
  }

  async inspect(node: number, step: number): Promise<Inspection | undefined> {
    return (await this.ask((engine) => engine.ask("inspect", { node, step })))?.value;
  }
}
