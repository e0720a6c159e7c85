// One history, and work that stays in its place while a counterexample or a lesson is looked at.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  field,
  hasNodes,
  lesson,
  pick,
  replaceText,
  savedScenario,
  shows,
  tab,
} from "./actions.mjs";
import {
  accessibilityProblems,
  button,
  eventually,
  goTo,
  named,
  openPage,
  press,
  ready,
} from "./harness.mjs";

const HOLDS = "var x: bool\nrule Set: x := true";
const FLIPS = "var x: bool\nrule Flip: x := not x";

const editor = (page) => field(page, "Program");
const verdict = (page) => named(page, "status", "Verdict");
const hasText = (page, text) =>
  eventually(async () =>
    assert.equal(
      (await page.locator(".cm-line").allTextContents()).join("\n"),
      text,
    ),
  );

async function writing(t, text) {
  const page = await openPage(t);
  await press(page, "Write");
  await replaceText(page, text);
  return page;
}

test("Undo after Check and its counterexample brings back the text that held", async (t) => {
  const page = await writing(t, HOLDS);
  await press(page, "Check");
  await shows(verdict(page), /^Holds/);
  await replaceText(page, FLIPS);
  await press(page, "Play the counterexample");
  await hasNodes(page, 1);
  await press(page, "Undo");
  await hasNodes(page, 10);
  await editor(page).click();
  await page.keyboard.press("ControlOrMeta+z");
  await hasText(page, HOLDS);
  await shows(verdict(page), /^Holds/);
  await press(page, "Redo");
  await hasText(page, FLIPS);
});

test("Ctrl+Z in the editor survives a visit to Explore, and leaves the cursor at the change", async (t) => {
  const page = await writing(t, HOLDS);
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.insertText("# top\n");
  await press(page, "Explore");
  await press(page, "Write");
  await editor(page).click();
  await page.keyboard.press("ControlOrMeta+z");
  await hasText(page, HOLDS);
  await page.keyboard.press("ControlOrMeta+Shift+Z");
  await hasText(page, `# top\n${HOLDS}`);
  await page.keyboard.insertText("# here\n");
  await hasText(page, `# top\n# here\n${HOLDS}`);
});

test("a mend during a counterexample reaches one's own network, even after a reload", async (t) => {
  const page = await writing(t, FLIPS);
  await press(page, "Check");
  await press(page, "Play the counterexample");
  await hasNodes(page, 1);
  assert.deepEqual(await accessibilityProblems(page), []);
  await page.reload();
  await ready(page);
  await replaceText(page, HOLDS);
  await press(page, "Back to my network");
  await hasNodes(page, 10);
  await hasText(page, HOLDS);
  await pick(page, "File", "Saved work…");
  assert.equal(await page.getByRole("dialog").getByRole("listitem").count(), 1);
});

test("one's own lesson is presented from its first caption, and a live fault leaves it as written", async (t) => {
  const page = await openPage(t, { hash: "#example=coloring" });
  await tab(page, "Captions");
  for (const round of [2, 30]) {
    await goTo(page, round);
    await press(page, `Add a caption at round ${round}`);
    await page.keyboard.type(`Round ${round}.`);
  }
  await pick(page, "Fault", "Force a conflict on an edge");
  const { events } = await savedScenario(page);

  await press(page, "Present");
  await shows(lesson(page), /Round 2\./);
  await page.keyboard.press("f");
  await button(page, "Return to the lesson").waitFor();
  await page.keyboard.press("PageDown");
  await atRound(page, 30);
  await press(page, "Stop presenting");
  await page.reload();
  await ready(page);
  assert.deepEqual((await savedScenario(page)).events, events);
});

test("the editor finds text, and unindents an else", async (t) => {
  const page = await writing(
    t,
    "var x: bool\nrule A:\n  if x:\n    x := false",
  );
  await page.keyboard.press("Enter");
  await page.keyboard.type("else:\nx := true");
  await hasText(
    page,
    "var x: bool\nrule A:\n  if x:\n    x := false\n  else:\n    x := true",
  );
  await page.keyboard.press("ControlOrMeta+f");
  await page.keyboard.type("false\n");
  await shows(page.locator(".cm-searchMatch-selected"), /^false$/);
  assert.deepEqual(await accessibilityProblems(page), []);
  await page.keyboard.press("Escape");
  await page.keyboard.insertText("true");
  await shows(editor(page), /if x:\s+x := true/);
});
