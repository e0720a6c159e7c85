// Explanations, lessons, presenting, and access for everyone.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  enter,
  field,
  graph,
  lesson,
  list,
  nextCaption,
  panel,
  pick,
  picture,
  sharedLink,
  shows,
  tab,
} from "./actions.mjs";
import {
  PHONE,
  PROJECTOR,
  accessibilityProblems,
  button,
  eventually,
  goTo,
  named,
  openPage,
  press,
  round,
} from "./harness.mjs";

const choices = (page) => lesson(page).locator(".choices button");

test("a node explains its last wake-up from the rule that ran", async (t) => {
  const page = await openPage(t, { hash: "example=coloring" });
  await shows(panel(page), /Node 1 shared color 0 with node 2, so it took 3/);
  assert.deepEqual(await panel(page).locator(".taken strong").allInnerTexts(), [
    "true",
    "0 → 3",
    "7",
  ]);
  await goTo(page, 5);
  await shows(panel(page), /Last woke in round 1; next wakes in round 8/);

  await press(page, "What is wrong");
  await press(page, "Node 8 has the same color as node 10");
  await shows(panel(page), /2 nodes selected[^]*Node 8[^]*Has not woken yet/);
});

test("matching shows its predicates, and terms explain themselves", async (t) => {
  const page = await openPage(t, { hash: "example=matching" });
  await press(page, "Next wake-up");
  await press(page, "Node 1");
  await shows(panel(page), /gotSeduced\s+false\s+canSeduce\s+true/);
  await button(page, "About canSeduce").focus();
  await shows(page.getByRole("tooltip"), /some neighbor is free/);
  await tab(page, "Cost");
  const before = await picture(page);
  await page.getByRole("checkbox", { name: /heat map/ }).check();
  assert.notEqual(await picture(page), before);
});

test("every lesson can be walked to its end", async (t) => {
  const page = await openPage(t);
  await press(page, "Lessons");
  await page.getByRole("button", { name: /^Lesson 1 / }).click();
  for (let number = 1; number <= 21; number++) {
    await shows(lesson(page), new RegExp(`^${number}\\. [^]*\\b1 of \\d+`));
    const count = Number(
      (await lesson(page).locator(".count").innerText()).split(" of ")[1],
    );
    let questions = 0;
    for (let step = 2; step <= count; step++) {
      const asked = (await choices(page).count()) > 0;
      await nextCaption(page, asked ? choices(page).first() : undefined);
      await shows(lesson(page).locator(".count"), new RegExp(`^${step} of`));
      if (asked) await shows(lesson(page), /Right: |Not quite/);
      questions += asked;
      assert.equal(await button(page, "Return to the lesson").count(), 0);
    }
    assert.ok(questions > 0);
    await shows(lesson(page), /Try it: /);
    if (![1, 4, 5, 6, 7, 8, 12, 13, 21].includes(number)) {
      await press(page, "Next lesson");
      continue;
    }
    await press(page, "Next exercise");
    await named(page, "region", "Exercise").waitFor();
    await press(page, "Lessons");
    const next = new RegExp(`^Lesson ${number + 1} `);
    if (number < 21) await page.getByRole("button", { name: next }).click();
  }
  await shows(page.getByRole("main"), /21 of 38 done/);

  await press(page, "Only the paper");
  await shows(page.getByRole("main"), /10 of 10 done/);
  await page.getByRole("button", { name: /^Lesson 21 / }).click();
  await lesson(page).waitFor();
  while ((await button(page, "Finish").count()) === 0) await nextCaption(page);
  await press(page, "Finish");
  await lesson(page).waitFor({ state: "detached" });
});

test("a learner can leave the script and come back", async (t) => {
  const page = await openPage(t, { hash: "lesson=sleeping.5" });
  await atRound(page, 6);
  const scripted = await picture(page);
  await pick(page, "Fault", "Corrupt everything");
  await press(page, "Next wake-up");
  await press(page, "Return to the lesson");
  await atRound(page, 6);
  assert.equal(await picture(page), scripted);
  assert.match(await sharedLink(page), /#lesson=sleeping$/);
  await press(page, "Share");
  await page.getByRole("checkbox", { name: "Open it where it is now" }).check();
  assert.match(await field(page, "Link").inputValue(), /#lesson=sleeping\.5$/);
});

test("captions added in the page make a lesson that a link carries", async (t) => {
  const page = await openPage(t);
  await tab(page, "Captions");
  await press(page, "Add a caption at round 1");
  await enter(page, "Text", "Who moves first?");
  await enter(page, "Choices, if it asks: yes | no", "Node 1 | Node 2");
  await shows(panel(page), /Choose the right answer/);
  await press(page, "Share");
  await shows(page.getByRole("dialog"), /Caption 1 has no right answer/);
  await press(page, "Close");
  await list(page, "Right answer").selectOption("Node 1");
  await goTo(page, 8);
  await press(page, "Add a caption at round 8");
  await page
    .getByRole("textbox", { name: "Text", exact: true })
    .last()
    .fill("<b>Node 1</b> does.");
  const student = await openPage(t, { url: await sharedLink(page) });
  await shows(lesson(student), /Who moves first\?/);
  await choices(student).first().click();
  await shows(lesson(student), /Right: Node 1\s+<b>Node 1<\/b> does\./);
  await atRound(student, 8);
});

test("a clicker steps through a presentation", async (t) => {
  const page = await openPage(t, { hash: "lesson=sleeping" });
  await press(page, "Present");
  await page.getByRole("tablist").waitFor({ state: "detached" });
  assert.ok(
    await lesson(page)
      .locator("p")
      .evaluate((words) => parseFloat(getComputedStyle(words).fontSize) >= 24),
  );
  for (const [key, step, at] of [
    ["PageDown", 2, 0],
    ["PageDown", 3, 3],
    ["PageUp", 2, 0],
  ]) {
    await page.keyboard.press(key);
    await shows(lesson(page), new RegExp(`${step} of`));
    await atRound(page, at);
  }
  await page.keyboard.press("Escape");
  await press(page, "Leave the lesson");
  await page.keyboard.press("PageDown");
  await eventually(async () => assert.equal(await round(page), 3));
});

for (const [size, viewport] of Object.entries({
  projector: PROJECTOR,
  phone: PHONE,
})) {
  test(`on a ${size} the graph and the run controls are on the first screen`, async (t) => {
    for (const hash of [
      "",
      "example=elaborate-naive-coloring",
      "example=matching",
      "lesson=theorem",
    ]) {
      const page = await openPage(t, { viewport, hash });
      for (const part of [
        graph(page),
        page.getByRole("group", { name: "Run controls" }),
      ]) {
        const { x, y, width, height } = await part.boundingBox();
        assert.ok(
          x >= 0 &&
            y >= 0 &&
            x + width <= viewport.width &&
            y + height <= viewport.height,
          hash,
        );
      }
      await tab(page, "Nodes");
      const whole = await page.evaluate(() => [
        document.documentElement.scrollWidth,
        document.documentElement.scrollHeight,
      ]);
      assert.equal(whole[0], viewport.width);
      if (viewport === PROJECTOR) assert.equal(whole[1], viewport.height);
    }
  });

  for (const colorScheme of ["light", "dark"]) {
    test(`axe finds nothing on a ${size}, in ${colorScheme}`, async (t) => {
      const page = await openPage(t, {
        viewport,
        colorScheme,
        hash: "example=matching",
      });
      const check = async (where) =>
        assert.deepEqual(await accessibilityProblems(page), [], where);
      await press(page, "Next wake-up");
      await press(page, "Node 1");
      await pick(page, "Fault", "Corrupt everything");
      for (const name of [
        "Cost",
        "Nodes",
        "Edges",
        "Events",
        "Captions",
        "Node",
      ]) {
        await tab(page, name);
        await check(name);
      }
      await goTo(page, "never");
      for (const menu of [
        "Network",
        "Start",
        "Parameters",
        "Fault",
        "What is wrong",
        "File",
      ]) {
        await press(page, menu);
        await check(menu);
        await page.keyboard.press("Escape");
      }
      for (const open of [
        () => pick(page, "File", "Saved work…"),
        () => page.keyboard.press("?"),
        () =>
          viewport === PHONE
            ? pick(page, "File", "Examples…")
            : press(page, "Examples"),
      ]) {
        await open();
        await page.getByRole("dialog").waitFor();
        await check("a dialog");
        await press(page, "Close");
      }
      await press(page, "Lessons");
      await check("the lessons");
      await page.getByRole("button", { name: /^Lesson 11 / }).click();
      await nextCaption(page);
      await nextCaption(page);
      await check("a question");
      await nextCaption(page, choices(page).first());
      await check("an answer");
      await page.keyboard.press("p");
      await check("presenting");
    });
  }
}
