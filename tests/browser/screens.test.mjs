// What is in view on each kind of screen: projectors, phones, frames, zoom, forced colors and paper.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  drag,
  graph,
  hasNodes,
  lesson,
  openFile,
  pick,
  picture,
  spot,
} from "./actions.mjs";
import {
  accessibilityProblems,
  button,
  downloaded,
  eventually,
  named,
  newPage,
  openPage,
  press,
  ready,
  site,
} from "./harness.mjs";

const chart = (page) => named(page, "slider", "Timeline");
const size = (width, height) => ({ width, height });

for (const [zoom, viewport] of [
  [200, size(640, 360)],
  [400, size(320, 180)],
]) {
  test(`at ${zoom}% zoom there is a graph, and nothing scrolls sideways`, async (t) => {
    for (const hash of [
      "",
      "example=simple-manne-matching",
      "lesson=matching.11",
    ]) {
      const page = await openPage(t, { viewport, hash });
      const sideways = () =>
        page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
      for (const key of ["n", "p"]) {
        await page.keyboard.press(key);
        assert.ok(
          (await graph(page).boundingBox()).height >= 100,
          `${hash} ${key}`,
        );
        assert.equal(await sideways(), 0, `${hash} ${key}`);
      }
      await page.keyboard.press("Escape");
      for (const screen of ["Write", "Lessons", "Lab"]) {
        await press(page, screen);
        assert.equal(await sideways(), 0, screen);
      }
    }
  });
}

test("the side panel and the chart can be resized and folded, and stay so", async (t) => {
  const page = await openPage(t, { hash: "example=coloring" });
  const before = await graph(page).boundingBox();
  await page.keyboard.press("n");
  await hasNodes(page, 11);
  assert.deepEqual(await graph(page).boundingBox(), before);

  const grip = await named(
    page,
    "separator",
    "Size of the side panel",
  ).boundingBox();
  const from = { x: Math.round(grip.x + grip.width / 2), y: 600 };
  await drag(page, from, { ...from, x: from.x - 100 });
  await named(page, "separator", "Size of the chart").press("ArrowDown");
  const resized = await graph(page).boundingBox();
  assert.deepEqual(
    [resized.width - before.width, resized.height - before.height].map(
      Math.round,
    ),
    [-100, 24],
  );
  await atRound(page, 1);

  await press(page, "Hide the side panel");
  await press(page, "Hide the chart");
  await page.reload();
  await ready(page);
  const folded = await graph(page).boundingBox();
  assert.ok(folded.x + folded.width === 1280 && folded.height > 500);
  assert.deepEqual(await accessibilityProblems(page), []);
  await pick(page, "File", "Export a figure or data…");
  await press(page, "Convergence plot");
  const { name, bytes } = await downloaded(page, () => press(page, "SVG"));
  assert.match(
    `${name} ${bytes}`,
    /-convergence\.svg [^]*wrong nodes[^]*data-style="fault"/,
  );
  await press(page, "Close");
  await press(page, "Show the side panel");
  await press(page, "Show the chart");
  assert.deepEqual(await graph(page).boundingBox(), resized);
});

test("a presentation grows with the screen, and outlasts a reload", async (t) => {
  const measures = [];
  for (const viewport of [size(1280, 720), size(2560, 1440)]) {
    const page = await openPage(t, { viewport, hash: "lesson=primes.4" });
    await press(page, "Present");
    await page.reload();
    await button(page, "Stop presenting").waitFor();
    await picture(page);
    const round = await named(page, "textbox", "Round").boundingBox();
    const { x, y, width, height } = await chart(page).boundingBox();
    // The leftmost tenth holds only the rows' names.
    const nameHeight = await chart(page).evaluate((canvas) => {
      const context = canvas.getContext("2d");
      const isInked = (row) =>
        context
          .getImageData(0, row, canvas.width / 20, 1)
          .data.some((value) => value < 128);
      return Array.from({ length: canvas.height }, (_, row) => row).filter(
        isInked,
      ).length;
    });
    measures.push([round.height, height, nameHeight]);
    await page.mouse.click(x + 0.53 * width, y + height / 2);
    await atRound(page, 20);
  }
  const [small, large] = measures;
  assert.ok(
    small.every((value, index) => large[index] > 1.7 * value),
    `${measures}`,
  );
});

test("a sandboxed frame lets its page scroll until it is clicked, and Escape hands the keys back", async (t) => {
  const slides = await newPage(t);
  const sandbox =
    "allow-scripts allow-same-origin allow-downloads allow-popups";
  await slides.setContent(
    `<body style="height:3000px" onkeydown="document.title = event.key">
     <iframe sandbox="${sandbox}" src="${site}?embed#example=mis" width="600" height="400"></iframe>`,
  );
  const frame = slides.frameLocator("iframe");
  await ready(frame);
  const scrolled = () => slides.evaluate(() => scrollY);
  const { x, y } = await spot(frame, 0.1, 0.6);
  const fitted = await picture(frame);
  await slides.mouse.move(x, y);
  await slides.mouse.wheel(0, 60);
  await eventually(async () => assert.equal(await scrolled(), 60));
  assert.ok(fitted === (await picture(frame)));

  await slides.mouse.click(x, y);
  await slides.mouse.wheel(0, 100);
  await eventually(async () => assert.ok(fitted !== (await picture(frame))));
  assert.equal(await scrolled(), 60);
  await slides.keyboard.press("ArrowRight");
  await atRound(frame, 1);

  await slides.keyboard.press("Escape");
  await eventually(async () => {
    await slides.keyboard.press("a");
    assert.equal(await slides.title(), "a");
  });
  const outside = named(frame, "link", "Open in Cicada");
  await outside.focus();
  const whole = await newPage(t);
  await whole.goto(await outside.getAttribute("href"));
  await atRound(whole, 1);
});

test("with forced colors, what is chosen still stands out", async (t) => {
  const page = await openPage(t, {
    hash: "example=coloring",
    context: { forcedColors: "active" },
  });
  const fill = (role, name) =>
    named(page, role, name).evaluate(
      (it) => getComputedStyle(it).backgroundColor,
    );
  assert.notEqual(await fill("button", "Select"), await fill("button", "Draw"));
  assert.notEqual(await fill("tab", "Node"), await fill("tab", "Cost"));
  assert.notEqual(await fill("button", "Explore"), await fill("button", "Lab"));
});

test("paper gets the graph on white with its words, and no buttons", async (t) => {
  const page = await openPage(t, { hash: "lesson=mis.4", colorScheme: "dark" });
  const corner = () =>
    graph(page).evaluate(
      (canvas) => canvas.getContext("2d").getImageData(0, 0, 1, 1).data[0],
    );
  assert.ok((await corner()) < 50);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  await eventually(async () => assert.ok((await corner()) > 240));
  assert.ok((await graph(page).boundingBox()).height > 300);
  assert.ok(await lesson(page).isVisible());
  assert.equal(
    await button(page, "Play").or(button(page, "Continue")).count(),
    0,
  );
});

test("text runs in its own direction, and no export clips a label", async (t) => {
  const page = await openPage(t);
  const labels = [
    "WWWW MMMM @@@@ %%%%",
    "ЩУКИ И ЖУКИ ШУМЯТ",
    "東京都千代田区丸の内",
    "القاهرة الكبرى (2)",
    "🦗🦗🦗🦗🦗🦗",
    "x".repeat(60),
  ];
  for (const label of labels) {
    await openFile(page, {
      version: 1,
      algorithm: "mis",
      title: "שלום, עולם!",
      nodes: [1, 2, 3].map((id) => ({ id, label, x: id, y: 0 })),
      edges: [[1, 2]],
    });
    for (const zooms of [0, 4]) {
      await press(page, "Zoom in", zooms);
      await pick(page, "File", "Export a figure or data…");
      for (const kind of zooms
        ? ["Picture"]
        : ["Wake chart", "Strip", "Animation", "Picture"]) {
        await press(page, kind);
        const clipped = await named(page, "img", "Preview").evaluate(
          (image) => {
            const text = decodeURIComponent(
              image.src.slice(image.src.indexOf(",") + 1),
            );
            const svg = new DOMParser().parseFromString(
              text,
              "image/svg+xml",
            ).documentElement;
            document.body.append(svg);
            const { width } = svg.viewBox.baseVal;
            const isCut = ({ x, width: own }) =>
              [0, width].some((edge) => x < edge && edge < x + own);
            const cut = [...svg.querySelectorAll("text")].filter((it) =>
              isCut(it.getBBox()),
            );
            svg.remove();
            return cut.map((it) => it.textContent);
          },
        );
        assert.deepEqual(clipped, [], `${kind}, zoomed ${zooms} times`);
      }
      await press(page, "Close");
    }
  }
  const title = named(page, "heading", "שלום, עולם!");
  assert.equal(
    await title.evaluate((it) => getComputedStyle(it).direction),
    "rtl",
  );
});
