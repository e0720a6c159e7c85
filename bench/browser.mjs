// Headless Chromium, the shipped page in it, and the instruments that watch a page from outside.
import { resolve } from "node:path";
import { chromium } from "playwright-core";
import { findBrowser } from "../scripts/browsers.mjs";
import { serve } from "../scripts/serve.mjs";
import { linkTo, remembered, root } from "./common.mjs";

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

export const browserVersion = async () => (await started)?.browser.version();

export async function closeBrowser() {
  const { browser, server } = (await started) ?? {};
  await browser?.close();
  server?.close();
}

/** Runs in the page, before its own scripts. */
function instruments() {
  const request = requestAnimationFrame.bind(globalThis);
  const seen = { requests: 0, paints: 0, pictures: 0, longestTask: 0 };
  globalThis.requestAnimationFrame = (callback) => (
    seen.requests++,
    request(callback)
  );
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
    seen.pictures += Number(sum !== lastSum);
    lastSum = sum;
  };
  for (const name of ["putImageData", "fillRect", "drawImage"]) {
    const original = CanvasRenderingContext2D.prototype[name];
    CanvasRenderingContext2D.prototype[name] = function (...values) {
      seen.paints++;
      if (name === "putImageData" && this.canvas.id === "graph")
        sample(values[0]);
      return original.apply(this, values);
    };
  }

  /** Calls `act` once a frame. Counts all frames, and as `drawn` those that brought a new picture. */
  async function film(seconds, act) {
    // Like real input, `act` comes between frames, in a task of its own.
    const { port1, port2 } = new MessageChannel();
    const next = () =>
      new Promise((resume) => {
        port1.onmessage = resume;
        request(() => port2.postMessage(0));
      });
    await next();
    const start = performance.now();
    let [frames, drawn] = [0, 0];
    while (performance.now() - start < 1000 * seconds) {
      const before = seen.pictures;
      act?.(frames++);
      await next();
      drawn += Number(seen.pictures > before);
    }
    const elapsed = (performance.now() - start) / 1000;
    return { frames, drawn, rate: drawn / elapsed, loop: frames / elapsed };
  }
  globalThis.bench = { seen, film };
}

export async function blankPage() {
  const { browser } = await (started ??= start());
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
  for (
    let before, waits = 0;
    before !== (before = (await seen(page)).requests);
    waits++
  ) {
    if (waits > 400) throw new Error("the page never came to rest");
    await page.waitForTimeout(300);
  }
}

/** The shipped page at rest, with `scenario` opened through its link. */
export async function openCicada(scenario) {
  const page = await blankPage();
  await page.goto((await started).url + (scenario ? linkTo(scenario) : ""));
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
