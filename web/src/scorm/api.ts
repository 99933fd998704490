// Finds and calls the SCORM 1.2 API, an object that the course system (LMS) puts on a window around the page.

export interface API {
  LMSInitialize(nothing: ""): unknown;
  LMSGetValue(name: string): unknown;
  LMSSetValue(name: string, value: string): unknown;
  LMSCommit(nothing: ""): unknown;
  LMSFinish(nothing: ""): unknown;
  LMSGetLastError(): unknown;
  LMSGetErrorString(code: string): unknown;
}

/** The parts of a window that the search for the API reads. */
interface WindowLike {
  API?: API;
  parent: WindowLike | null;
  opener: WindowLike | null;
}

/** Yields a window and its ancestors, then the window that opened the topmost and its ancestors, and so on. */
function* windowsToSearch(start: WindowLike): Generator<WindowLike> {
  const seen = new Set<WindowLike>();
  let candidate: WindowLike | null = start;
  while (candidate && !seen.has(candidate)) {
    seen.add(candidate);
    yield candidate;
    candidate = candidate.parent === candidate ? candidate.opener : candidate.parent;
  }
}

export function findAPI(start: WindowLike): API | undefined {
  for (const candidate of windowsToSearch(start)) {
    try {
      if (candidate.API?.LMSInitialize) return candidate.API;
    } catch {
      // This window has another origin, but the next one may be readable.
    }
  }
  return undefined;
}

/** The connection from LMSInitialize to LMSFinish. A call that the course system refuses throws, with the system's error text. */
export class Session {
  /** The last value that was set for each element. */
  readonly written = new Map<string, string>();

  constructor(private readonly api: API) {
    this.expectTrue("LMSInitialize", api.LMSInitialize(""));
  }

  get(name: string): string {
    const value = String(this.api.LMSGetValue(name) ?? "");
    if (Number(this.api.LMSGetLastError())) throw this.lastError(name);
    return value;
  }

  set(name: string, value: string): void {
    this.expectTrue(name, this.api.LMSSetValue(name, value));
    this.written.set(name, value);
  }

  /** Like get, for an element that a course system need not support. */
  tryGet(name: string): string {
    return String(this.api.LMSGetValue(name) ?? "");
  }

  /** Like set, but ignores a refusal. */
  trySet(name: string, value: string): void {
    this.api.LMSSetValue(name, value);
  }

  commit(): void {
    this.expectTrue("LMSCommit", this.api.LMSCommit(""));
  }

  finish(): void {
    this.api.LMSFinish("");
  }

  private expectTrue(what: string, result: unknown): void {
    if (String(result) !== "true") throw this.lastError(what);
  }

  private lastError(what: string): Error {
    const code = String(this.api.LMSGetLastError());
    return new Error(Number(code) ? `${what}: ${this.api.LMSGetErrorString(code) || "error"} ${code}` : `${what} failed`);
  }
}
