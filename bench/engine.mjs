// The rows about the engine.
import { timeInWasm } from "./browser.mjs";
import {
  count,
  countingGrid,
  figure,
  megabytes,
  ms,
  native,
  percent,
  PROBLEMS,
  randomGraph,
  remembered,
  times,
} from "./common.mjs";

const NODES = 100_000;
const PREFIX = 1_000;
const converge = remembered((algorithm) =>
  native("converge", randomGraph(algorithm, NODES), [PREFIX]),
);

export function* stepper() {
  for (const [algorithm, title] of Object.entries(PROBLEMS)) {
    const { rounds, engine, prefix } = converge(algorithm);
    const ratio = ((prefix / PREFIX) * rounds) / engine;
    yield {
      work: `${title} to legitimacy, ${count(NODES)} nodes`,
      beside: `the stepper, from its first ${count(PREFIX)} of ${count(rounds)} rounds`,
      target: "at least 1,000×",
      measured: `${times(ratio)} (${ms(engine)})`,
      met: ratio >= 1000,
    };
  }
}

export function* awake() {
  const n = 10_000;
  const rounds = 4_000;
  const scenario = {
    version: 1,
    algorithm: "elaborate",
    base: "bfs-tree",
    recipe: { generator: "grid", n },
  };
  const { engine, stepper, awake } = native("rounds", scenario, [rounds]);
  yield {
    work: `The elaborate BFS tree, ${count(n)} nodes, ${percent(awake)} awake for ${count(rounds)} rounds`,
    beside: "the stepper",
    target: "at least as fast",
    measured: `${times(stepper / engine)} (${ms(engine)} and ${ms(stepper)})`,
    met: engine <= stepper && awake > 0.99,
  };
}

export async function* wasm() {
  for (const [algorithm, title] of Object.entries(PROBLEMS)) {
    const { rounds, engine } = converge(algorithm);
    const seconds = await timeInWasm(randomGraph(algorithm, NODES), rounds);
    yield {
      work: `${title}, the same run in the page's wasm`,
      beside: "the native engine",
      target: "within 2×",
      measured: `${times(seconds / engine)} (${ms(seconds)} and ${ms(engine)})`,
      met: seconds <= 2 * engine,
    };
  }
}

/** The fastest of some tries at all the stages for `n` nodes: each stage's `seconds`, their `total`, and the `peak` memory. */
function fastestStages(n, tries) {
  const scenario = {
    ...randomGraph("coloring", n),
    recipe: { generator: "unit-disk", n, degree: 8 },
  };
  const file = native("edges", scenario);
  let fastest = { total: Infinity };
  for (let attempt = 0; attempt < tries; attempt++) {
    const { seconds, peak } = native("stages", scenario, [], file);
    const total = Object.values(seconds).reduce((sum, part) => sum + part);
    if (total < fastest.total) fastest = { n, seconds, total, peak };
  }
  return fastest;
}

export function* scale() {
  const sizes = [
    fastestStages(10_000, 3),
    fastestStages(100_000, 2),
    fastestStages(1_000_000, 1),
  ];
  for (let index = 1; index < sizes.length; index++) {
    const small = sizes[index - 1];
    const large = sizes[index];
    const time = large.total / small.total;
    const memory = large.peak / small.peak;
    const parts = Object.keys(large.seconds).map(
      (stage) =>
        `${stage} ${times(large.seconds[stage] / small.seconds[stage])}`,
    );
    yield {
      work: `Reading, link, coloring and layout of ${count(large.n)} nodes`,
      beside: `${count(small.n)} nodes`,
      target: "at most 15× the time, 12× the memory",
      measured: `time ${times(time)} (${figure(large.total)} s; ${parts.join(", ")}); memory ${large.peak ? times(memory) : "unknown"}`,
      met: time <= 15 && memory <= 12,
    };
  }
}

export function* million() {
  const { peak } = native("memory", randomGraph("coloring", 1_000_000));
  const row = {
    work: "Coloring 1,000,000 nodes to legitimacy",
    target: "under 500 MB",
  };
  if (peak) {
    yield { ...row, measured: megabytes(peak), met: peak < 500e6 };
  } else {
    yield { ...row, measured: "only Linux tells the peak" };
  }
}

export function* jump() {
  const n = 10_000;
  const rounds = 100_000;
  const jumps = 12;
  const { jump, rerun, history, cap } = native("jump", countingGrid(n), [
    rounds,
    jumps,
  ]);
  yield {
    work: `Jumping back within ${count(rounds)} rounds of ${count(n)} nodes`,
    beside: "running there from round 0",
    target: `at least 10×, history under ${cap / 2 ** 20} MiB`,
    measured: `${times(rerun / jump)}, ${figure(history / 2 ** 20)} MiB`,
    met: rerun >= 10 * jump && history <= cap,
  };
}
