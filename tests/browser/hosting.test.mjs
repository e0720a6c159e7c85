// The site and the offline file on other people's hosts: what they ask for, their policy, and a crash.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { copyFile, cp, readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { openFile, pick, shows } from "./actions.mjs";
import { openFirefox } from "./firefox.mjs";
import {
  PATIENCE,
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
async function messagesReachingTheWasm(patience) {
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
    setTimeout(() => resolve(heard), patience);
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
    const blocked = await page.evaluate(
      async ([address, patience]) => {
        const blockedBy = (attempt) =>
          new Promise((resolve) => {
            document.addEventListener(
              "securitypolicyviolation",
              (event) => resolve(event.effectiveDirective),
              { once: true },
            );
            setTimeout(() => resolve("nothing"), patience);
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
      },
      [other.url, PATIENCE],
    );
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
    assert.deepEqual(
      await page.evaluate(messagesReachingTheWasm, PATIENCE),
      HEARD,
    );
    assert.deepEqual(requests.slice(before), []);
  });

  test(`${edition} and its workers run in Firefox`, async (t) => {
    const firefox = await openFirefox(t);
    await firefox.goTo(url);
    await eventually(async () =>
      assert.ok(await firefox.find("button", "Play")),
    );
    assert.deepEqual(
      await firefox.evaluate(messagesReachingTheWasm, PATIENCE),
      HEARD,
    );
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

test("index.html opened from disk points to the offline file", async (t) => {
  const page = await newPage(t);
  await page.goto(pathToFileURL(join(dist, "index.html")).href);
  assert.match(
    await page.getByRole("alertdialog").innerText(),
    /cicada-offline\.html/,
  );
});
