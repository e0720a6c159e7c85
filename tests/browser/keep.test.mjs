// Nothing is lost: between tabs, when saving fails, while typing, or at one press.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  enter,
  field,
  graph,
  hasNodes,
  nextCaption,
  notices,
  pick,
  savedScenario,
  shows,
  spot,
  tab,
} from "./actions.mjs";
import {
  PHONE,
  accessibilityProblems,
  button,
  downloaded,
  eventually,
  goTo,
  named,
  newPage,
  openPage,
  press,
  ready,
  site,
} from "./harness.mjs";

const saving = (page) => named(page, "status", "Saving");
const pieces = (page) => page.getByRole("dialog").getByRole("listitem");
const secondTab = (t, page) => openPage(t, { context: page.context() });

async function reload(page) {
  await page.reload();
  await ready(page);
}

async function entitle(page, title) {
  await tab(page, "Captions");
  await enter(page, "Title", title);
}

/** Fills the browser's real storage, to the last character. */
function fillStorage() {
  let filler = "";
  for (let size = 2 ** 23; size >= 1; size /= 2) {
    try {
      localStorage.setItem("filler", filler + "x".repeat(size));
      filler += "x".repeat(size);
    } catch {
      // That much does not fit; half of it may.
    }
  }
}

test("looking in an older tab overwrites nothing, and editing there forks", async (t) => {
  const older = await openPage(t);
  await older.keyboard.press("n");
  const newer = await secondTab(t, older);
  await newer.keyboard.press("n");
  await hasNodes(newer, 12);
  await press(older, "Next round");
  await hasNodes(await secondTab(t, older), 12);
  await shows(saving(older), /Older version/);

  await entitle(older, "Mine");
  await shows(notices(older), /now two pieces/);
  await pick(older, "File", "Saved work…");
  await shows(pieces(older).first(), /Mine, .*\s+open now/);
  assert.equal(await pieces(older).count(), 2);
  await reload(newer);
  await hasNodes(newer, 12);
});

test("a reload shows the tab's own work, at its own round", async (t) => {
  const one = await openPage(t);
  await entitle(one, "One");
  await goTo(one, 7);
  const other = await secondTab(t, one);
  await press(other, "Examples");
  await other.getByRole("button", { name: /^Maximal matching/ }).click();
  await entitle(other, "Other");
  await reload(one);
  await atRound(one, 7);
  assert.equal((await savedScenario(one)).title, "One");
});

test("work that is not saved says so until it is, and leaving asks first", async (t) => {
  const page = await openPage(t);
  await page.evaluate(fillStorage);
  await entitle(page, "Precious");
  await press(page, "Dismiss");
  await page.evaluate(() => (location.hash = "example=mis"));
  await atRound(page, 0);
  assert.doesNotMatch(await notices(page).innerText(), /safe/);
  await shows(saving(page), /Not saved/);

  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  assert.equal((await asked).type(), "beforeunload");
  await (await asked).dismiss();

  await press(page, "Not saved");
  assert.deepEqual(await accessibilityProblems(page), []);
  const file = await downloaded(page, () =>
    pieces(page).getByRole("button", { name: "Save a file" }).click(),
  );
  assert.equal(JSON.parse(file.bytes).title, "Precious");
  await page.evaluate(() => localStorage.removeItem("filler"));
  await press(page, "Try again");
  await shows(saving(page), /No edits/);
  await pieces(page)
    .getByRole("button", { name: /^Precious/ })
    .click();
  await shows(saving(page), /^Saved/);

  page.on("dialog", () => assert.fail("saved work needs no question"));
  await reload(page);
});

test("on a phone, and when presenting, the warning stays in view", async (t) => {
  const page = await openPage(t, { viewport: PHONE });
  await page.evaluate(fillStorage);
  await pick(page, "Fault", "Corrupt everything");
  await press(page, "Dismiss");
  await page.evaluate(() => scrollTo(0, 500));
  const { x, y, width } = await button(page, "Not saved").boundingBox();
  assert.ok(y >= 0 && x + width <= PHONE.width);
  assert.equal(
    await page.evaluate(() => document.documentElement.scrollWidth),
    PHONE.width,
  );
  await pick(page, "File", "Present");
  await button(page, "Stop presenting").waitFor();
  await button(page, "Not saved").waitFor();
});

test("the browser is asked to keep the storage, and Safari's users are warned once", async (t) => {
  const userAgent =
    "Mozilla/5.0 (iPhone) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.0 Safari/604.1";
  const page = await newPage(t, { context: { userAgent } });
  await page.addInitScript(() => {
    navigator.storage.persist = async () => {
      globalThis.wasAsked = true;
      return false;
    };
  });
  await page.goto(site);
  for (const isFirstVisit of [true, false]) {
    await reload(page);
    await pick(page, "Fault", "Corrupt everything");
    await eventually(async () =>
      assert.ok(await page.evaluate(() => globalThis.wasAsked)),
    );
    await pick(page, "File", "Saved work…");
    await shows(page.getByRole("dialog"), /Safari may delete/);
    assert.equal(
      await page.locator(".notice", { hasText: "Safari may delete" }).count(),
      Number(isFirstVisit),
    );
  }
});

test("text being typed survives a reload and Escape, in every kind of field", async (t) => {
  const page = await openPage(t, { hash: "example=coloring" });
  await tab(page, "Captions");
  await field(page, "Summary").fill("Half a sente");
  await reload(page);
  assert.equal((await savedScenario(page)).caption, "Half a sente");

  await field(page, "Name").fill("Lyon");
  await page.keyboard.press("Escape");
  await press(page, "Parameters");
  await field(page, "SP").fill("500");
  await page.keyboard.press("Escape");
  await field(page, "Clock").fill("77");
  await reload(page);
  assert.equal(await field(page, "Clock").inputValue(), "77");
  const { nodes, params } = await savedScenario(page);
  assert.deepEqual([nodes[0].label, params.SP], ["Lyon", 500]);

  await tab(page, "Edges");
  await field(page, "Edge list").fill("1 2\n2 three");
  await page.keyboard.press("Escape");
  await reload(page);
  assert.equal(await field(page, "Edge list").inputValue(), "1 2\n2 three");
  await shows(page.getByRole("alert"), /“three” is not an id/);

  await press(page, "Lab");
  await tab(page, "Sweep");
  await field(page, "Seeds").fill("3");
  await page.reload();
  assert.equal(await field(page, "Seeds").inputValue(), "3");
});

test("what is typed after Add a caption goes into the caption", async (t) => {
  const page = await openPage(t);
  await tab(page, "Captions");
  await press(page, "Add a caption at round 1");
  await page.keyboard.type("Node one defers next.");
  const { captions, nodes, events } = await savedScenario(page);
  assert.deepEqual(
    [captions[0].text, nodes.length, events],
    ["Node one defers next.", 10, undefined],
  );
  await press(page, "Undo");
  await eventually(async () =>
    assert.equal(await field(page, "Text").inputValue(), ""),
  );
});

test("the bin has a way back", async (t) => {
  const page = await openPage(t);
  await entitle(page, "Old");
  await pick(page, "Network", "Draw my own");
  await pick(page, "File", "Saved work…");
  await press(page, "Delete from this browser");
  await shows(pieces(page), /Old, 10 nodes\s+deleted/);
  assert.deepEqual(await accessibilityProblems(page), []);
  await reload(page);
  await pick(page, "File", "Saved work…");
  await press(page, "Restore");
  await press(page, "Old, 10 nodes");
  await hasNodes(page, 10);
});

test("a middle-button pan pastes nothing, and a real paste still does", async (t) => {
  const page = await openPage(t);
  // Linux pastes the selected text as the middle button comes up.
  const paste = () => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "1 2\n2 3\n");
    document.body.dispatchEvent(
      new ClipboardEvent("paste", {
        bubbles: true,
        cancelable: true,
        clipboardData,
      }),
    );
  };
  await page.evaluate(`addEventListener("mouseup", ${paste}, { once: true })`);
  const { x, y } = await spot(page, 0.1, 0.9);
  await page.mouse.move(x, y);
  await page.mouse.down({ button: "middle" });
  await page.mouse.move(x + 50, y, { steps: 3 });
  await page.mouse.up({ button: "middle" });
  assert.equal((await savedScenario(page)).nodes.length, 10);
  await graph(page).click();
  await page.evaluate(paste);
  await hasNodes(page, 3);
});

test("a newcomer's first node can be made part of the start, and running ends the drawing", async (t) => {
  const page = await openPage(t);
  await press(page, "Draw");
  const { x, y } = await spot(page, 0.05, 0.9);
  await page.mouse.click(x, y);
  await shows(notices(page), /is an event of round 1/);
  await press(page, "Make it part of the start");
  await press(page, "Restart");
  await atRound(page, 0);
  await hasNodes(page, 11);

  for (const [tool, control] of [
    ["Draw", "Next round"],
    ["Erase", "Play"],
  ]) {
    await press(page, tool);
    await press(page, control);
    await button(page, "Select")
      .and(page.locator("[aria-pressed=true]"))
      .waitFor();
  }
});

test("Back and Forward move between screens, lessons, links and one's own work", async (t) => {
  const page = await openPage(t);
  const lesson = named(page, "region", "Lesson");
  await page.keyboard.press("n");
  await goTo(page, 9);
  await press(page, "Lab");
  await press(page, "Lessons");
  await page.getByRole("button", { name: /^Lesson 11 / }).click();
  await nextCaption(page);
  await page.goto(`${site}#example=mis`);
  await lesson.waitFor({ state: "detached" });

  await page.goBack();
  await shows(lesson, /Why primes[^]*2 of/);
  await page.goBack();
  await page.getByRole("heading", { name: "Lessons" }).waitFor();
  await page.goBack();
  await named(page, "tab", "Compare").waitFor();
  await page.goBack();
  await hasNodes(page, 11);
  await atRound(page, 9);
  assert.equal(page.url(), site);

  await reload(page);
  await page.evaluate(() => history.go(3));
  await shows(lesson, /Why primes[^]*2 of/);
  assert.equal(page.url(), `${site}#lesson=primes.2`);
});
