// The rows about exhaustive checks.
import { choose, control, openCicada, press } from "./browser.mjs";
import {
  cicada,
  count,
  figure,
  fromText,
  megabytes,
  ms,
  native,
  ns,
  remembered,
  timed,
  times,
} from "./common.mjs";
import { spinRing } from "./spin.mjs";

const TRIES = 5;

/** A verification in which every start converges. */
export function proof(scenario) {
  const result = native("verify", scenario);
  if (result.converged !== result.starts)
    throw new Error(`only ${result.converged} starts converge`);
  return { ...result, each: result.seconds / result.starts };
}

/** For work so short that one try would mostly measure the machine's noise. */
export const fastest = (measure) =>
  Array.from({ length: TRIES }, measure).reduce((best, it) =>
    it.seconds < best.seconds ? it : best,
  );

export const cost = ({ seconds, peak }) =>
  `${figure(seconds)} s, ${peak ? megabytes(peak) : "memory unknown"}`;

export const classic = (name, recipe) =>
  fromText(
    { algorithm: "classic", base: name, recipe },
    `texts/${name}.cicada`,
  );

const dijkstra = remembered((n) => {
  const prove = () =>
    proof({
      ...classic("dijkstra-ring", { generator: "ring", n }),
      daemon: { kind: "central" },
    });
  const result = n <= 8 ? fastest(prove) : prove();
  if (result.steps !== (3 * n * (n - 1)) / 2 - n - 1)
    throw new Error(`the ring of ${n} takes ${result.steps} steps`);
  return result;
});

const everySchedule = (n) =>
  `Every start and schedule of Dijkstra's ring of ${n}, from its text: ${count(dijkstra(n).starts)} configurations`;

export function* ring() {
  const ours = dijkstra(8);
  const larger = dijkstra(9);
  yield {
    work: everySchedule(9),
    beside: `the ring of 8, ${ns(ours.each)} a configuration (${cost(ours)})`,
    target: "at most 2× for each, under 500 MB",
    measured: `${times(larger.each / ours.each)} (${cost(larger)})`,
    met: larger.each <= 2 * ours.each && larger.peak < 500e6,
  };
}

export function* deep() {
  const steps = 10_000_000;
  const result = proof({
    version: 2,
    algorithm: "classic",
    base: "program",
    program: `var x: 0..${steps}\nrule Up: x < ${steps} -> x := x + 1`,
    daemon: { kind: "central" },
    recipe: { generator: "path", n: 1 },
  });
  if (result.steps !== steps)
    throw new Error(`counting takes ${result.steps} steps`);
  yield {
    work: `A search whose path is ${count(steps)} steps long`,
    target: "within the checker's limit of 1 GiB",
    measured: cost(result),
    met: result.peak < 2 ** 30,
  };
}

export function* spin() {
  const ours = dijkstra(8);
  const { seconds, states, bytes } = spinRing();
  if (!(states >= ours.starts))
    throw new Error(`SPIN saw only ${states} states`);
  yield {
    work: everySchedule(8),
    beside: `SPIN, ${cost({ seconds, peak: bytes })}`,
    target: "at least 20×",
    measured: `${times(seconds / ours.seconds)} (${cost(ours)})`,
    met: seconds >= 20 * ours.seconds,
  };
}

export function* clocks() {
  const on = (algorithm, generator, n) =>
    proof({ version: 1, algorithm, recipe: { generator, n } });
  const coloring = on("coloring", "path", 4);
  for (const [title, result] of [
    ["MIS on a ring of 4", on("mis", "ring", 4)],
    ["matching on a path of 3", on("matching", "path", 3)],
  ]) {
    yield {
      work: `Every start of ${title}: ${count(result.starts)}`,
      beside: `coloring on a path of 4, ${ns(coloring.each)} a start (${cost(coloring)})`,
      target: "it finishes, under 1 GB",
      measured: `${ns(result.each)} a start (${cost(result)})`,
      met: result.peak < 1e9,
    };
  }
}

/** Runs in the page. The seconds from a press on Check until its verdict stands. */
export function timeCheck(button) {
  const start = performance.now();
  return new Promise((resolve) => {
    let hasBegun = false;
    const watcher = new MutationObserver(() => {
      const verdict = document.querySelector('[aria-label="Verdict"]');
      const isBusy = verdict?.getAttribute("aria-busy") === "true";
      hasBegun ||= isBusy;
      if (!hasBegun || isBusy) return;
      watcher.disconnect();
      resolve((performance.now() - start) / 1000);
    });
    watcher.observe(document.body, {
      subtree: true,
      childList: true,
      attributes: true,
    });
    button.click();
  });
}

export async function* check() {
  const scenario = classic("manne-matching", { generator: "ring", n: 4 });
  const page = await openCicada(scenario);
  await press(page, "Write");
  await press(page, "Check");
  await choose(page, "Networks to check", "Up to 4 nodes");
  let command = Infinity;
  let inPage = Infinity;
  for (let attempt = 0; attempt < TRIES; attempt++) {
    await control(page, "combobox", "Networks to check").waitFor();
    const { result, seconds } = timed(() =>
      cicada(["verify", "-", "--up-to", "4"], JSON.stringify(scenario)),
    );
    command = Math.min(command, seconds);
    const button = control(page, "button", "Check");
    inPage = Math.min(inPage, await button.evaluate(timeCheck));
    const [headline] = result.split("\n");
    const verdict = await control(page, "status", "Verdict").innerText();
    if (!verdict.includes(headline))
      throw new Error(`the page says “${verdict}”, not “${headline}”`);
  }
  await page.close();
  yield {
    work: "Check in the page, of Manne's matching on every network of up to 4 nodes",
    beside: "the command",
    target: "within 2×",
    measured: `${times(inPage / command)} (${ms(inPage)} and ${ms(command)})`,
    met: inPage <= 2 * command,
  };
}
