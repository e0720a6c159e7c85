// For scripts/setup, succeeds if the tests will find a browser: node scripts/has-browser.mjs chromium|firefox|webkit
import { findBrowser } from "./browsers.mjs";

console.log(findBrowser(process.argv[2]));
