import "../../styles/parts/lessons.css";
import { startPicking } from "../../lessons/picking";
import { startPinning } from "../../lessons/pinning";
import { startPlacing } from "../../lessons/placing";
import { startPreview } from "../../lessons/preview";
import { startReader } from "../../lessons/reader";

export { openLesson } from "../../lessons/links";
export { figureOf, sceneToOpen } from "../../lessons/progress";

for (const start of [startPicking, startPlacing, startPinning, startReader]) start();
const preview = document.querySelector<HTMLMetaElement>("meta[name=preview]");
if (preview) startPreview(preview);
