// The Matrix view: a row for each node, and a column for each message.

import { distinct, key } from "../legend/keys";
import { matrixBeliefs } from "./beliefs";
import type { View } from "./view";

export const matrix: View = {
  hint: (runs) => distinct(runs.map((run) => run.words.matrix)).join(" "),
  legend: () => [key("pairs", "Known in a cell: none", { ramp: "--shade" }, "all")],
  sampling(run, _, showing) {
    const notes = run.info.value.matrix?.matrixNotes ?? [];
    return showing.isFigure() ? (notes[0] ?? "") : notes.join(" · ");
  },
  beliefs: matrixBeliefs,
};
