// The rows about expected costs.
import { ns, remembered, times } from "./common.mjs";
import { classic, cost, fastest, proof } from "./proofs.mjs";
import { beauquierModel, hermanModel, storm } from "./storm.mjs";

const ring = (name, n) => proof(classic(name, { generator: "ring", n }));
const herman = remembered((n) =>
  n <= 15 ? fastest(() => ring("herman-ring", n)) : ring("herman-ring", n),
);

function beside(model, ours, factor) {
  const theirs = storm(model);
  // Storm's default has no guarantee of precision.
  if (!(Math.abs(theirs.expected / ours.expected - 1) < 1e-3))
    throw new Error(
      `Storm finds ${theirs.expected}, and Cicada ${ours.expected}`,
    );
  return {
    beside: `Storm, ${cost(theirs)}`,
    measured: `${times(theirs.seconds / ours.seconds)} (${cost(ours)})`,
    met: theirs.seconds >= factor * ours.seconds,
  };
}

export function* chance() {
  const small = herman(15);
  const row = beside(hermanModel(15), small, 10);
  yield {
    ...row,
    work: "The expected steps of Herman's ring of 15, from its text",
    target: "at least 10×, under 100 MB",
    met: row.met && small.peak < 100e6,
  };
  yield {
    work: "Those of Beauquier's ring of 9, against the worst central daemon",
    target: "at least 3×",
    ...beside(
      beauquierModel(9),
      fastest(() => ring("beauquier-ring", 9)),
      3,
    ),
  };
}

export function* herman19() {
  // A configuration with k tokens has 2^k successors, which makes 3^n + 1 in all.
  const each = (n) => herman(n).seconds / (3 ** n + 1);
  // With three tokens equally far apart, the steps are 4abc / n.
  if (Math.abs(herman(19).expected / ((4 * 6 * 6 * 7) / 19) - 1) > 1e-6)
    throw new Error(`the ring of 19 takes ${herman(19).expected} steps`);
  yield {
    work: "The expected steps of Herman's ring of 19",
    beside: `the ring of 15, ${ns(each(15))} a transition`,
    target: "at most 2× for each, under 200 MB",
    measured: `${times(each(19) / each(15))} (${cost(herman(19))})`,
    met: each(19) <= 2 * each(15) && herman(19).peak < 200e6,
  };
}
