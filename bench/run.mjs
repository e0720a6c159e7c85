// Measures, and prints the table of docs/performance.md: node bench/run.mjs [--minutes N] [ROWS...]
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { browserVersion, closeBrowser } from "./browser.mjs";
import {
  awake,
  jump,
  million,
  replay,
  scale,
  stepper,
  wasm,
} from "./engine.mjs";
import { idle, internet, memory, pan, play, sizes, webgl } from "./page.mjs";

const ROWS = {
  play,
  pan,
  sizes,
  webgl,
  stepper,
  replay,
  awake,
  wasm,
  scale,
  million,
  jump,
  idle,
  memory,
  internet,
};

function refuse(problem) {
  console.error(
    `${problem}\nUsage: node bench/run.mjs [--minutes N] [${Object.keys(ROWS).join("|")}]...`,
  );
  process.exit(2);
}

function request() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: { minutes: { type: "string", default: "1" } },
    });
  } catch (error) {
    return refuse(error.message);
  }
}

const { positionals, values } = request();
const minutes = Number(values.minutes);
if (!(minutes > 0 && minutes <= 600))
  refuse(`--minutes: ${values.minutes} is not a number above 0 and up to 600`);
for (const name of positionals)
  if (!Object.hasOwn(ROWS, name)) refuse(`There are no rows called ${name}`);

const print = (...cells) => console.log(`| ${cells.join(" | ")} |`);
print("Work", "Beside", "Target", "Measured", "Result");
console.log("|---|---|---|---|---|");
try {
  for (const name of positionals.length ? positionals : Object.keys(ROWS)) {
    for await (const { work, beside = "", target, measured, met } of ROWS[name](
      { minutes },
    )) {
      print(
        work,
        beside,
        target,
        measured,
        met === undefined ? "skipped" : met ? "met" : "**missed**",
      );
    }
  }
  const version = await browserVersion();
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}`;
  console.log(
    `\nMeasured on ${machine}${version ? `, with headless Chromium ${version}` : ""}.`,
  );
} finally {
  await closeBrowser();
}
