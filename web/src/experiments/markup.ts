// The HTML of the Experiments screen.

import { find, make } from "../base/dom";
import { queryOf } from "../state/address";
import { ownEntry } from "./names";
import { readyMade } from "./readymade";

const typed = 'autocomplete="off" autocapitalize="off" spellcheck="false"';

const card = `<div class="card">
<h2 id="question"></h2>
<div id="own-form" data-own>
  <div class="row">
    <label>Plot <select id="own-measure"></select></label>
    <label>against <select id="own-vary"></select></label>
    <label>at the values <input id="own-vary-values" aria-describedby="own-hint" ${typed}></label>
    <small id="own-hint">A list or a range: 10, 20, 50 or 0..100:10 or 32..2048:x2</small>
  </div>
  <div class="row">
    <label>A line for each <select id="own-series"></select></label>
    <div id="own-words" role="group" aria-label="Lines"></div>
    <label id="own-list">of the values <input id="own-series-values" aria-describedby="own-hint" ${typed}></label>
  </div>
</div>
<div id="experiment-form" class="row">
  <label data-given>Size <select id="experiment-size"><option value="small">Small (seconds)</option><option value="medium">Medium (a minute)</option><option value="large">Large (minutes)</option></select></label>
  <label data-given>Runs per point <input id="experiment-runs" value="5" inputmode="numeric" ${typed}></label>
  <label data-own id="own-held-algorithm">Algorithm <select id="own-algorithm"></select></label>
  <label data-own>Runs per point <input id="own-runs" inputmode="numeric" ${typed}></label>
  <button type="button" id="run-experiment" class="primary">Run in this browser</button>
  <button type="button" id="cancel-experiment" hidden>Cancel</button>
  <progress id="experiment-progress" aria-label="Runs finished" hidden></progress>
  <span id="experiment-status" role="status"></span>
</div>
<div id="experiment-problem" role="alert"></div>
<div id="experiment-plot"></div>
<ul id="series" aria-label="Series shown"></ul>
<div id="chart-options" class="row">
  <div id="curves" class="row" role="group" aria-label="Reference curves"></div>
  <label class="check"><input type="checkbox" id="log-x">Log x axis</label>
  <label class="check"><input type="checkbox" id="log-y">Log y axis</label>
</div>
<p id="chart-notes"></p>
<p data-own id="own-held"><span></span> <a href="?v=1">Change them in Compare</a></p>
<p><span id="reading"></span> Each point is a mean over seeds, so an estimate, and from three runs on its bar is a 95% confidence interval. Click a point to watch a typical run.</p>
<div class="files">
  <button type="button" id="experiment-table">Table</button>
  <button type="button" id="download-svg">Download SVG</button>
  <button type="button" id="download-csv">Download CSV</button>
  <button type="button" id="download-precomputed" data-given>Download precomputed CSV</button>
  <label class="file" data-given>Open a CSV <input type="file" id="open-csv" class="unseen"></label>
</div>
</div>`;

export function buildScreen(): void {
  const links = [...readyMade, ownEntry].map(({ name, title }) =>
    make("a", { href: queryOf({ screen: "experiments", experiment: name }), "data-experiment": name }, title),
  );
  find("#experiments").innerHTML = card;
  find("#experiments").prepend(make("nav", { "aria-label": "Experiments" }, ...links));
}
