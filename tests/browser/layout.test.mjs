// Lessons, exercises and the Write screen fit: nothing is cut, covered or out of sight.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { test } from "node:test";
import {
  field,
  graph,
  isBroken,
  lesson,
  nextCaption,
  openFile,
  shows,
} from "./actions.mjs";
import {
  accessibilityProblems,
  button,
  idle,
  named,
  openPage,
  press,
  root,
  site,
} from "./harness.mjs";

const LESSONS =
  `ring stabilization daemons map writing useless potential tree liar sleeping
  primes coloring coins hearing mis matching simple elaborate synchronous price theorem`.split(
    /\s+/,
  );
const size = (width, height) => ({ width, height });
const SMALL_PHONES = [size(360, 640), size(390, 720), size(740, 340)];

const library = (folder) => join(root, "src/library", folder);
const namesIn = (folder) =>
  readdirSync(library(folder)).map((file) => parse(file).name);

async function follow(page, hash) {
  await page.goto(`${site}#${hash}`);
  await idle(page);
}

// These run in the page.

/** The parts of the screen that an entry of the legend lies over. All labels are on the canvases. */
function coveredByLegend() {
  const boxes = (selector) =>
    [...document.querySelectorAll(selector)].map((element) => [
      element.id || element.className,
      element.getBoundingClientRect(),
    ]);
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const entries = boxes(".legend li");
  return boxes("canvas, .story, .transport, .tools, .zoom")
    .filter(([, part]) => entries.some(([, entry]) => overlap(part, entry)))
    .map(([name]) => name);
}

/** Those of the selected elements that hide some of their content, and the page if it scrolls sideways. */
function cutAmong(selector) {
  const isWide = (it) => it.scrollWidth > it.clientWidth + 1;
  const isHigh = (it) => it.scrollHeight > it.clientHeight + 1;
  const cut = [...document.querySelectorAll(selector)]
    .filter((it) => isWide(it) || isHigh(it))
    .map((it) => it.className);
  return isWide(document.documentElement) ? [...cut, "the page"] : cut;
}

/** Whether all of an element is in the window. */
function isInView(element) {
  const { top, right, bottom, left } = element.getBoundingClientRect();
  return (
    top >= 0 && left >= 0 && bottom <= innerHeight + 1 && right <= innerWidth
  );
}

/** What a learner should see at this caption and does not, with the graph's box. */
function survey(card, { controls = ".transport", leastGraph = 200 }) {
  const problems = [];
  // Where a lesson shows the map, that is its picture.
  const canvas =
    document.querySelector(".map") ?? document.getElementById("graph");
  const words = card.querySelector(".guide-words");
  const wanted = [
    canvas,
    words,
    document.querySelector("[role=status][aria-label=Legitimacy]"),
    document.querySelector(".legend"),
    document.querySelector(controls),
    ...card.querySelectorAll(".tally, .choices button, .lesson-foot button"),
  ];
  if (words.textContent.includes("chart"))
    wanted.push(document.getElementById("wake-chart"));
  for (const element of wanted) {
    const box = element.getBoundingClientRect();
    const isInside =
      box.top >= 0 &&
      box.left >= 0 &&
      box.bottom <= innerHeight + 1 &&
      box.right <= innerWidth + 1;
    if (!isInside || box.height === 0)
      problems.push(`out of view: ${element.outerHTML.slice(0, 60)}`);
  }
  if (words.scrollHeight > words.clientHeight + 1)
    problems.push("the caption is cut");
  if (document.documentElement.scrollWidth > innerWidth)
    problems.push("it scrolls sideways");
  if (canvas.clientHeight < leastGraph)
    problems.push(`the graph is ${canvas.clientHeight} high`);
  return {
    problems,
    box: canvas.getBoundingClientRect().toJSON(),
    picture: canvas.id,
    step: card.querySelector(".count").textContent,
  };
}

for (const [viewport, mode, needs = {}] of [
  [size(1024, 768), "a window"],
  [size(1024, 768), "a presentation"],
  [size(1280, 720), "a presentation"],
  [size(1920, 1080), "a presentation"],
  [size(390, 844), "a window"],
  [size(844, 390), "a window"],
  [size(600, 400), "an embed"],
  // Phones whose browsers show their bars. There the chart takes room from the steps or the graph.
  [size(390, 720), "a window", { controls: ".play" }],
  [size(740, 340), "a window", { leastGraph: 140 }],
]) {
  test(`in ${mode} of ${viewport.width}×${viewport.height}, every caption is in view with a graph that holds still`, async (t) => {
    const url = mode === "an embed" ? `${site}?embed` : site;
    const page = await openPage(t, {
      viewport,
      url,
      hash: "lesson=ring",
    });
    if (mode === "a presentation") await press(page, "Present");
    for (const [index, name] of LESSONS.entries()) {
      const number = index + 1;
      await page.evaluate((name) => (location.hash = `lesson=${name}`), name);
      await shows(lesson(page), new RegExp(`^${number}\\. `));
      await idle(page);
      const firstBoxes = {};
      for (;;) {
        const { problems, box, picture, step } = await lesson(page).evaluate(
          survey,
          needs,
        );
        assert.deepEqual(problems, [], `lesson ${number}, ${step}`);
        assert.deepEqual(await page.evaluate(coveredByLegend), [], step);
        firstBoxes[picture] ??= box;
        assert.deepEqual(box, firstBoxes[picture], `lesson ${number}, ${step}`);
        if ((await button(page, "Continue").count()) === 0) break;
        await nextCaption(page);
      }
    }
    assert.deepEqual(await accessibilityProblems(page), []);
  });
}

for (const viewport of SMALL_PHONES) {
  const where = `at ${viewport.width}×${viewport.height}`;

  test(`${where}, no legend covers anything, and no card is cut`, async (t) => {
    const page = await openPage(t, { viewport, hash: "example=mis" });
    for (const hash of [
      // A step past the end is the last, which has the task and so the most words.
      ...LESSONS.map((name) => `lesson=${name}.99`),
      ...namesIn("exercises").map((name) => `exercise=${name}`),
      "example=elaborate-barrier",
      "example=matching",
    ]) {
      await follow(page, hash);
      assert.deepEqual(await page.evaluate(coveredByLegend), [], hash);
      const cut = await page.evaluate(cutAmong, ".guide, .guide-words");
      assert.deepEqual(cut, [], hash);
    }
  });

  test(`${where}, a task's menu leaves the graph in view`, async (t) => {
    const page = await openPage(t, { viewport, hash: "lesson=ring.99" });
    await press(page, "Fault menu");
    await press(page, "Corrupt everything");
    await idle(page);
    assert.ok(await graph(page).evaluate(isInView));
    await follow(page, "lesson=mis.99");
    await press(page, "Start menu");
    await press(page, "Clean");
    await isBroken(page);
    await page.keyboard.press("Escape");
    await idle(page);
    assert.ok(await graph(page).evaluate(isInView));
  });

  test(`${where}, Check's verdict is whole`, async (t) => {
    const page = await openPage(t, { viewport, hash: "lesson=writing.3" });
    await press(page, "Write");
    await field(page, "Program").waitFor();
    await press(page, "Check");
    const play = button(page, "Play the counterexample");
    await play.waitFor();
    assert.deepEqual(await page.evaluate(cutAmong, ".proof, .proof-text"), []);
    assert.ok(await play.evaluate(isInView));
  });

  test(`${where}, the last words of an import's preview are clear of its buttons`, async (t) => {
    const page = await openPage(t, { viewport, hash: "example=mis" });
    await openFile(page, "5 10 30\n9 40 20\n7 20 50\n8 33 12\n", "lab.txt");
    await press(page, "Table of positions");
    const words = named(page, "status", "Result").getByText("smallest range");
    await words.waitFor();
    const dialog = page.getByRole("dialog");
    const bar = dialog.locator(".actions");
    const fill = (it) => getComputedStyle(it).backgroundColor;
    assert.equal(await bar.evaluate(fill), await dialog.evaluate(fill));
    await dialog.evaluate((it) => it.scrollTo(0, it.scrollHeight));
    const { y, height } = await words.boundingBox();
    assert.ok(y + height <= (await bar.boundingBox()).y);
  });

  test(`${where}, a question shows every clock under the elaborate transformer`, async (t) => {
    const page = await openPage(t, { viewport, hash: "example=mis" });
    const file = readFileSync(library("exercises/next-change.json"));
    const elaborate = { algorithm: "elaborate", base: "grundy" };
    await openFile(page, { ...JSON.parse(file), ...elaborate });
    const marks = named(page, "group", "Nodes that move next");
    await marks.waitFor();
    const clocks = await marks.locator("small:visible").allTextContents();
    assert.equal(clocks.filter((it) => /^clock \d+$/.test(it)).length, 5);
  });
}

test("on a laptop, the Write screen's run controls take one line", async (t) => {
  const page = await openPage(t, { viewport: size(1280, 800) });
  await press(page, "Write");
  for (const round of ["0", "1000000"]) {
    await field(page, "Round").fill(round);
    await field(page, "Round").press("Enter");
    await idle(page);
    const first = await button(page, "Restart").boundingBox();
    const last = await field(page, "Round").boundingBox();
    assert.ok(last.y < first.y + first.height, `round ${round}`);
    assert.deepEqual(await page.evaluate(cutAmong, ".transport"), []);
  }
});
