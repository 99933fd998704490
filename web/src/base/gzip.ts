// Reading the gzipped files that the page downloads.

type Bytes = Uint8Array<ArrayBuffer>;

/** Some servers send a .gz file with Content-Encoding: gzip, in which case the browser has already decompressed it. */
export const isGzipped = (bytes: Bytes): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** Returns a Response that streams the bytes, decompressed if they are gzipped. */
export function unpacked(bytes: Bytes, type = "text/plain"): Response {
  const body = isGzipped(bytes) ? new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip")) : bytes;
  return new Response(body, { headers: { "Content-Type": type } });
}

/** Compiles a WebAssembly program as a stream, so that no decompressed copy of it is left for the garbage collector. */
export const compile = (bytes: Bytes): Promise<WebAssembly.Module> => WebAssembly.compileStreaming(unpacked(bytes, "application/wasm"));
