// What the browser tests share: the built site on loopback, Chromium, and the page's main controls.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { findBrowser } from "../../scripts/browsers.mjs";
import { serve } from "../../scripts/serve.mjs";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const dist = resolve(process.env.CICADA_DIST ?? join(root, "dist"));
export const program = resolve(
  process.env.CICADA_BIN ?? join(root, "target/release/cicada"),
);
export const offlineUrl = pathToFileURL(join(dist, "cicada-offline.html")).href;
export const PROJECTOR = { width: 1280, height: 720 };
export const PHONE = { width: 390, height: 844 };
/** The milliseconds that any wait may take. Only a failing test waits so long, so it is set for a busy machine. */
export const PATIENCE = Number(process.env.PATIENCE_MS ?? 90_000);

/** Serves a folder until the tests end. Takes the options of `serve`. */
export async function host(directory, options) {
  const hosted = await serve(directory, options);
  // Neither the server nor its connections may keep the finished tests alive.
  hosted.server.unref();
  hosted.server.on("connection", (socket) => socket.unref());
  return hosted;
}

export const { url: site } = await host(dist);

/** A port of loopback that nothing listens on, for a program that cannot choose its own. */
export async function freePort() {
  const { server } = await serve(dist);
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** An empty folder that lasts as long as the test. */
export async function scratchFolder(t) {
  const folder = await mkdtemp(join(tmpdir(), "cicada-"));
  t.after(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

let launched;
after(async () => (await launched)?.close());

/** One Chromium for the whole test file. */
export function browser() {
  launched ??= chromium.launch({
    executablePath: findBrowser("chromium"),
    timeout: 2 * PATIENCE,
  });
  return launched;
}

/** For each test, its open pages: their unexpected `errors` so far, and how to `close` them. */
const pagesOfTest = new WeakMap();

async function checkAndClose(pages) {
  const errors = pages.flatMap((page) => page.errors);
  for (const page of pages) {
    await page.close();
  }
  assert.deepEqual(
    errors,
    [],
    `the page reported errors:\n${errors.join("\n")}`,
  );
}

/** When the test ends, calls `close`, and fails it for each console error or uncaught error that `allow` does not match. */
export function watchErrors(t, page, { allow, close }) {
  const errors = [];
  const note = (text) => {
    if (!allow?.test(text)) errors.push(text);
  };
  page.on("console", (message) => {
    if (message.type() === "error") note(message.text());
  });
  page.on("pageerror", (error) => note(String(error)));

  if (!pagesOfTest.has(t)) {
    pagesOfTest.set(t, []);
    // One hook for all of a test's pages, because a hook that throws cancels those after it.
    t.after(() => checkAndClose(pagesOfTest.get(t)));
  }
  pagesOfTest.get(t).push({ errors, close });
}

function withHash(url, hash) {
  return hash ? `${url}#${hash.replace(/^#/, "")}` : url;
}

/** Runs in the page. Its clock goes on by so much in each frame, however long the frame really takes. */
function keepTimeByFrames(milliseconds) {
  const request = requestAnimationFrame;
  let now = 0;
  performance.now = () => now;
  (function tick() {
    now += milliseconds;
    request(tick);
  })();
}

/**
 * A blank, watched Chromium page with its own storage. `context` is either options for Playwright's
 * `newContext` or a context to share, such as `page.context()` for a second tab. With `frameMilliseconds`,
 * what plays takes the same frames on every machine.
 */
export async function newPage(
  t,
  {
    viewport = PROJECTOR,
    colorScheme,
    touch,
    scale,
    context,
    allowErrors,
    frameMilliseconds,
  } = {},
) {
  const options = {
    viewport,
    colorScheme,
    hasTouch: touch,
    deviceScaleFactor: scale,
    ...context,
  };
  const isShared = Boolean(context?.newPage);
  const owner = isShared
    ? context
    : await (await browser()).newContext(options);
  owner.setDefaultTimeout(PATIENCE);
  const page = await owner.newPage();
  if (frameMilliseconds !== undefined)
    await page.addInitScript(keepTimeByFrames, frameMilliseconds);
  const close = () => (isShared ? page.close() : owner.close());
  watchErrors(t, page, { allow: allowErrors, close });
  return page;
}

/** Cicada in Chromium, ready for use. Takes `url` and `hash` besides the options of `newPage`. */
export async function openPage(t, { url = site, hash, ...options } = {}) {
  const page = await newPage(t, options);
  await page.goto(withHash(url, hash));
  await ready(page);
  return page;
}

export const named = (page, role, name) =>
  page.getByRole(role, { name, exact: true });
const roundField = (page) =>
  named(page, "textbox", "Round").or(named(page, "textbox", "Step"));

export const button = (page, name) => named(page, "button", name);
export const ready = (page) => button(page, "Play").waitFor();
export const round = async (page) =>
  Number(await roundField(page).inputValue());
export const legitimacy = async (page) =>
  (await named(page, "status", "Legitimacy").textContent()).trim();

export async function press(page, name, times = 1) {
  for (let done = 0; done < times; done++) await button(page, name).click();
}

export async function goTo(page, target) {
  await roundField(page).fill(String(target));
  await roundField(page).press("Enter");
}

/** The body of the Nodes table, as one array of cell texts a row. Opens its tab if need be. */
export async function nodeRows(page) {
  const table = named(page, "table", "Nodes");
  if (!(await table.isVisible())) await named(page, "tab", "Nodes").click();
  await table.waitFor();
  return table.evaluate((element) =>
    [...element.querySelectorAll("tbody tr")].map((row) =>
      [...row.cells].map((cell) => cell.textContent.trim()),
    ),
  );
}

/**
 * Retries an assertion until it holds, for results that come a frame or a worker's reply later. The last try
 * begins after the deadline, so neither a wait within `check` nor a stall of the machine can use up the retry.
 */
export async function eventually(check, patience = PATIENCE) {
  const deadline = Date.now() + patience;
  while (Date.now() < deadline) {
    try {
      return await check();
    } catch {
      await sleep(25);
    }
  }
  return check();
}

/** Runs in the page. Whether the page asks for a frame during the next few. */
async function asksForFrames() {
  const request = requestAnimationFrame;
  let isAsked = false;
  globalThis.requestAnimationFrame = (callback) => {
    isAsked = true;
    return request(callback);
  };
  for (let frame = 0; frame < 3; frame++) await new Promise(request);
  globalThis.requestAnimationFrame = request;
  return isAsked;
}

/** Waits until the page has finished its work and its motion, after which it asks for no frames. Takes a frame too. */
export const idle = (page) =>
  eventually(async () =>
    assert.ok(
      !(await page.locator("html").evaluate(asksForFrames)),
      "the page still asks for frames",
    ),
  );

/** The file that `action` downloads, as `{ name, bytes }`. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    action(),
  ]);
  return {
    name: download.suggestedFilename(),
    bytes: await readFile(await download.path()),
  };
}

/** What axe-core finds wrong with the page as it stands, one line a rule. */
export async function accessibilityProblems(page) {
  const { default: axe } = await import("axe-core");
  // Evaluated and not added as a script, which the content security policy would refuse.
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    globalThis.axe.run({ preload: false }),
  );
  return violations.map(
    ({ id, nodes }) => `${id}: ${nodes.map((node) => node.target).join(", ")}`,
  );
}

/** Runs the command line with `input` (text, or an object as JSON) and returns what it printed. */
export function cicada(args, input) {
  const text = typeof input === "object" ? JSON.stringify(input) : input;
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    input: text,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0)
    assert.fail(
      `cicada ${args.join(" ")} exited with ${status}: ${stderr ?? error}`,
    );
  return stdout;
}
