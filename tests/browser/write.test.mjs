// Writing an algorithm in the page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  atRound,
  cellsOf,
  enter,
  field,
  hasNodes,
  isLegitimate,
  jsonLines,
  list,
  notices,
  openFile,
  panel,
  pick,
  replaceText,
  savedScenario,
  sharedLink,
  shows,
  tab,
  withoutSleep,
} from "./actions.mjs";
import {
  PHONE,
  accessibilityProblems,
  button,
  cicada,
  downloaded,
  eventually,
  legitimacy,
  named,
  nodeRows,
  offlineUrl,
  openPage,
  press,
  ready,
  root,
  round,
} from "./harness.mjs";

const editor = (page) => field(page, "Program");
const problems = (page) => named(page, "region", "Problems");
const sample = (name) =>
  readFileSync(join(root, `src/texts/${name}.cicada`), "utf8");
const textOf = async (page) =>
  (await page.locator(".cm-line").allTextContents()).join("\n");
const hasText = (page, text) =>
  eventually(async () => assert.equal(await textOf(page), text));
const litLines = (page) =>
  page
    .locator(".cm-line[data-value]")
    .evaluateAll((lines) =>
      lines.map((it) => [it.textContent.trim(), it.dataset.value]),
    );

async function writing(t, options) {
  const page = await openPage(t, options);
  await press(page, "Write");
  await editor(page).waitFor();
  return page;
}

const TYPED = `var big: bool
rule Join:
  big := not exists v in N: v.big and v > me`;

test("a program is typed, mended, run, explained, and opened from its link", async (t) => {
  const page = await writing(t);
  await editor(page).click();
  await page.keyboard.press("ControlOrMeta+a");
  // The editor indents the third line by itself.
  await page.keyboard.type(
    TYPED.replace("\n  ", "\n").replace("v.big", "v.bug"),
  );
  await shows(
    problems(page),
    /Line 3\s+bug is not declared\s+did you mean big\?/,
  );
  assert.equal(await page.locator(".cm-lintRange-error").textContent(), "bug");
  await page.getByText("Stale").waitFor();
  await hasNodes(page, 10);
  assert.deepEqual(await accessibilityProblems(page), []);

  const wrong = await openPage(t, { url: await sharedLink(page) });
  await hasText(wrong, TYPED.replace("v.big", "v.bug"));
  await shows(problems(wrong), /bug is not declared/);

  await press(page, "Line 3");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Delete");
  await page.keyboard.type("i");
  await page.getByText("Stale").waitFor({ state: "detached" });
  await hasText(page, TYPED);
  await list(page, "Transformer").selectOption("Simple transformer");
  await enter(page, "Round", 1);
  await shows(
    panel(page),
    /Node 1 found rule Join enabled, so it set big from false to true/,
  );
  assert.deepEqual((await litLines(page)).at(-1), [
    TYPED.split("\n  ")[1],
    "false → true",
  ]);
  await press(page, "Run to legitimate");
  await isLegitimate(page);
  assert.deepEqual(await accessibilityProblems(page), []);

  const link = await sharedLink(page);
  const visitor = await openPage(t, { url: link });
  await hasText(visitor, TYPED);
  await atRound(visitor, await round(page));
  const report = JSON.parse(cicada(["run", link, "--json"]));
  assert.deepEqual(withoutSleep(await nodeRows(visitor)), cellsOf(report));
});

test("the cases of programs and daemons pass in wasm", async (t) => {
  const page = await openPage(t);
  const cases = ["programs", "daemons", "data-runs"].flatMap((name) =>
    jsonLines(`conformance/${name}.jsonl`),
  );
  assert.equal(cases.length, 75 + 21 + 44);
  for (const { name, scenario, expect } of cases) {
    for (const expected of expect) {
      const input = [
        JSON.stringify(scenario),
        expected.failure?.round ?? expected.round,
      ];
      const report = JSON.parse(
        await page.evaluate((it) => wasm_bindgen.report(...it), input),
      );
      delete report.failure?.message;
      for (const key of Object.keys(expected))
        assert.deepEqual(report[key], expected[key], `${key} of ${name}`);
    }
  }
});

test("the editor colors, completes and explains, and works by keyboard alone", async (t) => {
  const page = await writing(t);
  assert.equal(
    await page.locator(".cm-line .function").first().textContent(),
    "clash",
  );
  await page.locator(".cm-line .builtin", { hasText: "mex" }).hover();
  await page.getByText("The least natural number").waitFor();

  await button(page, "Check").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("show flag: cla");
  await page.getByRole("option", { name: /^clash/ }).waitFor();
  // A completion that has only just opened ignores Tab.
  await eventually(async () => {
    if (!(await textOf(page)).endsWith("clash"))
      await page.keyboard.press("Tab");
    assert.match(await textOf(page), /clash$/);
  });
  await shows(named(page, "list", "Legend"), /clash/);
  // None of those letters was a shortcut. After Escape, keys are again.
  await hasNodes(page, 10);
  await page.keyboard.press("Escape");
  await page.keyboard.press("End");
  await isLegitimate(page);
});

test("text survives a reload at once, and undo takes a spell of typing back", async (t) => {
  const page = await writing(t);
  const first = await textOf(page);
  await replaceText(page, "var x: (");
  await page.keyboard.press("Escape");
  await press(page, "Undo");
  await hasText(page, first);
  await replaceText(page, "# 蝉 😀 <b>\nvar é: (");
  await page.reload();
  await ready(page);
  await hasText(page, "# 蝉 😀 <b>\nvar é: (");
  assert.equal(await page.locator(".cm-lintRange-error").textContent(), "é");
});

test("the editor is fetched when first needed, and if that fails, says so and tries again", async (t) => {
  const page = await openPage(t, { allowErrors: /Failed to load resource/ });
  assert.equal(await page.evaluate(() => "cicadaEditor" in globalThis), false);
  await page.route("**/editor-*.js", (route) => route.abort());
  await press(page, "Write");
  await shows(page.getByRole("alert"), /could not be fetched/);
  await editor(page).fill(TYPED);
  await shows(named(page, "list", "Legend"), /big/);
  await page.unrouteAll();
  await press(page, "Retry");
  await hasText(page, TYPED);
});

test("the offline file has the editor, and a phone has it beside the run", async (t) => {
  const page = await writing(t, {
    url: offlineUrl,
    viewport: PHONE,
    touch: true,
  });
  await replaceText(page, TYPED);
  await shows(named(page, "list", "Legend"), /big/);
  const play = await button(page, "Play").boundingBox();
  assert.ok(play.y + play.height < PHONE.height);
  assert.equal(
    await page.evaluate(() => document.documentElement.scrollWidth),
    PHONE.width,
  );
});

test("programs are copied, opened and saved, with their parameters and variables as fields", async (t) => {
  const page = await writing(t);
  await pick(page, "Edit a copy", "BFS tree");
  await eventually(async () =>
    assert.match(await textOf(page), /^algorithm "BFS tree"/),
  );
  await list(page, "Transformer").selectOption("Elaborate transformer");
  assert.equal((await savedScenario(page)).algorithm, "elaborate");

  const text =
    'algorithm "Signs"\nparam K = 2\nvar x: -K..K\nrule A: x > 0 -> x := 0\n';
  await openFile(page, text, "signs.cicada");
  await hasText(page, text);
  await press(page, "Parameters");
  await enter(page, "K", 9);
  await press(page, "Parameters");
  await press(page, "Restart");
  await enter(page, "x", -8);
  const { params, nodes } = await savedScenario(page);
  assert.deepEqual([params.K, nodes[0].state.x], [9, -8]);

  const file = await downloaded(page, () =>
    pick(page, "Save", "As a .cicada file"),
  );
  assert.deepEqual([file.name, String(file.bytes)], ["signs.cicada", text]);
  const paper = await downloaded(page, () =>
    pick(page, "Save", "As LaTeX, for a paper"),
  );
  assert.match(String(paper.bytes), /x \\gets 0/);
});

test("a failure stops Play, and leads to its node and its line", async (t) => {
  const page = await writing(t);
  await replaceText(
    page,
    "var x: 0..1\nclock: 1..1\non wake:\n  x := x + (if id = 7 then 1 else 0)\n  sleep 1\nlegitimate: false",
  );
  await shows(problems(page), /Line 4\s+The run fails in round 2/);
  await press(page, "Explore");
  await press(page, "Restart");
  await press(page, "Play");
  await shows(notices(page), /node 7 would set x to 2/);
  assert.match(await legitimacy(page), /^Not legitimate: round 2 fails/);
  await press(page, "Show me");
  await shows(panel(page), /^Node 7/);
  await shows(page.locator(".cm-line.failing"), /x := x \+/);
});

test("an assumption that the network breaks is named, until the network fits", async (t) => {
  const page = await writing(t);
  await replaceText(page, sample("dijkstra-ring"));
  await shows(problems(page), /assumes “ring and K >= n”, which is false/);
  await openFile(page, "1 2\n2 3\n3 4\n4 1\n", "ring.txt");
  await hasNodes(page, 4);
  await hasText(page, sample("dijkstra-ring"));
  await shows(problems(page), /^$/);
});

test("the lab takes programs, and its links carry them", async (t) => {
  const page = await writing(t);
  await replaceText(page, sample("random-coloring"));
  await press(page, "Lab");
  const compared = await openPage(t, { url: await sharedLink(page) });
  await shows(
    list(compared, "Algorithm of A").locator(":checked"),
    /random sleeps/,
  );
  await tab(page, "Sweep");
  await shows(named(page, "status", "Sweep"), /^80 runs: all converged/);
  assert.match(cicada(["sweep", await sharedLink(page)]), /^80,program,/m);
  await tab(page, "Verify");
  await press(page, "Run every start");
  await shows(named(page, "status", "Verification"), /with probability 1/);

  await press(page, "Write");
  await replaceText(
    page,
    "var x: 0..1\nclock: 1..2\non wake: sleep 2\nlegitimate: x = 0",
  );
  await press(page, "Lab");
  await press(page, "Run every start");
  await shows(named(page, "status", "Stuck"), /Gets stuck/);
  await tab(page, "Worst case");
  await press(page, "Find a worse start");
  await page.getByText("Gets stuck", { exact: true }).waitFor();
});

test("a link whose program would freeze the page is refused, and the page goes on", async (t) => {
  const program =
    "var x: bool\nrule A: x := exists i in 0..3000: exists j in 0..3000: i + j < 0";
  const recipe = { generator: "ring", n: 6 };
  const scenario = {
    version: 2,
    algorithm: "simple",
    base: "program",
    program,
    recipe,
  };
  const page = await openPage(t, {
    hash: cicada(["link", "-"], scenario).trim(),
  });
  await shows(page.getByRole("alert"), /the page's limit/);
  await press(page, "Next round");
  await atRound(page, 2);
});
