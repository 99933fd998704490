// A course system that behaves like Moodle 4.4. scorm-again checks the calls and their values. This runs in Node and in a page.

/**
 * Returns the SCORM API of one launch. It knows the student's record only as it was then. A commit posts only the values that changed,
 * and marks them as sent even if it fails. network() is "up", "refusing", or else down, in which case a commit still answers "true".
 */
export function launchMoodle(Scorm12API, record, { mode = "normal", network = () => "up", onPost = () => {} } = {}) {
  const player = new Scorm12API({ logLevel: 5 });
  const objectives = Object.values(record.objectives ?? {}).filter(({ id }) => id);
  const { exit: _, ...core } = record.core ?? {};
  player.loadFromJSON({ cmi: { ...structuredClone({ ...record, objectives: { ...objectives } }), core: { ...core, lesson_mode: mode } } });
  const atLaunch = structuredClone(record);
  const [values, sent] = [new Map(), new Map()];
  const pathOf = (name) => name.split(".").slice(1);

  function post() {
    const lastSent = (name) => sent.get(name) ?? pathOf(name).reduce((part, key) => part?.[key], atLaunch) ?? "";
    const changes = [...values].filter(([name, value]) => value !== lastSent(name));
    for (const [name, value] of changes) sent.set(name, value);
    if (network() !== "up") return String(network() !== "refusing");
    for (const [name, value] of changes) {
      const path = pathOf(name);
      path.slice(0, -1).reduce((part, key) => (part[key] ??= {}), record)[path.at(-1)] = value;
    }
    onPost(changes);
    return "true";
  }

  return {
    LMSInitialize: () => player.LMSInitialize(""),
    LMSGetValue: (name) => player.LMSGetValue(name),
    LMSGetLastError: () => player.LMSGetLastError(),
    LMSGetErrorString: (code) => player.LMSGetErrorString(code),
    LMSSetValue(name, value) {
      if (name === "cmi.suspend_data" && value.length > 4096) return "false";
      const result = player.LMSSetValue(name, value);
      // A score is kept as a number, so "90.0" is no change from "90".
      if (result === "true" && name !== "cmi.core.session_time") values.set(name, name.includes(".score.") ? String(Number(value)) : value);
      return result;
    },
    LMSCommit: post,
    LMSFinish() {
      if (player.LMSGetValue("cmi.core.lesson_status") === "not attempted") values.set("cmi.core.lesson_status", "completed");
      return post();
    },
  };
}
