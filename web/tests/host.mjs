// A static web server for tests, benchmarks and screenshots.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const dist = process.env.DIST ?? join(root, "dist");

const types = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css" };

/**
 * Starts a server on a free loopback port. It is as basic as a course's server may be: no compression, no CORS, and
 * text/plain for unknown types. folders maps URL prefixes to folders, and headersFor gives a path's extra headers.
 */
export async function startHost(folders, headersFor = () => ({})) {
  const pages = new Map();
  const sent = [];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://host").pathname.replace(/\/$/, "/index.html");
    const prefix = Object.keys(folders).find((candidate) => path.startsWith(candidate));
    const body = pages.get(path) ?? (prefix && (await readFile(join(folders[prefix], path.slice(prefix.length))).catch(() => undefined)));
    sent.push({ path, bytes: body?.length ?? 0 });
    response.writeHead(body ? 200 : 404, { "Content-Type": types[extname(path)] ?? "text/plain", ...headersFor(path) }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    /** The path and size of every response so far. */
    sent,
    /** Serves html at a path, and returns its address. */
    publish(path, html) {
      pages.set(path, html);
      return origin + path;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
