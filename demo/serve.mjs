// Serves dist/site/ to this machine only. Usage: node demo/serve.mjs [port]
import { readFile, stat } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";

const site = fileURLToPath(new URL("../dist/site", import.meta.url));
const types = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".ico": "image/x-icon",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

const [asked] = process.argv.slice(2);
let port = Number(asked ?? 8000);
if (!/^\d+$/.test(asked ?? "0") || port > 65535) {
  console.error(`"${asked}" is not a port. Give a number up to 65535, as in ./build.sh demo 8080`);
  process.exit(2);
}

const server = createServer(async (request, response) => {
  try {
    const wanted = decodeURIComponent(request.url.split("?")[0]).replaceAll("\\", "/");
    const path = posix.normalize(`/${wanted}`).replace(/\/$/, "/index.html");
    if (!extname(path) && (await stat(join(site, path))).isDirectory())
      return void response.writeHead(302, { location: `${encodeURI(posix.basename(path))}/` }).end();
    const body = await readFile(join(site, path));
    const type = types[extname(path)] ?? "application/octet-stream";
    response.writeHead(200, { "content-type": type, "cache-control": "no-cache" }).end(body);
  } catch {
    response.writeHead(404, { "content-type": types[".txt"] }).end("Not found\n");
  }
});

server.on("listening", () => {
  console.log(`Crosscurrent is at http://127.0.0.1:${server.address().port}/ (Ctrl+C stops it)`);
});
server.on("error", (error) => {
  if (error.code === "EADDRINUSE" && asked === undefined) return server.listen(++port, "127.0.0.1");
  console.error(`Cannot serve on port ${port} (${error.code}). Name another, as in ./build.sh demo 8080`);
  process.exit(1);
});
server.listen(port, "127.0.0.1");
