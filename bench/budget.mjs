// The row about the work budget: a unit should take about as long, whatever it is spent on.
import { countingGrid, native, ns, RANDOM, times, typed } from "./common.mjs";

const UNITS = 200_000_000;

const onRing = (n, rules) => ({
  version: 2,
  algorithm: "classic",
  start: RANDOM,
  recipe: { generator: "ring", n },
  ...rules,
});

const program = (n, ...lines) =>
  onRing(n, { base: "program", program: lines.join("\n") });

const counting = (n, guard) =>
  program(n, "var x: 0..10^9", `rule Up: ${guard} -> x := (x + 1) mod 10^9`);

const BUSY = "sum(i mod 7 for i in 1..100000) >= 0";

const WORK = {
  "a built-in run": ["run", countingGrid(10_000)],
  "the same from its text": ["run", typed(countingGrid(10_000))],
  "a program of long loops": ["run", counting(8, BUSY)],
  "a program of primes": [
    "run",
    counting(8, "sum(p(1 + (i mod n)) for i in 1..1000) > 0"),
  ],
  "a synchronous program": [
    "run",
    onRing(100_000, { base: "cole-vishkin", daemon: { kind: "central" } }),
  ],
  "a search": ["search", onRing(8, { algorithm: "mis" })],
  "verifying under a daemon": ["verify", onRing(8, { base: "dijkstra-ring" })],
  "verifying with clocks": ["verify", onRing(4, { algorithm: "mis" })],
  "verifying long loops": [
    "verify",
    program(3, "var x: 0..99", `rule Down: ${BUSY} and x > 0 -> x := x - 1`),
  ],
  "checking every network": ["check", onRing(3, { base: "turau-mis" })],
  "checking slow constants": [
    "check",
    program(
      3,
      "param K = sum(i mod 7 for i in 1..1000000)",
      "var b: bool",
      "rule Clear: b := false",
    ),
  ],
};

export function* budget() {
  let first;
  for (const [title, [job, scenario]] of Object.entries(WORK)) {
    const { seconds, units } = native(`spend-on-${job}`, scenario, [UNITS]);
    const each = seconds / units;
    first ??= each;
    yield {
      work: `A unit of work in ${title}`,
      beside: `a built-in run, ${ns(first)}`,
      target: "within 3× either way",
      measured: `${times(each / first)} (${ns(each)})`,
      met: each <= 3 * first && first <= 3 * each,
    };
  }
}
