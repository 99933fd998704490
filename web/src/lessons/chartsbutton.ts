// On a narrow screen the picture is pinned above the text. This is the button that unfolds the charts under the picture.

import { button, find } from "../base/dom";
import { slug } from "./lessons";
import { restorePosition } from "./position";

export function startChartsButton(): void {
  const simulator = find("#simulator");
  const trigger = button("", toggle, { id: "unfold" });
  function unfold(isOpen: boolean): void {
    trigger.textContent = isOpen ? "Back to the text" : "Charts";
    trigger.ariaExpanded = String(isOpen);
    simulator.classList.toggle("unfolded", isOpen);
    simulator.scrollTop = isOpen ? find("#charts").offsetTop - simulator.clientHeight * 0.7 : 0;
  }
  function toggle(): void {
    unfold(trigger.ariaExpanded !== "true");
    if (trigger.ariaExpanded === "false") restorePosition();
  }
  simulator.append(trigger);
  slug.subscribe(() => unfold(false));
}
