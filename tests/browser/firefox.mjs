// Firefox, through Puppeteer, as the driver that journeys.mjs describes.
import { launch } from "puppeteer-core";
import { findBrowser } from "../../scripts/browsers.mjs";
import { PATIENCE, PROJECTOR, watchErrors } from "./harness.mjs";

/** A blank Firefox with its own storage, which closes with the test. */
export async function openFirefox(t) {
  const firefox = await launch({
    browser: "firefox",
    executablePath: findBrowser("firefox"),
    defaultViewport: PROJECTOR,
    timeout: 2 * PATIENCE,
  });
  const page = await firefox.newPage();
  page.setDefaultTimeout(PATIENCE);
  watchErrors(t, page, { close: () => firefox.close() });
  // As the other browsers' drivers do, agree to leave a page that asks first.
  page.on("dialog", (dialog) => dialog.accept());
  return {
    goTo: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (action, ...values) => page.evaluate(action, ...values),
    // Puppeteer's own locators need `eval`, which the page's policy refuses.
    find: (role, name) => page.$(`::-p-aria([name="${name}"][role="${role}"])`),
    click: (element) => element.click(),
    clickAt: (x, y) => page.mouse.click(x, y),
    type: (text) => page.keyboard.type(text),
    async pressKey(chord) {
      const keys = chord.split("+");
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.reverse()) await page.keyboard.up(key);
    },
  };
}
