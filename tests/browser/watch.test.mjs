// The first minute, and lessons in motion.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  field,
  graph,
  isBroken,
  isLegitimate,
  lesson,
  picture,
  savedScenario,
  shows,
  spot,
} from "./actions.mjs";
import {
  PHONE,
  PROJECTOR,
  accessibilityProblems,
  button,
  eventually,
  named,
  openPage,
  press,
  site,
} from "./harness.mjs";

const welcome = (page) => named(page, "region", "Welcome");

/** From now on, notes each frame's round and picture. Gives a function that fetches the notes. */
async function film(page) {
  const frames = await graph(page).evaluateHandle((canvas) => {
    const frames = [];
    const round = document.querySelector("input[aria-label=Round]");
    (function note() {
      frames.push([Number(round.value), canvas.toDataURL("image/jpeg", 0.1)]);
      requestAnimationFrame(note);
    })();
    return frames;
  });
  return () => frames.jsonValue();
}

for (const viewport of [PROJECTOR, PHONE, { width: 844, height: 390 }]) {
  test(`at ${viewport.width}×${viewport.height} a newcomer has one thing to press, up to lesson 1`, async (t) => {
    const page = await openPage(t, { viewport });
    await shows(welcome(page), /self-stabilization[^]*Goal: no two neighbors/);
    assert.deepEqual(await accessibilityProblems(page), []);
    const filled = await page.getByRole("button").evaluateAll((buttons) => {
      const fill = (element) => getComputedStyle(element).backgroundColor;
      const accent = fill(document.querySelector(".welcome .primary"));
      const isInView = (it) => it.getBoundingClientRect().bottom <= innerHeight;
      const found = buttons.filter((it) => fill(it) === accent && isInView(it));
      return found.map((it) => it.textContent);
    });
    assert.deepEqual(filled, ["Watch it repair itself"]);
    await press(page, "Watch it repair itself");
    await press(page, "Break it");
    await isBroken(page);
    await press(page, "Take lesson 1");
    await shows(lesson(page), /^1\. Dijkstra's ring/);
    await page.goto(site);
    await graph(page).waitFor();
    assert.equal(await welcome(page).count(), 0);
  });
}

test("a link meets no welcome, and states its algorithm's goal", async (t) => {
  const page = await openPage(t, { hash: "example=dijkstra-ring" });
  await shows(page.getByRole("main"), /Goal: exactly one node holds a token/);
  assert.equal(await welcome(page).count(), 0);
});

test("a parameter has a name in words, and a drag of its slider is one step of undo", async (t) => {
  const page = await openPage(t, { hash: "example=simple-bfs-tree" });
  await press(page, "Parameters");
  await shows(
    named(page, "group", "Parameters"),
    /Sleep period SP[^]*Diameter D/,
  );
  const { x, y, width, height } = await named(
    page,
    "slider",
    "Sleep period",
  ).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width, y + height / 2, { steps: 6 });
  await page.mouse.up();
  await eventually(async () =>
    assert.equal(await field(page, "SP").inputValue(), "10000"),
  );
  await press(page, "Undo");
  assert.equal((await savedScenario(page)).params?.SP, undefined);
});

for (const reducedMotion of ["no-preference", "reduce"]) {
  test(`Continue passes through the rounds between, with motion: ${reducedMotion}`, async (t) => {
    const page = await openPage(t, {
      hash: "lesson=primes.3",
      context: { reducedMotion },
      frameMilliseconds: 40,
    });
    const notes = await film(page);
    await press(page, "Never");
    await shows(lesson(page), /Right: Never[^]*4 of/);
    const frames = await notes();
    for (const change of [6, 11, 16, 21, 26, 31]) {
      const pictures = frames
        .filter(([round]) => round === change)
        .map(([, image]) => image);
      assert.ok(pictures.length > 0, `round ${change}`);
      assert.equal(
        new Set(pictures).size > 1,
        reducedMotion !== "reduce",
        `round ${change}`,
      );
    }
  });
}

test("a second press skips, and leaves a still picture", async (t) => {
  // Time stands still, so the rounds cannot end before the second press.
  const page = await openPage(t, {
    hash: "lesson=price.6",
    frameMilliseconds: 0,
  });
  await press(page, "Continue");
  await shows(lesson(page), /Playing to round 500[^]*6 of/);
  await press(page, "Continue");
  await shows(lesson(page), /The answer: 5[^]*busiest node 5 times[^]*7 of/);
  await atRound(page, 500);
  const arrived = await picture(page);
  const direct = await openPage(t, { hash: "lesson=price.7" });
  assert.ok(arrived === (await picture(direct)));
});

test("a lesson's chart is blank past the round on screen", async (t) => {
  const page = await openPage(t, { hash: "lesson=primes.2" });
  const colorsAhead = () =>
    named(page, "slider", "Timeline").evaluate((canvas) => {
      const { width, height } = canvas;
      const { data } = canvas
        .getContext("2d")
        .getImageData(width / 4, 0, 0.7 * width, height - 20);
      return new Set(new Uint32Array(data.buffer)).size;
    });
  await picture(page);
  assert.equal(await colorsAhead(), 1);
  await press(page, "Leave the lesson");
  await eventually(async () => assert.ok((await colorsAhead()) > 1));
});

for (const [where, options] of Object.entries({
  "on a phone": { viewport: PHONE, touch: true },
  "in an embed": {
    viewport: { width: 600, height: 400 },
    url: `${site}?embed`,
  },
})) {
  test(`${where}, a tapped node says why, and a task opens its menu`, async (t) => {
    const page = await openPage(t, {
      ...options,
      hash: "lesson=stabilization.10",
    });
    const stage = await graph(page).boundingBox();
    // Node 4 is just left of the middle.
    const { x, y } = await spot(page, 0.475, 0.5);
    await page.mouse.click(x, y);
    await shows(page.locator(".why:visible"), /^Round 23: Node 4 /);
    assert.deepEqual(await graph(page).boundingBox(), stage);
    await isLegitimate(page);
    await press(page, "Fault menu");
    const { y: top, height } = await button(
      page,
      "Corrupt everything",
    ).boundingBox();
    assert.ok(top > 0 && top + height <= options.viewport.height);
    assert.deepEqual(await accessibilityProblems(page), []);
    await press(page, "Corrupt everything");
    await isBroken(page);
    await shows(page.locator(".why:visible"), /the fault of round 23/);
  });
}
