// The built library, bundled for a browser with no settings but the platform.
import { build } from "esbuild";
import { compile } from "@pcgen/grammar";
import { expect, onTestFinished, test } from "vitest";
import { project } from "../cli/project.js";
import { CHROMIUM, launch, serve } from "./browser.js";

const FILES = {
  "/lib/number.peg": "number = integer",
  "/size.ts": "export const sizeOf = (n: number) => ({ isBig: n > 9 });",
};
const IMPORTS = `import { number } from "./lib/number.peg"
{{ import { sizeOf } from "./size.js"; }}
size = n:number { return sizeOf(n); }`;
const LIST = {
  path: "/list.peg",
  source: 'list = sep_by(n:integer { return {n}; }, ",")',
  sourceMap: true,
  checkTypes: false,
};

test.skipIf(!CHROMIUM)("the library compiles in a browser, with types and Prettier", async () => {
  const p = project({ "site/index.html": '<meta charset="utf-8">' });
  p.link("pcgen", ".");
  await build({
    stdin: { contents: 'export { compile } from "pcgen/grammar";', resolveDir: p.folder },
    outdir: p.at("site"),
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "browser",
  });
  const [host, browser] = await Promise.all([serve(p.at("site")), launch()]);
  onTestFinished(() => (host.close(), browser.close()));
  const page = await browser.newPage();
  await page.goto(host.url);
  const inBrowser = (options) =>
    page.evaluate(`import("./stdin.js").then(({ compile }) =>
      compile({ ...${JSON.stringify(options)}, readFile: (path) => (${JSON.stringify(FILES)})[path] }))`);

  const enums = '{{ enum Kind { Plain = 7 } }}\nkind = "a" { return Kind.Plain; }';
  const { code } = (await inBrowser({ path: "/g.peg", source: enums, format: "js", checkTypes: false })).output;
  expect((await import(`data:text/javascript,${encodeURIComponent(code)}`)).parse("a")).toBe(7);

  expect((await inBrowser(LIST)).output).toEqual((await compile(LIST)).output);
  expect((await inBrowser({ path: "/g.peg", source: IMPORTS })).output.code).toContain("Size = { isBig: boolean }");
  expect((await inBrowser({ path: "/g.peg", source: "a = n:integer { return n.length; }" })).diagnostics).toMatchObject(
    [{ message: expect.stringContaining("'length' does not exist on type 'number'"), column: 26 }],
  );
});
