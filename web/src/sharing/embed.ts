// The Embed dialog. It previews an embed with the chosen options, and writes the HTML for it
// in two forms: a plain iframe and a <gossip-lab> element.

import { find, findAll, make } from "../base/dom";
import { post } from "../base/post";
import { sharedScript, usesScript } from "../engine/script";
import { ownEntry } from "../experiments/names";
import { readyMade } from "../experiments/readymade";
import { lessonOf, loadCourse } from "../lessons/lessons";
import type { Params } from "../messages/engine";
import { runs } from "../playback/runs";
import { parameter } from "../shell/catalog";
import { fragmentOf, linkTo, pageAddress, paramsOf, queryOf } from "../state/address";
import { changed, linkedControl, ownGraph, params, plan, screen, setting, toLab } from "../state/state";
import { currentParams, holdsOwnAttempt, openSharing, showsRuns } from "./share";

/** The width of a typical course page, at which the preview is laid out and measured. */
const previewWidth = 800;

/** Stops Pandoc and Quarto from inlining a file, which could then not find the site's other files. */
const external = { "data-external": "1" };

const input = (name: string) => find<HTMLInputElement>(`#embed-${name}`);
const labelOf = (name: string) => find(`label:has(#embed-${name})`);
const lessonSelect = find<HTMLSelectElement>("#embed-lesson");

/** The script for the link, or false. A challenge gets it only on request, so that a lecturer does not give away a solution. */
const linkedScript = () => (!lessonOf(embedParams())?.challenge || input("script").checked) && sharedScript.peek();

const embedURL = () => linkTo(embedParams(), ownGraph.peek(), linkedScript());

/** Whether the chosen lesson is divided into scenes, which choose their own controls and charts. */
const hasScenes = () => !!lessonOf({ lesson: lessonSelect.value })?.scenes;

/** The controls that are ticked. A trend is plotted against the first slider, so if the page shows a trend, its slider goes first. */
function tickedControls(): string[] {
  const isPlotted = (name: string) => Number(name === plan.peek()?.trend?.setting);
  const names = findAll<HTMLInputElement>("#embed-controls :checked").map((box) => box.value);
  return names.sort((a, b) => isPlotted(b) - isPlotted(a));
}

/** Fills in what the form's choices need. Without a picture, an embed gets the chart of knowledge, and a trend gets a slider. */
function completeFigure(): void {
  if (input("view").value === "none") input("chart").value ||= "known";
  const sliders = findAll<HTMLInputElement>("#embed-controls input").filter(({ value }) => parameter(value)?.stops && value !== "seed");
  const slider = sliders.find((box) => box.checked) ?? sliders.find((box) => box.value === "degree") ?? sliders[0];
  if (input("chart").value === "trend" && slider) slider.checked = true;
}

/**
 * The URL parameters of the embed that the dialog's form describes. An embed is a figure, with only the chosen controls,
 * unless the box "lab" asks for the page with all its controls.
 */
function embedParams(): Params {
  const current = currentParams(input("step").checked);
  const framed = { embed: "1", theme: input("theme").value === "auto" ? undefined : input("theme").value };
  if (screen.peek() === "experiments") return changed(current, { ...framed, controls: input("lab").checked ? undefined : "none" });
  if (!showsRuns()) return changed(current, framed);
  const lesson = lessonSelect.value || undefined;
  if (hasScenes())
    return changed({}, { ...framed, lesson, scene: lesson === current.lesson && input("step").checked ? current.scene : undefined });
  const view = input("view").value === "network" ? undefined : input("view").value;
  const form = input("lab").checked
    ? { view, ...toLab({ ...current, view: view ?? "" }), show: "controls,views,timeline,charts,explanation" }
    : {
        view,
        controls:
          tickedControls()
            .map((name) => linkedControl(name) ?? name)
            .join() || "none",
        chart: input("chart").value || undefined,
      };
  return changed(current, {
    ...framed,
    ...form,
    screen: input("editor").checked ? "write" : undefined,
    lesson,
    scene: undefined,
    autoplay: input("autoplay").checked ? "1" : "0",
  });
}

/**
 * Makes a checkbox for each control that the embed could have: the view, and the settings that apply to these runs.
 * The algorithms have too many constants to list, so a constant is offered only if the link sets it.
 */
function offerControls(): void {
  const names = findAll("#controls [data-name]:not(li, [hidden])")
    .filter((control) => !control.closest("#constants") || (control.dataset.name ?? "") in params.peek())
    .map((control) => control.dataset.name ?? "");
  const boxes = [...names, "view"].map((name) => {
    const box = make("input", { type: "checkbox", value: name });
    box.checked = !!linkedControl(name);
    return make("label", { class: "check" }, box, parameter(name)?.label || "View");
  });
  find("#embed-controls").replaceChildren(find("#embed-controls legend"), ...boxes);
}

/** Names what the embed shows, for the title of its iframe. */
function subject(): string {
  if (screen.peek() === "experiments")
    return ([...readyMade, ownEntry].find(({ name }) => name === params.peek().experiment) ?? readyMade[0])?.title ?? "";
  const names = runs.peek().map((run) => run.name);
  return lessonOf(embedParams())?.title ?? names.join(", ");
}

/** Fills in both HTML snippets. They come from outerHTML, so the browser escapes the user's text. */
function writeSnippets(height: number): void {
  const embedded = embedParams();
  const title = `Gossip Lab: ${subject()}`;
  const src = embedURL();
  input("code").value = make("iframe", { src, title, width: "100%", height, style: "border:0", loading: "lazy", ...external }).outerHTML;

  const element = document.createElement("gossip-lab");
  for (const [name, value] of Object.entries({ ...paramsOf(queryOf(embedded)), title, ...external })) element.setAttribute(name, value);
  element.removeAttribute("embed");
  // With src, the element finds the page even if its script was inlined.
  element.setAttribute("src", pageAddress() + fragmentOf(embedded, ownGraph.peek(), linkedScript()));
  const script = make("script", { src: new URL("gossip-lab.js", pageAddress()).href, defer: "", ...external });
  find<HTMLTextAreaElement>("#element-code").value = `${script.outerHTML}\n${element.outerHTML}`;
}

/** Sets up the dialog, and returns the function that opens it. */
export function startEmbed(): () => Promise<void> {
  const container = find("#embed-preview");
  let preview: HTMLIFrameElement | undefined;
  let wasLesson = false;
  let momentLabel = "";
  const resize = (height: number) => {
    if (!preview) return;
    const scale = Math.min(1, container.clientWidth / previewWidth);
    preview.style.cssText = `width:${previewWidth}px;height:${height}px;scale:${scale}`;
    container.style.height = `${height * scale}px`;
    writeSnippets(height);
  };
  const update = () => {
    completeFigure();
    if (screen.peek() === "experiments") labelOf("lab").hidden = false;
    labelOf("script").hidden = !holdsOwnAttempt(embedParams());
    if (showsRuns()) {
      for (const option of [find("#embed-controls"), labelOf("chart")]) option.hidden = hasScenes() || input("lab").checked;
      for (const option of [labelOf("lab"), labelOf("view"), labelOf("autoplay")]) option.hidden = hasScenes();
      labelOf("editor").hidden = hasScenes() || !usesScript(params.peek());
      labelOf("step").hidden = hasScenes() && lessonSelect.value !== params.peek().lesson;
      find("#embed-step + span").textContent = hasScenes() ? "Open at this scene" : momentLabel;
    }
    preview = make("iframe", { src: embedURL(), title: "Preview" });
    preview.onload = () => post(preview?.contentWindow, { type: "gossiplab:fit" });
    container.replaceChildren(preview);
    resize(560);
  };
  addEventListener("message", ({ source, data }) => {
    if (preview && source === preview.contentWindow && data?.type === "gossiplab:height") resize(data.height);
  });
  find("#embed-form").addEventListener("change", update);
  find("#embed-dialog").addEventListener("close", () => {
    preview = undefined;
    container.replaceChildren();
  });
  return async () => {
    // The single-file edition of the site does not include the element's script.
    find("#embed-element").hidden = document.querySelector("script[data-pack]") !== null;
    const lessons = await loadCourse();
    if (lessonSelect.length === 1) lessonSelect.append(...lessons.map(({ slug, title }) => make("option", { value: slug }, title)));
    lessonSelect.value = lessonOf(params.peek())?.slug ?? "";
    input("view").value = setting("view");
    input("chart").value = params.peek().chart ?? "";
    offerControls();
    input("script").checked = false;
    // An embedded lesson starts paused by default, since playing the run would answer its first question.
    const isLesson = screen.peek() === "lessons" && lessonSelect.value !== "";
    if (isLesson !== wasLesson) {
      input("step").checked = isLesson;
      input("autoplay").checked = !isLesson;
    }
    wasLesson = isLesson;
    input("editor").checked = screen.peek() === "write";
    labelOf("editor").hidden = !usesScript(params.peek());
    find<HTMLDialogElement>("#share-dialog").close();
    openSharing("embed");
    momentLabel = find("#embed-step + span").textContent;
    update();
  };
}
