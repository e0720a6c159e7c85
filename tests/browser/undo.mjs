// A journey, in the terms of journeys.mjs: the editor and the page share one history.
import assert from "node:assert/strict";
import { eventually, site } from "./harness.mjs";

// These run in the page. The editor is in a shadow root, where WebKit's driver does not look.

function editorText() {
  const lines = document
    .querySelector(".editor")
    ?.shadowRoot?.querySelectorAll(".cm-line");
  return [...(lines ?? [])].map((line) => line.textContent).join("\n");
}

function lastLineEnd() {
  const lines = document
    .querySelector(".editor")
    .shadowRoot.querySelectorAll(".cm-line");
  const last = lines[lines.length - 1];
  last.scrollIntoView();
  const { right, bottom } = last.getBoundingClientRect();
  return { x: Math.round(right - 30), y: Math.round(bottom - 8) };
}

export async function undoAfterCheck(visitor, driver) {
  const hasText = (pattern) =>
    eventually(async () =>
      assert.match(await driver.evaluate(editorText), pattern),
    );
  const typeAtEnd = async (text) => {
    const { x, y } = await driver.evaluate(lastLineEnd);
    await driver.clickAt(x, y);
    await driver.type(text);
  };

  await driver.goTo(`${site}#example=naive-mis`);
  await visitor.press("Write");
  await hasText(/rule/);
  await typeAtEnd("#mine");
  await visitor.press("Check");
  await visitor.seesStatus("Verdict", /^Holds/);

  // One character, so that no pause of a slow machine can make two steps of it.
  await driver.pressKey("Escape");
  await typeAtEnd("!");
  await hasText(/#mine!$/);
  await visitor.press("Explore");
  await visitor.press("Write");
  await hasText(/#mine!$/);
  await visitor.press("Undo");
  await hasText(/#mine$/);
  await visitor.press("Redo");
  await hasText(/#mine!$/);
}
