// Encodes a student's work for cmi.suspend_data, the one short text that SCORM lets a package save.
// The format is "GL1:" and then Work as JSON, deflated, in base64. Later releases must be able to read it.

import { fromBase64, toBase64 } from "../base/format";
import { draftsIn, isRemoved } from "../lessons/storeddrafts";

/** The limit that SCORM 1.2 sets for cmi.suspend_data. */
const maxLength = 4096;
const version = 1;

/**
 * The values that the page has stored, under names such as "drafts", "passed:LESSON" and "answers:LESSON".
 * Lessons and questions are identified by name, not position, so editing a course keeps the other answers valid.
 */
export type Items = Record<string, unknown>;

export interface Work {
  /** A random ID, made at the student's first launch. It names their backup in localStorage, so other students do not load it. */
  key: string;
  /** A random ID of the browser that wrote this version. */
  writer: string;
  /** When the attempt began, and when this version was written, in milliseconds. Earlier releases wrote neither. */
  startedAt?: number;
  savedAt?: number;
  items: Items;
}

const isObject = (value: unknown): value is Items => typeof value === "object" && value !== null && !Array.isArray(value);

export const isWork = (value: unknown): value is Work =>
  isObject(value) && typeof value.key === "string" && typeof value.writer === "string" && isObject(value.items);

export const asObject = (value: unknown): Items => (isObject(value) ? value : {});
export const asArray = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

const pipe = (content: BlobPart, stream: GenericTransformStream) => new Response(new Blob([content]).stream().pipeThrough(stream));

async function encode(work: Work): Promise<string> {
  const bytes = await pipe(JSON.stringify(work), new CompressionStream("deflate")).arrayBuffer();
  return `GL${version}:${toBase64(new Uint8Array(bytes))}`;
}

export async function decode(text: string): Promise<Work | "none" | "newer" | "damaged"> {
  if (text === "") return "none";
  const [, written, packed = ""] = /^GL(\d+):(.*)/s.exec(text) ?? [];
  if (Number(written) > version) return "newer";
  try {
    const work: unknown = await pipe(fromBase64(packed), new DecompressionStream("deflate")).json();
    return isWork(work) ? work : "damaged";
  } catch {
    return "damaged";
  }
}

/** A piece of the work that can be left out to save space. */
export interface Omission {
  /**
   * "spare" will not be missed, such as what belongs to a lesson that the package no longer has.
   * "answer" is the text of a reply, and "progress" is a whole item.
   */
  kind: "spare" | "script" | "answer" | "progress";
  /** A script's title. */
  title?: string;
  apply(items: Items): void;
}

/** Lists all possible omissions, the most expendable first: spare things, then texts from the longest down, then everything else. */
function possibleOmissions(items: Items, lessons: string[]): Omission[] {
  const names = Object.keys(items);
  const wholeItem = (kind: Omission["kind"], name: string): Omission => ({ kind, apply: (from) => delete from[name] });
  const isGone = (name: string) => name.includes(":") && !lessons.includes(name.slice(name.indexOf(":") + 1));
  const drafts = draftsIn(items.drafts);
  const withoutDraft = (key: string) => (from: Items) =>
    (from.drafts = asArray(from.drafts).filter((draft) => asObject(draft).key !== key));
  const spare = names.filter(isGone).map((name) => wholeItem("spare", name));
  const texts: (Omission & { length: number })[] = [];
  for (const draft of drafts) {
    const apply = withoutDraft(draft.key);
    if (isRemoved(draft)) spare.push({ kind: "spare", apply });
    else texts.push({ kind: "script", title: draft.title, length: draft.text.length, apply });
  }
  for (const name of names.filter((name) => /^(answers|passed):/.test(name) && !isGone(name)))
    for (const [id, entry] of Object.entries(asObject(items[name]))) {
      const { answer, others } = asObject(entry);
      const without = (fields: string[]) => (from: Items) => {
        for (const field of fields) delete asObject(asObject(from[name])[id])[field];
      };
      if (name.startsWith("passed:")) spare.push({ kind: "spare", apply: without(["text"]) });
      // Without its revision, a reply that lacks its words gives way to any that has them.
      else if (typeof answer === "string" || others)
        texts.push({ kind: "answer", length: [answer, others].join("").length, apply: without(["answer", "others", "revision"]) });
    }
  const isAnswers = (name: string) => Number(name.startsWith("answers:"));
  return [
    ...spare,
    ...texts.sort((a, b) => b.length - a.length),
    ...names.sort((a, b) => isAnswers(b) - isAnswers(a)).map((name) => wholeItem("progress", name)),
  ];
}

/** Encodes as much of the work as fits, and returns what was left out. lessons holds the slugs of the package's lessons. */
export async function encodeToFit(current: Work, lessons: string[]): Promise<{ text: string; omissions: Omission[] }> {
  const work = structuredClone(current); // the student may type on meanwhile
  const all = possibleOmissions(work.items, lessons);
  async function encodeOmitting(count: number) {
    const items = structuredClone(work.items);
    const omissions = all.slice(0, count);
    for (const omission of omissions) omission.apply(items);
    return { text: await encode({ ...work, items }), omissions };
  }
  const whole = await encodeOmitting(0);
  if (whole.text.length <= maxLength) return whole;
  // A binary search finds the fewest omissions that make it fit. All of them together leave nothing, so they are enough.
  let [tooFew, enough] = [0, all.length];
  while (enough - tooFew > 1) {
    const count = (tooFew + enough) >> 1;
    if ((await encodeOmitting(count)).text.length <= maxLength) enough = count;
    else tooFew = count;
  }
  return encodeOmitting(enough);
}
