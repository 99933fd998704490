// The entry point of the lesson reader, which is loaded on first use.

import "../../styles/parts/lessons.css";
import { startCallEditor } from "../../lessons/calleditor";
import { startChartsButton } from "../../lessons/chartsbutton";
import { startNodeClicks } from "../../lessons/nodeclicks";
import { startPreview } from "../../lessons/preview";
import { startReader } from "../../lessons/reader";

export { openLesson } from "../../lessons/links";
export { figureOf, sceneToOpen } from "../../lessons/progress";

for (const start of [startNodeClicks, startCallEditor, startChartsButton, startReader]) start();
const preview = document.querySelector<HTMLMetaElement>("meta[name=preview]");
if (preview) startPreview(preview);
