// Bundles the editor into one script, under the licences of what it holds.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const folder = fileURLToPath(new URL(".", import.meta.url));

/** The script's text. */
export function bundle() {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: folder,
    entryPoints: ["main.js"],
    bundle: true,
    minify: true,
    target: "es2022",
    metafile: true,
    write: false,
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  const licences = new Set(
    packages.map((name) => readFileSync(join(folder, name, "LICENSE"), "utf8")),
  );
  return `/*! CodeMirror and its parts:\n\n${[...licences].join("\n")}*/\n${outputFiles[0].text}`;
}
