// Editing, breaking, rewinding and keeping work.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  drag,
  enter,
  field,
  graph,
  isBroken,
  isLegitimate,
  list,
  notices,
  panel,
  pick,
  picture,
  savedScenario,
  sharedLink,
  shows,
  spot,
  tab,
} from "./actions.mjs";
import {
  PHONE,
  cicada,
  eventually,
  goTo,
  newPage,
  nodeRows,
  openPage,
  press,
  ready,
  round,
  site,
} from "./harness.mjs";

const eventsOf = async (page) =>
  ((await savedScenario(page)).events ?? []).map(
    (event) => `${event.round} ${event.op}`,
  );

test("a lecturer draws, converges, breaks, edits, rewinds, forks, undoes and shares", async (t) => {
  const page = await openPage(t);
  await pick(page, "Network", "Draw my own");
  const [a, b, c, d] = await Promise.all(
    [
      [0.5, 0.5],
      [0.7, 0.3],
      [0.7, 0.75],
      [0.3, 0.5],
    ].map((at) => spot(page, ...at)),
  );
  await drag(page, a, b);
  await page.mouse.click(c.x, c.y);
  await drag(page, b, c);
  await drag(page, c, a);
  const drawn = await savedScenario(page);
  assert.deepEqual(
    [drawn.edges, drawn.events],
    [
      [
        [1, 2],
        [1, 3],
        [2, 3],
      ],
      undefined,
    ],
  );

  await press(page, "Run to legitimate");
  await isLegitimate(page);
  const settled = await round(page);
  await pick(page, "Fault", "Force a conflict on an edge");
  await isBroken(page);
  await press(page, "Run to legitimate");
  await isLegitimate(page);
  await tab(page, "Events");
  await shows(
    panel(page),
    /The start\s+Legitimate after[^]*Legitimate after \d+ rounds? and \d+ wake-ups?.*changed, only where it struck/,
  );

  const healed = await round(page);
  // Running has put the Draw tool down.
  await press(page, "Draw");
  await drag(page, a, d);
  const story = [
    `${settled} set`,
    `${settled} set`,
    `${healed} addNode`,
    `${healed} addEdge`,
  ];
  assert.deepEqual(await eventsOf(page), story);

  await goTo(page, 1);
  await pick(page, "Fault", "Corrupt everything");
  await shows(notices(page), /forks here: 4 later events dropped/);
  assert.deepEqual(await eventsOf(page), ["1 set", "1 set", "1 set"]);
  await press(page, "Undo");
  assert.deepEqual(await eventsOf(page), story);

  await goTo(page, healed + 1);
  await atRound(page, healed + 1);
  const student = await openPage(t, { url: await sharedLink(page) });
  await atRound(student, healed + 1);
  assert.equal((await nodeRows(student)).length, 4);
  assert.deepEqual(await nodeRows(student), await nodeRows(page));
});

test("a drag is one step of undo and never an event; several nodes go at once", async (t) => {
  const page = await openPage(t);
  await pick(page, "Network", "Draw my own");
  const [a, b, c] = await Promise.all(
    [
      [0.5, 0.5],
      [0.7, 0.5],
      [0.3, 0.3],
    ].map((at) => spot(page, ...at)),
  );
  await drag(page, a, b);
  await drag(page, a, c);
  await press(page, "Select");
  await goTo(page, 3);
  const before = await savedScenario(page);
  await drag(page, c, { x: c.x, y: c.y + 90 });
  const moved = await savedScenario(page);
  assert.deepEqual(
    [moved.nodes[2].y - before.nodes[2].y, moved.events, moved.round],
    [90, undefined, 3],
  );
  await press(page, "Undo");
  assert.deepEqual((await savedScenario(page)).nodes, before.nodes);
  await press(page, "Redo");
  assert.deepEqual((await savedScenario(page)).nodes, moved.nodes);

  await page.keyboard.press("Escape");
  await press(page, "Several");
  await drag(page, { x: a.x - 60, y: a.y - 60 }, { x: b.x + 60, y: b.y + 60 });
  await press(page, "Delete");
  await eventually(async () =>
    assert.deepEqual(
      (await nodeRows(page)).map((cells) => cells[0]),
      ["3"],
    ),
  );
});

test("fingers draw, pan and pinch", async (t) => {
  const page = await openPage(t, { viewport: PHONE, touch: true });
  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) =>
    screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  const swipe = async (...fingers) => {
    const at = (share) =>
      fingers.map(([from, to], id) => ({
        id,
        x: from.x + share * (to.x - from.x),
        y: from.y + share * (to.y - from.y),
      }));
    await touch("touchStart", ...at(0));
    for (const share of [0.3, 0.6, 1]) await touch("touchMove", ...at(share));
    await touch("touchEnd");
  };
  await pick(page, "Network", "Draw my own");
  const [a, b, empty] = await Promise.all(
    [
      [0.5, 0.5],
      [0.8, 0.5],
      [0.15, 0.85],
    ].map((at) => spot(page, ...at)),
  );
  await page.touchscreen.tap(b.x, b.y);
  await swipe([a, b]);
  await eventually(async () =>
    assert.match(
      await graph(page).getAttribute("aria-label"),
      /2 nodes and 1 edge/,
    ),
  );

  // After a pan of 60 pixels, node 2 is under a finger 60 pixels to the left.
  await press(page, "Select");
  await swipe([empty, { x: empty.x + 10, y: empty.y }]);
  await swipe([{ x: empty.x + 70, y: empty.y }, empty]);
  await page.touchscreen.tap(a.x - 60, a.y);
  await shows(panel(page), /^Node 1/);
  await page.touchscreen.tap(b.x - 60, b.y);
  await shows(panel(page), /^Node 2/);

  const before = await picture(page);
  await swipe(
    [
      { x: a.x - 20, y: empty.y },
      { x: a.x - 60, y: empty.y },
    ],
    [
      { x: a.x + 20, y: empty.y },
      { x: a.x + 60, y: empty.y },
    ],
  );
  assert.notEqual(await picture(page), before);
  assert.equal((await savedScenario(page)).nodes.length, 2);
});

test("a whole edit, fault and recovery needs only the keyboard", async (t) => {
  const page = await openPage(t, { hash: "example=mis" });
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  const said = page.locator("p[aria-live]");
  await eventually(async () => {
    await keys("Tab");
    assert.ok(
      await graph(page).evaluate((canvas) => canvas === document.activeElement),
    );
  });
  await keys("ArrowRight");
  await shows(said, /Selected: node 1,/);
  await keys("n", "Shift+ArrowLeft", "Escape", "]", "]", "Delete");
  await eventually(async () =>
    assert.match(await graph(page).getAttribute("aria-label"), /9 nodes/),
  );
  await keys("End");
  await isLegitimate(page);
  await keys("[", "F2");
  await field(page, "Name").and(page.locator(":focus")).waitFor();
  await page.keyboard.type("Lyon\n");
  await shows(panel(page), /Node 10 · Lyon/);
  await eventually(async () => {
    await keys("Shift+Tab");
    assert.ok(
      await panel(page).evaluate(
        (element) => element === document.activeElement,
      ),
    );
  });
  await keys("Shift+F");
  await isBroken(page);
  await shows(said, /Event: fault at node/);
  await keys("l");
  await isLegitimate(page);
  await shows(said, /woke\. .*Legitimate since/);
  await keys("?");
  await shows(page.getByRole("dialog"), /Add a node/);
});

test("typing edges edits the graph, as one step of undo", async (t) => {
  const page = await openPage(t);
  await goTo(page, 4);
  await tab(page, "Edges");
  const before = await field(page, "Edge list").inputValue();
  await field(page, "Edge list").press("Control+End");
  await field(page, "Edge list").pressSequentially("1 1");
  await shows(page.getByRole("alert"), /not 1 to itself/);
  await field(page, "Edge list").pressSequentially("23");
  assert.deepEqual(
    (await savedScenario(page)).events.map((event) => event.node ?? event.edge),
    [123, [1, 123]],
  );
  await press(page, "Undo");
  await eventually(async () =>
    assert.equal(await field(page, "Edge list").inputValue(), before),
  );
});

test("a node's variables, clock and id can be set, within their ranges", async (t) => {
  const page = await openPage(t, { hash: "example=matching" });
  await page.keyboard.press("]");
  await list(page, "status").selectOption("matched");
  await enter(page, "partner", 7);
  await enter(page, "Clock", 99999);
  await shows(
    page.getByRole("alert"),
    /Clock: "99999" is not allowed; allowed: an integer from 1 to/,
  );
  await enter(page, "Clock", 5);
  await enter(page, "Id", 2);
  await shows(page.getByRole("alert"), /already a node 2/);
  await enter(page, "Id", 40);
  await eventually(async () =>
    assert.deepEqual((await nodeRows(page)).at(-1).slice(0, 5), [
      "40",
      "asleep",
      "5",
      "matched",
      "7",
    ]),
  );
});

test("a fault can be scheduled, and moved and removed on the timeline", async (t) => {
  const page = await openPage(t);
  await press(page, "Fault");
  await enter(page, "Strike at", 10);
  await press(page, "Corrupt node 1");
  assert.deepEqual(await eventsOf(page), ["10 set"]);
  await atRound(page, 1);
  const marker = page.getByRole("button", { name: /^Event at/ });
  await marker.press("ArrowRight");
  assert.deepEqual(await eventsOf(page), ["11 set"]);
  const { x, y } = await marker.boundingBox();
  await drag(page, { x: x + 12, y: y + 12 }, { x: x + 112, y: y + 12 });
  assert.ok((await savedScenario(page)).events[0].round > 11);
  await marker.press("Delete");
  assert.deepEqual(await eventsOf(page), []);

  const chart = await page
    .getByRole("slider", { name: "Timeline" })
    .boundingBox();
  await drag(
    page,
    { x: chart.x + 200, y: chart.y + 60 },
    { x: chart.x + chart.width - 2, y: chart.y + 60 },
  );
  await isLegitimate(page);
});

test("a generator builds its network, or says why it cannot", async (t) => {
  const page = await openPage(t);
  await press(page, "Network");
  await list(page, "Generator").selectOption("Random regular");
  await enter(page, "Size", 7);
  await enter(page, "Degree", 3);
  await press(page, "Generate");
  await shows(page.getByRole("alert"), /odd|even/);
  await enter(page, "Size", 8);
  await press(page, "Generate");
  assert.equal((await savedScenario(page)).recipe.generator, "random-regular");
  await pick(page, "Network", "Tidy the layout");
  await eventually(async () =>
    assert.equal((await savedScenario(page)).edges?.length, 12),
  );
});

test("work survives a reload, and a link never destroys it", async (t) => {
  const page = await openPage(t);
  await page.keyboard.press("n");
  await goTo(page, 12);
  await atRound(page, 12);
  const mine = await nodeRows(page);
  await page.reload();
  await atRound(page, 12);
  assert.deepEqual(await nodeRows(page), mine);

  await page.goto(site + cicada(["link", "ring:4", "--round", "2"]).trim());
  await atRound(page, 2);
  await page.reload();
  await atRound(page, 2);
  await page.goto(site);
  await atRound(page, 12);

  // Even once the link's run has been edited in its turn.
  await page.goto(`${site}#example=mis`);
  await atRound(page, 0);
  await pick(page, "Fault", "Corrupt everything");
  await page.reload();
  await ready(page);
  await pick(page, "File", "Saved work…");
  await page.getByRole("button", { name: /11 nodes|Two primes/ }).click();
  await atRound(page, 12);
  assert.deepEqual(await nodeRows(page), mine);
});

for (const [trouble, sabotage] of Object.entries({
  full: () =>
    (Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    }),
  blocked: () =>
    Object.defineProperty(globalThis, "localStorage", {
      get() {
        throw new DOMException("no", "SecurityError");
      },
    }),
})) {
  test(`${trouble} storage gives a notice, and the page still works`, async (t) => {
    const page = await newPage(t);
    await page.addInitScript(sabotage);
    await page.goto(site);
    await pick(page, "Fault", "Corrupt everything");
    await shows(notices(page), new RegExp(`not being saved.*${trouble}`));
    await press(page, "Run to legitimate");
    await isLegitimate(page);
  });
}
