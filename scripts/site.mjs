// Writes dist/ from index.html and wasm-bindgen's output: node scripts/site.mjs BINDGEN_FOLDER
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
import { addEditor } from "./editor.mjs";
import { attribute, writeOfflinePage } from "./offline.mjs";

const DIST = "dist";
const TRUNK_TAG =
  /<link data-trunk [^>]*>|<script data-trunk [^>]*><\/script>/g;
const [bindgenFolder] = process.argv.slice(2);

/** Copies a file into the site, and returns its name there. The hash in it keeps a stale cache from mixing two versions. */
function publish(path) {
  const content = readFileSync(path);
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 12);
  const { name, ext } = parse(path);
  const published = `${name}-${hash}${ext}`;
  writeFileSync(join(DIST, published), content);
  return published;
}

/** Publishes what a data-trunk tag names, and returns the tag that loads it. */
function expand(tag) {
  if (tag.startsWith("<script")) {
    return `<script src="${publish(attribute(tag, "src"))}" defer></script>`;
  }
  switch (attribute(tag, "rel")) {
    case "icon":
      return `<link rel="icon" href="${publish(attribute(tag, "href"))}">`;
    case "css":
      return `<link rel="stylesheet" href="${publish(attribute(tag, "href"))}">`;
    case "rust": {
      const glue = publish(join(bindgenFolder, "cicada.js"));
      const wasm = publish(join(bindgenFolder, "cicada_bg.wasm"));
      return `<script id="cicada-glue" src="${glue}" data-wasm="${wasm}" defer></script>`;
    }
    default:
      throw new Error(
        `index.html: ${tag} is none of icon, css, rust or script`,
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
const page = readFileSync("index.html", "utf8").replace(TRUNK_TAG, expand);
writeFileSync(join(DIST, "index.html"), page);
const firstScreen = gzippedSize(DIST);
await addEditor(DIST);
const offline = writeOfflinePage(DIST);
console.log(
  `${DIST}/: the first screen is ${kilobytes(firstScreen)} gzipped, the offline file ${kilobytes(offline)}`,
);
