import "../../styles/parts/scorm.css";
import { find } from "../../base/dom";

export { launch } from "../../scorm/launch";

const notices = find("#faults");
new ResizeObserver(() => find("main").style.setProperty("--notices", `${notices.offsetHeight}px`)).observe(notices);
