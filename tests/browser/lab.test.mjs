// The Lab screen. What it claims is checked by opening the run on the Explore screen.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  PHONE,
  PROJECTOR,
  accessibilityProblems,
  button,
  downloaded,
  eventually,
  goTo,
  legitimacy,
  newPage,
  openPage,
  press,
  round,
  site,
} from "./harness.mjs";

const named = (page, role, name) => page.getByRole(role, { name, exact: true });
const status = async (page, name) =>
  (await named(page, "status", name).innerText()).replace(/\s+/g, " ").trim();
const says = (page, name, pattern) =>
  eventually(
    async () => assert.match(await status(page, name), pattern),
    60_000,
  );
const choose = (page, name, label) =>
  named(page, "combobox", name).selectOption({ label });
const openTab = (page, name) => named(page, "tab", name).click();
const numberIn = (text) =>
  Number(text.match(/\d[\d,]*/)[0].replaceAll(",", ""));
const figures = async (page, name) =>
  (await named(page, "status", name).locator("strong").allInnerTexts()).map(
    numberIn,
  );
const noWorkers = (page) =>
  eventually(() => assert.equal(page.workers().length, 0));

async function type(page, name, text) {
  await named(page, "textbox", name).fill(text);
  await named(page, "textbox", name).press("Enter");
}

async function openLab(t, tab, options) {
  const page = await openPage(t, options);
  await press(page, "Lab");
  await openTab(page, tab);
  return page;
}

/** Another browser, at the link that Share gives. */
async function followLink(t, page) {
  await press(page, "Share");
  const { hash } = new URL(await named(page, "textbox", "Link").inputValue());
  await press(page, "Close");
  const other = await newPage(t);
  await other.goto(site + hash);
  return other;
}

/** On the Explore screen: the round in which the run becomes legitimate. */
async function convergence(page) {
  await named(page, "status", "Legitimacy").waitFor();
  await press(page, "Run to legitimate");
  await eventually(async () =>
    assert.match(await legitimacy(page), /^Legitimate/),
  );
  return numberIn(await legitimacy(page));
}

test("a comparison plays on one timeline, has a link, and opens either side", async (t) => {
  const page = await openLab(t, "Compare");
  await choose(page, "Base of both", "Counter");
  await eventually(async () =>
    assert.doesNotMatch(await status(page, "Costs of A"), /counting/),
  );
  const [simple, elaborate] = [
    await figures(page, "Costs of A"),
    await figures(page, "Costs of B"),
  ];
  assert.ok(
    elaborate[0] < simple[0] && elaborate[2] > simple[2],
    "elaborate is sooner, and dearer",
  );

  await press(page, "Run to legitimate");
  assert.equal(await round(page), elaborate[0]);
  await says(page, "Legitimacy of B", /^Legitimate/);
  await says(page, "Legitimacy of A", /^Not legitimate/);
  await named(page, "slider", "Timeline").press("ArrowLeft");
  await says(page, "Legitimacy of B", /^Not legitimate/);

  const other = await followLink(t, page);
  await eventually(async () =>
    assert.deepEqual(await figures(other, "Costs of A"), simple),
  );
  assert.deepEqual(
    [await figures(other, "Costs of B"), await round(other)],
    [elaborate, elaborate[0] - 1],
  );

  await press(page, "Open A in Explore");
  assert.equal(await convergence(page), simple[0]);
  await press(page, "Lab");
  assert.equal(
    await round(page),
    elaborate[0] - 1,
    "the comparison is as it was left",
  );
  await goTo(page, 1e12);
  await says(page, "Legitimacy of A", /^Legitimate/);
  assert.equal(
    await named(page, "slider", "Timeline").inputValue(),
    "1000000000000",
  );
});

test("each side of a comparison takes its own rules, and Play ends at rest", async (t) => {
  const page = await openLab(t, "Compare");
  await choose(page, "Algorithm of B", "Simple transformer");
  await eventually(async () =>
    assert.deepEqual(
      await figures(page, "Costs of B"),
      await figures(page, "Costs of A"),
    ),
  );
  await type(page, "SP of B", "1");
  await eventually(async () =>
    assert.ok(
      (await figures(page, "Costs of B"))[0] <
        (await figures(page, "Costs of A"))[0],
    ),
  );

  await choose(page, "Speed", "16×");
  await press(page, "Play");
  await says(page, "Legitimacy of A", /^Legitimate/);
  await button(page, "Play").waitFor();
  const frames = await page.evaluate(async () => {
    const rest = () => new Promise((wake) => setTimeout(wake, 300));
    await rest();
    const [request, asked] = [globalThis.requestAnimationFrame, []];
    globalThis.requestAnimationFrame = (callback) => (
      asked.push(callback),
      request(callback)
    );
    await rest();
    return asked.length;
  });
  assert.equal(frames, 0);
});

test("a sweep's marks open their runs, by mouse and by keyboard", async (t) => {
  const page = await openLab(t, "Sweep");
  await type(page, "Values", "8..32x2");
  await type(page, "Seeds", "5");
  await says(page, "Sweep", /^30 runs: all converged/);
  const csv = (
    await downloaded(page, () => press(page, "Export CSV"))
  ).bytes.toString();
  const [header, ...rows] = csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  assert.deepEqual(
    rows.map((row) => Number(row[0])),
    Array.from({ length: 30 }, (_, index) => index + 1),
  );
  assert.match(
    (await downloaded(page, () => press(page, "Export SVG"))).bytes.toString(),
    /^<svg[^]*Coloring, clean start/,
  );

  const mark = page
    .locator("[data-run]", { hasText: "n = 32: median" })
    .first();
  const run = Number(await mark.getAttribute("data-run"));
  await mark.click();
  assert.equal(
    await convergence(page),
    Number(rows[run][header.indexOf("rounds")]),
  );

  await press(page, "Lab");
  await named(page, "checkbox", "As a table").check();
  const cell = named(page, "table", "Rounds to converge")
    .getByRole("button")
    .last();
  const rounds = numberIn(await cell.innerText());
  await cell.press("Enter");
  assert.equal(await convergence(page), rounds);

  await press(page, "Lab");
  const other = await followLink(t, page);
  await says(other, "Sweep", /^30 runs/);
  assert.equal(
    (
      await downloaded(other, () => press(other, "Export CSV"))
    ).bytes.toString(),
    csv,
  );
});

test("a sweep counts the runs that never converge, and survives a bad setting", async (t) => {
  const page = await openLab(t, "Sweep");
  await type(page, "Values", "8,16");
  await named(page, "checkbox", "random").uncheck();
  await choose(page, "Algorithm 1", "Simple transformer");
  await choose(page, "Base 1", "Naive coloring");
  await says(page, "Sweep", /^40 runs: 40 did not converge \(40 in a livelock/);
  assert.equal(
    await page
      .locator("[data-run]", { hasText: "20 of 20 did not converge" })
      .count(),
    2,
  );

  await type(page, "Values", "9,3");
  assert.match(await page.getByRole("alert").innerText(), /3 follows 9/);
  await named(page, "checkbox", "clean").click();
  assert.match(
    await page.locator(".notice").innerText(),
    /at least one kind of start/,
  );
  assert.ok(await named(page, "checkbox", "clean").isChecked());
  await says(page, "Sweep", /^40 runs/);
});

test("a search finds five wake-ups for coloring, and the shrunk start replays", async (t) => {
  const page = await openLab(t, "Worst case");
  await choose(page, "Network", "Path 2–1–3–5–6");
  await choose(page, "Time", "1 minute");
  await says(page, "Worst so far", /^[1-4] wake-up/);
  await press(page, "Find a worse start");
  await says(page, "Worst so far", /^5 wake-ups of at most 5/);
  await press(page, "Cancel");
  await noWorkers(page);

  await press(page, "Shrink");
  await page.getByRole("heading", { name: /^Shrunk to/ }).waitFor();
  await noWorkers(page);
  await press(page, "Open in Explore");
  await convergence(page);
  assert.match(await page.getByRole("main").innerText(), /5 of at most/);
});

test("verify refuses a large network, and its worst case replays", async (t) => {
  const page = await openLab(t, "Verify");
  await choose(page, "Network", "Yours, of 10 nodes");
  await says(
    page,
    "Verification",
    /too large to verify.*about \d\.\de\d+ starts/,
  );
  await press(page, "Use a smaller network");
  await press(page, "Run every start");
  // Three colors and 27 clocks, on each of three nodes.
  await says(
    page,
    "Verification",
    /^531,441 starts Ran every start: all converge/,
  );
  const [rounds] = await figures(page, "Most rounds");
  await named(page, "status", "Most rounds")
    .getByRole("button", { name: "Open in Explore" })
    .click();
  assert.equal(await convergence(page), rounds);
});

test("verify gives a witness for a livelock", async (t) => {
  const page = await openLab(t, "Verify", {
    hash: "example=simple-naive-coloring",
  });
  await press(page, "Run every start");
  await says(
    page,
    "Verification",
    /Ran every start: [\d,]+ converge, and [\d,]+ never do/,
  );
  await named(page, "status", "Livelock")
    .getByRole("button", { name: "Open in Explore" })
    .click();
  await press(page, "Run to legitimate");
  await eventually(async () =>
    assert.match(await legitimacy(page), /livelock/),
  );
});

test("Cancel ends the workers, and keeps what they had found", async (t) => {
  const page = await openLab(t, "Sweep");
  await type(page, "Seeds", "5000");
  await says(page, "Sweep", /^[1-9][\d,]* of 80,000 runs/);
  await press(page, "Cancel");
  await says(page, "Sweep", /^Stopped after [1-9]/);
  await noWorkers(page);
  assert.ok((await page.locator("[data-run]").count()) > 0);

  await openTab(page, "Verify");
  await choose(page, "Network", "Path 2–1–3–4");
  await press(page, "Run every start");
  await says(page, "Verification", /Ran [\d,]+:/);
  await press(page, "Cancel");
  await says(page, "Verification", /Cancelled after/);
  await says(page, "Most rounds", /so far/);
  await noWorkers(page);
});

for (const [device, viewport] of Object.entries({
  projector: PROJECTOR,
  phone: PHONE,
})) {
  for (const colorScheme of ["light", "dark"]) {
    test(`every tab fits a ${device} and passes axe-core, in the ${colorScheme} theme`, async (t) => {
      const page = await openLab(t, "Compare", { viewport, colorScheme });
      const check = async () => {
        assert.deepEqual(await accessibilityProblems(page), []);
        const [width, height] = await page
          .locator("html")
          .evaluate((root) => [root.scrollWidth, root.scrollHeight]);
        assert.equal(width, viewport.width);
        if (viewport === PROJECTOR) assert.equal(height, viewport.height);
      };
      await check();
      await named(page, "tab", "Compare").press("ArrowRight");
      await choose(page, "Preset", "Where elaborate overtakes simple");
      await says(page, "Sweep", /^800 runs/);
      await check();
      await named(page, "checkbox", "As a table").check();
      await check();
      await openTab(page, "Worst case");
      await says(page, "Worst so far", /wake-ups/);
      await check();
      await openTab(page, "Verify");
      await press(page, "Run every start");
      await says(page, "Verification", /Ran every start/);
      await check();
    });
  }
}

test("a comparison is saved as one figure that names both sides", async (t) => {
  const page = await openPage(t);
  await press(page, "Lab");
  await press(page, "Next wake-up");
  const { name, bytes } = await downloaded(page, () =>
    press(page, "Export SVG"),
  );
  assert.match(name, /^comparison-round-\d+\.svg$/);
  assert.match(
    String(bytes),
    /A: Simple transformer[^]*B: Elaborate transformer/,
  );
  assert.equal(String(bytes).match(/>same color</g)?.length, 1);
});

test("Escape closes a menu that was opened while a field of the lab kept the focus", async (t) => {
  const page = await openPage(t);
  await press(page, "Lab");
  await page.getByRole("main").getByRole("combobox").first().focus();
  // As voice control does, this presses the button and leaves the focus alone.
  await button(page, "File").dispatchEvent("click");
  await button(page, "Saved work…").waitFor();
  await page.keyboard.press("Escape");
  await button(page, "Saved work…").waitFor({ state: "detached" });
});

test("each tab says that it is stale while the program has a mistake", async (t) => {
  const page = await openPage(t);
  await press(page, "Write");
  await named(page, "textbox", "Program").fill("var x");
  await press(page, "Lab");
  for (const tab of ["Compare", "Sweep", "Worst case", "Verify"]) {
    await openTab(page, tab);
    await says(page, "Caveats", /^Stale: your program has a mistake/);
  }
  await press(page, "Mend it");
  assert.equal(await named(page, "textbox", "Program").innerText(), "var x");
});

test("a sweep's whole plot is in view on a phone held sideways", async (t) => {
  const viewport = { width: 844, height: 390 };
  const page = await openLab(t, "Sweep", { viewport });
  const { y, height } = await page.locator(".plot").boundingBox();
  assert.ok(height > 250 && y + height <= viewport.height, `${y} + ${height}`);
});
