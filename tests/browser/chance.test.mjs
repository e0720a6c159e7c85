// Programs that draw, and sweeps for one's own research.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  enter,
  hasNodes,
  isLegitimate,
  list,
  replaceText,
  savedScenario,
  sharedLink,
  shows,
  tab,
} from "./actions.mjs";
import {
  PHONE,
  accessibilityProblems,
  cicada,
  downloaded,
  eventually,
  named,
  openPage,
  press,
  round,
} from "./harness.mjs";

const status = (page, name) => named(page, "status", name);
const choose = (page, name, label) => list(page, name).selectOption({ label });
const drawn = (page, style) =>
  page.locator(`.plot [data-style="${style}"] > *`);

async function sweeping(t, options) {
  const page = await openPage(t, options);
  await press(page, "Lab");
  await tab(page, "Sweep");
  return page;
}

test("Herman's ring is checked, verified, plotted and mapped", async (t) => {
  const page = await openPage(t, { hash: "example=herman-ring" });
  await press(page, "Run to legitimate");
  await isLegitimate(page);
  const took = await round(page);
  await press(page, "Map");
  await shows(named(page, "region", "Map"), /at most 7 steps on average/);

  await press(page, "Lab");
  await tab(page, "Verify");
  await press(page, "Run every start");
  await shows(
    status(page, "Verification"),
    /all converge with probability 1[^]*worst start: 6\.85714 steps and 48 moves/,
  );
  const odds = named(page, "region", "Odds of having converged");
  await shows(odds, new RegExp(`The run from this start takes ${took} steps`));
  await drawn(page, "this run").waitFor({ state: "attached" });
  await named(page, "checkbox", "Lay a sweep's samples over it").check();
  await shows(odds, /500 runs from random starts/);
  await eventually(async () =>
    assert.ok((await drawn(page, "samples").count()) > 10),
  );
  assert.deepEqual(await accessibilityProblems(page), []);

  await choose(page, "Algorithm", "Distributed daemon");
  await press(page, "Run every start");
  await shows(status(page, "Verification"), /Ran every start/);
  assert.equal(await odds.count(), 0);

  await press(page, "Write");
  await press(page, "Check");
  await choose(page, "Networks to check", "Up to 5 nodes");
  await shows(
    status(page, "Verdict"),
    /^Holds with probability 1 on all 13 networks.*3\.2 steps on average/,
  );
});

test("a bound on an expectation is refuted, and mended", async (t) => {
  const page = await openPage(t);
  const toss =
    "var x: 0..1\nrule Toss: x = 0 -> x := random(0..1)\nlegitimate: x = 1\nbound expected moves: ";
  await press(page, "Write");
  await replaceText(page, `${toss}n`);
  await press(page, "Check");
  await shows(
    status(page, "Verdict"),
    /takes 2 moves on average, which exceeds the bound n = 1/,
  );
  await replaceText(page, `${toss}2 * n`);
  await shows(status(page, "Verdict"), /^Holds with probability 1/);
});

test("a trade-off joins what nothing beats, and a point opens its run", async (t) => {
  const page = await sweeping(t);
  await choose(page, "Preset", "Trade-off: simple against elaborate");
  await shows(status(page, "Sweep"), /^560 runs: all converged/);
  await named(
    page,
    "img",
    "Rounds to converge against awake frequency once converged",
  ).waitFor();
  assert.equal(await drawn(page, "unbeaten").count(), 1);
  assert.deepEqual(await accessibilityProblems(page), []);

  await named(page, "checkbox", "As a table").check();
  const rows = named(page, "group", "Results").getByRole("row");
  await shows(rows.last(), /^64.*Elaborate.*1\/64\s*yes/s);
  await shows(rows.nth(13), /^64.*Simple.*no/s);
  await named(page, "checkbox", "As a table").uncheck();

  await page.locator("[data-run]", { hasText: "SP = 64:" }).last().click();
  await hasNodes(page, 8);
  assert.equal((await savedScenario(page)).params.SP, 64);
});

test("exact values show a biased coin beating the fair one", async (t) => {
  const page = await sweeping(t, { viewport: PHONE });
  await choose(page, "Preset", "Herman's ring of 11, exactly");
  await shows(status(page, "Sweep"), /^31 checks: all converged/);
  const steps = async (percent) => {
    const mark = page.locator("[data-run]", {
      hasText: `percent = ${percent}:`,
    });
    return parseFloat((await mark.textContent()).split("exactly")[1]);
  };
  await eventually(async () =>
    assert.ok((await steps(38)) < (await steps(50))),
  );
  assert.deepEqual(await accessibilityProblems(page), []);
});

test("two programs are compared on one's own network, over their own parameter", async (t) => {
  const page = await openPage(t);
  const rise = "param K = 3\nvar x: 0..K\nrule Rise: x < K -> x := ";
  await press(page, "Write");
  await replaceText(page, `${rise}x + 1`);
  await press(page, "Lab");
  await tab(page, "Sweep");
  await choose(page, "Network", "Yours, from Explore");
  await enter(page, "Values", "1.5");
  await shows(page.getByRole("main"), /K must be a whole number/);
  await enter(page, "Values", "2..4");
  await press(page, "Keep this program, to compare");
  await press(page, "Write");
  await replaceText(page, `${rise}K`);
  await press(page, "Lab");
  await shows(status(page, "Sweep"), /^120 runs: all converged/);
  await named(page, "checkbox", "Mean").check();
  await eventually(async () =>
    assert.equal(await drawn(page, "interval").count(), 6),
  );

  const csv = (
    await downloaded(page, () => press(page, "Export CSV"))
  ).bytes.toString();
  assert.match(csv, /,K\n1,classic,program2,random,own,2,/);
  assert.equal(cicada(["sweep", await sharedLink(page)]), csv);

  await enter(page, "Values", "9");
  await choose(page, "Method", "Exact: the worst start");
  await shows(page.locator("body"), /too large to verify/);
  await shows(status(page, "Sweep"), /^40 runs/);
});
