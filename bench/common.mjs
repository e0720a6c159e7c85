// What the measurements share: scenarios, the native programs, and the wording of figures.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
const CICADA = process.env.CICADA_BIN ?? join(root, "target/release/cicada");
const NATIVE = join(dirname(CICADA), "examples/bench");

export function output(program, args, options) {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    ...options,
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
  if (status !== 0)
    throw new Error(`${program} ${args[0]}: ${stderr || error}`);
  return stdout;
}

/** One measurement of src/bench. */
export function native(name, scenario, numbers = [], input = "") {
  const args = [name, JSON.stringify(scenario), ...numbers.map(String)];
  return JSON.parse(output(NATIVE, args, { input }));
}

export const cicada = (args, input) => output(CICADA, args, { input });

export const linkTo = (scenario) =>
  cicada(["link", "-"], JSON.stringify(scenario)).trim();

export function timed(work) {
  const start = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

/** The same scenario with its algorithm, or its base, as a program. The file is named from src/. */
export function fromText(scenario, file) {
  return {
    ...scenario,
    version: 3,
    [scenario.base ? "base" : "algorithm"]: "program",
    program: readFileSync(join(root, "src", file), "utf8"),
  };
}

/** The same scenario with the text of its built-in algorithm or base. */
export const typed = (scenario) =>
  fromText(scenario, `texts/${scenario.base ?? scenario.algorithm}.cicada`);

export const RANDOM = { kind: "random", seed: 1 };
export const PROBLEMS = {
  coloring: "Coloring",
  mis: "MIS",
  matching: "Matching",
};

/** A random graph of mean degree 8. Neighbors lie far apart in memory, which is the hard case. */
export const randomGraph = (algorithm, n) => ({
  version: 1,
  algorithm,
  start: RANDOM,
  recipe: { generator: "gnp", n, p: 8 / n },
});

/** A grid that counts for hours, with a hundredth of its nodes awake in each round. */
export const countingGrid = (n) => ({
  version: 1,
  algorithm: "simple",
  base: "counter",
  params: { SP: 100 },
  start: RANDOM,
  recipe: { generator: "grid", n, columns: Math.ceil(Math.sqrt(n)) },
});

/** Three significant digits. */
export const figure = (value) =>
  value.toLocaleString("en", { maximumSignificantDigits: 3 });
export const count = (value) => value.toLocaleString("en");
export const times = (ratio) => `${figure(ratio)}×`;
export const percent = (share) => `${figure(100 * share)}%`;
export const ms = (seconds) => `${figure(1000 * seconds)} ms`;
export const ns = (seconds) => `${figure(1e9 * seconds)} ns`;
export const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;

/** Computes each answer once, for rows that share a measurement. */
export function remembered(compute) {
  const answers = new Map();
  return (key) => {
    if (!answers.has(key)) answers.set(key, compute(key));
    return answers.get(key);
  };
}
