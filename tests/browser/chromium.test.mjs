import { openChromium } from "./chromium.mjs";
import { testJourneys } from "./journeys.mjs";

testJourneys("Chromium", openChromium);
