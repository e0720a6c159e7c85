// Running: the controls, for each algorithm, and what happens when work is long or input is bad.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  cellsOf,
  enter,
  graph,
  isBroken,
  isLegitimate,
  list,
  notices,
  openFile,
  panel,
  pick,
  picture,
  savedScenario,
  shows,
  tab,
  withoutSleep,
} from "./actions.mjs";
import {
  button,
  cicada,
  eventually,
  goTo,
  idle,
  legitimacy,
  nodeRows,
  openPage,
  press,
  round,
} from "./harness.mjs";

const report = (input, ...flags) =>
  JSON.parse(cicada(["run", input, "--json", ...flags]));
const variables = (rows) => rows.map((cells) => cells.slice(3, -1));

for (const example of [
  "coloring",
  "mis",
  "matching",
  "simple-leader",
  "elaborate-bfs-tree",
]) {
  test(`every run control does its job for ${example}`, async (t) => {
    const page = await openPage(t, { hash: `example=${example}` });
    await press(page, "Restart");
    await atRound(page, 0);
    await isBroken(page);
    const start = await nodeRows(page);
    assert.ok(start.every((cells) => cells[1] === "asleep"));

    await press(page, "Next round", 2);
    await atRound(page, 2);
    await press(page, "Back", 2);
    await atRound(page, 0);
    assert.deepEqual(await nodeRows(page), start);

    await press(page, "Next wake-up");
    const first = Math.min(...start.map((cells) => Number(cells[2])));
    await atRound(page, first);
    assert.deepEqual(
      (await nodeRows(page)).map((cells) => cells[1] === "awake"),
      start.map((cells) => Number(cells[2]) === first),
    );

    const before = variables(await nodeRows(page));
    await press(page, "Next change");
    await eventually(async () =>
      assert.notDeepEqual(variables(await nodeRows(page)), before),
    );
    await press(page, "Back");
    await eventually(async () =>
      assert.deepEqual(variables(await nodeRows(page)), before),
    );

    await press(page, "Run to legitimate");
    const end = report(`example:${example}`);
    await atRound(page, end.legitimateAt);
    await isLegitimate(page);
    assert.deepEqual(withoutSleep(await nodeRows(page)), cellsOf(end));

    await goTo(page, 1e12);
    await atRound(page, 1e12);
    assert.deepEqual(
      withoutSleep(await nodeRows(page)),
      cellsOf(report(`example:${example}`, "--round", "1000000000000")),
    );

    await press(page, "Restart");
    await press(page, "Play");
    await eventually(async () => assert.ok((await round(page)) > first));
    await press(page, "Restart");
    await button(page, "Play").waitFor();
    await atRound(page, 0);
  });
}

test("it opens paused, and an idle page asks for no frames", async (t) => {
  const page = await openPage(t);
  assert.deepEqual(
    new Set((await nodeRows(page)).map((cells) => cells[1])),
    new Set(["awake", "asleep"]),
  );
  await idle(page);
  const requested = await page.evaluate(async () => {
    let count = 0;
    const original = requestAnimationFrame;
    globalThis.requestAnimationFrame = (callback) => (
      count++,
      original(callback)
    );
    await new Promise((done) => setTimeout(done, 400));
    return count;
  });
  assert.equal(requested, 0);
});

test("the canvas has a pixel for each of the screen's, and zoom and fit move the picture", async (t) => {
  const page = await openPage(t, { scale: 2 });
  const fitted = await picture(page);
  assert.ok(
    await graph(page).evaluate(
      (canvas) => canvas.width === 2 * canvas.clientWidth,
    ),
  );
  await press(page, "Zoom in");
  assert.notEqual(await picture(page), fitted);
  await press(page, "Fit the graph");
  assert.equal(await picture(page), fitted);
});

test("switching algorithm, base, start and parameters keeps the network", async (t) => {
  const page = await openPage(t);
  const { edges } = await savedScenario(page);
  await list(page, "Algorithm").selectOption("Simple transformer");
  await list(page, "Base").selectOption("Barrier");
  await shows(
    page.getByRole("main"),
    /No guarantee applies: this base converges only under the synchronous/,
  );
  await list(page, "Algorithm").selectOption("Elaborate transformer");
  await pick(page, "Start", "Random");
  await enter(page, "Seed", 5);
  await press(page, "Parameters");
  await enter(page, "SP", 3);
  const saved = await savedScenario(page);
  assert.deepEqual(
    [saved.algorithm, saved.base, saved.start, saved.params.SP],
    ["elaborate", "barrier", { kind: "random", seed: 5 }, 3],
  );
  assert.deepEqual(saved.edges, edges);
  await tab(page, "Cost");
  await shows(panel(page), /3\(D·SP \+ T\) \+ 2SP: the paper's/);
});

test("a livelock is reported with its period", async (t) => {
  const page = await openPage(t);
  await openFile(page, jsonOfPair("simple", "naive-coloring", 2));
  await press(page, "Run to legitimate");
  await eventually(async () =>
    assert.equal(await legitimacy(page), "Not legitimate: livelock, period 4"),
  );
});

function jsonOfPair(algorithm, base, SP) {
  return {
    version: 1,
    algorithm,
    base,
    params: { SP },
    nodes: [{ id: 1 }, { id: 2 }],
    edges: [[1, 2]],
  };
}

test("long work shows progress and can be cancelled", async (t) => {
  const page = await openPage(t);
  await openFile(page, jsonOfPair("elaborate", "counter", 1e13));
  await press(page, "Run to legitimate");
  await shows(notices(page), /Running: round/);
  await press(page, "Cancel");
  await button(page, "Cancel").waitFor({ state: "detached" });
  const stopped = await round(page);
  assert.ok(stopped > 0);
  await press(page, "Back");
  await atRound(page, stopped - 1);
});

test("a bad file, link or round says why, and the run stays as it was", async (t) => {
  const page = await openPage(t, { hash: "example=mis" });
  await goTo(page, 9);
  const rows = await nodeRows(page);
  const alert = page.getByRole("alert");
  await openFile(page, {
    version: 1,
    algorithm: "mis",
    nodes: [{ id: 1 }],
    edges: [[1, 7]],
  });
  await shows(alert, /edges\[0\].*no node 7/);
  await openFile(page, "graph { a -- ", "cut.dot");
  await shows(alert, /cut\.dot.*line 1/);
  await openFile(page, {
    version: 1,
    algorithm: "mis",
    recipe: { generator: "path", n: 900000 },
  });
  await shows(alert, /900,000 nodes, and the page takes/);
  await goTo(page, "soon");
  await shows(alert, /Round: "soon" is not allowed/);
  await press(page, "Discard");
  await page.evaluate(
    (cut) => (location.hash = cut),
    cicada(["link", "grid:9"]).trim().slice(0, -6),
  );
  await shows(alert, /cut/);
  await atRound(page, 9);
  assert.deepEqual(await nodeRows(page), rows);
});

test("graphs arrive by drop and by paste, and a large one through a worker", async (t) => {
  const page = await openPage(t);
  const send = (kind, text) =>
    page.evaluate(
      ([type, content]) => {
        const data = new DataTransfer();
        if (type === "drop") data.items.add(new File([content], "net.GV"));
        else data.setData("text/plain", content);
        const options = {
          bubbles: true,
          cancelable: true,
          dataTransfer: data,
          clipboardData: data,
        };
        document.body.dispatchEvent(
          type === "drop"
            ? new DragEvent(type, options)
            : new ClipboardEvent(type, options),
        );
      },
      [kind, text],
    );
  const named = (pattern) =>
    eventually(async () =>
      assert.match(await graph(page).getAttribute("aria-label"), pattern),
    );
  await send("drop", "digraph { a -> b -> c -> c }");
  await named(/3 nodes and 2 edges/);
  await shows(notices(page), /self-loop/);
  await send("paste", "1 2\n2 3\n3 4\n4 1\n");
  await named(/4 nodes and 4 edges/);

  const lines = Array.from(
    { length: 3000 },
    (_, index) => `${index + 1} ${index + 2} # ${"padding ".repeat(50)}`,
  );
  await openFile(page, lines.join("\n"), "long.txt");
  await named(/3,001 nodes and 3,000 edges/);
  assert.ok((await nodeRows(page)).length < 100, "only the rows in view exist");
  await panel(page).evaluate((element) =>
    element.scrollTo(0, element.scrollHeight),
  );
  await eventually(async () =>
    assert.equal((await nodeRows(page)).at(-1)[0], "3001"),
  );
});
