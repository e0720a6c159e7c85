import { testJourneys } from "./journeys.mjs";
import { openWebKit } from "./webkit.mjs";

const skip = process.platform !== "linux" && "WebKitGTK runs only on Linux";
testJourneys("WebKit", openWebKit, { skip });
