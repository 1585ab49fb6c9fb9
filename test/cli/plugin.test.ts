import fs from "node:fs";
import path from "node:path";
import * as esbuild from "esbuild";
import * as rollup from "rollup";
import * as vite from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import pcgen from "../../dist/plugin.js";
import { project, succeeded, tscOf } from "./project.js";

const FILES = {
  "src/list.peg": `{{ import { twice } from "./twice.js"; }}
import { digits } from "./digits.peg"
list = sep_by(item, ",")
item = d:digits {
  if (d === "0") throw new Error("zero");
  return twice(Number(d));
}`,
  "src/digits.peg": "digits = $[0-9]+",
  "src/twice.ts": "export const twice = (n: number): number => 2 * n;",
  "src/main.ts": `import { type List, parse } from "./list.peg";
const list: List = parse("1,21");
export const total: number = list.reduce((a, b) => a + b);
export { parse };`,
  "package.json": '{ "type": "module" }',
};

const THROW = `try { parse("0") } catch (error) { console.log(error.stack.split("\\n")[1]) }`;

function expectWorking(p) {
  const script = `import { total, parse } from "./out/main.js"; console.log(total); ${THROW}`;
  const [total, frame] = p.node(script, "--enable-source-maps").split("\n");
  expect(total).toBe("44");
  expect(frame).toContain(`${p.at("src/list.peg")}:5:`);
}

const withVite = (p) =>
  vite.build({
    root: p.folder,
    configFile: false,
    logLevel: "silent",
    plugins: [pcgen.vite()],
    build: { outDir: "out", sourcemap: true, lib: { entry: "src/main.ts", formats: ["es"], fileName: "main" } },
  });

const esbuildOptions = (p, options) => ({
  absWorkingDir: p.folder,
  entryPoints: ["src/main.ts"],
  outdir: "out",
  bundle: true,
  format: "esm",
  sourcemap: true,
  logLevel: "silent",
  plugins: [pcgen.esbuild(options)],
});

test("Vite imports a grammar, and the import is typed", async () => {
  const p = project({
    ...FILES,
    "src/wrong.ts": 'import { parse } from "./list.peg";\nexport const s: string[] = parse("");',
  });
  await withVite(p);
  expectWorking(p);
  const flags = "--noEmit --strict --allowArbitraryExtensions --module preserve --target es2022".split(" ");
  const tsc = (file) => p.exec(process.execPath, [tscOf(7), ...flags, file]);
  succeeded(tsc("src/main.ts"));
  expect(tsc("src/wrong.ts").stdout).toMatch(/^src\/wrong\.ts\(2,14\): error TS2322/);
});

test("esbuild imports a grammar, and builds again when one that it imports changes", async () => {
  const p = project(FILES);
  const context = await esbuild.context(esbuildOptions(p));
  try {
    await context.rebuild();
    expectWorking(p);
    expect(p.read("src/list.d.peg.ts")).toContain("type List = ");
    await context.watch();
    p.write("src/digits.peg", 'digits = $[0-9]+ / "seventeen"');
    await expect.poll(() => p.read("out/main.js"), { timeout: 60_000 }).toContain("seventeen");
  } finally {
    await context.dispose();
  }
});

test("webpack imports a grammar, with the plugin's options", async () => {
  const p = project({
    "g.peg": 'a = b "x"\nb = integer',
    "main.js": 'import { parse } from "./g.peg"; console.log(parse("12"));',
  });
  const stats = await new Promise((resolve, reject) =>
    webpack(
      {
        mode: "none",
        context: p.folder,
        entry: "./main.js",
        output: { path: p.at("out") },
        plugins: [pcgen.webpack({ start: ["b", "a"], declarations: false, checkTypes: false })],
      },
      (error, result) => (error ? reject(error) : resolve(result)),
    ),
  );
  expect(stats.compilation.errors).toEqual([]);
  expect(succeeded(p.exec(process.execPath, ["out/main.js"]))).toBe("12");
  expect(p.has("g.d.peg.ts")).toBe(false);
});

test("a mistake in a grammar fails the build, at its place", async () => {
  const p = project({ ...FILES, "src/digits.peg": "digits = digt+" });
  const place = `${path.relative("", p.at("src/digits.peg"))}:1:10: error: `;
  await expect(withVite(p)).rejects.toThrow(place);
  await expect(esbuild.build(esbuildOptions(p))).rejects.toThrow(place);
});

const QUICK = { checkTypes: false, declarations: false };
const webpackOptions = (p, more) => ({
  mode: "none",
  context: p.folder,
  entry: "./main.js",
  output: { path: p.at("out"), publicPath: "" },
  plugins: [pcgen.webpack(QUICK)],
  ...more,
});
const viteOptions = (p, build) => ({
  root: p.folder,
  configFile: false,
  logLevel: "silent",
  plugins: [pcgen.vite(QUICK)],
  build: { outDir: "out", lib: { entry: "main.js", formats: ["es"], fileName: () => "main.js" }, ...build },
});

describe("a grammar that was missing is picked up", () => {
  const onError = (failed) => (event) => event.code === "ERROR" && failed();
  /** Each starts to watch, and gives the way to stop. */
  const watchers = {
    async esbuild(p, failed) {
      const report = {
        name: "report",
        setup: (build) => build.onEnd(({ errors }) => void (errors.length && failed())),
      };
      const plugins = [pcgen.esbuild(QUICK), report];
      const context = await esbuild.context({ ...esbuildOptions(p), entryPoints: ["main.js"], plugins });
      await context.watch();
      return () => context.dispose();
    },
    rollup(p, failed) {
      const watcher = rollup.watch({
        input: p.at("main.js"),
        output: { dir: p.at("out") },
        plugins: [pcgen.rollup(QUICK)],
      });
      watcher.on("event", onError(failed));
      return () => watcher.close();
    },
    async vite(p, failed) {
      const watcher = await vite.build(viteOptions(p, { watch: {} }));
      watcher.on("event", onError(failed));
      return () => watcher.close();
    },
    webpack(p, failed) {
      const watching = webpack(webpackOptions(p, { cache: true })).watch(
        {},
        (_, stats) => stats.hasErrors() && failed(),
      );
      return () => new Promise((resolve) => watching.close(resolve));
    },
  };
  const files = {
    "main.js": 'import { parse } from "./g.peg"; console.log(parse(""));',
    "g.peg": 'import { b } from "./new/folder/b.peg"\na = b',
  };
  /** Watchers take a moment to start, and webpack builds again for files that are only just written. */
  const settled = () => new Promise((resolve) => setTimeout(resolve, 300));

  test.each(Object.keys(watchers))("by %s", async (name) => {
    const p = project(files);
    for (const file of [...Object.keys(files), "."]) fs.utimesSync(p.at(file), 1000, 1000);
    let failures = 0;
    onTestFinished(await watchers[name](p, () => failures++));
    await expect.poll(() => failures, { timeout: 60_000 }).toBeGreaterThan(0);
    await settled();
    p.write("new/folder/b.peg", 'b = "created"');
    await expect.poll(() => p.read("out/main.js"), { timeout: 20_000 }).toContain("created");
  });

  test("by Vite's server, which reloads the page", async () => {
    const p = project(files);
    const server = await vite.createServer({ ...viteOptions(p), server: { middlewareMode: true, ws: false } });
    onTestFinished(() => server.close());
    const sent = [];
    server.ws.send = ({ type }) => sent.push(type);
    await server.transformRequest("/main.js");
    await expect(server.transformRequest("/g.peg")).rejects.toThrow("no such file");
    await settled();
    p.write("new/folder/b.peg", 'b = "created"');
    await expect.poll(() => sent, { timeout: 20_000 }).toContain("full-reload");
    expect((await server.transformRequest("/g.peg")).code).toContain("created");
  });
});

describe("?raw gives a grammar's text, and another suffix its parser", () => {
  const runWebpack = (options) =>
    new Promise((resolve) => webpack(options, (_, stats) => resolve(expect(stats.compilation.errors).toEqual([]))));
  const bundlers = {
    esbuild: (p) => esbuild.build({ ...esbuildOptions(p, QUICK), entryPoints: ["main.js"] }),
    rollup: async (p) =>
      (await rollup.rollup({ input: p.at("main.js"), plugins: [pcgen.rollup(QUICK)] })).write({ dir: p.at("out") }),
    vite: (p) => vite.build(viteOptions(p)),
    webpack: (p) => runWebpack(webpackOptions(p)),
    "webpack with asset/source": (p) =>
      runWebpack(webpackOptions(p, { module: { rules: [{ resourceQuery: /raw/, type: "asset/source" }] } })),
  };

  test.each(Object.keys(bundlers))("in %s", async (name) => {
    const p = project({
      "package.json": '{ "type": "module" }',
      "g.peg": "a = integer",
      "main.js": 'import text from "./g.peg?raw"; import { parse } from "./g.peg?v=1"; console.log(text, parse("7"));',
    });
    await bundlers[name](p);
    expect(succeeded(p.exec(process.execPath, ["out/main.js"]))).toBe("a = integer 7");
  });

  test("and a URL leads to the grammar itself", async () => {
    const p = project({ "g.peg": "a = integer", "main.js": 'new URL("./g.peg", import.meta.url);' });
    await runWebpack(webpackOptions(p));
    expect(p.read(`out/${p.list("out").find((file) => file.endsWith(".peg"))}`)).toBe("a = integer");
  });
});

test("declarations that cannot be written are a warning", async () => {
  // Root may write to a read-only folder, but nobody may write over a folder.
  const p = project({
    "src/main.ts": 'export { parse } from "./g.peg";',
    "src/g.peg": 'a = "x"',
    "src/g.d.peg.ts/in": "",
  });
  const { warnings } = await esbuild.build(esbuildOptions(p, { checkTypes: false }));
  expect(warnings).toMatchObject([{ text: expect.stringMatching(/warning: Cannot write .*g\.d\.peg\.ts/) }]);
});

test("each bundler's types accept the plugin, which a CommonJS file can require", () => {
  const p = project({
    "config.cts": `import pcgen = require("pcgen/plugin");
      import type { Plugin as Esbuild } from "esbuild";
      import type { Plugin as Rollup } from "rollup";
      import type { Plugin as Vite } from "vite";
      import type { WebpackPluginInstance } from "webpack";
      const all: [Esbuild, Rollup, Vite, WebpackPluginInstance] =
        [pcgen.esbuild(), pcgen.rollup(), pcgen.default.vite(), pcgen.webpack({ memo: "all" })];
      console.log(typeof all[3].apply);`,
  });
  p.link("pcgen", ".");
  p.link("esbuild", "node_modules/esbuild");
  for (const name of ["rollup", "vite", "webpack"]) p.link(name, `test/node_modules/${name}`);
  succeeded(p.exec(process.execPath, [tscOf(7), "config.cts", "--strict", "--module", "nodenext", "--skipLibCheck"]));
  expect(p.exec(process.execPath, ["config.cjs"]).stdout).toBe("function\n");
});
