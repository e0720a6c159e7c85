// Folds a built site, Make's or Trunk's, into the one file cicada-offline.html.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { EDITOR_TAG } from "./editor.mjs";

const LOADING_TAG = /<link [^>]*>|<script [^>]*><\/script>/g;

/** The value of a double-quoted attribute in an HTML tag, if it has one. */
export function attribute(tag, name) {
  return tag.match(new RegExp(` ${name}="(.*?)"`))?.[1];
}

function dataAddress(type, bytes) {
  return `data:${type};base64,${bytes.toString("base64")}`;
}

/** The hosted page's policy, changed to admit its inline scripts and styles by hash, and no address at all. */
function offlinePolicy(policy, hashes) {
  return policy
    .replace("script-src 'self'", `script-src ${hashes.script.join(" ")}`)
    .replace("style-src 'self'", `style-src ${hashes.style.join(" ")}`)
    .replaceAll(" 'self'", "");
}

/** Adds cicada-offline.html to the site in `folder`, and returns its size in bytes. */
export function writeOfflinePage(folder) {
  const read = (name) => readFileSync(join(folder, name));
  const hashes = { script: [], style: [] };

  /** A `script` or `style` element that holds the file. Notes its hash for the policy. */
  function inlineElement(element, name, attributes = "") {
    // Browsers hash what they parsed, and parsing turns every line ending into a line feed.
    const text = read(name).toString().replace(/\r\n?/g, "\n");
    if (new RegExp(`</${element}|<!--`, "i").test(text)) {
      throw new Error(`${name} would end its <${element}> early`);
    }
    const hash = createHash("sha256").update(text).digest("base64");
    hashes[element].push(`'sha256-${hash}'`);
    return `<${element}${attributes}>${text}</${element}>`;
  }

  /** Replaces a tag that loads a file by one that holds it. */
  function inline(tag) {
    const name = attribute(tag, "href") ?? attribute(tag, "src");
    if (attribute(tag, "id") === "cicada-glue") {
      const gzipped = gzipSync(read(attribute(tag, "data-wasm")));
      const wasm = dataAddress("application/gzip", gzipped);
      const bytes = attribute(tag, "data-wasm-bytes");
      return inlineElement(
        "script",
        name,
        ` id="cicada-glue" data-wasm="${wasm}" data-wasm-bytes="${bytes}"`,
      );
    }
    if (tag.startsWith("<script")) {
      // An inline script waits for the document only if it is a module.
      return inlineElement("script", name, ' type="module"');
    }
    switch (attribute(tag, "rel")) {
      case "stylesheet":
        return inlineElement("style", name);
      case "icon":
        return `<link rel="icon" href="${dataAddress("image/svg+xml", read(name))}">`;
      default:
        throw new Error(`the offline file cannot hold ${tag}`);
    }
  }

  const page = read("index.html")
    .toString()
    .replace(LOADING_TAG, inline)
    .replace(EDITOR_TAG, (tag) =>
      inlineElement("script", attribute(tag, "content"), ' type="module"'),
    )
    .replace(/default-src [^"]*/, (policy) => offlinePolicy(policy, hashes));
  writeFileSync(join(folder, "cicada-offline.html"), page);
  return Buffer.byteLength(page);
}
