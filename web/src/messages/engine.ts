// The messages between the page and a Worker that runs wasm/internal/service: the generated payloads, and their envelopes.

export type * from "./generated";

export type Params = Record<string, string>;

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Question {
  id: number;
  method: string;
  json: string;
  bytes: Bytes | undefined;
  script: string;
}

export type Reply =
  { kind: "answer" | "news" | "refusal"; id: number; json: string; bytes: Bytes } | { kind: "awake" } | { kind: "crash"; reason: string };
