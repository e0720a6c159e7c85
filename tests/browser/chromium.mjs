// Chromium, through Playwright, as the driver that journeys.mjs describes.
import { named, newPage } from "./harness.mjs";

/** A blank Chromium with its own storage, which closes with the test. */
export async function openChromium(t) {
  const page = await newPage(t);
  page.on("dialog", (dialog) => dialog.accept());
  return {
    goTo: (url) => page.goto(url),
    reload: () => page.reload(),
    async evaluate(action, ...values) {
      // Playwright passes only one value.
      const handle = await page.evaluateHandle(`[${action}]`);
      return handle.evaluate(([run], values) => run(...values), values);
    },
    async find(role, name) {
      const [element] = await named(page, role, name).elementHandles();
      return element ?? null;
    },
    click: (element) => element.click(),
    clickAt: (x, y) => page.mouse.click(x, y),
    type: (text) => page.keyboard.type(text),
    pressKey: (chord) => page.keyboard.press(chord),
  };
}
