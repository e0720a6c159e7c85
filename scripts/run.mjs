// Serves dist/ until interrupted: node scripts/run.mjs [PORT]
import { serve } from "./serve.mjs";

const [port] = process.argv.slice(2);
try {
  const { url } = port
    ? await serve("dist", { port: Number(port) })
    : await serve("dist", { port: 8080 }).catch(() => serve("dist"));
  console.log(`\nCicada is at ${url}\nPress Ctrl+C to stop.`);
} catch (error) {
  console.error(
    `Cannot serve on port ${port} (${error.code}). Choose a free one from 1024 to 65535: make run PORT=8081`,
  );
  process.exitCode = 1;
}
