// Tells a built site, Make's or Trunk's, how large its wasm is, for the progress bar of static/boot.js.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Adds `data-wasm-bytes` beside `data-wasm` in the index.html of `folder`. */
export function addWasmSize(folder) {
  const index = join(folder, "index.html");
  const page = readFileSync(index, "utf8").replace(
    / data-wasm="(.*?)"/,
    (named, name) =>
      `${named} data-wasm-bytes="${statSync(join(folder, name)).size}"`,
  );
  writeFileSync(index, page);
}
