// Minifies the page's own scripts and styles.
import { transformSync } from "esbuild";

/** The oldest browsers of docs/hosting.md. */
const target = ["chrome111", "firefox121", "safari16.4"];

/** The same text, shorter. `loader` is "js" or "css". */
export function minify(text, loader) {
  return transformSync(text, { loader, target, minify: true }).code;
}
