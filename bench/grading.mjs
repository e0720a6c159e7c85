// The row about grading a class.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { control, openCicada, press } from "./browser.mjs";
import { cicada, figure, timed, times } from "./common.mjs";

const STUDENTS = 80;
const TRIES = 3;

/** For each exercise, how a student who is right changes its first text. */
const MENDS = {
  "mend-distances": (text) =>
    text.replace(
      "dist > nearest + 1\n  -> dist := nearest + 1",
      "dist != min(n, nearest + 1)\n  -> dist := min(n, nearest + 1)",
    ),
  "mend-matching": (text) =>
    `${text}\nrule Withdraw: p.p != null and p.p != me -> p := null`,
  "proper-coloring": (_, fixed) =>
    `${fixed}\nrule Dodge: (exists v in N: v.color = color and v < me) -> color := mex(v.color for v in N)`,
  "independent-set": (_, fixed) => `${fixed}
rule Join: not member and not (exists v in N: v.member) -> member := true
rule Leave: member and (exists v in N: v.member and v < me) -> member := false`,
  "token-round": (_, fixed) => `${fixed}
rule Count: root and x = pred.x -> x := (x + 1) mod n
rule Copy: not root and x != pred.x -> x := pred.x`,
};

function writeHandIns(folder) {
  const given = Object.keys(MENDS).map((name) =>
    JSON.parse(cicada(["convert", `exercise:${name}`, "--to", "scenario"])),
  );
  return Array.from({ length: STUDENTS }, (_, student) => {
    const answers = given.map((scenario, index) => {
      const { id, fixed } = scenario.exercise;
      const isWrong = (student + index) % 4 === 0;
      const text = isWrong
        ? scenario.program
        : MENDS[id](scenario.program, fixed);
      return { ...scenario, program: `${text}\n# ${student}` };
    });
    const path = join(folder, `${student}.json`);
    const handIn = {
      kind: "hand-in",
      version: 1,
      student: `Student ${student}`,
      answers,
    };
    writeFileSync(path, JSON.stringify(handIn));
    return path;
  });
}

async function gradeInPage(paths) {
  const page = await openCicada();
  await press(page, "Lessons");
  await press(page, "Grade hand-ins");
  const start = performance.now();
  await page.getByLabel("Files to grade").setInputFiles(paths);
  await page.waitForFunction(() =>
    document.querySelector('[aria-label="Grading"][aria-busy="false"]'),
  );
  const seconds = (performance.now() - start) / 1000;
  const download = page.waitForEvent("download");
  await control(page, "button", "Download as CSV").click();
  const table = readFileSync(await (await download).path(), "utf8");
  await page.close();
  return { table, seconds };
}

export async function* grading() {
  const folder = mkdtempSync(join(tmpdir(), "cicada-"));
  try {
    const paths = writeHandIns(folder);
    let [inCommand, inPage] = [Infinity, Infinity];
    for (let attempt = 0; attempt < TRIES; attempt++) {
      const command = timed(() =>
        cicada(["grade", "course:built-in", folder, "--table", "--bom"]),
      );
      const page = await gradeInPage(paths);
      const table = command.result.replaceAll(join(folder, "/"), "");
      if (page.table.trim() !== table.trim())
        throw new Error("the page's table differs from the command's");
      if (table.match(/,pass(?=,)/g).length !== 300)
        throw new Error("not three in four answers pass");
      inCommand = Math.min(inCommand, command.seconds);
      inPage = Math.min(inPage, page.seconds);
    }
    yield {
      work: `Grading ${STUDENTS} students with five exercises each, in the page`,
      beside: "the command",
      target: "within 2×",
      measured: `${times(inPage / inCommand)} (${figure(inPage)} s and ${figure(inCommand)} s)`,
      met: inPage <= 2 * inCommand,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
