// Finds the browsers that the tests and benchmarks drive, on PATH or among a Mac's applications.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

const BROWSERS = {
  chromium: {
    commands: ["chromium", "chromium-browser", "google-chrome"],
    applications: [
      "Chromium.app/Contents/MacOS/Chromium",
      "Google Chrome.app/Contents/MacOS/Google Chrome",
    ],
  },
  firefox: {
    commands: ["firefox-esr", "firefox"],
    applications: ["Firefox.app/Contents/MacOS/firefox"],
  },
  webkit: { commands: ["WebKitWebDriver"], applications: [] },
};

function placesOf(names, folders) {
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}

/** The program of `chromium`, `firefox` or `webkit`. Throws if it is not installed. */
export function findBrowser(browser) {
  const { commands, applications } = BROWSERS[browser];
  const places = [
    ...placesOf(commands, process.env.PATH.split(delimiter)),
    ...placesOf(applications, [
      "/Applications",
      join(homedir(), "Applications"),
    ]),
  ];
  const found = places.find(existsSync);
  if (!found) {
    throw new Error(`${commands[0]} is not installed; run: scripts/setup test`);
  }
  return found;
}
