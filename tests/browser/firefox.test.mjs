import { openFirefox } from "./firefox.mjs";
import { testJourneys } from "./journeys.mjs";

testJourneys("Firefox", openFirefox);
