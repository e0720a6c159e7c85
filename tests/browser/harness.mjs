// What the browser tests share: the built site on loopback, real browsers, and the page's main controls.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, join, resolve } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { serve } from "../../scripts/serve.mjs";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const dist = resolve(process.env.CICADA_DIST ?? join(root, "dist"));
export const program = resolve(
  process.env.CICADA_BIN ?? join(root, "target/release/cicada"),
);
export const offlineUrl = pathToFileURL(join(dist, "cicada-offline.html")).href;
export const PROJECTOR = { width: 1280, height: 720 };
export const PHONE = { width: 390, height: 844 };

/** Serves a folder until the tests end. Takes the options of `serve`. */
export async function host(directory, options) {
  const hosted = await serve(directory, options);
  hosted.server.unref().on("connection", (socket) => socket.unref());
  return hosted;
}

export const { url: site } = await host(dist);

function onPath(...names) {
  const folders = process.env.PATH.split(delimiter);
  const found = names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  return (
    found ??
    assert.fail(`${names[0]} is not on PATH; \`make test\` installs it`)
  );
}

let launched;
after(async () => (await launched)?.close());

/** One Chromium for the whole test file. */
export function browser() {
  launched ??= chromium.launch({
    executablePath: onPath("chromium", "chromium-browser", "google-chrome"),
  });
  return launched;
}

const watched = new WeakMap();

/** Fails the test, when it ends, for each console error or uncaught error that `allow` does not match. */
function watchErrors(t, page, allow, close) {
  const errors = [];
  page.on(
    "console",
    (message) => message.type() === "error" && errors.push(message.text()),
  );
  page.on("pageerror", (error) => errors.push(String(error)));
  let open = watched.get(t);
  if (!open) {
    watched.set(t, (open = []));
    // One hook for all of a test's pages, because a hook that throws cancels those after it.
    t.after(async () => {
      const unexpected = open.flatMap((each) =>
        each.errors.filter((text) => !each.allow?.test(text)),
      );
      for (const each of open) await each.close();
      assert.deepEqual(
        unexpected,
        [],
        `the page reported errors:\n${unexpected.join("\n")}`,
      );
    });
  }
  open.push({ errors, allow, close });
}

const withHash = (url, hash) =>
  hash ? `${url}#${hash.replace(/^#/, "")}` : url;

/**
 * A blank, watched Chromium page with its own storage. `context` is either options for Playwright's
 * `newContext` or a context to share, such as `page.context()` for a second tab.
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
  } = {},
) {
  const options = {
    viewport,
    colorScheme,
    hasTouch: touch,
    deviceScaleFactor: scale,
    ...context,
  };
  const shared = Boolean(context?.newPage);
  const owner = shared ? context : await (await browser()).newContext(options);
  const page = await owner.newPage();
  watchErrors(t, page, allowErrors, () => (shared ? page : owner).close());
  return page;
}

/** Cicada in Chromium, ready for use. Takes `url` and `hash` besides the options of `newPage`. */
export async function openPage(t, { url = site, hash, ...options } = {}) {
  const page = await newPage(t, options);
  await page.goto(withHash(url, hash));
  await ready(page);
  return page;
}

/** Cicada in Firefox, ready for use. This is a Puppeteer page: drive it with the helpers in `firefox`. */
export async function openFirefox(
  t,
  { url = site, hash, viewport = PROJECTOR, allowErrors } = {},
) {
  const { launch } = await import("puppeteer-core");
  const executablePath = onPath("firefox-esr", "firefox");
  const instance = await launch({
    browser: "firefox",
    executablePath,
    defaultViewport: viewport,
    timeout: 120_000,
  });
  const page = await instance.newPage();
  watchErrors(t, page, allowErrors, () => instance.close());
  await page.goto(withHash(url, hash));
  await firefox.find(page, "Play", "button");
  return page;
}

/** The main controls in Firefox. Puppeteer's own locators need `eval`, which the page's policy refuses. */
export const firefox = {
  find(page, name, role) {
    const selector = `::-p-aria([name="${name}"][role="${role}"])`;
    return eventually(
      async () =>
        (await page.$(selector)) ?? assert.fail(`nothing matches ${selector}`),
    );
  },
  async roundField(page) {
    return (
      (await page.$('::-p-aria([name="Round"][role="spinbutton"])')) ??
      firefox.find(page, "Round", "textbox")
    );
  },
  press: async (page, name) =>
    (await firefox.find(page, name, "button")).click(),
  round: async (page) =>
    (await firefox.roundField(page)).evaluate((field) => Number(field.value)),
  legitimacy: async (page) =>
    (await firefox.find(page, "Legitimacy", "status")).evaluate((status) =>
      status.textContent.trim(),
    ),
  async goTo(page, target) {
    await (
      await firefox.roundField(page)
    ).evaluate((field) => (field.focus(), field.select()));
    await page.keyboard.type(`${target}\n`);
  },
};

export const named = (page, role, name) =>
  page.getByRole(role, { name, exact: true });
const roundField = (page) =>
  named(page, "textbox", "Round").or(named(page, "spinbutton", "Round"));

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

/** Retries an assertion until it holds, for results that come a frame or a worker's reply later. */
export async function eventually(check, patience = 20_000) {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((wake) => setTimeout(wake, 25));
    }
  }
}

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
