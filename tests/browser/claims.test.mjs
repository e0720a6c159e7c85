// Claims in Check, looking further, and playing the adversary of an `any`.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  checked,
  hasNodes,
  list,
  panel,
  replaceText,
  savedScenario,
  shows,
  tab,
} from "./actions.mjs";
import {
  accessibilityProblems,
  button,
  eventually,
  named,
  openPage,
  press,
} from "./harness.mjs";

const RISE = "var x: 0..2\nrule Rise: x < 2 -> x := x + 1\nlegitimate: x = 2\n";

const verdict = (page) => named(page, "status", "Verdict");
const lines = (page) => named(page, "list", "Claims").getByRole("listitem");
const hasMarks = (page, expected) =>
  eventually(async () => {
    const marked = page.locator(
      ".cm-line:is(.holds, .broken, .unknown, .failing)",
    );
    assert.deepEqual(
      await marked.evaluateAll((all) => all.map((it) => it.dataset.value)),
      expected,
    );
  });

test("a false lemma is marked, its witness opens where it breaks, and a mend holds", async (t) => {
  const page = await checked(
    t,
    `${RISE}spec Top: always x = 2\nlemma Low: stays x < degree`,
  );
  await shows(verdict(page), /^The lemma Low is false on 2 nodes/);
  await shows(lines(page).nth(0), /^converges\s+holds/);
  await shows(lines(page).nth(3), /^lemma Low\s+false on 2 nodes/);
  await hasMarks(page, ["✓ holds", "✗ false on 2 nodes"]);
  assert.deepEqual(await accessibilityProblems(page), []);

  await lines(page).nth(3).getByRole("button").click();
  await hasNodes(page, 2);
  await atRound(page, 1);
  await tab(page, "Node");
  await shows(panel(page), /Node 1/);
  await hasMarks(page, ["✓ holds", "x < degree: true → false"]);

  await replaceText(
    page,
    `${RISE}spec Top: always x = 2\nlemma Low: stays x > 0`,
  );
  await shows(verdict(page), /^Holds on all 44 networks/);
  await hasMarks(page, ["✓ holds", "✓ holds"]);
  await press(page, "Back to my network");
  await hasNodes(page, 10);
  assert.match((await savedScenario(page)).program, /stays x > 0/);
});

test("a program with no claim has no list, and warnings do not fail it", async (t) => {
  const page = await checked(t, `${RISE}rule Hidden: x = 0 -> x := 2`);
  await shows(verdict(page), /^Holds[^]*The rule Hidden never runs/);
  assert.equal(await lines(page).count(), 0);
});

test("a chosen size is shared among workers, and counts every network", async (t) => {
  const page = await checked(t, RISE);
  await list(page, "Networks to check").selectOption("Up to 6 nodes");
  await shows(
    verdict(page),
    /^Holds on all 27,476 networks of up to 6 nodes, in at most 12 moves/,
  );
});

test("Look further refutes what the small networks do not, and otherwise proves nothing", async (t) => {
  const page = await checked(t, `${RISE}rule Crowd: degree > 4 -> x := 0`);
  await shows(verdict(page), /^Holds/);
  await press(page, "Look further");
  await shows(verdict(page), /^There is a counterexample on 6 nodes[^]*shrank/);
  await eventually(async () =>
    assert.equal(await verdict(page).getAttribute("aria-busy"), "false"),
  );
  await press(page, "Play the counterexample");
  await hasNodes(page, 6);

  await replaceText(page, RISE);
  await press(page, "Look further");
  await shows(
    verdict(page),
    /^Holds on all 44 networks of up to 4 nodes[^]*That is no proof/,
  );
});

test("the lab lists the claims of one network", async (t) => {
  const page = await openPage(t);
  await press(page, "Write");
  await replaceText(
    page,
    `${RISE}lemma Low: stays x = 0\nspec Top: always x = 2`,
  );
  await press(page, "Lab");
  await tab(page, "Verify");
  await press(page, "Run every start");
  await shows(
    named(page, "list", "Claims"),
    /lemma Low\s+false\s+spec Top\s+holds/,
  );
  await button(page, "Breaks the lemma Low").waitFor();
});

test("a lecturer makes clocks drift by hand, and the inspector tells what was picked", async (t) => {
  const page = await openPage(t, { hash: "example=drifting-coloring" });
  await press(page, "Be the daemon");
  await shows(panel(page), /Your picks for round 1/);
  const items = (id) => named(page, "group", `Node ${id} takes`);
  assert.deepEqual(await items(1).getByRole("button").allTextContents(), [
    "2",
    "3",
    "4",
  ]);
  await button(items(1), "2").click();
  assert.deepEqual(await accessibilityProblems(page), []);
  await press(page, "Go on");
  await atRound(page, 1);
  await shows(panel(page), /Your picks for round 3/);
  assert.deepEqual((await savedScenario(page)).picks, [
    { round: 1, node: 1, items: [0] },
    { round: 1, node: 2, items: [0] },
  ]);
  await press(page, "Be the daemon");
  await button(panel(page), "Node 1").click();
  await shows(panel(page), /“any” picked 2, among 3 items/);
  await tab(page, "Events");
  await press(page, "Forget the picks");
  assert.equal((await savedScenario(page)).picks, undefined);
});

test("under a daemon, a pick that was set is the one that the move takes", async (t) => {
  const page = await openPage(t);
  await press(page, "Write");
  await replaceText(
    page,
    "daemon central\nvar x: 0..9\nrule Jump: true -> x := any(1..9)\nlegitimate: x = 0",
  );
  await press(page, "Restart");
  await press(page, "Be the daemon");
  await list(page, "Node 3 takes").selectOption("7");
  await press(page, "3 · Jump");
  await atRound(page, 1);
  await tab(page, "Nodes");
  await shows(panel(page).getByRole("row").nth(3), /^3\s+moved\s+Jump\s+7/);
});
