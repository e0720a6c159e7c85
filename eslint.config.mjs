import js from "@eslint/js";
import globals from "globals";

const page = {
  ...globals.browser,
  cicadaHost: "readonly",
  wasm_bindgen: "readonly",
};

export default [
  { ignores: ["dist/", "target/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["**/*.js"], languageOptions: { globals: page } },
  { files: ["static/*.js"], languageOptions: { sourceType: "script" } },
  // Node programs hand functions to the browser, so they see both sets of names.
  {
    files: ["**/*.mjs"],
    languageOptions: { globals: { ...globals.node, ...page } },
  },
  {
    files: ["bench/*.mjs"],
    languageOptions: { globals: { bench: "readonly" } },
  },
];
