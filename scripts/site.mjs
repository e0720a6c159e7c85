// Writes dist/ from index.html and the compiled page: node scripts/site.mjs GLUE.js WHOLE.wasm [FIRST.wasm REST.wasm]
// It follows the same data-trunk tags as Trunk, which takes far longer to install than to replace.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { extname, parse } from "node:path";
import { gzipSync } from "node:zlib";

const [gluePath, wasmPath, firstPath = wasmPath, restPath] =
  process.argv.slice(2);
const template = readFileSync("index.html", "utf8");
const sha256 = (content, encoding) =>
  createHash("sha256").update(content).digest(encoding);
const dataAddress = (type, bytes) =>
  `data:${type};base64,${bytes.toString("base64")}`;

/** The template, with each data-trunk tag replaced by what `render` gives for its kind and file. */
function expand(render) {
  return template.replace(
    /<link data-trunk [^>]*>|<script data-trunk [^>]*><\/script>/g,
    (tag) => {
      const kind = tag.match(/ rel="(.*?)"/)?.[1] ?? "script";
      if (!render[kind])
        throw new Error(
          `index.html: ${tag} is none of ${Object.keys(render).join(", ")}`,
        );
      return render[kind](tag.match(/ (?:href|src)="(.*?)"/)?.[1]);
    },
  );
}

/** The site's files by name. Names carry a hash, so a stale cache cannot mix two versions. */
function hostedFiles() {
  const files = new Map();
  const add = (path, stem = parse(path).name) => {
    const content = readFileSync(path);
    const name = `${stem}-${sha256(content, "hex").slice(0, 12)}${extname(path)}`;
    files.set(name, content);
    return name;
  };
  const page = expand({
    icon: (path) => `<link rel="icon" href="${add(path)}">`,
    css: (path) => `<link rel="stylesheet" href="${add(path)}">`,
    script: (path) => `<script src="${add(path)}" defer></script>`,
    rust: () => {
      const rest = restPath ? ` data-rest="${add(restPath, "rest")}"` : "";
      return `<script id="cicada-glue" src="${add(gluePath)}" data-wasm="${add(firstPath, "cicada")}"${rest} defer></script>`;
    },
  });
  return files.set("index.html", page);
}

/** One file, whose policy admits its own scripts and styles by hash and no address at all. */
function offlinePage() {
  const hashes = { script: [], style: [] };
  const inline = (tag, path, attributes = "") => {
    // Browsers hash what they parsed, and parsing turns every line ending into a line feed.
    const text = readFileSync(path, "utf8").replace(/\r\n?/g, "\n");
    if (new RegExp(`</${tag}|<!--`, "i").test(text))
      throw new Error(`${path} would end its <${tag}> early`);
    hashes[tag].push(`'sha256-${sha256(text, "base64")}'`);
    return `<${tag}${attributes}>${text}</${tag}>`;
  };
  const wasm = dataAddress(
    "application/gzip",
    gzipSync(readFileSync(wasmPath)),
  );
  return expand({
    icon: (path) =>
      `<link rel="icon" href="${dataAddress("image/svg+xml", readFileSync(path))}">`,
    css: (path) => inline("style", path),
    // An inline script waits for the document only if it is a module.
    script: (path) => inline("script", path, ' type="module"'),
    rust: () =>
      inline("script", gluePath, ` id="cicada-glue" data-wasm="${wasm}"`),
  }).replace(/default-src [^"]*/, (policy) =>
    policy
      .replace(
        /(script|style)-src 'self'/g,
        (_, tag) => `${tag}-src ${hashes[tag].join(" ")}`,
      )
      .replaceAll(" 'self'", ""),
  );
}

const files = hostedFiles();
const firstScreen = [...files]
  .filter(([name]) => !name.startsWith("rest-"))
  .reduce((sum, [, content]) => sum + gzipSync(content).length, 0);
const offline = offlinePage();
files.set("cicada-offline.html", offline);

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const [name, content] of files) writeFileSync(`dist/${name}`, content);

const kilobytes = (bytes) => `${Math.ceil(bytes / 1000)} KB`;
console.log(
  `dist/: the first screen is ${kilobytes(firstScreen)} gzipped, the offline file ${kilobytes(offline.length)}`,
);
