// Builds the site into dist/, and serves it to this machine alone. `--build` only builds; `--port` chooses the port.
import { context } from "esbuild";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildSite } from "./build.js";

const folder = fileURLToPath(new URL("dist", import.meta.url));

try {
  const { values } = parseArgs({ options: { build: { type: "boolean" }, port: { type: "string" } } });
  if (!/^\d+$/.test(values.port ?? "0")) throw new Error(`--port takes a number, not ${JSON.stringify(values.port)}.`);
  await buildSite(folder);
  console.log(`The site is in ${folder}`);
  if (!values.build) {
    const server = await context({ logLevel: "silent" });
    const { port } = await server.serve({
      servedir: folder,
      host: "127.0.0.1",
      port: values.port && Number(values.port),
    });
    console.log(`Open http://127.0.0.1:${port}/`);
  }
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
