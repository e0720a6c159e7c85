// Measures, and prints each figure beside its baseline and its target: node bench/run.mjs [--minutes N] [ROWS...]
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { browserVersion, closeBrowser } from "./browser.mjs";
import { budget } from "./budget.mjs";
import { awake, jump, million, scale, stepper, wasm } from "./engine.mjs";
import {
  idle,
  internet,
  memory,
  pan,
  play,
  playTyped,
  sizes,
  webgl,
} from "./page.mjs";
import { degrees, proving } from "./every-size.mjs";
import { grading } from "./grading.mjs";
import { map } from "./map.mjs";
import { chance, herman19 } from "./chance.mjs";
import { claims, cores, shapes } from "./checks.mjs";
import { check, clocks, deep, ring, spin } from "./proofs.mjs";
import { cells, central, twins, weights } from "./typed.mjs";

const ROWS = {
  play,
  pan,
  map,
  sizes,
  typed: playTyped,
  webgl,
  stepper,
  awake,
  wasm,
  scale,
  million,
  jump,
  idle,
  memory,
  internet,
  twins,
  central,
  weights,
  cells,
  budget,
  ring,
  deep,
  spin,
  clocks,
  check,
  shapes,
  claims,
  cores,
  degrees,
  proving,
  grading,
  chance,
  herman19,
};

function refuse(problem) {
  console.error(
    `${problem}\nUsage: node bench/run.mjs [--minutes N] [${Object.keys(ROWS).join("|")}]...`,
  );
  process.exit(2);
}

function parseCommandLine() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: { minutes: { type: "string", default: "1" } },
    });
  } catch (error) {
    return refuse(error.message);
  }
}

const { positionals, values } = parseCommandLine();
const minutes = Number(values.minutes);
if (!(minutes > 0 && minutes <= 600))
  refuse(`--minutes: ${values.minutes} is not a number above 0 and up to 600`);
for (const name of positionals)
  if (!Object.hasOwn(ROWS, name)) refuse(`There are no rows called ${name}`);

function printCells(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

function verdict(met) {
  if (met === undefined) return "skipped";
  return met ? "met" : "**missed**";
}

async function describeMachine() {
  const cores = cpus();
  const gibibytes = Math.round(totalmem() / 2 ** 30);
  const machine = `${cores.length} cores of ${cores[0].model.trim()}, ${gibibytes} GiB, ${process.platform}`;
  const version = await browserVersion();
  return version ? `${machine}, with headless Chromium ${version}` : machine;
}

const names = positionals.length > 0 ? positionals : Object.keys(ROWS);
printCells("Work", "Beside", "Target", "Measured", "Result");
console.log("|---|---|---|---|---|");
try {
  for (const name of names) {
    for await (const row of ROWS[name]({ minutes })) {
      const { work, beside = "", target, measured, met } = row;
      printCells(work, beside, target, measured, verdict(met));
    }
  }
  console.log(`\nMeasured on ${await describeMachine()}.`);
} finally {
  await closeBrowser();
}
