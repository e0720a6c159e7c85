// WebKitGTK on a virtual screen, through the WebDriver protocol, as the driver that journeys.mjs describes.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { findBrowser } from "../../scripts/browsers.mjs";
import { eventually, freePort, PROJECTOR } from "./harness.mjs";

/** The key under which the protocol holds an element's id. */
const ELEMENT_ID = "element-6066-11e4-a52e-4f735466cecf";
const KEYS = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE007",
  Shift: "\uE008",
  Control: "\uE009",
  Escape: "\uE00C",
  End: "\uE010",
  Home: "\uE011",
};

/** Sends a command, by POST if it has a body, and returns its value. */
async function command(url, body) {
  const method = body ? "POST" : "GET";
  const response = await fetch(url, { method, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
  return value;
}

/** Starts WebKit's driver on a screen of its own. Gives its `url`, and a way to `stop` both. */
async function startDriver() {
  const port = await freePort();
  const screen = ["--auto-servernum", "--server-args=-screen 0 1600x1200x24"];
  // The driver ends when its input closes, so it cannot outlive the tests, and xvfb-run tidies up after it.
  const untilInputCloses = ["sh", "-c", '"$@" & read -r line; kill $!', "sh"];
  const driver = [findBrowser("webkit"), `--port=${port}`];
  const child = spawn("xvfb-run", [...screen, ...untilInputCloses, ...driver], {
    stdio: ["pipe", "ignore", "ignore"],
    env: { ...process.env, GDK_BACKEND: "x11" },
  });
  await once(child, "spawn");
  const exited = once(child, "exit");
  function stop() {
    child.stdin.end();
    return exited;
  }
  return { url: `http://127.0.0.1:${port}`, stop };
}

// These run in the page.

/** The protocol has no console, so errors are gathered in the page, from the time that it has loaded. */
function gatherErrors() {
  if (globalThis.gatheredErrors) return;
  const errors = [];
  globalThis.gatheredErrors = errors;
  console.error = (...parts) => errors.push(parts.join(" "));
  addEventListener("error", (event) => errors.push(event.message));
  addEventListener("unhandledrejection", (event) =>
    errors.push(String(event.reason)),
  );
  addEventListener("securitypolicyviolation", (event) =>
    errors.push(`refused by ${event.effectiveDirective}`),
  );
}

function takeErrors() {
  return globalThis.gatheredErrors?.splice(0) ?? [];
}

/** The elements that may be called `name`. Asking WebKit for the name of every element would take too long. */
function candidatesFor(name) {
  const elements = document.querySelectorAll(
    "a, button, input, select, textarea, [role]",
  );
  return [...elements].filter((element) => {
    const labels = [element, ...(element.labels ?? [])];
    return (
      element.ariaLabel === name ||
      labels.some((label) => label.textContent.includes(name))
    );
  });
}

class WebKit {
  #session;
  #errors = [];

  constructor(session) {
    this.#session = session;
  }

  #send(path, body) {
    return command(`${this.#session}/${path}`, body);
  }

  #perform(type, actions) {
    return this.#send("actions", { actions: [{ id: type, type, actions }] });
  }

  async #navigate(path, body) {
    await this.errors();
    await this.#send(path, body);
    await this.evaluate(gatherErrors);
  }

  /** The errors of all the pages so far. */
  async errors() {
    this.#errors.push(...(await this.evaluate(takeErrors)));
    return this.#errors;
  }

  goTo(url) {
    return this.#navigate("url", { url });
  }

  reload() {
    return this.#navigate("refresh", {});
  }

  /** The protocol sizes the window, so the browser's own bars are added. */
  async resize({ width, height }) {
    const viewport = () =>
      this.evaluate(() => ({ width: innerWidth, height: innerHeight }));
    const outer = await this.#send("window/rect");
    const inner = await viewport();
    await this.#send("window/rect", {
      width: width + outer.width - inner.width,
      height: height + outer.height - inner.height,
    });
    await eventually(async () =>
      assert.deepEqual(await viewport(), { width, height }),
    );
  }

  evaluate(action, ...args) {
    return this.#send("execute/sync", {
      script: `return (${action})(...arguments)`,
      args,
    });
  }

  async find(role, name) {
    for (const element of await this.evaluate(candidatesFor, name)) {
      const computed = (what) =>
        this.#send(`element/${element[ELEMENT_ID]}/computed${what}`);
      if (
        (await computed("label")) === name &&
        (await computed("role")) === role
      ) {
        return element;
      }
    }
    return null;
  }

  click(element) {
    return this.#send(`element/${element[ELEMENT_ID]}/click`, {});
  }

  clickAt(x, y) {
    return this.#perform("pointer", [
      { type: "pointerMove", x, y },
      { type: "pointerDown", button: 0 },
      { type: "pointerUp", button: 0 },
    ]);
  }

  type(text) {
    const strokes = [...text].flatMap((value) => [
      { type: "keyDown", value },
      { type: "keyUp", value },
    ]);
    return this.#perform("key", strokes);
  }

  pressKey(chord) {
    const keys = chord.split("+").map((key) => KEYS[key] ?? key);
    return this.#perform("key", [
      ...keys.map((value) => ({ type: "keyDown", value })),
      ...keys.reverse().map((value) => ({ type: "keyUp", value })),
    ]);
  }
}

async function startSession(driverUrl) {
  await eventually(() => command(`${driverUrl}/status`));
  const session = await command(`${driverUrl}/session`, { capabilities: {} });
  const webkit = new WebKit(`${driverUrl}/session/${session.sessionId}`);
  await webkit.resize(PROJECTOR);
  return webkit;
}

/** A blank WebKit with its own storage, which closes with the test, and fails it for any error in the page. */
export async function openWebKit(t) {
  const driver = await startDriver();
  const starting = startSession(driver.url);
  t.after(async () => {
    try {
      const webkit = await starting;
      assert.deepEqual(await webkit.errors(), []);
    } finally {
      await driver.stop();
    }
  });
  return starting;
}
