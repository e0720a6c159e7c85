// Random actions on every screen. MONKEY_ACTIONS and MONKEY_SEED make a longer or another walk.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { field, graph, replaceText, sharedLink } from "./actions.mjs";
import {
  button,
  cicada,
  eventually,
  newPage,
  nodeRows,
  openPage,
  press,
  root,
  round,
  site,
} from "./harness.mjs";

const ACTIONS = Number(process.env.MONKEY_ACTIONS ?? 400);
const SEED = Number(process.env.MONKEY_SEED ?? 1);
const KEYS = [
  ..."nnefFwcltvbdxg[]+-0hp ",
  "Delete",
  "ArrowRight",
  "ArrowLeft",
  "Alt+ArrowUp",
  "Shift+ArrowLeft",
  "Control+z",
  "Control+y",
  "Control+a",
  "PageDown",
  "PageUp",
  "Escape",
  "Home",
];
const WORDS = [
  "0",
  "1",
  "2",
  "3",
  "5",
  "12",
  "40",
  "",
  "-1",
  "1e12",
  "99999999999999999999",
  "<b>é</b>",
  "1 2\n2 3\n3 1",
];

function generator(seed) {
  let state = seed;
  return (bound) =>
    Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * bound);
}

/** Runs in the page, whose faults and starts would otherwise take fresh seeds. */
function seedThePage(seed) {
  let state = seed;
  crypto.getRandomValues = (bytes) => {
    for (const index of bytes.keys())
      bytes[index] = state = (state * 48271) % 2147483647;
    return bytes;
  };
}

/** Runs in the page: uses the control that the draws pick, among those that a person could reach. */
function useControl([which, option, word]) {
  const scope =
    document.querySelector("dialog[open]") ??
    (option % 4 ? document.querySelector(".popover") : null) ??
    document;
  const usable = (control) =>
    control.checkVisibility({ visibilityProperty: true }) &&
    !control.disabled &&
    !control.readOnly;
  const controls = [
    ...scope.querySelectorAll("button, select, input, textarea"),
  ].filter(usable);
  const control = controls[which % controls.length];
  if (!control) return;
  if (control.matches("button, [type=checkbox], [type=radio]"))
    return control.click();
  control.focus();
  if (control.matches("select"))
    control.selectedIndex = option % control.length;
  else control.value = word;
  for (const type of ["input", "change"])
    control.dispatchEvent(new Event(type, { bubbles: true }));
  control.blur();
}

/** Leaves the page out of any dialog, menu and presentation. `prepare` leads it to where the walk begins. */
async function walk(t, hash, actions, prepare) {
  const page = await newPage(t);
  await page.addInitScript(seedThePage, SEED);
  await page.goto(`${site}#${hash}`);
  await graph(page).waitFor();
  page.on("filechooser", () => {});
  await prepare?.(page);
  const random = generator(SEED + 1000);
  const anyOf = (items) => items[random(items.length)];
  for (let done = 0; done < actions; done++) {
    const kind = random(10);
    if (kind < 6) {
      await page.evaluate(useControl, [random(1e6), random(1e6), anyOf(WORDS)]);
    } else if (kind < 8) {
      await page.keyboard.press(anyOf(KEYS));
    } else {
      await page.mouse.move(80 + random(820), 100 + random(610));
      await page.mouse.down();
      if (kind === 9)
        await page.mouse.move(80 + random(820), 100 + random(610), {
          steps: 2,
        });
      await page.mouse.up();
      if (random(6) === 0) await page.mouse.wheel(0, random(400) - 200);
    }
  }

  await eventually(async () => {
    await page.keyboard.press("Escape");
    assert.equal(
      await page.locator("dialog[open], .popover, .presenting").count(),
      0,
    );
  });
  await press(page, "Explore");
  await page.locator(".notice.working").waitFor({ state: "detached" });
  return page;
}

for (const name of [
  "tokens",
  "ring-13",
  "mend-naps",
  "independent-set",
  "why-it-ends",
]) {
  test(`random actions break nothing in the exercise ${name}, which still opens and is handed in`, async (t) => {
    const page = await walk(t, `exercise=${name}`, ACTIONS / 4);
    await page.goto(`${site}#exercise=${name}`);
    await press(page, "Hand in");
    const link = await field(page, "Link").inputValue();
    assert.match(
      cicada(["grade", `exercise:${name}`, link]),
      /,(pass|fail|error),/,
    );
  });
}

const SCREENS = {
  "a course's form": async (page) => {
    await press(page, "Lessons");
    await press(page, "Adapt this course");
  },
  "a table of grades": async (page) => {
    await press(page, "Lessons");
    await press(page, "Grade hand-ins");
    await page
      .getByLabel("Folder to grade")
      .setInputFiles(join(root, "tests/hand-ins"));
    await button(page, "Download as CSV").waitFor();
  },
  "a proof for every size": async (page) => {
    await press(page, "Write");
    await replaceText(
      page,
      "var x: 0..1\nrule Calm: x = 1 -> x := 0\npotential: x",
    );
    await press(page, "Check");
    await press(page, "Prove for every size");
  },
};

for (const [name, prepare] of Object.entries(SCREENS)) {
  test(`random actions from ${name} break nothing, and the page opens again`, async (t) => {
    const page = await walk(t, "example=mis", ACTIONS / 4, prepare);
    await page.reload();
    await graph(page).waitFor();
    assert.equal(await page.getByRole("alertdialog").count(), 0);
  });
}

test(`${ACTIONS} random actions break nothing, and the link at the end gives the same state`, async (t) => {
  const page = await walk(t, "", ACTIONS);
  // An open question hides the table.
  const leave = button(page, "Leave the exercise");
  if (await leave.isVisible()) await leave.click();
  const unfold = button(page, "Show the side panel");
  if (await unfold.isVisible()) await unfold.click();
  const [rows, at] = [await nodeRows(page), await round(page)];
  const copy = await openPage(t, {
    hash: new URL(await sharedLink(page, { whereItIs: true })).hash,
  });
  await eventually(async () => assert.equal(await round(copy), at));
  assert.deepEqual(await nodeRows(copy), rows);
});
