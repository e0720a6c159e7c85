// Serves dist/ until interrupted: node scripts/run.mjs [PORT]
import { serve } from "./serve.mjs";

/** The port in the links of docs/lecturers.md. */
const USUAL_PORT = 8080;

async function serveOnUsualOrFreePort() {
  try {
    return await serve("dist", { port: USUAL_PORT });
  } catch {
    console.warn(
      `Port ${USUAL_PORT} is taken, so the links in docs/lecturers.md will not reach this page.`,
    );
    return serve("dist");
  }
}

const [chosenPort] = process.argv.slice(2);
try {
  const { server } = chosenPort
    ? await serve("dist", { port: Number(chosenPort) })
    : await serveOnUsualOrFreePort();
  // Browsers keep saved work by address, and take 127.0.0.1 for another site than the links' localhost.
  console.log(`\nCicada is at http://localhost:${server.address().port}/`);
  console.log("Press Ctrl+C to stop.");
} catch (error) {
  console.error(
    `Cannot serve on port ${chosenPort} (${error.code}). Choose a free one from 1024 to 65535: make run PORT=8081`,
  );
  process.exitCode = 1;
}
