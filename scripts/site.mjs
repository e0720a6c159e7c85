// Writes dist/ from index.html and wasm-bindgen's output: node scripts/site.mjs BINDGEN_FOLDER [--minify]
// It follows the same data-trunk tags as Trunk, which takes far longer to install than to replace.
import { createHash } from "node:crypto";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join, parse } from "node:path";
import { gzipSync } from "node:zlib";
import { minify } from "../shrink/minify.mjs";
import { addEditor } from "./editor.mjs";
import { attribute, writeOfflinePage } from "./offline.mjs";
import { addWasmSize } from "./wasm-size.mjs";

const DIST = "dist";
const TRUNK_TAG =
  /<link data-trunk [^>]*>|<script data-trunk [^>]*><\/script>/g;
const STYLE_TAGS = /(<link data-trunk rel="css" [^>]*>\s*)+/;
const [bindgenFolder, option] = process.argv.slice(2);

/** Writes a file into the site, and returns its name there. The hash in it keeps a stale cache from mixing two versions. */
function publish(path, source = readFileSync(path)) {
  const { name, ext } = parse(path);
  const isMinified = option === "--minify" && [".js", ".css"].includes(ext);
  const content = isMinified ? minify(String(source), ext.slice(1)) : source;
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 12);
  const published = `${name}-${hash}${ext}`;
  writeFileSync(join(DIST, published), content);
  return published;
}

/** Publishes the style sheets as one, and returns the tag that loads it. */
function joinStyles(tags) {
  const read = (tag) => readFileSync(attribute(tag, "href"), "utf8");
  const styles = tags.match(TRUNK_TAG).map(read).join("\n");
  return `<link rel="stylesheet" href="${publish("cicada.css", styles)}">\n  `;
}

/** Publishes what a data-trunk tag names, and returns the tag that loads it. */
function expand(tag) {
  if (tag.startsWith("<script")) {
    return `<script src="${publish(attribute(tag, "src"))}" defer></script>`;
  }
  switch (attribute(tag, "rel")) {
    case "icon":
      return `<link rel="icon" href="${publish(attribute(tag, "href"))}">`;
    case "rust": {
      const glue = publish(join(bindgenFolder, "cicada.js"));
      const wasm = publish(join(bindgenFolder, "cicada_bg.wasm"));
      return `<script id="cicada-glue" src="${glue}" data-wasm="${wasm}" defer></script>`;
    }
    default:
      throw new Error(
        `index.html: ${tag} is no icon, rust or script, nor a css beside the others`,
      );
  }
}

function gzippedSize(folder) {
  let bytes = 0;
  for (const name of readdirSync(folder)) {
    bytes += gzipSync(readFileSync(join(folder, name))).length;
  }
  return bytes;
}

const kilobytes = (bytes) => `${Math.ceil(bytes / 1000)} KB`;

rmSync(DIST, { recursive: true, force: true });
mkdirSync(DIST);
const page = readFileSync("index.html", "utf8")
  .replace(STYLE_TAGS, joinStyles)
  .replace(TRUNK_TAG, expand);
writeFileSync(join(DIST, "index.html"), page);
addWasmSize(DIST);
const firstScreen = gzippedSize(DIST);
await addEditor(DIST);
const offline = writeOfflinePage(DIST);
console.log(
  `${DIST}/: the first screen is ${kilobytes(firstScreen)} gzipped, the offline file ${kilobytes(offline)}`,
);
