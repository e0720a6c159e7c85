// The rows about the map of all configurations.
import { choose, control, displayRate, openCicada, press } from "./browser.mjs";
import { RANDOM, figure, percent } from "./common.mjs";

const SECONDS = 4;
const SHARE = 0.9;

/** A touchpad's swipe in every frame, to and fro. */
function pan(seconds) {
  const canvas = document.getElementById("map");
  return bench.film(seconds, (frame) => {
    const delta = frame % 30 < 15 ? 2 : -2;
    const swipe = {
      deltaX: delta,
      deltaY: delta,
      bubbles: true,
      cancelable: true,
    };
    canvas.dispatchEvent(new WheelEvent("wheel", swipe));
  });
}

export async function* map() {
  const full = await displayRate();
  const row = (doing, rate) => ({
    work: `${doing} the map of Dijkstra's ring of 5, with 3,125 dots`,
    beside: `an empty loop, ${figure(full)} fps`,
    target: `${percent(SHARE)} of its rate`,
    measured: `${percent(rate / full)} (${figure(rate)} fps)`,
    met: rate >= SHARE * full,
  });
  const page = await openCicada({
    version: 3,
    algorithm: "classic",
    base: "dijkstra-ring",
    recipe: { generator: "ring", n: 5 },
    start: RANDOM,
    map: { worstPath: true },
  });
  await control(page, "button", "Zoom the map in").waitFor();

  // A slight pinch gives it room to move, with nearly all dots still in view.
  const { x, y, width, height } = await page.locator("#map").boundingBox();
  const pinch = {
    clientX: x + width / 2,
    clientY: y + height / 2,
    deltaY: -18,
    ctrlKey: true,
  };
  await page.dispatchEvent("#map", "wheel", pinch);
  await page.evaluate(pan, 1);
  yield row("Panning", (await page.evaluate(pan, SECONDS)).rate);

  await press(page, "Fit the map");
  await choose(page, "Speed", "64×");
  await press(page, "Play");
  const played = await page.evaluate(
    (seconds) => bench.film(seconds, () => {}),
    SECONDS,
  );
  await page.close();
  if (played.drawn === 0) throw new Error("the map did not move");
  yield row("Playing on", played.loop);
}
