import { find, make } from "../base/dom";
import { catalog } from "../shell/catalog";
import { queryOf } from "../state/address";

const card = `
  <div class="card">
    <h2 id="question"></h2>
    <div id="experiment-form">
      <label>Size <select id="experiment-size"><option value="small">Small (seconds)</option><option value="medium">Medium (a minute)</option><option value="large">Large (minutes)</option></select></label>
      <label>Runs per point <input id="experiment-runs" value="5" inputmode="numeric" autocomplete="off"></label>
      <button type="button" id="run-experiment" class="primary">Run in this browser</button>
      <button type="button" id="cancel-experiment" hidden>Cancel</button>
      <progress id="experiment-progress" aria-label="Runs finished" hidden></progress>
      <span id="experiment-status" role="status"></span>
        </div>
    <div id="experiment-problem" role="alert"></div>
    <div id="experiment-plot"></div>
    <ul id="series" aria-label="Series shown"></ul>
    <p><span id="reading"></span> Each point is a mean over seeds, so an estimate, and from three runs on its bar is a 95% confidence interval. Click a point to watch a typical run.</p>
    <div class="files">
      <button type="button" id="experiment-table">Table</button>
      <button type="button" id="download-svg">Download SVG</button>
      <button type="button" id="download-csv">Download CSV</button>
      <label class="file">Open a CSV <input type="file" id="open-csv" class="unseen"></label>
    </div>
  </div>
`;

export function buildScreen(): void {
  const links = catalog.experiments.map(({ name, title }) =>
    make("a", { href: queryOf({ screen: "experiments", experiment: name }), "data-experiment": name }, title),
  );
  find("#experiments").innerHTML = card;
  find("#experiments").prepend(make("nav", { "aria-label": "Experiments" }, ...links));
}
