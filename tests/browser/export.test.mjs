import assert from "node:assert/strict";
import { test } from "node:test";
import {
  PHONE,
  PROJECTOR,
  accessibilityProblems,
  button,
  cicada,
  downloaded,
  goTo,
  openPage,
  press,
  round,
} from "./harness.mjs";

const HOSTILE = [
  "<script>alert(1)</script>",
  "a&b",
  "\\input{x}",
  "50%_",
  '"',
  "=1+1",
  "<img src=x onerror=alert(1)>",
];
const TITLE = "<u>a</u> & \\input{y}";
const CAPTION = "<s>b</s> <script>alert(2)</script>";
const scenario = {
  version: 1,
  algorithm: "coloring",
  title: TITLE,
  captions: [{ round: 0, text: CAPTION }],
  nodes: HOSTILE.map((label, index) => ({
    id: index + 1,
    label,
    x: 100 * (index % 4),
    y: 100 * (index >> 2),
  })),
  edges: [
    [1, 2],
    [2, 3],
    [3, 4],
    [1, 5],
    [5, 6],
    [6, 7],
    [2, 6],
  ],
};
const linkTo = (input) => cicada(["link", "-"], input).trim();
const convert = (format, at, ...more) =>
  cicada(
    ["convert", "-", "--to", format, "--round", `${at}`, ...more],
    linkTo(scenario),
  );
const dialog = (page) => page.getByRole("dialog", { name: "Export" });
const save = async (page, name) =>
  (await downloaded(page, () => press(dialog(page), name))).bytes;

async function openExport(t, { at = 0, ...options } = {}) {
  const page = await openPage(t, { hash: linkTo(scenario), ...options });
  await goTo(page, at);
  await press(page, "File");
  await page.getByRole("button", { name: /^Export/ }).click();
  await dialog(page).waitFor();
  return page;
}

async function type(page, name, text) {
  const field = page.getByRole("textbox", { name, exact: true });
  await field.fill(String(text));
  await field.press("Enter");
}

/** What the browser's XML parser finds in an SVG. */
function readSvg(page, bytes) {
  return page.evaluate((source) => {
    const svg = new DOMParser().parseFromString(
      source,
      "image/svg+xml",
    ).documentElement;
    const all = (selector) => [...svg.querySelectorAll(selector)];
    return {
      strangers: all(":not(title, rect, g, path, circle, text)").map(
        (element) => element.localName,
      ),
      texts: all("title, text").map((element) => element.textContent),
      styles: all("g").map((group) => group.dataset.style),
      background: svg.querySelector("rect").getAttribute("fill"),
      size: [svg.width.baseVal.value, svg.height.baseVal.value],
    };
  }, bytes.toString());
}

/** What the browser's decoder finds in an image: each frame's size, corner color, number of colors and checksum. */
function readImage(page, bytes, type) {
  return page.evaluate(
    async ([base64, type]) => {
      const decoder = new globalThis.ImageDecoder({
        type,
        data: Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)),
      });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const frames = [];
      for (
        let frameIndex = 0;
        frameIndex < decoder.tracks.selectedTrack.frameCount;
        frameIndex++
      ) {
        const { image } = await decoder.decode({ frameIndex });
        const size = [image.displayWidth, image.displayHeight];
        const context = new OffscreenCanvas(...size).getContext("2d", {
          willReadFrequently: true,
        });
        context.drawImage(image, 0, 0);
        image.close();
        const { data } = context.getImageData(0, 0, ...size);
        const pixels = new Uint32Array(data.buffer);
        const corner = `#${[...data.slice(0, 3)].map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
        frames.push({
          size,
          corner,
          colors: new Set(pixels).size,
          sum: pixels.reduce((sum, pixel) => (sum * 31 + pixel) | 0, 0),
        });
      }
      return frames;
    },
    [bytes.toString("base64"), type],
  );
}

test("data and TikZ are what the command line writes", async (t) => {
  const page = await openExport(t, { at: 30 });
  const formats = {
    DOT: "dot",
    GraphML: "graphml",
    "Edge list": "edgelist",
    "Nodes CSV": "csv",
    "Trace CSV": "trace",
  };
  for (const [name, format] of Object.entries(formats))
    assert.equal(`${await save(page, name)}`, convert(format, 30), name);
  assert.equal(`${await save(page, "TikZ")}`, convert("tikz", 30, "--legend"));
  const report = cicada(["run", "-", "--json", "--round", "30"], scenario);
  assert.deepEqual(
    JSON.parse(await save(page, "JSON report")),
    JSON.parse(report),
  );
});

test("at round 0 the trace runs to convergence", async (t) => {
  const page = await openExport(t);
  assert.equal(
    `${await save(page, "Trace CSV")}`,
    cicada(["convert", "-", "--to", "trace"], scenario),
  );
});

test("labels, the title and captions stay text in the page and in figures", async (t) => {
  const page = await openExport(t);
  assert.equal(
    await page
      .locator("#app :is(script, u, s, img:not([alt=Preview]))")
      .count(),
    0,
  );
  for (const text of [TITLE, CAPTION])
    assert.ok((await page.locator("#app").textContent()).includes(text), text);
  for (const subject of ["Picture", "Strip", "Wake chart"]) {
    await press(page, subject);
    const { strangers, texts } = await readSvg(page, await save(page, "SVG"));
    assert.deepEqual(strangers, []);
    for (const text of subject === "Wake chart" ? [TITLE] : [TITLE, ...HOSTILE])
      assert.ok(texts.includes(text), text);
    assert.doesNotMatch(`${await save(page, "TikZ")}`, /\\input|50%/);
  }
});

for (const subject of ["Picture", "Wake chart", "Strip"]) {
  test(`${subject}: the PNG is the SVG at high resolution, in the page's theme or on white`, async (t) => {
    const page = await openExport(t, { colorScheme: "dark" });
    await press(page, subject);
    for (const onPaper of [false, true]) {
      await page
        .getByRole("checkbox", { name: "White paper" })
        .setChecked(onPaper);
      const svg = await readSvg(page, await save(page, "SVG"));
      const [png] = await readImage(page, await save(page, "PNG"), "image/png");
      const scale = png.size[0] / svg.size[0];
      assert.ok(
        scale >= 3 && Math.abs(png.size[1] - scale * svg.size[1]) <= 1,
        `${png.size} against ${svg.size}`,
      );
      assert.ok(png.colors > 50);
      assert.equal(png.corner, svg.background);
      assert.equal(svg.background === "#ffffff", onPaper);
    }
  });
}

test("the picture follows the heat map, and may leave out its legend", async (t) => {
  const page = await openExport(t, { at: 30 });
  const styles = async () =>
    (await readSvg(page, await save(page, "SVG"))).styles.join();
  assert.doesNotMatch(await styles(), /heat/);
  assert.match(await styles(), /legend/);
  await page.getByRole("checkbox", { name: "Legend" }).uncheck();
  await press(page, "Close");
  await page.keyboard.press("h");
  await press(page, "File");
  await page.getByRole("button", { name: /^Export/ }).click();
  assert.match(await styles(), /heat/);
  assert.doesNotMatch(await styles(), /legend/);
});

test("a strip shows the rounds typed, and explains a wrong list", async (t) => {
  const page = await openExport(t);
  await press(page, "Strip");
  await type(page, "Rounds", "1e9, 0 1");
  for (const [wrong, message] of [
    ["2, x", /"x" is not allowed/],
    ["", /allowed: 1 to 12/],
  ]) {
    await type(page, "Rounds", wrong);
    await dialog(page).getByRole("alert").getByText(message).waitFor();
  }
  await press(page, "Discard");
  const { texts } = await readSvg(page, await save(page, "SVG"));
  assert.deepEqual(texts.filter((text) => text.startsWith("γ")).sort(), [
    "γ₀",
    "γ₁",
    "γ₁₀₀₀₀₀₀₀₀₀ (legitimate)",
  ]);
});

test("the GIF has a frame for each round with a wake-up, and for both ends", async (t) => {
  const page = await openExport(t, { at: 3 });
  await press(page, "Animation");
  await type(page, "To round", 0);
  await press(page, "GIF");
  await dialog(page)
    .getByRole("alert")
    .getByText("allowed: a round after 0")
    .waitFor();
  await type(page, "To round", 20);
  const frames = await readImage(page, await save(page, "GIF"), "image/gif");
  const wakes = convert("trace", 20)
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => Number(row.split(",")[0]));
  assert.ok(frames.length > 3);
  assert.equal(frames.length, new Set([0, ...wakes, 20]).size);
  assert.equal(new Set(frames.map((frame) => frame.sum)).size, frames.length);
  for (const { size, corner, colors } of frames)
    assert.ok(size[0] === 1200 && corner === frames[0].corner && colors > 20);
  await press(page, "Close");
  assert.equal(await round(page), 3);
});

test("an animation stops at its limit of frames, and says so", async (t) => {
  const page = await openExport(t, { hash: cicada(["link", "path:2"]).trim() });
  page.setDefaultTimeout(120_000);
  await press(page, "Animation");
  await type(page, "To round", "1e9");
  const { name } = await downloaded(page, () => press(page, "GIF"));
  const last = Number(name.match(/-rounds-0-to-(\d+)\.gif$/)[1]);
  const rows = cicada([
    "convert",
    "path:2",
    "--to",
    "trace",
    "--round",
    `${last}`,
  ])
    .trim()
    .split("\n")
    .slice(1);
  assert.equal(1 + new Set(rows.map((row) => row.split(",")[0])).size, 300);
  await dialog(page).getByText("at the limit of 300 frames").waitFor();
});

test("a long export shows progress, and Cancel or closing the dialog stops it", async (t) => {
  const page = await openExport(t);
  page.on("download", () => assert.fail("a cancelled export was downloaded"));
  await press(page, "Animation");
  await type(page, "To round", "1e9");
  for (const stop of ["Cancel", "Close"]) {
    await press(page, "GIF");
    await page.getByText(/Drawing frame ([3-9]|\d\d)/).waitFor();
    await press(dialog(page), stop);
    await page.getByRole("progressbar").waitFor({ state: "detached" });
  }
  await press(page, "File");
  await page.getByRole("button", { name: /^Export/ }).click();
  await page.getByRole("img", { name: "Preview" }).waitFor();
});

test("a large network gives a PNG and an SVG with every node", async (t) => {
  const page = await openExport(t, {
    hash: cicada(["link", "grid:4900"]).trim(),
  });
  const [png] = await readImage(page, await save(page, "PNG"), "image/png");
  assert.ok(Math.max(...png.size) >= 2400 && png.colors > 10);
  assert.ok(`${await save(page, "SVG")}`.match(/<circle/g).length >= 4900);
});

for (const colorScheme of ["light", "dark"]) {
  for (const viewport of [PROJECTOR, PHONE]) {
    test(`the export dialog is accessible: ${colorScheme}, ${viewport.width} pixels`, async (t) => {
      const page = await openExport(t, { colorScheme, viewport });
      for (const subject of ["Picture", "Strip", "Animation"]) {
        await press(page, subject);
        assert.equal(
          await button(page, subject).getAttribute("aria-pressed"),
          "true",
        );
        assert.deepEqual(await accessibilityProblems(page), []);
        assert.ok(
          await dialog(page).evaluate(
            (element) => element.scrollWidth <= element.clientWidth,
          ),
        );
      }
    });
  }
}
