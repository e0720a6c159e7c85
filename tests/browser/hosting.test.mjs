import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import {
  copyFile,
  cp,
  readdir,
  readFile,
  rm,
  writeFile,
} from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { constants, gzipSync } from "node:zlib";
import { openFile, pick, shows } from "./actions.mjs";
import { openFirefox } from "./firefox.mjs";
import {
  accessibilityProblems,
  button,
  dist,
  downloaded,
  eventually,
  host,
  named,
  newPage,
  offlineUrl,
  openPage,
  press,
  ready,
  scratchFolder,
  site,
} from "./harness.mjs";

const editions = { "the site": site, "the offline file": offlineUrl };

/** Opens `url`, and returns the page with a growing list of what it has asked of any host or disk. */
async function openRecording(t, url, options) {
  const page = await newPage(t, options);
  const requests = [];
  page.on("request", (request) => {
    if (!/^(blob|data):/.test(request.url())) requests.push(request.url());
  });
  await page.goto(url, { waitUntil: "networkidle" });
  await ready(page);
  return { page, requests };
}

/**
 * Runs in the page. Starts a real worker with a probe added after its program, posts to it before it can be
 * ready, and returns what reached the handler that the wasm set. The probe knows nothing of the wasm's protocol.
 */
async function messagesReachingTheWasm() {
  const RealWorker = Worker;
  function probe() {
    addEventListener("message", ({ data }) => {
      const wasmHasStarted = typeof data !== "string" && onmessage;
      if (wasmHasStarted) {
        onmessage = (event) => postMessage(`heard ${event.data}`);
      }
    });
  }

  // A first worker, which is a fake, only gives away the address of the program.
  let address;
  globalThis.Worker = class {
    constructor(program) {
      address = program;
    }
    postMessage() {}
  };
  cicadaHost.spawnWorker();

  const program = await (await fetch(address)).text();
  const probed = new Blob([program, `(${probe})();`], {
    type: "text/javascript",
  });
  globalThis.Worker = function () {
    return new RealWorker(URL.createObjectURL(probed));
  };
  const worker = cicadaHost.spawnWorker();
  globalThis.Worker = RealWorker;

  const messages = ["one", "two", "three"];
  for (const message of messages) {
    worker.postMessage(message);
  }
  const heard = [];
  return new Promise((resolve, reject) => {
    setTimeout(() => resolve(heard), 20_000);
    worker.onerror = (event) => reject(new Error(event.message));
    worker.onmessage = ({ data }) => {
      if (data.startsWith("heard")) heard.push(data);
      if (heard.length === messages.length) resolve(heard);
    };
  });
}

const HEARD = ["heard one", "heard two", "heard three"];

test("Export, files and the lab work in a page opened before a redeploy", async (t) => {
  const folder = await scratchFolder(t);
  await cp(dist, folder, { recursive: true });
  const { url } = await host(folder);
  const { page, requests } = await openRecording(t, url);
  const requestsAtStart = requests.length;
  // A new version has other file names, so all that this page could ask for is gone.
  for (const name of await readdir(folder)) {
    await rm(join(folder, name));
  }

  await openFile(page, "graph { a -- b -- c }", "path.gv");
  await pick(page, "File", /^Export/);
  const { bytes } = await downloaded(page, () => press(page, "SVG"));
  assert.match(String(bytes), /<svg /);
  await press(page, "Close");

  await press(page, "Lab");
  await named(page, "tab", "Verify").click();
  await press(page, "Run every start");
  await shows(named(page, "status", "Verification"), /Ran every start/);
  assert.deepEqual(requests.slice(requestsAtStart), []);
});

test("a real panic offers the scenario as a file", async (t) => {
  const page = await openPage(t, {
    hash: "example=mis",
    allowErrors: /moved away|unreachable/,
  });
  // Yew panics when it cannot add an element, as happens if a browser extension rearranges the page.
  await page.evaluate(() => {
    Node.prototype.insertBefore = () => {
      throw new DOMException("moved away", "NotFoundError");
    };
  });
  await press(page, "Lab");
  await shows(
    named(page, "alertdialog", "Cicada stopped"),
    /panicked at .*\.rs/,
  );
  const { bytes } = await downloaded(page, () =>
    press(page, "Download the scenario"),
  );
  assert.equal(JSON.parse(bytes).algorithm, "mis");
});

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

test("it works under a sub-path, with a wrong type for wasm, and asks for nothing outside it", async (t) => {
  const { url } = await host(dist, {
    base: "/~ada/talks/cicada/",
    types: { ".wasm": "text/plain" },
  });
  const { page, requests } = await openRecording(t, url);
  await press(page, "Next round");
  assert.deepEqual(
    requests.filter((request) => !request.startsWith(url)),
    [],
  );
  assert.equal(await page.evaluate(() => cicadaHost.offline), false);
});

test("every file but the two pages is named after its content", async () => {
  const assets = (await readdir(dist)).filter(
    (name) => !name.endsWith(".html"),
  );
  assert.ok(assets.length > 0);
  for (const name of assets) {
    const hash = createHash("sha256")
      .update(await readFile(join(dist, name)))
      .digest("hex");
    assert.ok(name.includes(hash.slice(0, 12)), name);
  }
});

test("the page has a title, an icon and a description for link previews", async (t) => {
  const page = await openPage(t);
  assert.match(await page.title(), /Cicada/);
  for (const meta of [
    "[name=description]",
    "[property='og:title']",
    "[property='og:description']",
  ]) {
    assert.match(
      await page.locator(`meta${meta}`).getAttribute("content"),
      /sleep/,
    );
  }
  const iconWidth = await page.evaluate(async () => {
    const icon = new Image();
    icon.src = document.querySelector("link[rel=icon]").href;
    await icon.decode();
    return icon.width;
  });
  assert.ok(iconWidth > 0);
});

test("another site can embed it", async (t) => {
  const folder = await scratchFolder(t);
  await writeFile(
    join(folder, "index.html"),
    `<link rel="icon" href="data:,"><iframe src="${site}" width="1200" height="680"></iframe>`,
  );
  const page = await newPage(t);
  await page.goto((await host(folder)).url);
  await ready(page.frameLocator("iframe"));
});

test("the offline file works alone in a folder, with no network", async (t) => {
  const file = join(await scratchFolder(t), "my lecture.html");
  await copyFile(join(dist, "cicada-offline.html"), file);
  const url = pathToFileURL(file).href;
  const { page, requests } = await openRecording(t, url, {
    context: { offline: true },
  });
  await press(page, "Next round");
  assert.deepEqual(requests, [url]);
  assert.equal(await page.evaluate(() => cicadaHost.offline), true);
});

for (const [edition, url] of Object.entries(editions)) {
  test(`the policy of ${edition} blocks another origin, and inline scripts`, async (t) => {
    const other = await host(dist);
    let reached = 0;
    other.server.on("request", () => reached++);
    const page = await openPage(t, {
      url,
      allowErrors: /Content Security Policy/,
    });
    const blocked = await page.evaluate(async (address) => {
      const blockedBy = (attempt) =>
        new Promise((resolve) => {
          document.addEventListener(
            "securitypolicyviolation",
            (event) => resolve(event.effectiveDirective),
            { once: true },
          );
          setTimeout(() => resolve("nothing"), 10_000);
          attempt();
        });
      const add = (tag, properties) =>
        document.head.append(
          Object.assign(document.createElement(tag), properties),
        );
      return [
        await blockedBy(() =>
          fetch(address, { mode: "no-cors" }).catch(() => {}),
        ),
        await blockedBy(() => add("img", { src: address })),
        await blockedBy(() => add("script", { src: address })),
        await blockedBy(() =>
          add("script", { text: "document.title = 'ran'" }),
        ),
      ];
    }, other.url);
    assert.deepEqual(blocked, [
      "connect-src",
      "img-src",
      "script-src-elem",
      "script-src-elem",
    ]);
    assert.equal(reached, 0);
  });

  test(`a worker of ${edition} downloads nothing, and gets early messages in order`, async (t) => {
    const { page, requests } = await openRecording(t, url);
    const before = requests.length;
    assert.deepEqual(await page.evaluate(messagesReachingTheWasm), HEARD);
    assert.deepEqual(requests.slice(before), []);
  });

  test(`${edition} and its workers run in Firefox`, async (t) => {
    const firefox = await openFirefox(t);
    await firefox.goTo(url);
    await eventually(async () =>
      assert.ok(await firefox.find("button", "Play")),
    );
    assert.deepEqual(await firefox.evaluate(messagesReachingTheWasm), HEARD);
  });

  test(`${edition} says so when JavaScript is off`, async (t) => {
    const page = await newPage(t, { context: { javaScriptEnabled: false } });
    await page.goto(url);
    assert.match(
      await page.locator("body").innerText(),
      /^Cicada\s+Cicada needs JavaScript/,
    );
  });

  test(`${edition} says so when WebAssembly is off`, async (t) => {
    const page = await newPage(t);
    await page.addInitScript(() => delete globalThis.WebAssembly);
    await page.goto(url);
    await page
      .getByRole("alertdialog", { name: "Cicada needs WebAssembly" })
      .waitFor();
  });

  test(`after a crash ${edition} shows the message as text, offers the scenario, and reloads`, async (t) => {
    const message = "<b>index</b> out of range";
    const scenario = '{"version":1,"title":"Été"}';
    const page = await openPage(t, { url });
    await page.evaluate(
      (args) => {
        cicadaHost.crash(...args);
        cicadaHost.crash("a consequence", "");
      },
      [message, scenario],
    );
    await page.keyboard.press("Escape");
    await page.keyboard.press("Escape");
    const alert = page.getByRole("alertdialog", { name: "Cicada stopped" });
    assert.equal(await alert.locator("pre").innerText(), message);
    assert.deepEqual(await accessibilityProblems(page), []);
    const file = await downloaded(page, () =>
      button(alert, "Download the scenario").press("Enter"),
    );
    assert.deepEqual(
      [file.name, String(file.bytes)],
      ["cicada-scenario.json", scenario],
    );
    await Promise.all([page.waitForEvent("load"), press(alert, "Reload")]);
    await ready(page);
    assert.equal(await alert.count(), 0);
  });
}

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
    await page
      .getByText(`Loading… ${Math.floor(100 * share)}%`)
      .waitFor({ timeout: 1_000 });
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
  await showsProgress(page, 33.5);
  const advice = page.getByText("This is taking a while");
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

test("index.html opened from disk points to the offline file", async (t) => {
  const page = await newPage(t);
  await page.goto(pathToFileURL(join(dist, "index.html")).href);
  assert.match(
    await page.getByRole("alertdialog").innerText(),
    /cicada-offline\.html/,
  );
});
