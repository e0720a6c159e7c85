// The main journeys, in Firefox.
import assert from "node:assert/strict";
import { test } from "node:test";
import { cellsOf, withoutSleep } from "./actions.mjs";
import { cicada, eventually, firefox, openFirefox, site } from "./harness.mjs";

const matches = (read, pattern) =>
  eventually(async () => assert.match(await read(), pattern));
const textOf = (page, selector) => () =>
  page.$eval(selector, (element) => element.innerText);

test("Firefox draws, runs, breaks, explains, shares, reloads and teaches", async (t) => {
  const page = await openFirefox(t, { hash: "example=mis" });
  await firefox.press(page, "Draw");
  await page.mouse.click(120, 150);
  await matches(
    () => page.$eval("#graph", (canvas) => canvas.ariaLabel),
    /10 nodes/,
  );
  await firefox.press(page, "Run to legitimate");
  await matches(() => firefox.legitimacy(page), /^Legitimate/);
  await matches(
    textOf(page, "[role=tabpanel]"),
    /Node 10 .* in the set|Node 10 .* joined the set/,
  );

  await page.keyboard.press("Escape");
  await firefox.press(page, "Fault");
  await firefox.press(page, "Force a conflict on an edge");
  await matches(() => firefox.legitimacy(page), /^Not legitimate/);
  await firefox.press(page, "Next change");

  await firefox.press(page, "Share");
  const link = await (
    await firefox.find(page, "Link", "textbox")
  ).evaluate((field) => field.value);
  const round = await page.$eval("[aria-label=Round]", (field) => field.value);
  const expected = cellsOf(
    JSON.parse(cicada(["run", link, "--json", "--round", round])),
  );
  await page.reload();
  await (await firefox.find(page, "Nodes", "tab")).click();
  const rows = () =>
    page.$$eval("table.nodes tbody tr", (all) =>
      all.map((row) => [...row.cells].map((cell) => cell.textContent)),
    );
  await eventually(async () =>
    assert.deepEqual(withoutSleep(await rows()), expected),
  );

  await page.goto(`${site}#lesson=primes`);
  await firefox.press(page, "Continue");
  await matches(textOf(page, "#lesson"), /2 of/);
});
