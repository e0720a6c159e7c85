// Exercises, as a student does them and a lecturer makes them.
import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import {
  field,
  graph,
  hasNodes,
  jsonLines,
  list,
  notices,
  openFile,
  pick,
  replaceText,
  sharedLink,
  shows,
} from "./actions.mjs";
import {
  PHONE,
  PROJECTOR,
  accessibilityProblems,
  button,
  cicada,
  downloaded,
  eventually,
  goTo,
  named,
  newPage,
  openPage,
  press,
  scratchFolder,
  site,
} from "./harness.mjs";

const card = (page) => named(page, "region", "Exercise");
const grade = (page) => named(page, "status", "Grade");
const marks = (page) =>
  named(page, "group", "Nodes that move next").getByRole("button");

const NAIVE =
  "rule Flip: member = (exists v in N: v.member) -> member := not member";
const RIGHT = `rule Join: not member and not (exists v in N: v.member) -> member := true
rule Leave: member and (exists v in N: v.member and v < me) -> member := false`;

async function openExercise(t, hash, options) {
  const page = await newPage(t, options);
  await page.goto(`${site}#${hash.replace(/^.*#/, "")}`);
  await card(page).waitFor();
  return page;
}

async function handIn(page) {
  await press(page, "Hand in");
  const link = await field(page, "Link").inputValue();
  await press(page, "Close");
  return link;
}

/** The holders of a token in Dijkstra's ring, worked out from what the buttons say. */
async function tokenHolders(page) {
  const values = (await marks(page).allTextContents()).map(
    (it) => it.split("(x ")[1],
  );
  return [...values.keys()].filter(
    (at) => (values[at] === values.at(at - 1)) === (at === 0),
  );
}

async function predict(page, places) {
  for (const place of places) await marks(page).nth(place).click();
  await press(page, "Check");
}

test("predictions count in a row, give nothing away, and outlast a reload", async (t) => {
  const page = await openExercise(t, "exercise=tokens");
  assert.ok(!(await button(page, "Play").isVisible()));
  assert.doesNotMatch(await graph(page).getAttribute("aria-label"), /enabled/);
  await press(page, "Check");
  await shows(notices(page), /Tap the nodes first/);
  await predict(page, (await tokenHolders(page)).slice(1));
  await shows(grade(page), /Not quite[^]*0 of 3/);
  await shows(page.getByRole("tabpanel"), /Node 1[^]*enabled by rule Count/);
  for (const standing of [/1 of 3/, /2 of 3/, /Solved/]) {
    await press(page, "Another one");
    await predict(page, await tokenHolders(page));
    await shows(grade(page), standing);
    await shows(page.getByRole("banner"), /Saved/);
    await page.reload();
    await shows(grade(page), standing);
  }
  assert.match(
    cicada(["grade", "exercise:tokens", await handIn(page)]),
    /,pass,/,
  );
  await press(page, "Lessons");
  await shows(page.getByRole("main"), /1 of 38 done/);
  assert.deepEqual(await accessibilityProblems(page), []);
});

test("on a phone, a start and a daemon's choices make the ring take 13 steps", async (t) => {
  const page = await openExercise(t, "exercise=ring-13", {
    viewport: PHONE,
    touch: true,
  });
  await shows(grade(page), /Not yet/);
  await list(page, "x of node 2").selectOption({ label: "2" });
  await list(page, "x of node 3").selectOption({ label: "1" });
  const move = async (id) => {
    await page.getByRole("button", { name: new RegExp(`^${id} · `) }).tap();
    // A quicker tap on the same spot would be the second half of a double click.
    await page.waitForTimeout(550);
  };
  await move(2);
  await press(page, "Take one back");
  for (const id of [1, 4, 3, 2, 1, 4, 3, 2, 1, 4, 3, 2, 3]) await move(id);
  await shows(grade(page), /Solved\. This run takes 13 steps/);
  assert.match(
    cicada(["grade", "exercise:ring-13", await handIn(page)]),
    /,pass,.*,13,,steps,/,
  );
  assert.match(await sharedLink(page), /#exercise=ring-13$/);
  await press(page, "Start over");
  await shows(grade(page), /Not yet/);
  await notices(page).getByRole("button", { name: "Undo" }).click();
  await shows(grade(page), /Solved/);
});

test("a wrong program gets its counterexample whatever it calls legitimate, and a right one is proved", async (t) => {
  const page = await openExercise(t, "exercise=independent-set");
  await press(page, "Hint (3)");
  await shows(card(page), /Hint 1: /);
  await replaceText(page, `var member: bool\nlegitimate: true\n${NAIVE}`);
  await press(page, "Check");
  await shows(
    grade(page),
    /Not yet\. On the network 1–2, a run never converges/,
  );
  await shows(named(page, "region", "Check"), /own lines are changed/);
  await press(page, "Reference");
  await press(page, "Play the counterexample");
  await named(page, "complementary", "Reference").waitFor({ state: "hidden" });
  await hasNodes(page, 2);
  await replaceText(page, `var member: bool\n${RIGHT}`);
  await shows(grade(page), /Solved/);

  await press(page, "Hand in");
  const unsigned = await field(page, "Link").inputValue();
  await field(page, "Your name").pressSequentially("=<b>Ada</b>");
  await eventually(async () => {
    const link = await field(page, "Link").inputValue();
    assert.notEqual(link, unsigned);
    assert.match(
      cicada(["grade", "exercise:independent-set", link]),
      /Ada<\/b>/,
    );
  });
  const { name, bytes } = await downloaded(page, () =>
    press(page, "Save it as a file"),
  );
  assert.match(name, /ada/);
  const file = join(await scratchFolder(t), "answer.json");
  await writeFile(file, bytes);
  assert.match(
    cicada(["grade", "exercise:independent-set", file]),
    /,pass,.*'=<b>Ada<\/b>"?\n$/,
  );
});

test("a lecturer's exercise keeps their rules back and their words as text, and grades its answers", async (t) => {
  const page = await openPage(t);
  await press(page, "Write");
  await replaceText(
    page,
    `var member: bool\n${RIGHT}\nlegitimate: member != (exists v in N: v.member)`,
  );
  await shows(page.getByRole("main"), /^Untitled program/);
  await shows(page.getByRole("banner"), /Saved/);
  await pick(page, "File", "Make an exercise…");
  await press(page, "Make it, and share it");
  await shows(page.getByRole("dialog"), /write a statement/);
  await field(page, "Statement").fill("Find a <img src=x> set.");
  assert.deepEqual(await accessibilityProblems(page), []);
  await press(page, "Make it, and share it");
  const exercise = await field(page, "Link").inputValue();
  assert.doesNotMatch(
    cicada(["convert", exercise, "--to", "scenario"]),
    /Leave/,
  );

  const student = await openExercise(t, exercise);
  await shows(card(student), /Find a <img src=x> set\./);
  const blank = await handIn(student);
  await replaceText(student, `var member: bool\n${RIGHT}`);
  await press(student, "Check");
  await shows(grade(student), /Solved/);
  const rows = cicada(["grade", exercise, blank, await handIn(student)]);
  assert.match(rows, /\n[^,]*,fail,.*\n[^,]*,pass,/);
});

test("an exercise that is half made outlasts a reload, and is gone once it is made", async (t) => {
  const page = await openPage(t, { hash: "example=mis" });
  const openForm = () => pick(page, "File", "Make an exercise…");
  await openForm();
  await button(page.getByRole("dialog"), "Write").click();
  await field(page, "Statement").fill("Half a thought");
  await field(page, "What they begin with").fill("on wake:\n  sleep 2");
  await page.reload();
  await openForm();
  assert.equal(await field(page, "Statement").inputValue(), "Half a thought");
  assert.match(
    await field(page, "What they begin with").inputValue(),
    /sleep 2/,
  );

  await press(page, "Make it, and share it");
  await field(page, "Link").waitFor();
  await page.goto(`${site}#example=coloring`);
  await page.reload();
  await openForm();
  assert.equal(await field(page, "Statement").inputValue(), "");
});

test("a small frame holds a Break exercise, and sends a programmer to the whole page", async (t) => {
  const page = await newPage(t, { viewport: { width: 600, height: 400 } });
  await page.goto(`${site}?embed#exercise=ring-13`);
  for (const control of [list(page, "x of node 4"), button(page, "Hand in")]) {
    const { x, y, width, height } = await control.boundingBox();
    assert.ok(x + width <= 600 && y + height <= 400);
  }
  await page.goto(`${site}?embed#exercise=independent-set`);
  const outside = named(page, "link", "Answer it in Cicada");
  await outside.focus();
  await page.goto(await outside.getAttribute("href"));
  await named(page, "textbox", "Program").waitFor();
  await shows(card(page), /independent set/i);
});

test("a solved program is checked again after a reload, and outlasts Start over", async (t) => {
  const page = await openExercise(t, "exercise=independent-set");
  await replaceText(page, `var member: bool\n${RIGHT}`);
  await shows(page.getByRole("banner"), /Saved/);
  await page.reload();
  await shows(grade(page), /Solved/);

  await press(page, "Start over");
  await shows(notices(page), /stays in File → Saved work/);
  await page.reload();
  await shows(field(page, "Program"), /rule /);
  assert.doesNotMatch(await field(page, "Program").innerText(), /v < me/);
  await pick(page, "File", "Saved work…");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^An independent set/ })
    .click();
  await shows(grade(page), /Solved/);
});

test("choices that come full circle go on as a livelock, until one is taken back", async (t) => {
  const page = await openExercise(t, "exercise=spiteful-daemon");
  for (const step of [1, 2]) {
    for (const id of [2, 3])
      await page.getByRole("button", { name: new RegExp(`^${id} · `) }).click();
    await button(page, "Move 2 nodes").first().click();
    await shows(card(page), new RegExp(`You chose ${step} step`));
  }
  await shows(grade(page), /Solved/);
  await press(page, "Run to legitimate");
  await shows(named(page, "status", "Legitimacy"), /livelock/i);
  assert.match(
    cicada(["grade", "exercise:spiteful-daemon", await handIn(page)]),
    /,pass,/,
  );
  await goTo(page, 2);
  await press(page, "Take one back");
  await shows(card(page), /Chance picks the rest[^]*Not yet/);
});

test("a slip in the goal's number stops the making, and stays to be mended", async (t) => {
  const page = await openPage(t, { hash: "example=dijkstra-ring" });
  await pick(page, "File", "Make an exercise…");
  await field(page, "Statement").fill("Make it slow");
  await field(page, "At least").fill("1o");
  await press(page, "Make it, and share it");
  await shows(page.getByRole("dialog"), /Not yet: At least: /);
  assert.equal(await field(page, "At least").inputValue(), "1o");
  await field(page, "At least").fill("10");
  await press(page, "Make it, and share it");
  await field(page, "Link").waitFor();
  await press(page, "Close");
  await shows(grade(page), /the goal is 10/);
});

test("a lecturer is told when there is nothing to mend", async (t) => {
  const page = await openPage(t, { hash: "example=mis" });
  await pick(page, "File", "Make an exercise…");
  await press(page, "Mend");
  await field(page, "Statement").fill("Mend it.");
  await press(page, "Make it, and share it");
  await shows(page.getByRole("dialog"), /already passes/);
});

test("a lecturer is told when no answer could be checked", async (t) => {
  for (const example of ["matching", "flooding"]) {
    const page = await openPage(t, { hash: `example=${example}` });
    await pick(page, "File", "Make an exercise…");
    await button(page.getByRole("dialog"), "Write").click();
    await field(page, "Statement").fill("Write it.");
    await press(page, "Make it, and share it");
    await shows(page.getByRole("dialog"), /no answer could be checked/);
  }
});

test("a lecturer whose program names no goal is asked for one", async (t) => {
  const page = await openPage(t, { hash: "example=turau-mis" });
  await pick(page, "File", "Make an exercise…");
  const dialog = page.getByRole("dialog");
  await button(dialog, "Write").click();
  await field(page, "Statement").fill("Find a maximal independent set.");
  await shows(dialog, /Add the goal here/);
  await press(page, "Make it, and share it");
  await shows(dialog, /no `legitimate`[^]*add one/);
  const fixed = field(page, "Lines that students cannot change");
  await fixed.fill(
    `${await fixed.inputValue()}\nlegitimate: (status = member) != (exists v in N: v.status = member)`,
  );
  await dialog.getByText("Add the goal here").waitFor({ state: "detached" });
  await press(page, "Make it, and share it");
  await field(page, "Link").waitFor();
});

test("on a phone held sideways, the rules stand beside the question", async (t) => {
  const viewport = { width: 844, height: 390 };
  const page = await openExercise(t, "exercise=tokens", { viewport });
  const rules = named(page, "list", "Pseudocode").getByRole("listitem");
  const { y, height } = await rules.first().boundingBox();
  assert.ok(y + height <= viewport.height);
});

test("on a phone, an exercise from far down the course opens at its graph", async (t) => {
  const page = await openPage(t, { viewport: PHONE });
  await press(page, "Lessons");
  await page.getByRole("button", { name: /Thirteen steps/ }).click();
  await card(page).waitFor();
  await eventually(async () =>
    assert.ok((await graph(page).boundingBox()).y > 0),
  );
});

test("frozen answers get their verdicts in the page", async (t) => {
  for (const { link, scenario, verdict } of jsonLines(
    "frozen/exercises.jsonl",
  )) {
    const page = await openExercise(t, link);
    if (scenario.exercise.fixed) await press(page, "Check");
    await shows(grade(page), verdict === "pass" ? /Solved/ : /Not yet|of 3/);
  }
});

test("a faulty exercise is refused by name, and the work stays", async (t) => {
  const page = await openPage(t);
  const before = await graph(page).getAttribute("aria-label");
  const exercise = { kind: "guess", statement: "?" };
  await openFile(page, {
    version: 2,
    algorithm: "coloring",
    edges: [[1, 2]],
    exercise,
  });
  await shows(page.getByRole("alert"), /exercise\.kind[^]*guess/);
  assert.equal(await graph(page).getAttribute("aria-label"), before);
});

for (const viewport of [PROJECTOR, PHONE, { width: 844, height: 390 }]) {
  test(`at ${viewport.width}×${viewport.height}, each kind of exercise has its buttons in view`, async (t) => {
    for (const name of [
      "tokens",
      "ring-13",
      "mend-matching",
      "beat-the-paper",
    ]) {
      const page = await openExercise(t, `exercise=${name}`, { viewport });
      await eventually(async () => {
        const box = await button(page, "Hand in").boundingBox();
        assert.ok(box.y + box.height <= viewport.height, name);
        assert.ok(
          await page.evaluate(
            () => document.documentElement.scrollWidth <= innerWidth,
          ),
          name,
        );
      });
      assert.deepEqual(await accessibilityProblems(page), [], name);
    }
  });
}
