// The rows about checks of every small network: their shapes, their claims, and the cores that they use.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { choose, control, openCicada, press } from "./browser.mjs";
import { cicada, count, figure, root, timed, times } from "./common.mjs";
import { timeCheck } from "./proofs.mjs";

const TRIES = 3;

const text = (file) =>
  readFileSync(join(root, "src", `${file}.cicada`), "utf8");

function scenarioOf(program) {
  const sleeps = program.includes("on wake");
  const runner = sleeps
    ? { algorithm: "program" }
    : { algorithm: "classic", base: "program" };
  return {
    version: 3,
    ...runner,
    program,
    recipe: { generator: "ring", n: 3 },
  };
}

/** The best of a few checks that hold. */
function checked(program, upTo, ...options) {
  const command = [
    "verify",
    "-",
    "--json",
    "--up-to",
    String(upTo),
    ...options,
  ];
  const attempt = () =>
    timed(() =>
      JSON.parse(cicada(command, JSON.stringify(scenarioOf(program)))),
    );
  const tries = Array.from({ length: TRIES }, attempt);
  const { result } = tries[0];
  if (!result.holds) throw new Error(result.summary);
  return { ...result, seconds: Math.min(...tries.map((it) => it.seconds)) };
}

export function* shapes() {
  const blind = text("texts/naive-mis");
  const all = checked(blind, 8, "--no-claims", "--threads", "1");
  // Reading an id changes no move, but makes each network count by itself.
  const each = checked(
    `${blind}lemma Named: always id > 0`,
    6,
    "--no-claims",
    "--threads",
    "1",
  );
  const scaled = (each.seconds * all.starts) / each.starts;
  yield {
    work: `The naive independent set on all ${count(all.networks)} networks of up to 8 nodes, on one core`,
    beside: `each network by itself, scaled up from 6 nodes by the starts: ${figure(scaled / 3600)} hours`,
    target: "what 12,113 shapes cost",
    measured: `${times(scaled / all.seconds)} (${figure(all.seconds)} s)`,
    met: all.seconds <= (2 * scaled * 12_113) / all.networks,
  };
  const rings = checked(
    `assume ring\n${blind}`,
    8,
    "--no-claims",
    "--threads",
    "1",
  );
  yield {
    work: "The same with “assume ring”",
    beside: "all networks",
    target: "under 1%",
    measured: `${figure((100 * rings.seconds) / all.seconds)}%`,
    met: rings.seconds <= all.seconds / 100,
  };
}

export function* claims() {
  for (const [title, file, upTo] of [
    ["Hsu and Huang's matching", "texts/hsu-huang", 5],
    ["the naive independent set", "texts/naive-mis", 7],
    ["Dijkstra's ring", "texts/dijkstra-ring", 6],
    ["unison under any daemon", "texts/async-unison", 5],
    ["the paper's independent set", "texts/mis", 3],
  ]) {
    const program = text(file).replaceAll(/^.*\beventually\b.*$/gm, "");
    const [all, none] = [
      checked(program, upTo),
      checked(program, upTo, "--no-claims"),
    ];
    if (Object.values(all.claims).some((it) => !it.holds))
      throw new Error(`a claim of ${title} was not decided`);
    yield {
      work: `The claims of ${title} but for “eventually”, on up to ${upTo} nodes`,
      beside: `no claims, ${figure(none.seconds)} s`,
      target: "at most 2×",
      measured: times(all.seconds / none.seconds),
      met: all.seconds <= 2 * none.seconds,
    };
  }
}

export async function* cores() {
  const program = text("texts/manne-matching");
  const available = availableParallelism();
  const [one, all] = [
    checked(program, 5, "--threads", "1"),
    checked(program, 5),
  ];
  const work = `Manne's matching on up to 5 nodes, on ${available} cores`;
  yield {
    work,
    beside: `one core, ${figure(one.seconds)} s`,
    target: `at least ${times(0.7 * available)}`,
    measured: times(one.seconds / all.seconds),
    met: one.seconds >= 0.7 * available * all.seconds,
  };
  const page = await openCicada(scenarioOf(program));
  await press(page, "Write");
  await press(page, "Check");
  await choose(page, "Networks to check", "Up to 5 nodes");
  await control(page, "combobox", "Networks to check").waitFor({ timeout: 0 });
  const seconds = await control(page, "button", "Check").evaluate(timeCheck);
  await page.close();
  yield {
    work: `${work}, in the page`,
    beside: `the command, ${figure(all.seconds)} s`,
    target: "within 2×",
    measured: times(seconds / all.seconds),
    met: seconds <= 2 * all.seconds,
  };
}
