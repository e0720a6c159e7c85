// Inputs, arrays and composition, in the page.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  enter,
  field,
  isBroken,
  isLegitimate,
  list,
  notices,
  openFile,
  panel,
  savedScenario,
  sharedLink,
  shows,
  spot,
  tab,
} from "./actions.mjs";
import {
  accessibilityProblems,
  goTo,
  named,
  nodeRows,
  openPage,
  press,
} from "./harness.mjs";

const ROADS = "source,target,weight\n1,2,2\n2,3,3\n1,3,8\n3,4,1\n";

const distances = async (page) =>
  (await nodeRows(page)).map((row) => Number(row[3]));

async function select(page, id) {
  await tab(page, "Nodes");
  await panel(page).getByRole("row").nth(id).click();
  await tab(page, "Node");
}

test("a weighted table is opened, a weight is raised during the run, and the link has it all", async (t) => {
  const page = await openPage(t, { hash: "#example=shortest-paths" });
  await openFile(page, ROADS, "roads.csv");
  await press(page, "Run to legitimate");
  await isLegitimate(page);
  assert.deepEqual(await distances(page), [0, 2, 5, 6]);

  await tab(page, "Node");
  await selectEdge(page, "Edge 2–3");
  assert.equal(await field(page, "weight").inputValue(), "3");
  await enter(page, "weight", "2.5");
  await shows(page.getByRole("alert").first(), /weight/);
  await enter(page, "weight", 9);
  await isBroken(page);
  await shows(notices(page), /This edit is an event/);
  await press(page, "Run to legitimate");
  await isLegitimate(page);
  assert.deepEqual(await distances(page), [0, 2, 8, 9]);

  const shared = await openPage(t, { url: await sharedLink(page) });
  assert.deepEqual(await distances(shared), [0, 2, 8, 9]);
  const { events } = await savedScenario(shared);
  assert.deepEqual(
    events.map((it) => [it.op, it.input]),
    [["setEdge", { weight: 9 }]],
  );
});

/** The layout decides where an edge lies, so this taps across the graph until it finds it. */
async function selectEdge(page, name) {
  for (let down = 0.2; down < 0.8; down += 0.03) {
    for (let across = 0.25; across < 0.8; across += 0.05) {
      const { x, y } = await spot(page, across, down);
      await page.mouse.click(x, y);
      if (await panel(page).getByText(name, { exact: true }).isVisible())
        return;
    }
  }
  assert.fail(`${name} was not found`);
}

test("weights that came before their program are kept, and one that does not fit is named", async (t) => {
  const page = await openPage(t);
  await openFile(page, ROADS.replace("1,3,8", "1,3,80"), "roads.csv");
  await shows(notices(page), /“weight” are kept/);
  await list(page, "Algorithm").selectOption({ label: "Classic: no sleep" });
  await list(page, "Base").selectOption({ label: "Shortest paths" });
  await shows(notices(page), /weight of edge 1–3 is 80, which is out of range/);
  await press(page, "Parameters");
  await enter(page, "W", 100);
  assert.deepEqual(await accessibilityProblems(page), []);
  await page.keyboard.press("Escape");
  assert.deepEqual((await savedScenario(page)).edges[2], [
    1,
    3,
    { weight: 80 },
  ]);

  await press(page, "Parameters");
  await press(page, "At random");
  await page.keyboard.press("Escape");
  assert.ok((await savedScenario(page)).randomInputs.weight.seed >= 0);
});

test("the inspector has a node's input, the text beneath a use, and arrays as cells", async (t) => {
  const page = await openPage(t, { hash: "#example=tree-maximum" });
  await goTo(page, 1);
  await select(page, 2);
  await shows(
    panel(page),
    /rule Follow[^]*rule Gather[^]*use bfs-tree[^]*rule Follow/,
  );
  await enter(page, "reading", 9);
  await press(page, "Run to legitimate");
  await isLegitimate(page);
  assert.ok((await nodeRows(page)).every((row) => row[6] === "9"));

  const colors = await openPage(t, { hash: "#example=edge-coloring" });
  await goTo(colors, 50);
  await select(colors, 1);
  await named(colors, "table", "What it read and wrote of color").waitFor();
  assert.deepEqual(await accessibilityProblems(colors), []);
  await enter(colors, "color[2]", await field(colors, "color[3]").inputValue());
  await isBroken(colors);
});
