// Fields and buttons: a refused value stays and holds up its form, and a double click is one action.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  enter,
  field,
  hasNodes,
  notices,
  openFile,
  panel,
  pick,
  savedScenario,
  shows,
  tab,
} from "./actions.mjs";
import {
  accessibilityProblems,
  button,
  eventually,
  named,
  newPage,
  nodeRows,
  openPage,
  press,
  ready,
  site,
} from "./harness.mjs";

/** Waits until the field holds this text as a refused one, and is described by the message. */
const isRefused = (page, name, text, message) =>
  eventually(async () => {
    const input = field(page, name);
    assert.equal(await input.inputValue(), text);
    assert.equal(await input.getAttribute("aria-invalid"), "true");
    const id = await input.getAttribute("aria-describedby");
    assert.match(await page.locator(`#${id}`).innerText(), message);
  });

const hasFocus = (page, name) =>
  eventually(async () =>
    assert.ok(
      await field(page, name).evaluate((it) => it === document.activeElement),
    ),
  );

const pair = (more) => ({
  version: 1,
  algorithm: "coloring",
  nodes: [{ id: 1, label: "Lyon" }, { id: 2 }],
  edges: [[1, 2]],
  ...more,
});
const faultAt = (round) => ({ round, op: "set", node: 1, state: { color: 1 } });

test("a refused size holds up Generate until it is mended, even across a closed menu", async (t) => {
  const page = await openPage(t, { hash: "example=coloring" });
  await press(page, "Network");
  await field(page, "Size").fill("300000");
  await press(page, "Generate", 2);
  await isRefused(page, "Size", "300000", /is not allowed/);
  await hasFocus(page, "Size");
  assert.deepEqual(await accessibilityProblems(page), []);

  await press(page, "Network", 2);
  await isRefused(page, "Size", "300000", /is not allowed/);
  await field(page, "Size").fill("7");
  await press(page, "Generate");
  await hasNodes(page, 7);
});

test("a refused round holds up every fault until it is discarded", async (t) => {
  const page = await openPage(t);
  await openFile(page, pair());
  await press(page, "Next round");
  await press(page, "Fault");
  await field(page, "Strike at").fill("5O");
  // As in a browser whose buttons leave the focus in the field.
  await button(page, "Corrupt everything").dispatchEvent("click");
  await press(page, "Corrupt one node");
  await isRefused(page, "Strike at", "5O", /is not allowed/);

  await press(page, "Discard");
  await press(page, "Corrupt one node");
  assert.equal((await savedScenario(page)).events.length, 1);
});

test("a refusal is a notice too if the press that brought it closed the menu", async (t) => {
  const page = await openPage(t, { hash: "example=coloring" });
  await press(page, "Network");
  await field(page, "Size").fill("many");
  await page.getByRole("heading", { name: "Cicada" }).click();
  await shows(notices(page), /Size: "many" is not allowed/);
});

test("a refused round holds up an export", async (t) => {
  const page = await openPage(t, { hash: "example=coloring" });
  const downloads = [];
  page.on("download", (file) => downloads.push(file.suggestedFilename()));
  await pick(page, "File", "Export a figure or data…");
  await press(page, "Animation");
  await field(page, "To round").fill("2O");
  await press(page, "GIF");
  await isRefused(page, "To round", "2O", /is not allowed/);
  await hasFocus(page, "To round");
  await field(page, "To round").fill("3");
  await press(page, "GIF");
  await eventually(() => assert.match(downloads.join(), /^[^,]*-to-3\.gif$/));
});

test("a refused parameter holds up a search in the lab", async (t) => {
  const page = await openPage(t, { hash: "example=coloring" });
  await press(page, "Lab");
  await tab(page, "Worst case");
  await field(page, "SP").fill("x");
  await press(page, "Find a worse start");
  await isRefused(page, "SP", "x", /is not allowed/);
  await hasFocus(page, "SP");
  assert.equal(await button(page, "Cancel").count(), 0);
});

test("a value that only the app refuses stays with its own node", async (t) => {
  const page = await openPage(t);
  await openFile(page, pair());
  await page.getByRole("application").press("]");
  await enter(page, "Id", 2);
  await isRefused(page, "Id", "2", /already a node 2/);
  assert.equal(await notices(page).getByRole("alert").count(), 0);

  await page.getByRole("application").press("]");
  await eventually(async () =>
    assert.equal(await page.getByRole("alert").count(), 0),
  );
  await page.getByRole("application").press("[");
  await isRefused(page, "Id", "2", /already a node 2/);
  await field(page, "Id").press("Escape");
  await eventually(async () =>
    assert.equal(await field(page, "Id").inputValue(), "1"),
  );
});

test("a refused round gives way when the run moves", async (t) => {
  const page = await openPage(t);
  await openFile(page, pair());
  await enter(page, "Round", "soon");
  await isRefused(page, "Round", "soon", /is not allowed/);
  await press(page, "Next round");
  await atRound(page, 1);
});

test("more choices than a question takes stay in their field", async (t) => {
  const page = await openPage(t, { hash: "example=coloring" });
  await tab(page, "Captions");
  await page.getByRole("button", { name: /^Add a caption/ }).click();
  const [name, text] = [
    "Choices, if it asks: yes | no",
    [..."abcdefghijk"].join("|"),
  ];
  await enter(page, name, text);
  await isRefused(page, name, text, /11 choices, and at most 10/);
});

test("a double click removes one event, and steps two rounds", async (t) => {
  const page = await openPage(t);
  await openFile(page, pair({ events: [5, 6, 7].map(faultAt) }));
  await tab(page, "Events");
  await button(page, "Remove this event").first().dblclick({ delay: 30 });
  const { events } = await savedScenario(page);
  assert.deepEqual(
    events.map((it) => it.round),
    [6, 7],
  );

  await button(page, "Next round").click({ clickCount: 4, delay: 30 });
  await atRound(page, 4);
});

test("a double click on Check leaves its verdict on screen", async (t) => {
  const page = await newPage(t);
  await page.goto(`${site}#exercise=next-change`);
  await named(page, "group", "Nodes that move next")
    .getByRole("button")
    .first()
    .click();
  await button(page, "Check").dblclick({ delay: 30 });
  await shows(named(page, "status", "Grade"), /Right: |Not quite/);
  await press(page, "Another one");
  await button(page, "Check").waitFor();
});

test("the Nodes and Edges tabs give the nodes' names", async (t) => {
  const page = await openPage(t);
  await openFile(page, pair());
  assert.deepEqual(
    (await nodeRows(page)).map((cells) => cells.at(-1)),
    ["Lyon", ""],
  );
  await tab(page, "Edges");
  await shows(panel(page), /1 Lyon/);
});

test("a message names an event or a node in words", async (t) => {
  const page = await openPage(t);
  for (const [more, message] of [
    [{ events: [{ ...faultAt(5), node: 9 }] }, /fault at node 9 in round 5: /],
    [
      { nodes: [{ id: 1, state: { color: 9 } }, { id: 2 }] },
      /the start of node 1: color: 9/,
    ],
  ]) {
    await openFile(page, pair(more));
    await shows(notices(page), message);
  }
});

test("Firefox is not made to ask whether the storage may be kept", async (t) => {
  const userAgent =
    "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";
  const page = await newPage(t, { context: { userAgent } });
  await page.addInitScript(() => {
    window.calls = [];
    for (const name of ["persist", "persisted"])
      navigator.storage[name] = async () => void window.calls.push(name);
  });
  await page.goto(site);
  await ready(page);
  await pick(page, "Fault", "Corrupt everything");
  await eventually(async () =>
    assert.deepEqual(await page.evaluate(() => window.calls), ["persisted"]),
  );
});

test("an embed's link to the whole page carries the round and the answer", async (t) => {
  const follow = async (page) => {
    const [whole] = await Promise.all([
      page.context().waitForEvent("page"),
      named(page, "link", "Open in Cicada").click(),
    ]);
    return whole;
  };
  const url = `${site}?embed`;
  const run = await openPage(t, { url, hash: "example=coloring" });
  await enter(run, "Round", 12);
  await atRound(await follow(run), 12);

  const exercise = await newPage(t);
  await exercise.goto(`${url}#exercise=next-change`);
  await named(exercise, "group", "Nodes that move next")
    .getByRole("button")
    .first()
    .click();
  await press(exercise, "Check");
  await shows(
    named(await follow(exercise), "status", "Grade"),
    /Right: |Not quite/,
  );
});

test("an edge list with a wrong line stays through a fault, until it is discarded", async (t) => {
  const page = await openPage(t);
  await openFile(page, pair());
  await tab(page, "Edges");
  const list = field(page, "Edge list");
  await list.fill("1 2\n2 x");
  await pick(page, "Fault", "Corrupt everything");
  assert.equal(await list.inputValue(), "1 2\n2 x");
  await press(page, "Discard this text");
  await eventually(async () => assert.equal(await list.inputValue(), "1 2\n"));
});
