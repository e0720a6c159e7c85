// What the measurements share: scenarios, the native programs, and the wording of figures.
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
const CICADA = process.env.CICADA_BIN ?? join(root, "target/release/cicada");
const NATIVE = join(dirname(CICADA), "examples/bench");

function output(program, args, input) {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    input,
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
  return JSON.parse(output(NATIVE, args, input));
}

export const linkTo = (scenario) =>
  output(CICADA, ["link", "-"], JSON.stringify(scenario)).trim();

const RANDOM = { kind: "random", seed: 1 };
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
export const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;

/** Computes each answer once, for rows that share a measurement. */
export function remembered(compute) {
  const answers = new Map();
  return (key) => {
    if (!answers.has(key)) answers.set(key, compute(key));
    return answers.get(key);
  };
}
