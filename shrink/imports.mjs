// Renames what the wasm imports from wasm-bindgen's script, in both: node shrink/imports.mjs WASM SCRIPT
// Each name ends in a hash, which gzip cannot shorten. The new one is a padded count, of the same length, so that
// nothing else in the wasm moves.
import { readFileSync, writeFileSync } from "node:fs";

const [wasmPath, scriptPath] = process.argv.slice(2);
const wasm = readFileSync(wasmPath);
let script = readFileSync(scriptPath, "utf8");

const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm));
let at = 0;
for (const [index, { name }] of imports.entries()) {
  const plain = String(index).padStart(name.length, "_");
  at = wasm.indexOf(name, at);
  wasm.write(plain, at);
  script = script.replaceAll(new RegExp(`\\b${name}\\b`, "g"), plain);
}
writeFileSync(wasmPath, wasm);
writeFileSync(scriptPath, script);
