type Bytes = Uint8Array<ArrayBuffer>;

/** Some hosts send a .gz file as an encoding, and the browser has then unpacked it. */
export const isGzipped = (bytes: Bytes): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function unpacked(bytes: Bytes, type = "text/plain"): Response {
  const body = isGzipped(bytes) ? new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip")) : bytes;
  return new Response(body, { headers: { "Content-Type": type } });
}

/** Streams a program into the compiler, so that its megabytes never wait for the garbage collector. */
export const compile = (bytes: Bytes): Promise<WebAssembly.Module> => WebAssembly.compileStreaming(unpacked(bytes, "application/wasm"));
