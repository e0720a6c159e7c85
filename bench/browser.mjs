// Headless Chromium, the shipped page in it, and the instruments that watch a page from outside.
import { resolve } from "node:path";
import { chromium } from "playwright-core";
import { findBrowser } from "../scripts/browsers.mjs";
import { serve } from "../scripts/serve.mjs";
import { linkTo, remembered, root } from "./common.mjs";

/** The browser and the server, from the first row that needs them. */
let started;

async function start() {
  const browser = await chromium.launch({
    executablePath: findBrowser("chromium"),
  });
  const { url, server } = await serve(
    resolve(root, process.env.CICADA_DIST ?? "dist"),
  );
  return { browser, url, server };
}

/** Nothing, if no row needed the browser. */
export async function browserVersion() {
  if (!started) return undefined;
  const { browser } = await started;
  return browser.version();
}

export async function closeBrowser() {
  if (!started) return;
  const { browser, server } = await started;
  await browser.close();
  server.close();
}

/** Runs in the page, before its own scripts. */
function instruments() {
  const request = requestAnimationFrame.bind(globalThis);
  const seen = { requests: 0, paints: 0, pictures: 0, longestTask: 0 };
  globalThis.requestAnimationFrame = (callback) => {
    seen.requests++;
    return request(callback);
  };
  new PerformanceObserver((tasks) => {
    for (const { duration } of tasks.getEntries())
      seen.longestTask = Math.max(seen.longestTask, duration);
  }).observe({ type: "longtask" });

  // Cicada's graph counts as a new picture only if a sample of its pixels differs from the last.
  let lastSum;
  const sample = ({ data }) => {
    const pixels = new Int32Array(
      data.buffer,
      data.byteOffset,
      data.length / 4,
    );
    let sum = 0;
    for (let index = 0; index < pixels.length; index += 31)
      sum = (Math.imul(sum, 33) + pixels[index]) | 0;
    if (sum !== lastSum) seen.pictures++;
    lastSum = sum;
  };
  for (const name of ["putImageData", "fillRect", "drawImage"]) {
    const original = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...values) {
      seen.paints++;
      if (name === "putImageData" && this.canvas.id === "graph")
        sample(values[0]);
      // The map is painted only when it has changed, and begins with a copy of its backdrop.
      if (name === "drawImage" && this.canvas.id === "map") seen.pictures++;
      return original.apply(this, values);
    };
  }

  /** Calls `act` once a frame. Counts all frames, and as `drawn` those that brought a new picture. */
  async function film(seconds, act) {
    // Like real input, `act` comes between frames, in a task of its own.
    const { port1, port2 } = new MessageChannel();
    const nextFrame = () =>
      new Promise((resume) => {
        port1.onmessage = resume;
        request(() => port2.postMessage(0));
      });
    await nextFrame();
    const start = performance.now();
    let frames = 0;
    let drawn = 0;
    while (performance.now() - start < 1000 * seconds) {
      const before = seen.pictures;
      act(frames);
      await nextFrame();
      frames++;
      if (seen.pictures > before) drawn++;
    }
    const elapsed = (performance.now() - start) / 1000;
    return { frames, drawn, rate: drawn / elapsed, loop: frames / elapsed };
  }
  globalThis.bench = { seen, film };
}

export async function blankPage() {
  started ??= start();
  const { browser } = await started;
  const page = await browser.newPage({
    viewport: { width: 1280, height: 720 },
  });
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => {
    console.error(`The page failed: ${error}`);
    process.exitCode = 1;
  });
  await page.addInitScript(instruments);
  await page.goto("about:blank");
  return page;
}

export const control = (page, role, name) =>
  page.getByRole(role, { name, exact: true });
export const press = (page, name) => control(page, "button", name).click();
export const choose = (page, name, label) =>
  control(page, "combobox", name).selectOption({ label });
export const seen = (page) => page.evaluate(() => ({ ...bench.seen }));
export const round = async (page) =>
  Number(
    await control(page, "textbox", "Round")
      .or(control(page, "spinbutton", "Round"))
      .inputValue(),
  );

/** Waits until the page has asked for no frame in a while. */
export async function settle(page) {
  let before = await seen(page);
  for (let waits = 0; waits < 400; waits++) {
    await page.waitForTimeout(300);
    const after = await seen(page);
    if (after.requests === before.requests) return;
    before = after;
  }
  throw new Error("the page never came to rest");
}

/** The shipped page at rest, with `scenario` opened through its link. */
export async function openCicada(scenario) {
  const page = await blankPage();
  const { url } = await started;
  await page.goto(scenario ? url + linkTo(scenario) : url);
  await control(page, "button", "Play").waitFor();
  await settle(page);
  const [failure] = await page.getByRole("alertdialog").allTextContents();
  if (failure) throw new Error(failure);
  return page;
}

/** Frames a second of an animation loop that does nothing. */
export const displayRate = remembered(async () => {
  const page = await blankPage();
  const { loop } = await page.evaluate(() => bench.film(2, () => {}));
  await page.close();
  return loop;
});

/** Runs in the page. The fastest of seven runs to the end. */
function fastestToEnd(scenario) {
  let fastest = { seconds: Infinity };
  for (let attempt = 0; attempt < 7; attempt++) {
    const { seconds, round: reached } = JSON.parse(
      wasm_bindgen.time_to_end(scenario),
    );
    if (seconds < fastest.seconds) fastest = { seconds, reached };
  }
  return fastest;
}

/** The seconds that the shipped module takes for a run that ends, natively, after so many rounds. */
export async function timeInWasm(scenario, rounds) {
  const page = await openCicada();
  const { seconds, reached } = await page.evaluate(
    fastestToEnd,
    JSON.stringify(scenario),
  );
  await page.close();
  if (reached !== rounds)
    throw new Error(
      `a run ends in round ${reached} in wasm, and ${rounds} natively`,
    );
  return seconds;
}
