// The rows about algorithms that are run from their text.
import { timeInWasm } from "./browser.mjs";
import {
  count,
  megabytes,
  ms,
  native,
  ns,
  RANDOM,
  times,
  typed,
} from "./common.mjs";

const NODES = 100_000;

const onGrid = (n, rules) => ({
  version: 2,
  ...rules,
  start: RANDOM,
  recipe: { generator: "grid", n, columns: Math.ceil(Math.sqrt(n)) },
});

// A tree takes about as many rounds as its grid is wide, so its grids are smaller.
const TWINS = {
  MIS: onGrid(NODES, { algorithm: "mis" }),
  Matching: onGrid(NODES, { algorithm: "matching" }),
  "The BFS tree under the distributed daemon": onGrid(10_000, {
    algorithm: "classic",
    base: "bfs-tree",
  }),
  "The BFS tree under the simple transformer": onGrid(10_000, {
    algorithm: "simple",
    base: "bfs-tree",
  }),
  "The BFS tree under the elaborate transformer": onGrid(2_500, {
    algorithm: "elaborate",
    base: "bfs-tree",
  }),
};

export async function* twins() {
  for (const [title, scenario] of Object.entries(TWINS)) {
    const builtIn = native("converge", scenario, [0]);
    const { rounds, wakeups, engine } = native(
      "converge",
      typed(scenario),
      [0],
    );
    if (rounds !== builtIn.rounds || wakeups !== builtIn.wakeups)
      throw new Error(`${title} runs otherwise from its text`);
    yield {
      work: `${title}, from its text, on a grid of ${count(scenario.recipe.n)}`,
      beside: `its built-in twin, ${ms(builtIn.engine)}`,
      target: "within 4×",
      measured: `${times(engine / builtIn.engine)} (${ms(engine)}, ${ns(engine / wakeups)} a wake-up)`,
      met: engine <= 4 * builtIn.engine,
    };
    const inWasm = await timeInWasm(typed(scenario), rounds);
    yield {
      work: "The same in the page's wasm",
      beside: "the native engine",
      target: "within 2×",
      measured: `${times(inWasm / engine)} (${ms(inWasm)})`,
      met: inWasm <= 2 * engine,
    };
  }
}

export function* central() {
  const steps = 2_000_000;
  const counting = {
    algorithm: "classic",
    base: "counter",
    daemon: { kind: "central" },
  };
  for (const [title, form] of [
    ["built in", (scenario) => scenario],
    ["from its text", typed],
  ]) {
    const [small, large] = [10_000, 1_000_000].map(
      (n) =>
        native("steps", form(onGrid(n, counting)), [steps]).seconds / steps,
    );
    yield {
      work: `A step of the central daemon on 1,000,000 nodes, ${title}`,
      beside: `10,000 nodes, ${ns(small)}`,
      target: "within 3×",
      measured: `${times(large / small)} (${ns(large)})`,
      met: large <= 3 * small,
    };
  }
}

export function* weights() {
  const network = {
    version: 3,
    algorithm: "classic",
    start: RANDOM,
    recipe: { generator: "random-regular", n: NODES, degree: 4 },
  };
  const [weighted, plain] = [
    {
      ...network,
      base: "shortest-paths",
      randomInputs: { weight: { seed: 1 } },
    },
    typed({ ...network, base: "bfs-tree" }),
  ].map((scenario) => {
    const { wakeups, engine } = native("converge", scenario, [0]);
    return engine / wakeups;
  });
  yield {
    work: `A move of shortest paths on ${count(NODES)} nodes`,
    beside: `one of the BFS tree from its text, ${ns(plain)}`,
    target: "within 2×",
    measured: `${times(weighted / plain)} (${ns(weighted)})`,
    met: weighted <= 2 * plain,
  };
}

export function* cells() {
  const n = 25_000;
  const [star, path] = ["star", "path"].map(
    (generator) =>
      native("memory", {
        version: 3,
        algorithm: "classic",
        base: "program",
        program:
          "var heard[N]: 0..M\nrule Hear:\n  for v in N: heard[v] := v.id",
        start: RANDOM,
        recipe: { generator, n },
      }).peak,
  );
  const row = {
    work: `The memory of a variable for each neighbor, on a star of ${count(n)}`,
    target: "within 2×",
  };
  if (!star) return yield { ...row, measured: "only Linux tells the peak" };
  yield {
    ...row,
    beside: `a path with as many edges, ${megabytes(path)}`,
    measured: `${times(star / path)} (${megabytes(star)})`,
    met: star <= 2 * path,
  };
}
