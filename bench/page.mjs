// The rows about the page. All drive dist/ through its own controls.
import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  choose,
  control,
  displayRate,
  openCicada,
  press,
  round,
  seen,
  settle,
} from "./browser.mjs";
import {
  count,
  countingGrid,
  figure,
  megabytes,
  native,
  percent,
  remembered,
  root,
  times,
  typed,
} from "./common.mjs";
import { libraryRates } from "./libraries.mjs";
import { webglRate } from "./webgl.mjs";

const SECONDS = 4;
const SIDE = 100;
/** The share of an empty loop's rate that counts as the display's full rate. */
const FULL = 0.95;
const AS_GRAPH = join(root, "../shared/graphs/as20graph.txt");

const fps = (rate) => `${figure(rate)} fps`;

/** Plays the grid. Gives the rate of new pictures, and the share of nodes that changed for each. */
async function playScenario(scenario) {
  const page = await openCicada(scenario);
  await choose(page, "Speed", "16×");
  await press(page, "Play");
  await page.waitForTimeout(1500);
  await press(page, "Pause");
  const from = await round(page);
  const before = await seen(page);
  await press(page, "Play");
  const { rate } = await page.evaluate(
    (seconds) => bench.film(seconds, () => {}),
    SECONDS,
  );
  await press(page, "Pause");
  const to = await round(page);
  const after = await seen(page);
  await page.close();
  const { changes } = native("changes", scenario, [from, to]);
  const pictures = after.pictures - before.pictures;
  return { rate, changing: changes / scenario.recipe.n / pictures };
}

const playGrid = remembered((n) => playScenario(countingGrid(n)));

const canvasSize = remembered(async () => {
  const page = await openCicada(countingGrid(SIDE * SIDE));
  const size = await page.locator("#graph").boundingBox();
  await page.close();
  return { width: Math.round(size.width), height: Math.round(size.height) };
});

const rivals = remembered(async () =>
  libraryRates(SIDE, await canvasSize(), SECONDS),
);

async function besideRivals(work) {
  const rates = await rivals();
  return {
    beside: rates.map((it) => `${it.name} ${fps(it[work])}`).join(", "),
    best: Math.max(...rates.map((it) => it[work])),
  };
}

export async function* play() {
  const { beside, best } = await besideRivals("restyling");
  const { rate, changing } = await playGrid(SIDE * SIDE);
  yield {
    work: `Playing a ${count(SIDE * SIDE)}-node grid`,
    beside,
    target: "at least 10× the better, 1% changing",
    measured: `${times(rate / best)} (${fps(rate)}, ${percent(changing)} changing)`,
    met: rate >= 10 * best && changing >= 0.01,
  };
}

export async function* pan() {
  const { beside, best } = await besideRivals("moving");
  const full = await displayRate();
  const page = await openCicada(countingGrid(SIDE * SIDE));
  // A touchpad's swipe and pinch in every frame, to and fro, with the whole graph in view.
  const film = (seconds) => {
    const canvas = document.getElementById("graph");
    const { x, y, width, height } = canvas.getBoundingClientRect();
    const at = {
      clientX: x + width / 2,
      clientY: y + height / 2,
      bubbles: true,
      cancelable: true,
    };
    return bench.film(seconds, (frame) => {
      canvas.dispatchEvent(
        new WheelEvent("wheel", { ...at, deltaX: frame % 30 < 15 ? 3 : -3 }),
      );
      canvas.dispatchEvent(
        new WheelEvent("wheel", {
          ...at,
          deltaY: frame % 40 < 20 ? 1 : -1,
          ctrlKey: true,
        }),
      );
    });
  };
  // Once to warm up.
  await page.evaluate(film, 1.32);
  const { rate } = await page.evaluate(film, SECONDS);
  await page.close();
  yield {
    work: "Panning and zooming that grid",
    beside,
    target: "at least 10×, or the full rate",
    measured: `${times(rate / best)} (${fps(rate)} of ${figure(full)})`,
    met: rate >= Math.min(10 * best, FULL * full),
  };
}

export async function* sizes() {
  const full = await displayRate();
  for (const [n, share] of [
    [1_000, FULL],
    [100_000, 0.5],
  ]) {
    const { rate, changing } = await playGrid(n);
    yield {
      work: `Playing a ${count(n)}-node grid`,
      beside: `an empty loop, ${fps(full)}`,
      target: `${percent(share)} of its rate`,
      measured: `${percent(rate / full)} (${fps(rate)}, ${percent(changing)} changing)`,
      met: rate >= share * full && changing >= 0.01,
    };
  }
}

export async function* playTyped() {
  const n = 100_000;
  const full = await displayRate();
  const { rate, changing } = await playScenario(typed(countingGrid(n)));
  yield {
    work: `Playing a ${count(n)}-node grid from its text`,
    beside: `an empty loop, ${fps(full)}`,
    target: "90% of its rate",
    measured: `${percent(rate / full)} (${fps(rate)}, ${percent(changing)} changing)`,
    met: rate >= 0.9 * full && changing >= 0.01,
  };
}

export async function* webgl() {
  const n = 100_000;
  const { rate } = await playGrid(n);
  const side = Math.floor(Math.sqrt(n));
  const bare = await webglRate(side, await canvasSize(), SECONDS);
  const row = {
    work: `Playing the ${count(n)}-node grid on a canvas`,
    beside: "WebGL2 drawing only its nodes, a pixel each",
    target: "WebGL2 is no faster",
  };
  if (bare) {
    yield {
      ...row,
      measured: `${fps(rate)} and ${fps(bare)}`,
      met: rate >= FULL * bare,
    };
  } else {
    yield { ...row, measured: "no WebGL2 here" };
  }
}

export async function* idle() {
  const page = await openCicada(countingGrid(SIDE * SIDE));
  await press(page, "Play");
  await page.waitForTimeout(1000);
  await press(page, "Pause");
  await settle(page);
  await page.waitForTimeout(1000);
  const before = await seen(page);
  await page.waitForTimeout(1000 * SECONDS);
  const after = await seen(page);
  await page.close();
  const requests = after.requests - before.requests;
  const paints = after.paints - before.paints;
  yield {
    work: `An idle page, for ${SECONDS} s after Pause`,
    target: "no frames",
    measured: `${requests} frames, ${paints} paints`,
    met: before.paints > 0 && requests + paints === 0,
  };
}

/** History may grow up to its cap, so memory counts as flat if the second half adds under 5%. */
export async function* memory({ minutes }) {
  const page = await openCicada(countingGrid(SIDE * SIDE));
  const session = await page.context().newCDPSession(page);
  async function afterHalfTheTime() {
    await page.waitForTimeout(30_000 * minutes);
    await session.send("HeapProfiler.collectGarbage");
    const heap = await session.send("Runtime.getHeapUsage");
    const wasmBytes = await page.evaluate(async () => {
      // Once it has started, wasm_bindgen hands back the running module's exports.
      const { memory } = await wasm_bindgen();
      return memory.buffer.byteLength;
    });
    return { bytes: heap.usedSize + wasmBytes, round: await round(page) };
  }
  await choose(page, "Speed", "64×");
  await press(page, "Play");
  const halfway = await afterHalfTheTime();
  const end = await afterHalfTheTime();
  await page.close();
  yield {
    work: `Memory after ${figure(60 * minutes)} s of Play at 64×, ${count(SIDE * SIDE)} nodes`,
    beside: "itself halfway",
    target: "flat: under 5% more",
    measured: `${megabytes(halfway.bytes)}, then ${megabytes(end.bytes)}`,
    met: end.bytes < 1.05 * halfway.bytes && end.round > halfway.round,
  };
}

/** The browser reports only tasks of 50 ms or more. */
export async function* internet() {
  const row = {
    work: "as20graph.txt, 6,474 nodes",
    target: "no task over 200 ms",
  };
  if (!existsSync(AS_GRAPH)) {
    yield { ...row, measured: "../shared/graphs is absent" };
    return;
  }
  const page = await openCicada();
  const watch = async (what, work) => {
    await page.evaluate(() => {
      bench.seen.longestTask = 0;
    });
    const start = performance.now();
    await work();
    const seconds = (performance.now() - start) / 1000;
    await settle(page);
    const { longestTask } = await seen(page);
    const task = longestTask ? `${figure(longestTask)} ms` : "under 50 ms";
    return {
      ...row,
      work: `${row.work}: ${what}`,
      measured: `longest task ${task} (${figure(seconds)} s in all)`,
      met: longestTask <= 200,
    };
  };
  // As a visitor would.
  await press(page, "File");
  await page.waitForTimeout(1000);
  yield await watch("opening and layout", async () => {
    await page.locator("#file").setInputFiles(AS_GRAPH);
    await page.locator('#graph[aria-label*="6,474 nodes"]').waitFor();
    await settle(page);
  });
  const algorithms = await control(page, "combobox", "Algorithm")
    .locator("option")
    // That one opens the gallery.
    .filter({ hasNotText: "All, with pictures" })
    .allTextContents();
  for (const algorithm of algorithms) {
    yield await watch(`${algorithm} to legitimacy`, async () => {
      await choose(page, "Algorithm", algorithm);
      await press(page, "Restart");
      const status = control(page, "status", "Legitimacy");
      await status.filter({ hasText: /^Not legitimate/ }).waitFor();
      await press(page, "Run to legitimate");
      await status.filter({ hasText: /^Legitimate/ }).waitFor();
    });
  }
  await page.close();
}
