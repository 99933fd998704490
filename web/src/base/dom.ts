// Short ways to find elements, make them and listen to them.

type Child = Node | string;
type Attributes = Record<string, string | number>;

/** Finds an element that index.html is known to have. */
export function find<T extends Element = HTMLElement>(selector: string, within: ParentNode = document): T {
  const element = within.querySelector<T>(selector);
  if (!element) throw new Error(`The page has no ${selector}`);
  return element;
}

export function findAll<T extends Element = HTMLElement>(selector: string, within: ParentNode = document): T[] {
  return [...within.querySelectorAll<T>(selector)];
}

function fill<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Makes an element. Strings become text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, attributes: Attributes = {}, ...children: Child[]) {
  return fill(document.createElement(tag), attributes, children);
}

export function makeSVG<Tag extends keyof SVGElementTagNameMap>(tag: Tag, attributes: Attributes = {}, ...children: Child[]) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Makes one of the icons that index.html defines as SVG symbols. */
export const icon = (name: string): SVGElement =>
  makeSVG("svg", { class: "icon", "aria-hidden": "true" }, makeSVG("use", { href: `#i-${name}` }));

/** Prepends element to parent, unless it is a child already: moving an element makes it lose the focus. */
export function keepIn(parent: Element, element: Element): void {
  if (element.parentElement !== parent) parent.prepend(element);
}

export function button(label: string, action: () => void, attributes: Record<string, string> = {}): HTMLButtonElement {
  const element = make("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

export function onClick(selector: string, action: () => void): void {
  find(selector).addEventListener("click", action);
}

/** Runs action in place of a link's navigation. A click that asks for a new tab or window is left to the browser. */
export function onFollow(link: HTMLAnchorElement, action: () => void): void {
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    action();
  });
}

/** Calls action with each file that is chosen in an input, even if it is the same file as last time. */
export function onFile(selector: string, action: (file: File) => void): void {
  const input = find<HTMLInputElement>(selector);
  input.addEventListener("change", () => {
    if (input.files?.[0]) action(input.files[0]);
    input.value = "";
  });
}

/** Selects a value. A link may give a value that the list lacks, which then gets a temporary option. */
export function choose(select: HTMLSelectElement, value: string, label = value): void {
  select.querySelector("[data-extra]")?.remove();
  if (![...select.options].some((option) => option.value === value)) select.append(make("option", { value, "data-extra": "" }, label));
  select.value = value;
}

/** Marks a navigation link as the current page, or removes the mark. */
export function markCurrent(link: Element, isCurrent: boolean): void {
  if (isCurrent) link.setAttribute("aria-current", "page");
  else link.removeAttribute("aria-current");
}

/** The size of 1rem in pixels. A hidden page may have no computed style. */
export const rem = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize) || 16;
