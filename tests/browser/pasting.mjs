// A journey that pastes. The event is made in the page: under their drivers, Firefox's clipboard
// drops a picture, and WebKit's stays empty. bringing.test.mjs goes through Chromium's real one.
import { site } from "./harness.mjs";

/** Runs in the page. A spreadsheet copies its cells as text, and as a picture. */
function pasteWithPicture(cells) {
  const data = new DataTransfer();
  data.items.add(new File(["\x89PNG"], "image.png", { type: "image/png" }));
  data.setData("text/plain", cells);
  if (data.files.length !== 1) throw new Error("the picture was dropped");
  const event = new ClipboardEvent("paste", { bubbles: true });
  // Firefox ignores the constructor's `clipboardData`.
  Object.defineProperty(event, "clipboardData", { value: data });
  document.body.dispatchEvent(event);
}

async function pasteCells(visitor, driver) {
  await driver.goTo(`${site}#example=mis`);
  await visitor.find("button", "Play");
  await driver.evaluate(pasteWithPicture, "Source\tTarget\n1\t2\n2\t3\n");
  await visitor.sees("#graph", /^Graph of 3 nodes and 2 edges/, "ariaLabel");
}

export const PASTING = {
  "opens cells from a spreadsheet, though a picture of them comes along":
    pasteCells,
};
