// The rows about proofs for networks of every size.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { control, openCicada, press } from "./browser.mjs";
import { cicada, figure, ms, root, timed, times } from "./common.mjs";
import { fastest, timeCheck } from "./proofs.mjs";

const DEGREES = [3, 4, 5, 6];
const TRIES = 5;

const lines = readFileSync(join(root, "tests/conformance/proofs.jsonl"), "utf8")
  .trim()
  .split("\n");
const programs = new Map(
  lines.map((line) => JSON.parse(line)).map((it) => [it.name, it.program]),
);

function scenarioOf(program) {
  const rules = program.includes("on wake")
    ? { algorithm: "program" }
    : { algorithm: "classic", base: "program" };
  return { version: 3, ...rules, program, recipe: { generator: "ring", n: 4 } };
}

function prove(program, degree) {
  const args = ["prove", "-", "--degree", `${degree}`, "--json"];
  const { result, seconds } = timed(() =>
    cicada(args, JSON.stringify(scenarioOf(program))),
  );
  return {
    summary: JSON.parse(result).summary,
    ranOut: result.includes("time ran out"),
    seconds,
  };
}

export function* degrees() {
  for (const [name, program] of programs) {
    const proofs = DEGREES.map((degree) => prove(program, degree));
    const told = proofs.map(
      (it) => `${figure(it.seconds)}${it.ranOut ? " (ran out)" : ""}`,
    );
    yield {
      work: `The proof of \`${name}\`, at degrees 3 to 6`,
      target: "no statement runs out of time",
      measured: `${told.join(", ")} s`,
      met: proofs.every((it) => !it.ranOut),
    };
  }
}

export async function* proving() {
  for (const name of ["hsu-huang-claims", "bfs-tree-claims"]) {
    const program = programs.get(name);
    const command = fastest(() => prove(program, 4));
    const page = await openCicada(scenarioOf(program));
    await press(page, "Write");
    let inPage = Infinity;
    for (let attempt = 0; attempt < TRIES; attempt++) {
      await press(page, "Check");
      const button = control(page, "button", "Prove for every size");
      inPage = Math.min(inPage, await button.evaluate(timeCheck));
      const verdict = await control(page, "status", "Verdict").innerText();
      if (!verdict.includes(command.summary))
        throw new Error(`the page says “${verdict}”, not “${command.summary}”`);
    }
    await page.close();
    yield {
      work: `The proof of \`${name}\` in the page, at degree 4`,
      beside: "the command",
      target: "within 3×",
      measured: `${times(inPage / command.seconds)} (${ms(inPage)} and ${ms(command.seconds)})`,
      met: inPage <= 3 * command.seconds,
    };
  }
}
