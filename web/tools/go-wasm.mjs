// Runs a Go test under Node as go_js_wasm_exec does, but with the SIMD kernel that the page's programs have.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import loadWabt from "wabt";

const source = readFileSync(new URL("../../internal/sim/knowledge/kernel.wat", import.meta.url), "utf8");
const kernel = new WebAssembly.Module((await loadWabt()).parseWat("kernel.wat", source).toBinary({}).buffer);

const instantiate = WebAssembly.instantiate;
WebAssembly.instantiate = async (...args) => {
  const result = await instantiate(...args);
  globalThis.gossiplabKernel = new WebAssembly.Instance(kernel, { go: { memory: result.instance.exports.mem } }).exports;
  return result;
};

const goRoot = execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();
createRequire(import.meta.url)(join(goRoot, "lib/wasm/wasm_exec_node.js"));
