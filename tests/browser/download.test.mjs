// The download of the wasm: its progress, and what the page says when it fails.
import assert from "node:assert/strict";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { constants, gzipSync } from "node:zlib";
import {
  accessibilityProblems,
  dist,
  eventually,
  host,
  named,
  newPage,
  offlineUrl,
  ready,
  site,
} from "./harness.mjs";

test("the wasm is compiled as it streams", async (t) => {
  const page = await newPage(t);
  await page.addInitScript(() => {
    const { compileStreaming } = WebAssembly;
    WebAssembly.compileStreaming = (response) => {
      globalThis.streamed = response.url;
      return compileStreaming(response);
    };
  });
  await page.goto(site);
  await ready(page);
  assert.match(await page.evaluate(() => globalThis.streamed), /\.wasm$/);
});

test("a loading state shows until the wasm arrives", async (t) => {
  const page = await newPage(t);
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/*.wasm", (route) => held.then(() => route.continue()));
  await page.goto(site);
  await page.getByText("Loading…").waitFor();
  release();
  await ready(page);
  assert.equal(await page.locator(".boot").count(), 0);
});

/**
 * Opens the site from a host that sends a third of the wasm and then waits. `sendMore` sends another third,
 * `sendRest` all that is left, and `breakOff` drops the connection.
 */
async function openThrottled(
  t,
  { compresses, statesLength, type = "application/wasm" },
  options,
) {
  const name = (await readdir(dist)).find((it) => it.endsWith(".wasm"));
  const wasm = await readFile(join(dist, name));
  const body = compresses ? gzipSync(wasm) : wasm;
  // Where in the body the first so many thirds of the wasm end.
  const [first, second] = [1, 2].map((thirds) => {
    const part = wasm.subarray(0, Math.floor(thirds * 0.335 * wasm.length));
    return compresses
      ? gzipSync(part, { finishFlush: constants.Z_SYNC_FLUSH }).length
      : part.length;
  });

  const { url, server } = await host(dist);
  const [serveFile] = server.listeners("request");
  const asked = new Promise((resolve) => {
    server.removeAllListeners("request").on("request", (request, response) => {
      if (request.url.endsWith(".wasm")) resolve(response);
      else serveFile(request, response);
    });
  });
  const page = await newPage(t, options);
  await page.goto(url);
  const response = await asked;
  response.writeHead(200, {
    "content-type": type,
    ...(compresses && { "content-encoding": "gzip" }),
    ...(statesLength && { "content-length": body.length }),
  });
  response.write(body.subarray(0, first));
  return {
    page,
    sendMore: () => response.write(body.subarray(first, second)),
    sendRest: () => response.end(body.subarray(second)),
    breakOff: () => response.destroy(),
  };
}

/** Waits until the bar and the words beside it both show this much, to within a percent. */
function showsProgress(page, percent) {
  return eventually(async () => {
    const bar = named(page, "progressbar", "Loading Cicada");
    const share = await bar.evaluate((it) => it.position);
    assert.ok(Math.abs(100 * share - percent) <= 1, `the bar is at ${share}`);
    const words = page.getByText(`Loading… ${Math.floor(100 * share)}%`);
    assert.ok(await words.isVisible(), "the words agree with the bar");
  });
}

const THROTTLED_HOSTS = {
  "states the length": { statesLength: true },
  "states no length": {},
  "states the compressed length": { compresses: true, statesLength: true },
  "gives a wrong type": { compresses: true, type: "text/plain" },
};

for (const [habit, habits] of Object.entries(THROTTLED_HOSTS)) {
  test(`a bar follows the download from a host that ${habit}`, async (t) => {
    const { page, sendMore, sendRest } = await openThrottled(t, habits);
    await showsProgress(page, 33.5);
    assert.deepEqual(await accessibilityProblems(page), []);
    sendMore();
    await showsProgress(page, 67);
    sendRest();
    await ready(page);
  });
}

test("the advice to reload shows while the download is stalled, and goes when it moves", async (t) => {
  const { page, sendMore } = await openThrottled(t, {});
  // The advice waits on an animation, and this stops its clock.
  const session = await page.context().newCDPSession(page);
  await session.send("Animation.setPlaybackRate", { playbackRate: 0 });
  await showsProgress(page, 33.5);
  const advice = page.getByText("This is taking a while");
  await advice.evaluate((it) => (it.getAnimations()[0].currentTime = 0));
  assert.equal(await advice.isVisible(), false);
  await advice.evaluate((it) => it.getAnimations()[0].finish());
  assert.equal(await advice.isVisible(), true);
  sendMore();
  await advice.waitFor({ state: "hidden" });
});

test("the page says so when the download breaks off", async (t) => {
  const { page, breakOff } = await openThrottled(
    t,
    { statesLength: true },
    { allowErrors: /Failed to load resource/ },
  );
  await showsProgress(page, 33.5);
  breakOff();
  await named(page, "alertdialog", "Cicada could not start").waitFor();
});

test("the bar of the offline file fills as its wasm is unpacked", async (t) => {
  const page = await newPage(t);
  // A compilation that never ends keeps the loading screen up.
  await page.addInitScript(() => {
    WebAssembly.compile = () => new Promise(() => {});
  });
  await page.goto(offlineUrl);
  await page.getByText("Loading… 100%").waitFor();
});

const FAILED_DOWNLOADS = [
  {
    failure: "wasm is missing",
    files: "**/*.wasm",
    answer: (route) => route.fulfill({ status: 404 }),
    detail: /status 404/,
  },
  {
    failure: "wasm is cut short",
    files: "**/*.wasm",
    answer: (route) => route.fulfill({ body: "\0asm" }),
    detail: /CompileError/,
  },
  {
    failure: "wasm is cut short as it streams",
    files: "**/*.wasm",
    answer: (route) =>
      route.fulfill({ body: "\0asm", contentType: "application/wasm" }),
    detail: /CompileError/,
  },
  {
    failure: "glue never arrives",
    files: "**/cicada-*.js",
    answer: (route) => route.abort(),
    detail: /Failed to fetch/,
  },
];

for (const { failure, files, answer, detail } of FAILED_DOWNLOADS) {
  test(`the page says so when the ${failure}`, async (t) => {
    const page = await newPage(t, { allowErrors: /Failed to load resource/ });
    await page.route(files, answer);
    await page.goto(site);
    assert.match(
      await page
        .getByRole("alertdialog", { name: "Cicada could not start" })
        .innerText(),
      detail,
    );
  });
}
