import "../../styles/lessons.css";
import { startPreview } from "../../lessons/preview";
import { startReader } from "../../lessons/reader";

export { openLesson } from "../../lessons/reader";

startReader();
const preview = document.querySelector<HTMLMetaElement>("meta[name=preview]");
if (preview) startPreview(preview);
