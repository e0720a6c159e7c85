// Programs that take long: the page stays in the user's hands, and says how long a check will take.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  field,
  hasNodes,
  isLegitimate,
  list,
  openFile,
  replaceText,
  shows,
  tab,
} from "./actions.mjs";
import {
  button,
  eventually,
  named,
  openPage,
  press,
  root,
  round,
} from "./harness.mjs";

const sample = (name) =>
  readFileSync(join(root, `tests/work/${name}.cicada`), "utf8");

async function openProgram(t, program, generator, n) {
  const page = await openPage(t);
  const scenario = {
    version: 2,
    algorithm: "classic",
    base: "program",
    program,
    daemon: { kind: "central" },
    recipe: { generator, n },
  };
  await openFile(page, JSON.stringify(scenario));
  await hasNodes(page, n);
  return page;
}

test("a def that a lone node never needs does not hold the page", async (t) => {
  const page = await openProgram(
    t,
    "var x: 0..1\nrule A: true -> x := 0",
    "path",
    1,
  );
  await press(page, "Write");
  await field(page, "Program").waitFor();
  await replaceText(page, sample("hoist-hang"));
  await isLegitimate(page);
});

test("a run whose every step is costly can be stopped", async (t) => {
  const program =
    "var x: 0..10^9\nrule Up: sum(i mod 7 for i in 1..2000000) > 0 -> x := x + 1";
  const page = await openProgram(t, program, "path", 2);
  await press(page, "Play");
  await eventually(async () => assert.ok((await round(page)) >= 2));
  await press(page, "Pause");
  await button(page, "Play").waitFor();
});

test("Verify says about how long it will take", async (t) => {
  const page = await openProgram(t, sample("verify-days"), "complete", 4);
  await press(page, "Lab");
  await tab(page, "Verify");
  await press(page, "Run every start");
  const result = named(page, "status", "Verification");
  await shows(result, /under 1% done, with about [\d,]+ (days|years) to go/);
  await press(page, "Cancel");
  await shows(result, /Cancelled after/);
  assert.doesNotMatch(await result.innerText(), /to go/);
});

test("Check says how far it has come, and Cancel names the sizes that are finished", async (t) => {
  const page = await openProgram(
    t,
    "var b: bool\nrule Clear: b := false",
    "path",
    2,
  );
  await press(page, "Write");
  await press(page, "Check");
  const verdict = named(page, "status", "Verdict");
  await shows(verdict, /^Holds on all 44 networks/);
  await list(page, "Networks to check").selectOption("Up to 8 nodes");
  await shows(
    verdict,
    /done, with about [\d,]+ \w+ to go[^]*of up to [5-7] nodes/,
  );
  await press(page, "Cancel");
  await shows(
    verdict,
    /the rest are unchecked[^]*The algorithm holds on the sizes that are finished: all [\d,]+ networks of up to [5-7] nodes/,
  );
  assert.doesNotMatch(await verdict.innerText(), /to go/);
});
