// The map of all configurations, potentials, and claims that a run breaks.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  enter,
  hasNodes,
  isBroken,
  isLegitimate,
  openFile,
  panel,
  pick,
  replaceText,
  savedScenario,
  sharedLink,
  shows,
  tab,
} from "./actions.mjs";
import {
  PHONE,
  accessibilityProblems,
  button,
  cicada,
  downloaded,
  eventually,
  named,
  openPage,
  press,
  site,
} from "./harness.mjs";

const RING = {
  version: 3,
  algorithm: "classic",
  base: "dijkstra-ring",
  daemon: { kind: "central" },
  recipe: { generator: "ring", n: 3, ids: "ascending" },
};

const map = (page) => named(page, "region", "Map");
const canvas = (page) => page.locator("#map");
const place = (page) => named(page, "status", "Place on the map");
const link = (scenario) => cicada(["link", "-"], scenario).trim();

async function mapped(t, options) {
  const page = await openPage(t, {
    hash: link({ ...RING, map: {} }),
    ...options,
  });
  await shows(place(page), /^The run is at 0 0 0, legitimate/);
  return page;
}

/** Moves the pointer down the middle of the map, until it is on a dot. Gives what is said of that. */
async function pointAtTopDot(page) {
  const { x, y, width, height } = await canvas(page).boundingBox();
  for (let down = 20; down < height; down += 8) {
    await page.mouse.move(x + width / 2 + 5, y + down);
    const said = (await place(page).textContent()).match(
      /^Pointing at (\d \d \d), (.*)\./,
    );
    if (said) return { values: said[1], standing: said[2] };
  }
  throw new Error("no dot was found");
}

const pixels = (page) => canvas(page).evaluate((it) => it.toDataURL());

test("the first screen has no map, and a network that is too large is offered one that fits", async (t) => {
  const page = await openPage(t);
  assert.equal(await button(page, "Map").count(), 0);
  await pick(page, "Network", "Map of all configurations");
  await shows(map(page), /too many configurations/);
  await press(page, "Use a path of 2 nodes");
  await hasNodes(page, 2);
  await shows(map(page), /256 configurations: 128 legitimate/);
  await press(page, "Merge clocks");
  await shows(map(page), /4 configurations, leaving out the clocks/);
  await press(page, "Close the map");
  await press(page, "Map");
  await shows(map(page), /256 configurations/);
});

test("pointing previews a dot, pressing starts there, and an arrow's label plays the daemon", async (t) => {
  const page = await mapped(t);
  const plain = await pixels(page);
  const { values, standing } = await pointAtTopDot(page);
  assert.equal(standing, "at most 2 steps to go");
  assert.notEqual(await pixels(page), plain);
  await page.mouse.down();
  await page.mouse.up();
  await isBroken(page);
  await shows(place(page), new RegExp(`^The run is at ${values}`));
  const { nodes } = await savedScenario(page);
  assert.equal(nodes.map((it) => it.state.x).join(" "), values);
  assert.deepEqual(await accessibilityProblems(page), []);

  await press(page, "Move 1");
  await atRound(page, 1);
  await shows(place(page), /at most 1 step to go/);
  assert.deepEqual((await savedScenario(page)).daemon.choices, [
    { step: 1, nodes: [1] },
  ]);
  await press(page, "Next step");
  await isLegitimate(page);
  await shows(place(page), /legitimate/);
});

test("the keyboard points and starts, and elsewhere its arrows still step", async (t) => {
  const page = await mapped(t);
  await canvas(page).focus();
  await eventually(async () => {
    await page.keyboard.press("ArrowUp");
    assert.match(await place(page).textContent(), /^Pointing at .*2 steps/);
  });
  await page.keyboard.press("Enter");
  await shows(place(page), /^The run is at .*2 steps/);
  await atRound(page, 0);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await atRound(page, 1);
  await page.keyboard.press("ArrowRight");
  await atRound(page, 2);
});

test("a condition shades, a wrong one is refused, and a link and an embed keep it all", async (t) => {
  const page = await mapped(t);
  await press(page, "Worst path");
  await press(page, "Shade");
  await enter(page, "Condition", "y = 0");
  await shows(map(page), /Condition: .*y/);
  await enter(page, "Condition", "total(enabled) <= 2");
  // Fifteen have one token, and the six whose values all differ have two.
  await shows(map(page), /in 21 configurations\. They are closed/);
  const shared = await sharedLink(page);

  const other = await openPage(t, { url: shared, viewport: PHONE });
  await shows(map(other), /They are closed/);
  assert.equal(
    await button(other, "Worst path").getAttribute("aria-pressed"),
    "true",
  );
  assert.deepEqual(await accessibilityProblems(other), []);
  await other.goto(`${site}?embed${new URL(shared).hash}`);
  await shows(map(other), /They are closed/);

  await press(page, "Present");
  await shows(map(page), /They are closed/);
  assert.deepEqual(await accessibilityProblems(page), []);
});

test("the map exports as SVG, PNG and TikZ", async (t) => {
  const page = await mapped(t);
  await pick(page, "File", "Export a figure or data…");
  await button(page.getByRole("dialog"), "Map").click();
  for (const [format, start] of [
    ["SVG", /^<svg[^]*15 legitimate/],
    ["PNG", /^.PNG/],
    ["TikZ", /tikzpicture[^]*15 legitimate/],
  ]) {
    const { bytes } = await downloaded(page, () => press(page, format));
    assert.match(bytes.toString("latin1"), start);
  }
});

test("a large map is a profile that knows the run's place, and a long survey can be cancelled", async (t) => {
  const page = await openPage(t);
  const ring = (n) => ({
    ...RING,
    recipe: { generator: "ring", n },
    start: { kind: "random", seed: 3 },
    map: {},
  });
  await openFile(page, ring(6));
  await shows(map(page), /46,656 configurations/);
  await shows(place(page), /at most \d+ steps to go/);
  await press(page, "Run to legitimate");
  await shows(place(page), /legitimate/);

  await openFile(page, ring(9));
  await named(page, "progressbar", "Progress").waitFor();
  await press(page, "Cancel");
  await shows(map(page), /cancelled/);
});

test("the map follows the text, and a false potential is flagged and shows the shares", async (t) => {
  const page = await mapped(t);
  await press(page, "Write");
  await replaceText(
    page,
    "daemon central\nvar x: 0..1\nrule Rise: x = 0 -> x := 1\npotential: x\nshow plot: x",
  );
  await shows(map(page), /8 configurations: 1 legitimate/);
  await press(page, "Restart");
  await press(page, "Move 2");
  await press(page, "Next step");
  await press(page, "This run does not lower the potential in step 1");
  await atRound(page, 1);
  await shows(panel(page), /Node 2/);
  await tab(page, "Cost");
  await named(
    page,
    "checkbox",
    "Show each node's share of the potential",
  ).check();

  await press(page, "Check");
  await shows(
    named(page, "list", "Claims"),
    /total\(x\): 0 → 1; node 1's share: 0 → 1/,
  );
  await press(page, "Explore");
  await button(
    page,
    "Here the run does not lower the potential in step 1",
  ).waitFor();
  assert.deepEqual(await accessibilityProblems(page), []);
});
