// A journey, as in journeys.mjs: a pin is part of the subject in each tab of the lab.
import { site } from "./harness.mjs";

/** Runs in the page. The drivers share no other way to choose from a list. */
function chooseOption([list, label]) {
  const select = document.querySelector(`select[aria-label="${list}"]`);
  const options = [...select.options];
  select.selectedIndex = options.findIndex((option) => option.text === label);
  select.dispatchEvent(new Event("change", { bubbles: true }));
}

/** The example pins K = 3, which is too few states for its ring of 5. */
export async function keepPinsInTheLab(visitor, driver) {
  await driver.goTo(`${site}#example=dijkstra-livelock`);
  await visitor.press("Lab");
  await visitor.seesStatus("Pins of A", /^K = 3$/);
  await visitor.seesStatus("Pins of B", /^K = 3$/);

  await visitor.press("Sweep", "tab");
  await visitor.seesStatus("Subject", /^Pinned on every network: K = 3\./);
  await visitor.enter("Values", "3 4 5");
  await visitor.seesStatus(
    "Sweep",
    /^60 runs.*in 40 runs, no guarantee applies/,
  );

  for (const tab of ["Worst case", "Verify"]) {
    await visitor.press(tab, "tab");
    await visitor.seesStatus("Subject", /K = 3, on your network of 5 nodes/);
    await driver.evaluate(chooseOption, ["Network", "Ring of 5"]);
    await visitor.seesStatus("Subject", /central daemon, K = 3, on Ring of 5/);
  }
  await visitor.press("Run every start");
  await visitor.seesStatus(
    "Verification",
    /^243 starts.*216 converge, and 27 need not/,
  );
  await visitor.seesStatus("Most steps", /of the 216 starts that converge/);

  await visitor.enter("K", "5");
  await visitor.seesStatus(
    "Caveats",
    /^Explore has K = 3, which is not pinned here/,
  );
  await visitor.press("Run every start");
  await visitor.seesStatus("Verification", /^3,125 starts.*all converge/);
}
