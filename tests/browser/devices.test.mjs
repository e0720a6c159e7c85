// Other people's keyboards, input methods, screens and wheels.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  enter,
  field,
  graph,
  hasNodes,
  pick,
  picture,
  savedScenario,
  spot,
  tab,
} from "./actions.mjs";
import {
  PROJECTOR,
  downloaded,
  eventually,
  openPage,
  press,
} from "./harness.mjs";

const CTRL = 2;
const CTRL_ALT = 3;

/** Presses the key at `code`, which the layout reads as `key`. */
async function pressKey(session, key, code, details = {}) {
  for (const type of ["rawKeyDown", "keyUp"]) {
    await session.send("Input.dispatchKeyEvent", {
      type,
      key,
      code,
      ...details,
    });
  }
}

test("shortcuts work on Russian and German keyboards", async (t) => {
  const page = await openPage(t);
  const session = await page.context().newCDPSession(page);
  await pressKey(session, "т", "KeyN");
  await hasNodes(page, 11);
  await pressKey(session, "я", "KeyZ", { modifiers: CTRL });
  await hasNodes(page, 10);
  await pressKey(session, "]", "Digit9", { modifiers: CTRL_ALT });
  assert.equal((await savedScenario(page)).selected, 2);
});

test("an input method keeps its Enter and Escape, and its digits are numbers", async (t) => {
  const page = await openPage(t);
  const session = await page.context().newCDPSession(page);
  await field(page, "Round").selectText();
  await session.send("Input.imeSetComposition", {
    text: "１",
    selectionStart: 1,
    selectionEnd: 1,
  });
  for (const key of ["Enter", "Escape"])
    await pressKey(session, key, key, { windowsVirtualKeyCode: 229 });
  await session.send("Input.insertText", { text: "１２" });
  assert.equal(await field(page, "Round").inputValue(), "１２");
  await page.keyboard.press("Enter");
  await atRound(page, 12);
  await enter(page, "Round", "٣٤");
  await atRound(page, 34);
});

test("a file is named in its title's alphabet", async (t) => {
  const page = await openPage(t);
  await tab(page, "Captions");
  await enter(page, "Title", "Кольцо: 自己安定");
  const { name } = await downloaded(page, () =>
    pick(page, "File", "Save scenario"),
  );
  assert.equal(name, "кольцо-自己安定.json");
});

test("the canvases are redrawn on a screen of another density", async (t) => {
  const page = await openPage(t);
  // Moving between screens need not resize anything.
  await page.addInitScript(() =>
    addEventListener("resize", (event) => event.stopImmediatePropagation()),
  );
  await page.reload();
  await picture(page);
  const session = await page.context().newCDPSession(page);
  for (const deviceScaleFactor of [2, 1, 3]) {
    await session.send("Emulation.setDeviceMetricsOverride", {
      ...PROJECTOR,
      deviceScaleFactor,
      mobile: false,
    });
    // A real move checks the media queries again, and this emulation must be made to.
    for (const value of ["more", ""]) {
      await session.send("Emulation.setEmulatedMedia", {
        features: [{ name: "prefers-contrast", value }],
      });
    }
    for (const canvas of [graph(page), page.getByRole("slider")]) {
      const density = () =>
        canvas.evaluate(({ width, clientWidth }) => width / clientWidth);
      await eventually(async () =>
        assert.equal(await density(), deviceScaleFactor),
      );
    }
  }
});

test("a Mac's slow wheel zooms like any other", async (t) => {
  const page = await openPage(t);
  const { x, y } = await spot(page, 0.5, 0.5);
  const fitted = await picture(page);
  const afterWheel = async (step) => {
    await press(page, "Fit the graph");
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, step);
    await eventually(async () => assert.ok((await picture(page)) !== fitted));
    return picture(page);
  };
  assert.ok((await afterWheel(-100)) === (await afterWheel(-4.000244140625)));
});
