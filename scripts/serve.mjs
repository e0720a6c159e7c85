// A plain static host on loopback, for `make run` and the tests.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves `directory` under the path `base`. Port 0 takes any free one, and `types` overrides the media
 * types by extension. Resolves to `{ url, server }`.
 */
export async function serve(
  directory,
  { port = 0, base = "/", types = {} } = {},
) {
  const server = createServer(async (request, response) => {
    try {
      // Parsing resolves dot segments and nothing is decoded after it, so no path climbs out.
      const { pathname } = new URL(request.url, "http://localhost");
      if (!pathname.startsWith(base)) throw new Error("outside the site");
      const name = pathname.slice(base.length) || "index.html";
      const content = await readFile(join(directory, name));
      const extension = extname(name);
      const type =
        types[extension] ?? TYPES[extension] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type }).end(content);
    } catch {
      response
        .writeHead(404, { "content-type": "text/plain" })
        .end("Not found\n");
    }
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}${base}`, server };
}
