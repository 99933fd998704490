// Makes a course system send values again. Moodle sends only what has changed since its last commit, even if that commit failed,
// and without a network it answers that the commit succeeded. So a value is changed, committed and changed back.

import type { Session } from "./api";

/** A valid value that differs from the true one as little as it can, since it stays if the network fails just then. */
function detourOf(name: string, value: string): string {
  if (name.includes(".score.")) return Math.abs(Number(value) - 0.01).toFixed(2);
  if (name.endsWith("status")) return value === "completed" ? "incomplete" : "browsed";
  return value === "" ? "_" : name.endsWith(".exit") ? "" : value.slice(0, -1) || "_";
}

const isResult = ([name, value]: [string, string]) =>
  name === "cmi.core.score.raw" || (name === "cmi.core.lesson_status" && value === "completed");

/** These change with every report anyway. */
const isAlwaysNew = ([name]: [string, string]) => name === "cmi.suspend_data" || name === "cmi.core.session_time";

/** Makes the next commit carry the score and completion that this session has set, or everything that it has set. */
export function resend(session: Session, what: "result" | "everything"): void {
  const values = [...session.written].filter((entry) => (what === "result" ? isResult(entry) : !isAlwaysNew(entry)));
  if (values.length === 0) return;
  for (const [name, value] of values) session.trySet(name, detourOf(name, value));
  try {
    session.commit();
  } catch {
    // The values count as sent all the same, which is all that this commit is for.
  }
  for (const [name, value] of values) session.set(name, value);
}
