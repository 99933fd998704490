// <gossip-lab>: a frame that loads when it comes into view and fits its own height.

import { post } from "../base/post";

const prefix = "gossiplab:";
const script = (document.currentScript as HTMLScriptElement | null)?.src ?? "";
/** A script that was inlined, or loaded as a module, does not know its folder. */
const defaultPage = /^(https?|file):/.test(script) ? new URL("index.html", script).href : undefined;

/** Attributes of the element itself; all others are parameters of the page. */
const ownAttributes = /^(src|title|id|class|style|slot|hidden|lang|dir|role|tabindex|on.*|data-.*|aria-.*)$/;

class GossipLab extends HTMLElement {
  private readonly frame = document.createElement("iframe");
  private readonly observer = new IntersectionObserver(
    (entries) => {
      if (entries.some((entry) => entry.isIntersecting)) this.load();
    },
    {
      rootMargin: "200px",
    },
  );
  /** Commands wait here until the page has loaded. */
  private waiting: object[] | undefined = [];

  constructor() {
    super();
    // A host's security policy may forbid a style element, but not this.
    const style = new CSSStyleSheet();
    style.replaceSync(
      ":host{display:block;min-height:320px}:host([hidden]){display:none}iframe{display:block;width:100%;height:520px;border:0;break-inside:avoid}" +
        "a{display:none}@media print{:host(:not([hidden])){min-height:0}a{display:block}}",
    );
    this.attachShadow({ mode: "open" }).adoptedStyleSheets = [style];
    this.frame.addEventListener("load", () => {
      const waiting = this.waiting ?? [];
      this.waiting = undefined;
      for (const message of [{ type: `${prefix}fit` }, ...waiting]) post(this.frame.contentWindow, message);
    });
  }

  connectedCallback(): void {
    addEventListener("message", this.onMessage);
    this.observer.observe(this);
    // Until the frame loads there is a link, which is printed if the element was never scrolled to.
    const href = this.address() ?? "";
    this.shadowRoot?.replaceChildren(
      Object.assign(document.createElement("a"), { href, textContent: `${this.title || "Gossip Lab"}: ${href}` }),
    );
  }

  disconnectedCallback(): void {
    removeEventListener("message", this.onMessage);
    this.observer.disconnect();
    this.frame.remove();
    this.waiting ??= [];
  }

  set(settings: object): void {
    this.send("set", { settings });
  }

  play(): void {
    this.send("play");
  }

  pause(): void {
    this.send("pause");
  }

  seek(step: number | "end"): void {
    this.send("seek", { step });
  }

  private load(): void {
    this.observer.disconnect();
    this.frame.title = this.title || "Gossip Lab";
    const address = this.address();
    if (address) this.frame.src = address;
    this.shadowRoot?.replaceChildren(
      address ? this.frame : 'Gossip Lab cannot find its page. Give this element a src, or its script data-external="1".',
    );
  }

  private address(): string | undefined {
    const page = this.getAttribute("src") ?? defaultPage;
    if (page === undefined) return undefined;
    const url = new URL(page, document.baseURI);
    for (const { name, value } of this.attributes) if (!ownAttributes.test(name)) url.searchParams.set(name, value);
    url.searchParams.set("embed", "1");
    return url.href;
  }

  private send(command: string, details: object = {}): void {
    const message = { type: prefix + command, ...details };
    if (this.waiting) this.waiting.push(message);
    else post(this.frame.contentWindow, message);
  }

  private readonly onMessage = ({ source, data }: MessageEvent) => {
    if (!source || source !== this.frame.contentWindow || typeof data?.type !== "string" || !data.type.startsWith(prefix)) return;
    const { type, ...detail } = data;
    if (type === `${prefix}height`) this.frame.style.height = `${Number(detail.height)}px`;
    else this.dispatchEvent(new CustomEvent(type.slice(prefix.length), { detail }));
  };
}

if (!customElements.get("gossip-lab")) customElements.define("gossip-lab", GossipLab);
