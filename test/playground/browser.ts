// Chromium, and servers on loopback for it to visit.
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { chromium } from "playwright-core";

export const CHROMIUM = (process.env.PATH ?? "")
  .split(path.delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)))
  .find((file) => fs.existsSync(file));

export const launch = () => chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export async function listen(handle) {
  const server = http.createServer(handle);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => (server.closeAllConnections(), server.close());
  return { server, close, origin: `http://127.0.0.1:${server.address().port}` };
}

/** A plain static host, which has the folder under a path of its own. A file is sent once `delay` of it has settled. */
export async function serve(folder, delay = () => undefined) {
  const host = await listen(async ({ url }, response) => {
    const file = path.join(folder, url.replace("/some/folder/", "") || "index.html");
    if (!url.startsWith("/some/folder/") || !fs.existsSync(file)) return response.writeHead(404).end();
    await delay(file);
    response
      .writeHead(200, { "content-type": TYPES[path.extname(file)], "cache-control": "max-age=600" })
      .end(fs.readFileSync(file));
  });
  return { ...host, url: `${host.origin}/some/folder/` };
}
