// The engine in wasm gives the very reports that it gives natively, and stored work opens whole.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  cellsOf,
  jsonLines,
  openFile,
  withoutSleep,
} from "./actions.mjs";
import { eventually, goTo, nodeRows, openPage, site } from "./harness.mjs";

async function assertReports(page, name, input, expect) {
  const rounds = expect.map((report) => report.round);
  const reports = await page.evaluate(
    ([text, at]) => at.map((round) => wasm_bindgen.report(text, round)),
    [input, rounds],
  );
  expect.forEach((expected, index) => {
    const report = JSON.parse(reports[index]);
    // The frozen reports are older than this key.
    for (const node of report.nodes) delete node.label;
    for (const key of Object.keys(expected))
      assert.deepEqual(
        report[key],
        expected[key],
        `${key} of ${name} at ${expected.round}`,
      );
  });
}

const showsReport = (page, report) =>
  eventually(async () => {
    const isNamed = await page.locator("td.name").count();
    const rows = withoutSleep(await nodeRows(page));
    const unnamed = isNamed ? rows.map((row) => row.slice(0, -1)) : rows;
    assert.deepEqual(unnamed, cellsOf(report));
  });

test("all 101 conformance cases pass in wasm", async (t) => {
  const page = await openPage(t);
  const cases = ["static", "events", "findings"].flatMap((file) =>
    jsonLines(`conformance/${file}.jsonl`),
  );
  assert.equal(cases.length, 101);
  for (const { name, scenario, expect } of cases)
    await assertReports(page, name, JSON.stringify(scenario), expect);
});

test("the table shows those reports, going forward and back", async (t) => {
  const page = await openPage(t);
  for (const { scenario, expect } of jsonLines(
    "conformance/events.jsonl",
  ).filter((_, index) => index % 8 === 1)) {
    await openFile(page, scenario);
    for (const report of [...expect, expect[0]]) {
      await goTo(page, report.round);
      await showsReport(page, report);
    }
  }
});

test("frozen links and files give their reports in wasm", async (t) => {
  const page = await openPage(t);
  for (const { name, link, scenario, expect } of [
    "algorithms",
    "programs",
    "recipes",
  ].flatMap((file) => jsonLines(`frozen/${file}.jsonl`))) {
    await assertReports(page, name, link, expect);
    await assertReports(page, name, JSON.stringify(scenario), expect);
  }
});

test("frozen autosaves open at their round", async (t) => {
  for (const { storage, expect } of jsonLines("frozen/autosaves.jsonl")) {
    const localStorage = Object.entries(storage).map(([name, value]) => ({
      name,
      value,
    }));
    const origins = [{ origin: new URL(site).origin, localStorage }];
    const page = await openPage(t, {
      context: { storageState: { cookies: [], origins } },
    });
    await atRound(page, expect.round);
    await showsReport(page, expect);
    await page.close();
  }
});
