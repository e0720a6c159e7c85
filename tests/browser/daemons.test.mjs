// Daemons, the classics and Check, in the page.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  graph,
  hasNodes,
  isLegitimate,
  jsonLines,
  list,
  notices,
  openFile,
  panel,
  pick,
  savedScenario,
  sharedLink,
  replaceText,
  shows,
  spot,
  tab,
} from "./actions.mjs";
import {
  PHONE,
  accessibilityProblems,
  button,
  cicada,
  downloaded,
  eventually,
  goTo,
  legitimacy,
  named,
  nodeRows,
  openPage,
  press,
  round,
} from "./harness.mjs";

const verdict = (page) => named(page, "status", "Verdict");
const choicesOf = async (page) =>
  (await savedScenario(page)).daemon.choices?.map((it) => it.nodes);

/** A path of three, all enabled, whose nodes stand at known places of the canvas. */
async function pathOfThree(t, kind, options) {
  const scenario = {
    version: 2,
    algorithm: "classic",
    base: "naive-mis",
    daemon: { kind },
    nodes: [1, 2, 3].map((id) => ({ id, x: 100 * id, y: 0 })),
    edges: [
      [1, 2],
      [2, 3],
    ],
  };
  const page = await openPage(t, {
    hash: cicada(["link", "-"], scenario).trim(),
    ...options,
  });
  await press(page, "Be the daemon");
  return page;
}

/** Taps the middle node. The picture is centered a little high, to leave room for captions. */
async function tapMiddle(page, device = "mouse") {
  const { x, y } = await spot(page, 0.5, 0.47);
  await (device === "mouse"
    ? page.mouse.click(x, y)
    : page.touchscreen.tap(x, y));
}

test("the verdicts are given in wasm", async (t) => {
  const page = await openPage(t);
  const cases = ["verdicts", "claims", "chance", "data-verdicts"].flatMap(
    (name) => jsonLines(`conformance/${name}.jsonl`),
  );
  assert.equal(cases.length, 20 + 31 + 16 + 9);
  for (const { name, scenario, expect } of cases) {
    const answer = JSON.parse(
      await page.evaluate(
        (it) => wasm_bindgen.verification(it),
        JSON.stringify(scenario),
      ),
    );
    for (const claim of Object.values(answer.claims)) delete claim.witness;
    for (const [measure, exact] of Object.entries(expect.expected ?? {})) {
      // Fractions need agree only to one part in a million.
      const found = answer.expected[measure];
      for (const [key, value] of Object.entries(exact ?? {}))
        if (Math.abs(found[key] - value) <= 1e-6 * value) found[key] = value;
    }
    for (const key of Object.keys(expect))
      assert.deepEqual(answer[key], expect[key], `${key} of ${name}`);
  }
});

test("the maps have their heights in wasm", async (t) => {
  const page = await openPage(t);
  for (const { name, scenario, expect } of jsonLines(
    "conformance/maps.jsonl",
  )) {
    await openFile(page, { ...scenario, version: 3, map: {} });
    await eventually(async () => {
      const rows = page.locator('[aria-label="Rows of the map"] li');
      const counts = (await rows.allTextContents()).map((it) =>
        Number(it.match(/^[\d,]+/)[0].replaceAll(",", "")),
      );
      assert.deepEqual(counts, expect.heights, name);
    });
  }
});

test("the frozen links of daemons, classics and inputs give their reports in wasm", async (t) => {
  const page = await openPage(t);
  const cases = ["daemons", "data", "random-inputs"].flatMap((it) =>
    jsonLines(`frozen/${it}.jsonl`),
  );
  for (const { name, link, expect } of cases) {
    for (const expected of expect) {
      const report = JSON.parse(
        await page.evaluate(
          (it) => wasm_bindgen.report(...it),
          [link, expected.round],
        ),
      );
      for (const key of Object.keys(expected))
        assert.deepEqual(report[key], expected[key], `${key} of ${name}`);
    }
  }
});

test("a classic run speaks of steps, moves and rounds, and nowhere of sleep", async (t) => {
  const page = await openPage(t, { hash: "example=dijkstra-ring" });
  await press(page, "Next step", 2);
  await shows(panel(page), /4 nodes enabled\s+1 · Count[^]*Just moved:\s+3/);
  assert.deepEqual(await accessibilityProblems(page), []);
  assert.deepEqual((await nodeRows(page)).slice(1, 3), [
    ["2", "–", "Copy", "4", "0"],
    ["3", "moved", "–", "4", "1"],
  ]);
  await press(page, "Run to legitimate");
  await eventually(async () =>
    assert.equal(await legitimacy(page), "Legitimate since step 6"),
  );

  const saysNothingOfSleep = async (locator) =>
    assert.doesNotMatch(await locator.innerText(), /sleep|wak|woke|clock/i);
  await graph(page).press("]");
  for (const name of ["Node", "Cost", "Nodes", "Events", "Captions"]) {
    await tab(page, name);
    await saysNothingOfSleep(panel(page));
  }
  await tab(page, "Cost");
  await shows(
    panel(page),
    /Steps\s+6 of at most 38[^]*Moves\s+6\s+Asynchronous rounds\s+1/,
  );
  for (const menu of ["Start", "Fault"]) {
    await press(page, menu);
    await saysNothingOfSleep(named(page, "group", menu));
    await page.keyboard.press("Escape");
  }
  await saysNothingOfSleep(named(page, "list", "Legend"));
  await saysNothingOfSleep(named(page, "group", "Run controls"));

  await pick(page, "File", "Export a figure or data…");
  await press(page, "Move chart");
  const chart = await downloaded(page, () => press(page, "SVG"));
  assert.match(String(chart.bytes), /data-style="end of round"/);
  await press(page, "Close");
  await goTo(page, 1e12);
  await atRound(page, 1e12);
});

test("a tap moves a node as the central daemon, and undo, forks and links keep the choices", async (t) => {
  const page = await pathOfThree(t, "central");
  await tapMiddle(page);
  await atRound(page, 1);
  await isLegitimate(page);
  await tapMiddle(page);
  await shows(notices(page), /node 2 is not enabled/);
  await press(page, "Undo");
  await atRound(page, 0);

  await press(page, "3 · Join");
  await press(page, "1 · Join");
  await atRound(page, 2);
  assert.deepEqual(await choicesOf(page), [[3], [1]]);
  const visitor = await openPage(t, { url: await sharedLink(page) });
  await atRound(visitor, 2);
  assert.deepEqual(await nodeRows(visitor), await nodeRows(page));

  await press(page, "Restart");
  await tapMiddle(page);
  await shows(notices(page), /2 later choices dropped/);
  assert.deepEqual(await choicesOf(page), [[2]]);
  await tab(page, "Events");
  await press(page, "Forget the choices");
  assert.equal(await choicesOf(page), undefined);
});

test("each daemon picks only what it may", async (t) => {
  const page = await pathOfThree(t, "locally-central", {
    viewport: PHONE,
    touch: true,
  });
  await press(page, "1 · Join");
  await graph(page).scrollIntoViewIfNeeded();
  await tapMiddle(page, "finger");
  await shows(notices(page), /nodes 1 and 2 are neighbors/);
  await press(page, "3 · Join");
  await press(page, "Move 2 nodes");
  await isLegitimate(page);

  await list(page, "Algorithm").selectOption("Distributed daemon");
  await atRound(page, 0);
  for (const id of [1, 2, 3, 3]) await press(page, `${id} · Join`);
  await page.keyboard.press("m");
  await atRound(page, 1);
  await shows(panel(page), /1 · Leave\s+2 · Leave/);
  assert.equal(
    await page.evaluate(() => document.documentElement.scrollWidth),
    PHONE.width,
  );

  await list(page, "Algorithm").selectOption("Synchronous daemon");
  await button(page, "Be the daemon").waitFor({ state: "detached" });
  await press(page, "Run to legitimate");
  await shows(notices(page), /period of 2 steps/);
});

test("one press puts a base to sleep, and one compares", async (t) => {
  const page = await openPage(t, { hash: "example=manne-matching" });
  await press(page, "Play");
  await list(page, "Speed").selectOption("64×");
  await isLegitimate(page);
  await button(page, "Play").waitFor();
  await press(page, "Compare");
  await shows(named(page, "status", "Costs of B"), /Energy/);
  await shows(list(page, "Algorithm of B").locator(":checked"), /Elaborate/);
  await press(page, "Daemon against sleep");
  await shows(
    named(page, "status", "Costs of A"),
    /Steps[^]*10[^]*Energy[^]*70/,
  );
  await press(page, "Explore");
  await press(page, "Simple");
  await button(page, "Next wake-up").waitFor();
  const { algorithm, base, version } = await savedScenario(page);
  assert.deepEqual([algorithm, base, version], ["simple", "manne-matching", 1]);
});

test("the galleries go by problem, and a ring's algorithm offers a ring", async (t) => {
  const page = await openPage(t);
  await press(page, "Examples");
  const dialog = page.getByRole("dialog");
  assert.equal(await dialog.locator(".card svg").count(), 54);
  assert.equal(await dialog.getByRole("heading", { level: 3 }).count(), 7);
  assert.deepEqual(await accessibilityProblems(page), []);
  await press(page, "Close");
  await list(page, "Algorithm").selectOption("All, with pictures…");
  await press(page, "Tokens and forks");
  await dialog
    .getByRole("button", { name: /Herman's ring/ })
    .first()
    .click();
  await shows(notices(page), /assumes “ring and n mod 2 = 1”/);
  await press(page, "Open its example");
  await hasNodes(page, 7);
  assert.equal(await list(page, "Base").locator("optgroup").count(), 7);
});

const NAIVE = `var member: bool
def covered = exists v in N: v.member
rule Join: not member and not covered -> member := true
rule Leave: member and covered -> member := false
`;

test("Check takes a wrong program to its counterexample, and a mended one to its proof", async (t) => {
  const page = await openPage(t);
  await press(page, "Write");
  await replaceText(page, `${NAIVE}rule`);
  await press(page, "Check");
  await shows(page.getByRole("alert"), /mend its mistakes first/);

  await replaceText(page, NAIVE);
  await press(page, "Check");
  await shows(
    verdict(page),
    /counterexample on 2 nodes[^]*though its daemon is fair[^]*simple transformer's assumption fails/,
  );
  assert.deepEqual(await accessibilityProblems(page), []);
  await press(page, "Play the counterexample");
  await hasNodes(page, 2);
  await list(page, "Speed").selectOption("64×");
  await eventually(async () => assert.ok((await round(page)) > 20));
  await press(page, "Pause");
  assert.match(await legitimacy(page), /livelock, period 2/);

  // An open check follows the text, as soon as that runs.
  await replaceText(page, `daemon\n${NAIVE}`);
  await shows(verdict(page), /^Before the last change/);
  await replaceText(page, `daemon central\n${NAIVE}`);
  await shows(
    verdict(page),
    /^Holds on all 44 networks of up to 4 nodes, in at most 5 moves/,
  );

  await list(page, "Networks to check").selectOption("Up to 8 nodes");
  await shows(verdict(page), /^Checking networks of [5-7] nodes/);
  await press(page, "Cancel");
  await shows(
    verdict(page),
    /^No counterexample on the first [\d,]+ networks[^]*the rest are unchecked/,
  );
});

test("Check takes a sleeping program as far as fits, and refuses one that draws", async (t) => {
  const page = await openPage(t);
  await press(page, "Write");
  await press(page, "Check");
  await shows(
    verdict(page),
    /^Holds on all 6 networks of up to 3 nodes, in at most \d+ wake-ups/,
  );
  await list(page, "Networks to check").selectOption("Up to 4 nodes");
  await replaceText(
    page,
    "var x: 0..200\nclock: 1..20\non wake:\n  x := 0\n  sleep 1\nlegitimate: x = 0\n",
  );
  await shows(
    verdict(page),
    /^Holds on all 2 networks of up to 2 nodes[^]*3 nodes have too many starts/,
  );
  await pick(page, "Edit a copy", "Herman's ring");
  await hasNodes(page, 7);
  await press(page, "Check");
  await shows(verdict(page), /^Holds with probability 1/);
});

test("the lab verifies, searches and sweeps under daemons", async (t) => {
  const page = await openPage(t);
  await openFile(
    page,
    cicada(["convert", "example:dijkstra-livelock", "--to", "scenario"]),
  );
  await hasNodes(page, 5);
  await press(page, "Lab");
  await tab(page, "Verify");
  await press(page, "Run every start");
  await shows(
    named(page, "status", "Verification"),
    /243 starts[^]*need not[^]*Even a fair daemon/,
  );
  await named(page, "status", "Livelock")
    .getByRole("button", { name: "Open in Explore" })
    .click();
  await press(page, "Run to legitimate");
  await shows(notices(page), /Livelock/);

  const ring = await openPage(t, { hash: "example=dijkstra-ring" });
  await press(ring, "Lab");
  await tab(ring, "Worst case");
  await press(ring, "Find a worse start");
  await shows(
    named(ring, "status", "Worst so far"),
    /^3[5-8] steps\s+of at most 38/,
  );
  await tab(ring, "Sweep");
  await shows(named(ring, "status", "Sweep"), /all converged/);
  await named(ring, "checkbox", "synchronous").click();
  await shows(named(ring, "status", "Sweep"), /^240 runs: all converged/);
  await press(ring, "Moves");
  assert.deepEqual(await accessibilityProblems(ring), []);
});

test("a ring counts its tokens, and says once what is wrong", async (t) => {
  const page = await openPage(t, { hash: "example=herman-ring" });
  await shows(named(page, "status", "Legitimacy"), /Not legitimate: 7 tokens/);
  await press(page, "Next step");
  await shows(named(page, "status", "Legitimacy"), /Not legitimate: 5 tokens/);
  await press(page, "What is wrong");
  await shows(
    page.locator(".legitimacy .items"),
    /^The network as a whole[^\n]*\s+Line 13: legitimate: total\(token\) = 1$/,
  );
});
