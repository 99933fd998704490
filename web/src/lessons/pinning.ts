// In one column the picture is pinned above the text, and the rest of the simulator is a press away.

import { button, find } from "../base/dom";
import { slug } from "./lessons";

export function startPinning(): void {
  const simulator = find("#simulator");
  const trigger = button("", () => unfold(trigger.ariaExpanded !== "true"), { id: "unfold" });
  function unfold(isOpen: boolean): void {
    trigger.textContent = isOpen ? "Back to the text" : "Charts";
    trigger.ariaExpanded = String(isOpen);
    simulator.classList.toggle("unfolded", isOpen);
    simulator.scrollTop = 0;
  }
  simulator.append(trigger);
  slug.subscribe(() => unfold(false));
}
