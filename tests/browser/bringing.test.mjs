// Graphs as people have them: the preview of a doubt, and a field of sensors.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import {
  atRound,
  enter,
  field,
  graph,
  hasNodes,
  notices,
  openFile,
  savedScenario,
  sharedLink,
  shows,
  tab,
} from "./actions.mjs";
import {
  PHONE,
  accessibilityProblems,
  button,
  eventually,
  goTo,
  named,
  openPage,
  press,
} from "./harness.mjs";

const UNCLEAR = "5 10 30\n9 40 20\n7 20 50\n";
const preview = (page) => named(page, "dialog", "How should this be read?");
const result = (page) => named(page, "status", "Result");

const paste = (page, text) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true }),
    );
  }, text);

for (const [screen, viewport] of [
  ["a laptop", undefined],
  ["a phone", PHONE],
]) {
  test(`a doubt opens a preview, whose other readings are a press away, on ${screen}`, async (t) => {
    const page = await openPage(t, { viewport });
    const before = await savedScenario(page);
    await openFile(page, UNCLEAR, "lab.txt");
    await shows(
      preview(page),
      /could be an edge list or a table of positions[^]*9\s*40\s*20/,
    );
    await shows(result(page), /6 nodes, 3 edges/);
    assert.equal(await result(page).locator("svg").count(), 1);
    assert.deepEqual(await accessibilityProblems(page), []);
    await page.keyboard.press("Escape");
    assert.deepEqual(await savedScenario(page), before);

    await paste(page, UNCLEAR);
    await named(page, "combobox", "From").selectOption("column 3");
    await shows(result(page), /5 nodes, 3 edges/);
    await press(page, "Table of positions");
    await shows(result(page), /3 nodes, 2 edges[^]*smallest range/);
    await press(page, "Open");
    await preview(page).waitFor({ state: "detached" });
    const opened = await savedScenario(page);
    assert.deepEqual(opened.edges, [
      [5, 7],
      [5, 9],
    ]);
    assert.ok(opened.range > 31 && opened.range < 32);
  });
}

test("cells on the real clipboard open, though a picture of them comes along", async (t) => {
  const context = { permissions: ["clipboard-read", "clipboard-write"] };
  const page = await openPage(t, { context });
  await page.evaluate(async (cells) => {
    const canvas = document.getElementById("graph");
    const item = new ClipboardItem({
      "text/plain": new Blob([cells], { type: "text/plain" }),
      "image/png": await new Promise((resolve) => canvas.toBlob(resolve)),
    });
    await navigator.clipboard.write([item]);
    addEventListener("paste", ({ clipboardData }) => {
      globalThis.pastedFiles = [...clipboardData.files].map((it) => it.type);
    });
  }, "Source\tTarget\n1\t2\n2\t3\n");
  await page.keyboard.press("ControlOrMeta+v");
  await hasNodes(page, 3);
  assert.deepEqual(await page.evaluate(() => globalThis.pastedFiles), [
    "image/png",
  ]);
});

test("a reading that does not fit says why, and cannot be opened", async (t) => {
  const page = await openPage(t);
  await paste(page, "<b>person</b>,friend\nAnn,Bob\nBob,Cy");
  await shows(preview(page), /<b>person<\/b>/);
  await press(page, "Table of positions");
  await shows(result(page), /cannot be read this way: line 1/);
  assert.ok(await button(page, "Open").isDisabled());
  await press(page, "Edge list");
  await named(page, "checkbox", "It has a header").check();
  await press(page, "Open");
  await hasNodes(page, 3);
});

test("what is clear opens at once: typed, packed, or Cicada's own embed code", async (t) => {
  const page = await openPage(t);
  await paste(page, "{0: [1, 2], 1: [2], 2: [3]}");
  await hasNodes(page, 4);
  await press(page, "Share");
  const embed = await field(page, "Embed").inputValue();
  await press(page, "Close");
  await openFile(page, gzipSync("*Vertices 6\n*Edges\n1 2\n"), "six.net.gz");
  await hasNodes(page, 6);
  await paste(page, `Here it is: ${embed} Enjoy!`);
  await hasNodes(page, 4);
  await paste(page, "Thanks for the notes\nsee you there");
  await shows(notices(page), /Could not open the pasted text/);
  await hasNodes(page, 4);
});

test("a sensor that is walked across the field is rewired as it goes, and the range is kept", async (t) => {
  const page = await openPage(t);
  // Sensor 1 stands in the middle, where it can be found.
  await paste(page, "id,x,y\n1,0,0\n2,-100,0\n3,-200,0\n4,100,0\n5,200,0\n");
  await hasNodes(page, 5);
  await goTo(page, 12);
  await tab(page, "Edges");
  const lists = (text) =>
    eventually(async () =>
      assert.equal(await field(page, "Edge list").inputValue(), text),
    );
  const box = await graph(page).boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2 - 10];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 40, y - 30, { steps: 4 });
  await lists("1 4\n2 3\n4 5\n");
  await page.mouse.move(x - 40, y - 30, { steps: 8 });
  await lists("1 2\n2 3\n4 5\n");
  await page.mouse.up();
  await atRound(page, 12);
  const walked = await savedScenario(page);
  assert.deepEqual(walked.events, [
    { round: 12, op: "removeEdge", edge: [1, 4] },
  ]);

  const copy = await openPage(t, {
    hash: new URL(await sharedLink(page)).hash,
  });
  await press(copy, "Range");
  assert.equal(await field(copy, "Radio range").inputValue(), "100");

  await press(page, "Undo");
  await lists("1 2\n1 4\n2 3\n4 5\n");
  await press(page, "Range");
  await named(page, "slider", "Radio range").press("ArrowLeft");
  await lists("1\n2\n3\n4\n5\n");
  await enter(page, "Radio range", "far");
  await shows(page.getByRole("alert"), /“far” is not a number/);
  assert.deepEqual(await accessibilityProblems(page), []);
  await press(page, "Smallest that connects");
  await lists("1 2\n1 4\n2 3\n4 5\n");
});
