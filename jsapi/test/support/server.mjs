import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

const types = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves a folder on a free loopback port, to any origin, as a static host would.
 * `files` adds or replaces paths: `{ "/index.html": "<p>text or bytes" }`.
 * With `mime: false` the binary goes out without its type.
 * Returns `{ url, close }`; the url has no final slash.
 */
export async function serve(folder, { files = {}, mime = true } = {}) {
  const server = createServer(async (request, response) => {
    response.setHeader("access-control-allow-origin", "*");
    try {
      const path = decodeURIComponent(request.url.split("?")[0]).replace(/\/$/, "/index.html");
      const body = files[path] ?? (await readFile(join(folder, normalize(path))));
      const type = mime || extname(path) !== ".wasm" ? types[extname(path)] : undefined;
      response.writeHead(200, { "content-type": type ?? "application/octet-stream" }).end(body);
    } catch {
      response.writeHead(request.url === "/favicon.ico" ? 204 : 404).end();
    }
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => new Promise((closed) => server.close(closed).closeAllConnections()),
  };
}
