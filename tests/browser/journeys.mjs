// The main journeys, which run in every browser. A browser's driver has:
//   goTo(url), reload()
//   evaluate(action, ...values), which runs a function in the page
//   find(role, name), which gives an element or null, from the browser's own accessibility tree
//   click(element), clickAt(x, y), type(text), pressKey(a key such as "Enter", or a chord such as "Control+z")
import assert from "node:assert/strict";
import { cp, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { cellsOf, withoutSleep } from "./actions.mjs";
import {
  cicada,
  dist,
  eventually,
  host,
  offlineUrl,
  PHONE,
  scratchFolder,
  site,
} from "./harness.mjs";
import { PASTING } from "./pasting.mjs";
import { keepPinsInTheLab } from "./pins.mjs";
import { undoAfterCheck } from "./undo.mjs";

/** What a visitor does and sees, in terms of a driver. */
class Visitor {
  constructor(driver) {
    this.driver = driver;
  }

  find(role, name) {
    return eventually(async () => {
      const element = await this.driver.find(role, name);
      assert.ok(element, `there is no ${role} called ${name}`);
      return element;
    });
  }

  async press(name, role = "button") {
    await this.driver.click(await this.find(role, name));
  }

  /** A field's value, or any other element's text. */
  async read(role, name) {
    const element = await this.find(role, name);
    return this.driver.evaluate(
      (it) => it.value ?? it.textContent.trim(),
      element,
    );
  }

  async round() {
    return Number(await this.read("textbox", "Round"));
  }

  async enter(name, text) {
    const field = await this.find("textbox", name);
    await this.driver.click(field);
    await this.driver.evaluate((it) => it.select(), field);
    await this.driver.type(text);
    await this.driver.pressKey("Enter");
  }

  seesStatus(name, pattern) {
    return eventually(async () =>
      assert.match(await this.read("status", name), pattern),
    );
  }

  /** Waits until a property of the element at `selector` matches. */
  sees(selector, pattern, property = "innerText") {
    const read = (selector, property) =>
      String(document.querySelector(selector)?.[property]);
    return eventually(async () =>
      assert.match(
        await this.driver.evaluate(read, selector, property),
        pattern,
      ),
    );
  }
}

// These run in the page.

function nodeRows() {
  const rows = [...document.querySelectorAll("table.nodes tbody tr")];
  return rows.map((row) => [...row.cells].map((cell) => cell.textContent));
}

function colorsInGraph() {
  const canvas = document.getElementById("graph");
  const { data } = canvas
    .getContext("2d")
    .getImageData(0, 0, canvas.width, canvas.height);
  return new Set(new Uint32Array(data.buffer)).size;
}

/** How many lines the run controls take, and how far the page scrolls sideways. Looks into the frame, if there is one. */
function fit() {
  const page = frames[0]?.document ?? document;
  // Controls of one line have their middles at one height.
  const middles = [...page.querySelector(".transport").children].map(
    (control) => {
      const { top, height } = control.getBoundingClientRect();
      return Math.round(top + height / 2);
    },
  );
  const { scrollWidth, clientWidth } = page.documentElement;
  return { lines: new Set(middles).size, overflow: scrollWidth - clientWidth };
}

async function drawRunBreakAndShare(visitor, driver) {
  await driver.goTo(`${site}#example=mis`);
  await visitor.press("Draw");
  await driver.clickAt(120, 150);
  await visitor.sees("#graph", /10 nodes/, "ariaLabel");
  await visitor.press("Run to legitimate");
  await visitor.seesStatus("Legitimacy", /^Legitimate/);
  await visitor.sees(
    "[role=tabpanel]",
    /Node 10 .* in the set|Node 10 .* joined the set/,
  );

  await driver.pressKey("Escape");
  await visitor.press("Fault");
  await visitor.press("Force a conflict on an edge");
  await visitor.seesStatus("Legitimacy", /^Not legitimate/);
  await visitor.press("Next change");

  await visitor.press("Share");
  const link = await visitor.read("textbox", "Link");
  // Behind the dialog, the field has no role.
  const round = await driver.evaluate(
    () => document.querySelector("[aria-label=Round]").value,
  );
  const report = JSON.parse(cicada(["run", link, "--json", "--round", round]));
  await driver.reload();
  await visitor.press("Nodes", "tab");
  await eventually(async () =>
    assert.deepEqual(
      withoutSleep(await driver.evaluate(nodeRows)),
      cellsOf(report),
    ),
  );

  await driver.goTo(`${site}#lesson=primes`);
  await visitor.press("Continue");
  await visitor.sees("#lesson", /2 of/);
}

async function playJumpAndExport(visitor, driver) {
  await driver.goTo(`${site}#example=sensor-field`);
  const start = await visitor.round();
  await visitor.press("Play");
  await eventually(async () => assert.ok((await visitor.round()) > start));
  await visitor.press("Pause");
  assert.ok(
    (await driver.evaluate(colorsInGraph)) > 10,
    "the graph is painted",
  );

  await visitor.enter("Round", "5000");
  await visitor.press("Next round");
  await eventually(async () => assert.equal(await visitor.round(), 5001));

  await visitor.press("File");
  await visitor.press("Export a figure or data…");
  await visitor.sees(".preview img", /^[1-9]/, "naturalWidth");
}

async function verifyInWorkers(visitor, driver, url) {
  await driver.goTo(`${url}#example=simple-naive-coloring`);
  await visitor.press("Lab");
  await visitor.press("Verify", "tab");
  await visitor.press("Run every start");
  await visitor.seesStatus(
    "Verification",
    /Ran every start: [\d,]+ converge, and [\d,]+ never do/,
  );
}

async function fitAProjector(visitor, driver) {
  await driver.goTo(site);
  await visitor.find("button", "Play");
  assert.deepEqual(await driver.evaluate(fit), { lines: 1, overflow: 0 });
  await visitor.enter("Round", "100000");
  await visitor.seesStatus("Legitimacy", /^Legitimate/);
  assert.deepEqual(await driver.evaluate(fit), { lines: 1, overflow: 0 });
}

/** In a frame, because WebKit's window cannot be made as narrow as a phone. */
async function fitAPhone(_visitor, driver, t) {
  const folder = await scratchFolder(t);
  await cp(dist, folder, { recursive: true });
  const frame = `<iframe src="./" width="${PHONE.width}" height="${PHONE.height}"></iframe>`;
  await writeFile(
    join(folder, "phone.html"),
    `<link rel="icon" href="data:,">${frame}`,
  );
  const { url } = await host(folder);
  await driver.goTo(`${url}phone.html`);
  await eventually(async () =>
    assert.deepEqual(await driver.evaluate(fit), { lines: 2, overflow: 0 }),
  );
}

/** By title. Each takes a visitor, its driver and the test. Another file's journeys are added at the end. */
const JOURNEYS = {
  "draws, runs, breaks, explains, shares, reloads and teaches":
    drawRunBreakAndShare,
  "plays, jumps to a round and previews an export": playJumpAndExport,
  "runs the lab's workers": (visitor, driver) =>
    verifyInWorkers(visitor, driver, site),
  "runs them from the offline file": (visitor, driver) =>
    verifyInWorkers(visitor, driver, offlineUrl),
  "fits the run controls on one line of a projector": fitAProjector,
  "fits them on two lines of a phone": fitAPhone,
  "undoes typing after Check and a change of screen": undoAfterCheck,
  "keeps a pin in each tab of the lab": keepPinsInTheLab,
  ...PASTING,
};

/** Declares a test of each journey. `open(t)` gives a new browser's driver, and `options` are the tests'. */
export function testJourneys(browserName, open, options = {}) {
  for (const [title, journey] of Object.entries(JOURNEYS)) {
    test(`${browserName} ${title}`, options, async (t) => {
      const driver = await open(t);
      await journey(new Visitor(driver), driver, t);
    });
  }
}
