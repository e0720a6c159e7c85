// Adds the editor's script to a built site, Make's or Trunk's. The page fetches it when it is first needed.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const EDITOR_TAG = /<meta name="cicada-editor"[^>]*>/;

/** Writes the script into `folder`, and names it in that folder's index.html. */
export async function addEditor(folder) {
  execFileSync("scripts/setup", ["editor"], { stdio: "inherit" });
  const { bundle } = await import("../editor/bundle.mjs");
  const script = bundle();
  const hash = createHash("sha256").update(script).digest("hex").slice(0, 12);
  const name = `editor-${hash}.js`;
  writeFileSync(join(folder, name), script);

  const index = join(folder, "index.html");
  const tag = `<meta name="cicada-editor" content="${name}">`;
  writeFileSync(index, readFileSync(index, "utf8").replace(EDITOR_TAG, tag));
}
