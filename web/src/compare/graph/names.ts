// In the user's own graph, controls go by the names that the picture shows. Links go by the nodes' numbers.

import { sharedEngine } from "../../engine/engine";
import { ownGraph, plan, problems } from "../../state/state";

/** The name of a node that a slider can stop at. Any other value, such as auto, stays as it is. */
export const labelOf = (node: number | string): string => plan.value?.names?.labels[node] ?? String(node);

/** Turns one side of a cut from typed names into numbers. If the graph lacks a name, it says so and returns nothing. */
export async function typedSide(text: string): Promise<string | undefined> {
  if (!plan.peek()?.names) return text;
  const { value } = await sharedEngine().ask("typedSide", text, ownGraph.peek());
  if (!value.refusal) return value.nodes;
  problems.value = [{ setting: "cut", message: value.refusal }];
  return undefined;
}
