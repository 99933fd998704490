// The page's conversation with wasm/internal/service: what is asked and answered, and the envelopes around it.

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
